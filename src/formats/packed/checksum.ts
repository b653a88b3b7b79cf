const POLYNOMIAL = 0xedb88320;

let remainders: Int32Array | undefined;

/**
 * The CRC-32, as in PNG and gzip, of the bytes before `end`.
 * @param earlier That of any bytes which came before these.
 */
export function checksum(bytes: Uint8Array, end: number, earlier = 0): number {
  remainders ??= new Int32Array(256).map((_, byte) => remainderOf(byte));
  const table = remainders;
  let crc = ~earlier;
  for (let at = 0; at < end; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function remainderOf(byte: number): number {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? POLYNOMIAL ^ (value >>> 1) : value >>> 1;
  return value;
}
