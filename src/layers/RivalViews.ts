import type {Extent} from 'ol/extent.js';

interface LoadRequest {
  key: string;
  resolution: number;
  /** Time of the animation frame in which it was made. */
  frame: unknown;
}

/** Two maps that share a source would undo each other's features for ever. This spots that, so that the coarser gives way. */
export class RivalViews {
  private last?: LoadRequest;
  private beforeLast?: LoadRequest;
  private rivals?: {finer: string; coarser: string};

  /** Notes a request for features, and says whether to ignore it. */
  shouldIgnore(extent: Extent, resolution: number): boolean {
    const key = [extent, resolution].join();
    if (key !== this.rivals?.finer && key !== this.rivals?.coarser) {
      this.note({key, resolution, frame: globalThis.document?.timeline?.currentTime});
    }
    return key === this.rivals?.coarser;
  }

  private note(request: LoadRequest): void {
    const {last, beforeLast} = this;
    this.rivals = undefined;
    if (last?.key === request.key) return;
    this.beforeLast = last;
    this.last = request;
    if (!last || beforeLast?.key !== request.key || last.resolution === request.resolution) return;

    // One map may zoom out and back, but only two can ask for two scales within one frame.
    if (last.frame !== request.frame && last.frame !== beforeLast.frame) return;
    const [finer, coarser] = [request, last].sort((a, b) => a.resolution - b.resolution);
    this.rivals = {finer: finer.key, coarser: coarser.key};
  }
}
