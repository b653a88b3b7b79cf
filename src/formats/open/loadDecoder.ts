import {formatError} from '../FormatError.js';

/** Carries out the `import()` of a decoder. If that fails, the error says what a page has to allow. */
export async function loadDecoder<Module>(format: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    const cause = (error as Error).message;
    const advice =
      "A Content Security Policy may have blocked it: script-src must allow 'self', and blob: unless the worker option is set. " +
      'A served worker.js needs the other worker.*.js files beside it';
    throw formatError('blocked-decoder', `The ${format} decoder could not be loaded. ${advice}. ${cause}`, {format});
  }
}
