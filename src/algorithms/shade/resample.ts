/** The size of a picture in pixels, and where it lies on a surface's plane. */
export interface ReliefFrame {
  width: number;
  height: number;
  /** The x and y on the plane of each node of an n by n lattice that spans the picture, row by row. */
  lattice: Float64Array;
}

/** Some values for each cell of a grid, row by row. All of a cell's are NaN if it is off the surface. */
export interface Cells {
  width: number;
  height: number;
  channels: number;
  values: Float32Array;
}

/** Cells that lie square on the surface's plane, with their first row in the south. */
export interface PlaneGrid extends Cells {
  left: number;
  bottom: number;
  cellSize: number;
}

export function cellsPerSide({lattice}: ReliefFrame): number {
  return Math.sqrt(lattice.length / 2) - 1;
}

/** The values of a grid on the plane at each pixel of a frame. */
export function sampleGrid(grid: PlaneGrid, frame: ReliefFrame, minCoverage?: number): Float32Array {
  const nodes = frame.lattice.map((value, i) => (value - (i % 2 ? grid.bottom : grid.left)) / grid.cellSize);
  return resample(grid, nodes, frame, minCoverage);
}

/**
 * Interpolates cells at each pixel of a frame.
 * @param nodes The x and y among the cells of each node of the frame's lattice.
 * @param minCoverage A pixel is NaN unless more than this share of its weight falls on the surface.
 */
export function resample(source: Cells, nodes: Float64Array, frame: ReliefFrame, minCoverage = 0.5): Float32Array {
  const {width, height} = frame;
  const cells = cellsPerSide(frame);
  const target = new Float32Array(source.channels * width * height);
  const rowNodes = new Float64Array(2 * (cells + 1));
  const positions = new Float64Array(2 * width);
  for (let row = 0; row < height; row++) {
    // Interpolate between the lattice's rows above and below this row of pixels.
    const down = ((row + 0.5) * cells) / height;
    const above = Math.floor(down) * rowNodes.length;
    for (let i = 0; i < rowNodes.length; i++) {
      rowNodes[i] = nodes[above + i] + (down % 1) * (nodes[above + rowNodes.length + i] - nodes[above + i]);
    }
    // Interpolate along the row, to find each pixel in the source. A cell's value belongs to its centre.
    const step = cells / width;
    for (let column = 0; column < width; column++) {
      const across = (column + 0.5) * step;
      const i = 2 * (across | 0);
      const fraction = across - (across | 0);
      positions[2 * column] = rowNodes[i] + fraction * (rowNodes[i + 2] - rowNodes[i]) - 0.5;
      positions[2 * column + 1] = rowNodes[i + 1] + fraction * (rowNodes[i + 3] - rowNodes[i + 1]) - 0.5;
    }
    interpolateRow(source, positions, target.subarray(source.channels * width * row), minCoverage);
  }
  return target;
}

function interpolateRow(source: Cells, positions: Float64Array, target: Float32Array, minCoverage: number): void {
  const {width, height, channels, values} = source;
  const rowStep = channels * width;
  for (let pixel = 0; pixel < positions.length / 2; pixel++) {
    const x = positions[2 * pixel];
    const y = positions[2 * pixel + 1];
    const out = channels * pixel;
    if (x >= 0 && y >= 0 && x < width - 1 && y < height - 1) {
      const u = x - (x | 0);
      const v = y - (y | 0);
      const first = (y | 0) * rowStep + (x | 0) * channels;
      for (let k = 0; k < channels; k++) {
        const at = first + k;
        const under = values[at] + u * (values[at + channels] - values[at]);
        const over = values[at + rowStep] + u * (values[at + rowStep + channels] - values[at + rowStep]);
        target[out + k] = under + v * (over - under);
      }
      if (!Number.isNaN(target[out])) continue;
    }
    interpolateAtEdge(source, x, y, target, out, minCoverage);
  }
}

/** The same where some of the four cells around a position are off the surface. */
function interpolateAtEdge(
  source: Cells,
  x: number,
  y: number,
  target: Float32Array,
  out: number,
  minCoverage: number,
): void {
  const {width, height, channels, values} = source;
  let coverage = 0;
  for (let k = 0; k < channels; k++) target[out + k] = 0;
  for (let corner = 0; corner < 4; corner++) {
    const column = Math.floor(x) + (corner & 1);
    const row = Math.floor(y) + (corner >> 1);
    if (!(column >= 0 && row >= 0 && column < width && row < height)) continue;
    const at = channels * (row * width + column);
    if (Number.isNaN(values[at])) continue;
    const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
    coverage += weight;
    for (let k = 0; k < channels; k++) target[out + k] += weight * values[at + k];
  }
  for (let k = 0; k < channels; k++) target[out + k] = coverage > minCoverage ? target[out + k] / coverage : NaN;
}
