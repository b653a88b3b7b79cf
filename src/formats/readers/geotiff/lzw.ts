const [CLEAR, END, FIRST_FREE] = [256, 257, 258];
const [MIN_BITS, MAX_BITS] = [9, 12];

/** Decodes TIFF's LZW, up to `size` bytes. */
export function decodeLzw(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  // Every string in the table is in the output already, so the table only says where.
  const starts = new Uint32Array(2 ** MAX_BITS);
  const lengths = new Uint32Array(2 ** MAX_BITS);
  let [free, bits, written] = [FIRST_FREE, MIN_BITS, 0];
  let lastLength = 0;
  for (let position = 0; position + bits <= 8 * input.length && written < size;) {
    const at = Math.floor(position / 8);
    const window = (input[at] << 16) | (input[at + 1] << 8) | input[at + 2];
    const code = (window >> (24 - (position % 8) - bits)) & ((1 << bits) - 1);
    position += bits;
    if (code === END) break;
    if (code === CLEAR) {
      [free, bits, lastLength] = [FIRST_FREE, MIN_BITS, 0];
      continue;
    }
    // The last string and the first byte of this one make a new entry, which this code may itself be.
    if (lastLength && free < starts.length) {
      starts[free] = written - lastLength;
      lengths[free++] = lastLength + 1;
      if (free + 1 === 1 << bits && bits < MAX_BITS) bits++;
    }
    if (code >= free) throw new Error('an LZW code is not in its table');
    lastLength = code < CLEAR ? 1 : lengths[code];
    if (code < CLEAR) output[written] = code;
    else for (let i = 0; i < lastLength; i++) output[written + i] = output[starts[code] + i];
    written += lastLength;
  }
  return output.subarray(0, written);
}
