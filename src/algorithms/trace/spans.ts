/** Scanlines run along each row, at a fixed y. */
export const ROWS = 1;
/** Scanlines run down each column, at a fixed x. */
export const COLUMNS = 0;

/** The first row or column whose centre lies at or beyond a coordinate. */
export function firstPixelFrom(coordinate: number): number {
  return Math.ceil(coordinate - 0.5);
}

/**
 * Visits the spans that lie inside some closed lines, by the even-odd rule, along the centre of each row or column.
 * @param count The number of rows or columns.
 */
export function forEachSpan(
  lines: number[][],
  axis: typeof ROWS | typeof COLUMNS,
  count: number,
  visit: (scanline: number, from: number, to: number) => void,
): void {
  const crossings: number[][] = [];
  for (const line of lines) {
    for (let at = 0; at < line.length - 2; at += 2) {
      // The segment runs from a to b across the scanlines, and starts at `from` along them.
      const a = line[at + axis];
      const b = line[at + 2 + axis];
      const from = line[at + 1 - axis];
      const slope = (line[at + 3 - axis] - from) / (b - a);
      const end = Math.min(count, Math.max(a, b) - 0.5);
      for (let scanline = Math.max(0, firstPixelFrom(Math.min(a, b))); scanline < end; scanline++) {
        crossings[scanline] ??= [];
        crossings[scanline].push(from + (scanline + 0.5 - a) * slope);
      }
    }
  }
  crossings.forEach((positions, scanline) => {
    positions.sort((a, b) => a - b);
    for (let i = 1; i < positions.length; i += 2) visit(scanline, positions[i - 1], positions[i]);
  });
}
