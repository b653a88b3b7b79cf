import type {Progress} from '../../algorithms/progress.js';

/** Milliseconds of work after which the thread is given a turn, in which it can paint or cancel. */
const SLICE = 50;
/** Smaller steps are not reported. */
const MIN_STEP = 0.005;

/** Progress that never goes back, is not reported too often, and ends the work once a signal is aborted. */
export function pacedProgress(report: (done: number) => void, signal?: AbortSignal): Progress {
  let reported = -1;
  let sliceStart = performance.now();
  return async (done) => {
    signal?.throwIfAborted();
    if (done >= reported + MIN_STEP || (done === 1 && reported < 1)) {
      reported = done;
      report(done);
    }
    if (performance.now() - sliceStart > SLICE) {
      await nextTurn();
      sliceStart = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** A timer would do, but a browser slows those to one a second in a tab that is hidden. */
function nextTurn(): Promise<void> {
  const {port1, port2} = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
