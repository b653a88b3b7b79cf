type NumberArray = Float64Array | Int32Array | Uint32Array | Uint8Array;

/** Room is made for this many times the length asked for, so that an array which keeps growing is seldom copied. */
const GROWTH = 1.25;

/** An array with zeros added at its end. It must have its buffer to itself, and may share it with the result. */
export function lengthened<T extends NumberArray>(array: T, length: number): T {
  const Type = array.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => T;
  const size = array.BYTES_PER_ELEMENT;
  if (size * length <= array.buffer.byteLength) return new Type(array.buffer, 0, length);
  const longer = new Type(new ArrayBuffer(size * Math.ceil(array.length ? GROWTH * length : length)), 0, length);
  longer.set(array);
  return longer;
}
