/** Layers whose names say that their lines lie on the ground. */
const GROUND_LAYER = /contour|shore|coast|water.?line|isoba|isohyp/i;
/** With only one other level to go by, 0 is the next contour if that level is within this. */
const MAX_LONE_LEVEL = 5;

/** Tells a true contour at height 0 from lines that were drawn in plan. */
export class ZeroLines {
  /** The heights of each layer's level lines. */
  private readonly levels = new Map<string, Set<number>>();

  /** Notes a line that has heights, or is at 0. */
  add(path: number[][], layer: string): void {
    const level = path[0]?.[2];
    if (level === undefined || path.some(([, , z]) => z !== level)) return;
    this.levels.set(layer, (this.levels.get(layer) ?? new Set<number>()).add(level));
  }

  /** The layers whose lines at 0 continue a series of contours: their own or, if they are named as ground, the drawing's. */
  contourLayers(): Set<string> {
    const drawingReachesZero = reachesZero(new Set([...this.levels.values()].flatMap((levels) => [...levels])));
    const layers = [...this.levels].filter(
      ([layer, levels]) => levels.has(0) && (reachesZero(levels) || (drawingReachesZero && GROUND_LAYER.test(layer))),
    );
    return new Set(layers.map(([layer]) => layer));
  }
}

/** Whether 0 is no further from some contour levels than they usually are from each other. */
function reachesZero(levels: Set<number>): boolean {
  const sorted = Float64Array.from([...levels].filter(Boolean)).sort();
  const gap = sorted.reduce((min, level) => Math.min(min, Math.abs(level)), Infinity);
  const steps = sorted
    .slice(1)
    .map((level, i) => level - sorted[i])
    .sort();
  return gap <= (steps.length ? 1.001 * steps[(steps.length - 1) >> 1] : MAX_LONE_LEVEL);
}
