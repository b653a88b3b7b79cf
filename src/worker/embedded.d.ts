// The build writes this module from the bundle of main.ts: see scripts/embedWorker.js.

/** The text of the worker's script. */
export const SCRIPT: string;

/** The text of each part that the worker imports on demand, by the bundler's id for it. */
export const CHUNKS: Record<string, () => Promise<{default: string}>>;
