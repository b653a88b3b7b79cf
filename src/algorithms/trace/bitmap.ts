/** A binary image, row by row from the top. */
export interface Bitmap {
  /** One byte a pixel: anything but zero is ink. */
  data: Uint8Array;
  /** The number of columns. */
  width: number;
  /** The number of rows. */
  height: number;
}

const MAX_PIXELS = 250_000_000;

/** The steps to a pixel's eight neighbours, counter-clockwise from east, with y down. */
export const NEIGHBOUR_X = [1, 1, 0, -1, -1, -1, 0, 1];
export const NEIGHBOUR_Y = [0, -1, -1, -1, 0, 1, 1, 1];

/** Throws unless an image's sides are whole numbers, and it is small enough to work on. */
export function checkSize(width: number, height: number): void {
  if (![width, height].every((side) => Number.isInteger(side) && side >= 0)) {
    throw new RangeError(`An image's width and height must be whole numbers, not ${width} and ${height}`);
  }
  if (Math.max(width * height, width, height) > MAX_PIXELS) {
    throw new RangeError(`An image of ${width} × ${height} is too large: the limit is ${MAX_PIXELS} pixels`);
  }
}

/** Throws unless a bitmap has a valid size, and one byte for each pixel. */
export function checkBitmap({data, width, height}: Bitmap): void {
  checkSize(width, height);
  if (data?.length !== width * height) {
    throw new RangeError(
      `A bitmap of ${width} × ${height} needs ${width * height} bytes, but data has ${data?.length}`,
    );
  }
}

/** Whether a pixel is ink. Everything outside the bitmap is paper. */
export function isInk({data, width, height}: Bitmap, x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x < width && y < height && data[y * width + x] !== 0;
}
