import type {Grid} from './grid.js';

/**
 * The squares between the centres of a grid's cells, for a grid that lies square with its first row in the north.
 * A square has the number of its top left cell. Its corners run counter-clockwise from the bottom left, and side k runs
 * from corner k to the next. A side has the number `4 * square + k`.
 */
export class Squares {
  /** 1 for each square that has a height at all four corners. */
  readonly isWhole: Uint8Array;
  /** What to add to a square's number for the cell at each corner. The list goes round twice, to spare a remainder. */
  readonly corners: Int32Array;
  /** What to add for the square beyond each side. */
  readonly beyond: Int32Array;
  /** The sides of whole squares that have no whole square beyond. */
  readonly border: number[] = [];

  constructor(readonly grid: Grid) {
    const {columns, rows, heights} = grid;
    this.corners = Int32Array.of(columns, columns + 1, 1, 0, columns, columns + 1, 1, 0);
    this.beyond = Int32Array.of(columns, 1, -columns, -1);
    this.isWhole = new Uint8Array(heights.length);
    for (let row = 0; row < rows; row++) this.scanRow(row);
  }

  /** Writes the x, y and z of one end of a side, and then of the other. */
  readonly readSide = (side: number, ends: Float64Array): void => {
    const {columns, heights, origin, columnStep, rowStep} = this.grid;
    const square = side >> 2;
    const row = (square / columns) | 0;
    const column = square - row * columns;
    for (let end = 0; end < 2; end++) {
      const corner = (side + end) & 3;
      ends[3 * end] = origin[0] + (corner === 1 || corner === 2 ? column + 1 : column) * columnStep[0];
      ends[3 * end + 1] = origin[1] + (corner < 2 ? row + 1 : row) * rowStep[1];
      ends[3 * end + 2] = heights[square + this.corners[corner]];
    }
  };

  /** The x, y and z of the corners along the outer border and round each hole, with the ground on their left. */
  borderLoops(): Float64Array[] {
    const {isWhole, beyond} = this;
    const loops: Float64Array[] = [];
    const visited = new Set<number>();
    const ends = new Float64Array(6);
    for (const first of this.border) {
      const points: number[] = [];
      let side = first;
      while (!visited.has(side)) {
        visited.add(side);
        this.readSide(side, ends);
        points.push(ends[0], ends[1], ends[2]);
        // Turn about the side's end until the border is met again.
        let square = side >> 2;
        let k = (side + 1) & 3;
        while (isWhole[square + beyond[k]]) {
          square += beyond[k];
          k = (k + 3) & 3;
        }
        side = 4 * square + k;
      }
      if (points.length) loops.push(Float64Array.from(points));
    }
    return loops;
  }

  /** Finds a row's whole squares, and the border wherever one differs from the square above or to the left. */
  private scanRow(row: number): void {
    const {isWhole, border} = this;
    const {columns, rows, heights} = this.grid;
    const last = (row + 1) * columns - 1;
    const end = row < rows - 1 ? last : 0;
    let left = 0;
    for (let square = row * columns; square <= last; square++) {
      const below = square + columns;
      const whole =
        square < end && !Number.isNaN(heights[square] + heights[square + 1] + heights[below] + heights[below + 1])
          ? 1
          : 0;
      const above = row ? isWhole[square - columns] : 0;
      isWhole[square] = whole;
      if (whole !== left) border.push(whole ? 4 * square + 3 : 4 * (square - 1) + 1);
      if (whole !== above) border.push(whole ? 4 * square + 2 : 4 * (square - columns));
      left = whole;
    }
  }
}
