/**
 * A webpack plugin that also writes the worker's files as modules that export their text: see src/worker/embedded.d.ts.
 * Any bundler can carry a string, whatever its target, and a page can start a worker from one.
 */
export function embedWorker(compiler) {
  const {Compilation, sources} = compiler.webpack;
  const stage = Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE;
  compiler.hooks.thisCompilation.tap('embedWorker', (compilation) => {
    const emit = (file, code) =>
      compilation.emitAsset(`worker/${file}`, new sources.RawSource(code), {minimized: true});
    const literalOf = ({files: [file]}) => JSON.stringify(String(compilation.getAsset(file).source.source()));

    compilation.hooks.processAssets.tap({name: 'embedWorker', stage}, () => {
      const chunks = [...compilation.chunks];
      const main = chunks.find((chunk) => chunk.canBeInitial());
      const imports = [];
      for (const chunk of chunks.filter((each) => each !== main)) {
        emit(`embedded.${chunk.id}.js`, `export default ${literalOf(chunk)};\n`);
        imports.push(`'${chunk.id}': () => import('./embedded.${chunk.id}.js')`);
      }
      emit(
        'embedded.js',
        `export const CHUNKS = {${imports.join(', ')}};\nexport const SCRIPT = ${literalOf(main)};\n`,
      );
    });
  });
}
