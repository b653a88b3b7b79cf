/** Long work that pauses often, so that a caller on the main thread can spread it over many tasks. */
export type Steps<Result> = Generator<void, Result, void>;

export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

const WORK_PER_STEP = 4096;

/** Runs `task` for each index, pausing whenever the amounts of work it returns add up to a step. */
export function* forEachInSteps(count: number, task: (index: number) => number): Steps<void> {
  let index = 0;
  // The loop stays out of the generator, whose body engines optimise poorly.
  const step = (): void => {
    for (let work = 0; index < count && work < WORK_PER_STEP;) work += 1 + task(index++);
  };
  while (index < count) {
    step();
    yield;
  }
}
