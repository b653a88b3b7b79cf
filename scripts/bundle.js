import webpack from 'webpack';

/** Runs webpack once, and throws at an error or a warning. */
export function bundle(config) {
  return new Promise((resolve, reject) => {
    const compiler = webpack(config);
    compiler.run((error, stats) =>
      compiler.close(() => {
        if (error || stats.hasErrors() || stats.hasWarnings())
          reject(error ?? new Error(stats.toString('errors-warnings')));
        else resolve(stats);
      }),
    );
  });
}
