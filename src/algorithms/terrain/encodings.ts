/** How heights are held in the red, green and blue of a tile, each from 0 to 255. A function gives NaN for a void. */
export type HeightEncoding = 'terrarium' | 'mapbox' | ((red: number, green: number, blue: number) => number);

/** Black is the lowest height that either can hold, and is what programs write where they have none. */
export const ENCODINGS = {
  terrarium: (red: number, green: number, blue: number): number =>
    red || green || blue ? 256 * red + green + blue / 256 - 32768 : NaN,
  mapbox: (red: number, green: number, blue: number): number =>
    red || green || blue ? (65536 * red + 256 * green + blue) / 10 - 10000 : NaN,
};

/** Some numbers for each cell of a tile, row by row. */
export interface Bands {
  values: Uint8Array | Uint8ClampedArray | Float32Array;
  columns: number;
  rows: number;
  /** How many of the last bands are alpha, any of which is 0 in a void. A GeoTIFF may have its own, and OpenLayers'. */
  alphaBands: number;
  /** Cells on each side that belong to the neighbours. They count among the columns and rows. */
  gutter: number;
}

/** What files put in a void without saying so. */
const NO_DATA = [-9999, -32767, -32768, -99999];
const MAX_MAGNITUDE = 1e30;
/** The deepest sea and the highest mountain, with a little to spare, in metres. */
const EARTH = {lowest: -11_500, highest: 9000};

/** A prime, so that the sample is not all from a few columns. */
const SAMPLE_STEP = 251;

/** The heights of a tile, without its gutter. With no encoding, they are its only band. */
export function decodeHeights(
  {values, columns, rows, alphaBands, gutter}: Bands,
  encoding?: HeightEncoding,
): Float32Array {
  const bands = values.length / (columns * rows);
  const count = bands - alphaBands;
  if (encoding && count < 3) throw new RangeError('it holds plain heights and no colours, so it needs no encoding');
  if (!encoding && count > 1) {
    throw new RangeError(
      `it has ${count} bands: give the encoding of its colours, or choose the band of its heights, as by sources: [{url, bands: [1]}]`,
    );
  }
  const decode = typeof encoding === 'string' ? ENCODINGS[encoding] : encoding;
  // A canvas rounds the colour of a pixel that is at all transparent.
  const leastAlpha = values instanceof Uint8ClampedArray ? 255 : Number.MIN_VALUE;
  const width = columns - 2 * gutter;
  const heights = new Float32Array(width * (rows - 2 * gutter));
  for (let row = gutter, cell = 0; row < rows - gutter; row++) {
    for (let at = bands * (row * columns + gutter), end = cell + width; cell < end; cell++, at += bands) {
      const z = decode ? decode(values[at], values[at + 1], values[at + 2]) : values[at];
      let isVoid = !decode && z <= NO_DATA[0] && NO_DATA.includes(z);
      for (let band = count; band < bands; band++) if (values[at + band] < leastAlpha) isVoid = true;
      heights[cell] = isVoid || !(Math.abs(z ?? NaN) < MAX_MAGNITUDE) ? NaN : z;
    }
  }
  return heights;
}

/** A height that is not on earth, if most of a tile's are not. */
export function absurdHeightIn(heights: Float32Array, metresPerHeight: number): number | undefined {
  const length = Math.ceil(heights.length / SAMPLE_STEP);
  const sample = Float32Array.from({length}, (_, i) => heights[i * SAMPLE_STEP])
    .filter(Number.isFinite)
    .sort();
  const middle = sample[sample.length >> 1];
  return middle * metresPerHeight < EARTH.lowest || middle * metresPerHeight > EARTH.highest ? middle : undefined;
}
