// The constants of version 1, as docs/packed-format.md specifies them. Stored files depend on every one.

export const MAGIC = [0x89, 0x56, 0x57, 0x50];
export const VERSION = 1;
/** Magic, version, file length, tolerance, grid, text length. */
export const HEADER_BYTES = 29;
export const MAX_CODE_LENGTH = 12;
/** Run lengths are whole numbers of this many ε. */
export const QUANTUM = 0.5;
/** How often one stored arc may be used again, which bounds what a small file can expand to. */
export const MAX_REUSES = 15;
export const MAX_ORDINATES = 8;
export const MAX_COLLECTION_DEPTH = 32;

// The Huffman tables, in file order.
export const SHAPE = 0;
export const VALUE = 1;
export const TYPE = 2;
export const COUNT = 3;
export const PATH = 4;
export const ARC = 5;
export const JUMP = 6;
export const STEP = 7;
export const DEPTH = 8;
export const LENGTH = 9;
export const MEASURE = 10;
export const TABLE_COUNT = 11;

// The symbols of the JUMP and STEP tables that are not a size and a direction.
export const STAY = 0;
export const DEEPER = 1;
export const RUN = 2;
export const FIRST_MOVE = 3;

export const GEOMETRY_TYPES = [
  null,
  'Point',
  'MultiPoint',
  'LineString',
  'MultiLineString',
  'Polygon',
  'MultiPolygon',
  'GeometryCollection',
] as const;

/** The names of a feature's own members, and of its properties or null. */
export type Shape = [string[], string[] | null];

/** The JSON part of a file: the collection's members, steps to the unit of Z and of M, shapes and values. */
export type Text = [Record<string, unknown>, [number, number], Shape[], unknown[]];

export function zigzag(value: number): number {
  return value < 0 ? -2 * value - 1 : 2 * value;
}

export function unzigzag(value: number): number {
  return value % 2 ? -(value + 1) / 2 : value / 2;
}

/** Where the last move's direction falls among the 8 × `size` places of a square ring. */
export function aheadOn(size: number, lastPlace: number, lastSize: number): number {
  return Math.floor((lastPlace * size) / lastSize);
}

let crcTable: Int32Array | undefined;

/** The CRC-32 of PNG and gzip. */
export function checksum(bytes: Uint8Array, end: number): number {
  const table = (crcTable ??= new Int32Array(256).map((_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
  }));
  let crc = -1;
  for (let at = 0; at < end; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
