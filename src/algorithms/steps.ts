/** Long work that pauses often, so that a caller on the main thread can spread it over many tasks. */
export type Steps<Result> = Generator<void, Result, void>;

/** Does all the work at once, without pausing. */
export function runToEnd<Result>(steps: Generator<unknown, Result, void>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Work between pauses. One unit is roughly the handling of one vertex. */
const WORK_PER_STEP = 4096;

/**
 * Calls `visit` for each index below `count`, pausing after each step's worth of work.
 * @param visit Returns an estimate of the work that it did.
 */
export function* forEachInSteps(count: number, visit: (index: number) => number): Steps<void> {
  let index = 0;
  // The loop stays out of the generator, whose body engines optimise poorly.
  const step = (): void => {
    let work = 0;
    while (index < count && work < WORK_PER_STEP) {
      work += 1 + visit(index);
      index++;
    }
  };
  while (index < count) {
    step();
    yield;
  }
}
