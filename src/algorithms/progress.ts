/** Is told how far some long work has come, from 0 to 1. The work waits for it, and ends if it rejects. */
export type Progress = (done: number) => Promise<void>;

export const IGNORE_PROGRESS: Progress = () => Promise.resolve();

/** The progress of a stage that makes up one part of the whole. */
export function partOf(progress: Progress, from: number, to: number): Progress {
  return (done) => progress(from + done * (to - from));
}

/** The progress of each of some stages that follow each other, given how large each is. */
export function partsOf(progress: Progress, sizes: number[]): Progress[] {
  const total = sizes.reduce((sum, size) => sum + size, 0) || 1;
  let end = 0;
  return sizes.map((size) => {
    const start = end;
    end += size;
    return partOf(progress, start / total, end / total);
  });
}

/** Does some work that yields how far it has come, and passes that on. */
export async function runWithProgress<Result>(
  work: Generator<number, Result, void>,
  progress: Progress,
): Promise<Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    await progress(step.value);
  }
}
