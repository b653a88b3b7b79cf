/** Fills triangles with three interpolated values a pixel. Triangles that share an edge leave no gap. */
export class Raster {
  /** The first value is NaN where nothing was drawn. */
  readonly values: Float32Array;
  /** The next triangle: x, y and three values for each corner. */
  readonly corners = new Float64Array(15);

  /**
   * @param occluding Whether a pixel keeps the triangle whose first value is greatest there.
   * @param spare An earlier raster whose memory may be taken over.
   */
  constructor(
    readonly width: number,
    readonly height: number,
    private readonly occluding = false,
    spare?: Raster,
  ) {
    this.values = (
      spare?.values.length === 3 * width * height ? spare.values : new Float32Array(3 * width * height)
    ).fill(NaN);
  }

  /** Whether a triangle could hold the centre of any pixel. Most in a large mesh do not. */
  touches(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): boolean {
    return (
      Math.max(0, Math.ceil(Math.min(ay, by, cy) - 0.5)) < Math.min(this.height, Math.max(ay, by, cy) - 0.5) &&
      Math.max(0, Math.ceil(Math.min(ax, bx, cx) - 0.5)) < Math.min(this.width, Math.max(ax, bx, cx) - 0.5)
    );
  }

  fill(): void {
    const {corners: v, values, width, occluding} = this;
    const a = v[1] <= v[6] ? (v[1] <= v[11] ? 0 : 10) : v[6] <= v[11] ? 5 : 10;
    let b = (a + 5) % 15;
    let c = (a + 10) % 15;
    if (v[b + 1] > v[c + 1]) {
      b = c;
      c = 15 - a - b;
    }
    const ax = v[a];
    const ay = v[a + 1];
    const bx = v[b] - ax;
    const by = v[b + 1] - ay;
    const cx = v[c] - ax;
    const cy = v[c + 1] - ay;
    const scale = 1 / (bx * cy - by * cx);
    if (!Number.isFinite(scale)) return;
    const b0 = v[b + 2] - v[a + 2];
    const b1 = v[b + 3] - v[a + 3];
    const b2 = v[b + 4] - v[a + 4];
    const c0 = v[c + 2] - v[a + 2];
    const c1 = v[c + 3] - v[a + 3];
    const c2 = v[c + 4] - v[a + 4];
    const lastRow = Math.min(this.height, v[c + 1] - 0.5);
    for (let row = Math.max(0, Math.ceil(ay - 0.5)); row < lastRow; row++) {
      const y = row + 0.5;
      const long = ax + (cx * (y - ay)) / cy;
      const short =
        y < v[b + 1] ? ax + (bx * (y - ay)) / by : v[b] + ((v[c] - v[b]) * (y - v[b + 1])) / (v[c + 1] - v[b + 1]);
      const end = Math.min(width, Math.max(long, short) - 0.5);
      for (let column = Math.max(0, Math.ceil(Math.min(long, short) - 0.5)); column < end; column++) {
        const x = column + 0.5 - ax;
        const towardsB = (x * cy - (y - ay) * cx) * scale;
        const towardsC = ((y - ay) * bx - x * by) * scale;
        const at = 3 * (row * width + column);
        const first = v[a + 2] + towardsB * b0 + towardsC * c0;
        if (occluding && values[at] >= first) continue;
        values[at] = first;
        values[at + 1] = v[a + 3] + towardsB * b1 + towardsC * c1;
        values[at + 2] = v[a + 4] + towardsB * b2 + towardsC * c2;
      }
    }
  }
}
