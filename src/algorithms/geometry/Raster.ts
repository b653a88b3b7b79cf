/** Numbers for each corner of a triangle: x, y and three values. */
const CORNER_SIZE = 5;
const TRIANGLE_SIZE = 3 * CORNER_SIZE;

/** A scanline rasteriser that interpolates three values over each triangle. Adjacent triangles leave no gap. */
export class Raster {
  /** Three values for each pixel, row by row. They are NaN where nothing was drawn. */
  readonly values: Float32Array;
  /** The triangle that `fill` draws next: x, y and three values for each corner. */
  readonly corners = new Float64Array(TRIANGLE_SIZE);

  /**
   * @param occluding Whether the first value acts as a depth buffer, in which the greatest wins.
   * @param spare An earlier raster whose memory may be taken over.
   */
  constructor(
    readonly width: number,
    readonly height: number,
    private readonly occluding = false,
    spare?: Raster,
  ) {
    const size = 3 * width * height;
    this.values = spare?.values.length === size ? spare.values : new Float32Array(size);
    this.values.fill(NaN);
  }

  /** Whether a triangle could hold the centre of any pixel. Most in a large mesh do not. */
  mayCoverPixel(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): boolean {
    return (
      Math.max(0, Math.ceil(Math.min(ay, by, cy) - 0.5)) < Math.min(this.height, Math.max(ay, by, cy) - 0.5) &&
      Math.max(0, Math.ceil(Math.min(ax, bx, cx) - 0.5)) < Math.min(this.width, Math.max(ax, bx, cx) - 0.5)
    );
  }

  /** Draws the triangle in `corners` on the pixels whose centres it covers. */
  fill(): void {
    const {corners: v, values, width, occluding} = this;

    // Sort the corners by y. Each of a, b and c is an offset into `corners`.
    let a = v[1] <= v[CORNER_SIZE + 1] ? 0 : CORNER_SIZE;
    if (!(v[a + 1] <= v[2 * CORNER_SIZE + 1])) a = 2 * CORNER_SIZE;
    let b = (a + CORNER_SIZE) % TRIANGLE_SIZE;
    let c = (a + 2 * CORNER_SIZE) % TRIANGLE_SIZE;
    if (v[b + 1] > v[c + 1]) {
      const swapped = b;
      b = c;
      c = swapped;
    }

    // Measure b and c from a. A triangle with no area has no finite scale.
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
      // The row's span lies between the long edge, from a to c, and one of the two short edges.
      const y = row + 0.5;
      const long = ax + (cx * (y - ay)) / cy;
      const short =
        y < v[b + 1] ? ax + (bx * (y - ay)) / by : v[b] + ((v[c] - v[b]) * (y - v[b + 1])) / (v[c + 1] - v[b + 1]);
      const end = Math.min(width, Math.max(long, short) - 0.5);
      for (let column = Math.max(0, Math.ceil(Math.min(long, short) - 0.5)); column < end; column++) {
        // Interpolate by barycentric weights.
        const x = column + 0.5 - ax;
        const weightB = (x * cy - (y - ay) * cx) * scale;
        const weightC = ((y - ay) * bx - x * by) * scale;
        const at = 3 * (row * width + column);
        const first = v[a + 2] + weightB * b0 + weightC * c0;
        if (occluding && values[at] >= first) continue;
        values[at] = first;
        values[at + 1] = v[a + 3] + weightB * b1 + weightC * c1;
        values[at + 2] = v[a + 4] + weightB * b2 + weightC * c2;
      }
    }
  }
}
