/** A binary image, row by row from the top. */
export interface Bitmap {
  /** One byte a pixel: anything but zero is ink. */
  data: Uint8Array;
  width: number;
  height: number;
}

export const MAX_PIXELS = 250_000_000;

export function checkSize(width: number, height: number): void {
  if (![width, height].every((side) => Number.isInteger(side) && side >= 0)) {
    throw new RangeError(`An image's width and height must be whole numbers, not ${width} and ${height}`);
  }
  if (Math.max(width * height, width, height) > MAX_PIXELS) {
    throw new RangeError(`An image of ${width} × ${height} is too large: the limit is ${MAX_PIXELS} pixels`);
  }
}

export function checkBitmap({data, width, height}: Bitmap): void {
  checkSize(width, height);
  if (data?.length !== width * height) {
    throw new RangeError(
      `A bitmap of ${width} × ${height} needs ${width * height} bytes, but data has ${data?.length}`,
    );
  }
}

export function isInk({data, width, height}: Bitmap, x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x < width && y < height && data[y * width + x] !== 0;
}
