// The constants of version 1, as docs/packed-format.md specifies them. Stored files depend on every one.
// The code in this folder uses that page's terms: class, mark, corner, run, place and so on.

export const MAGIC = [0x89, 0x56, 0x57, 0x50];
export const VERSION = 1;

// Byte offsets of the header's fields.
export const VERSION_OFFSET = 4;
export const FILE_LENGTH_OFFSET = 5;
export const TOLERANCE_OFFSET = 9;
export const GRID_OFFSET = 17;
export const TEXT_LENGTH_OFFSET = 25;
export const HEADER_BYTES = 29;
export const CHECKSUM_BYTES = 4;

/** Bits that hold a Huffman table's number of symbols. */
export const TABLE_SIZE_BITS = 10;
/** Bits that hold the length of a Huffman code. */
export const CODE_LENGTH_BITS = 4;
export const MAX_CODE_LENGTH = 12;

/** Unit of a run's lengths, as a fraction of the run's ε. */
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

// A PATH number is three flags, plus PATH_ARC for each of the path's arcs.
/** Every arc is new and runs forwards, so none has a mark. */
export const PATH_UNMARKED = 1;
/** Z and any further ordinates follow the arcs. */
export const PATH_MEASURED = 2;
/** The last step goes to the path's first position, and is not stored. */
export const PATH_CLOSED = 4;
export const PATH_ARC = 8;

// A decoded path is padded to this many positions.
export const MIN_LINE_POSITIONS = 2;
export const MIN_RING_POSITIONS = 4;

// The symbols of the JUMP and STEP tables. From FIRST_MOVE on, each is a size class and one of eight directions.
export const STAY = 0;
export const DEEPER = 1;
export const RUN = 2;
export const FIRST_MOVE = 3;

/** Geometry types by their TYPE number. */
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

/** The names that a feature has. Features with the same names share one shape. */
export type Shape = [members: string[], properties: string[] | null];

/** How many stored steps make one unit of Z, and of M and further ordinates. */
export type StepsPerUnit = [z: number, m: number];

/** The JSON part of a file. `members` are the collection's own, and `values` are the features'. */
export type Text = [members: Record<string, unknown>, stepsPerUnit: StepsPerUnit, shapes: Shape[], values: unknown[]];

/** Maps 0, −1, 1, −2 … to 0, 1, 2, 3 …, so that small numbers of either sign get short codes. */
export function zigzag(value: number): number {
  return value < 0 ? -2 * value - 1 : 2 * value;
}

export function unzigzag(value: number): number {
  return value % 2 ? -(value + 1) / 2 : value / 2;
}

/** The place that continues the last move's direction, among the 8 × `size` places of a square ring of cells. */
export function placeAhead(size: number, lastPlace: number, lastSize: number): number {
  return Math.floor((lastPlace * size) / lastSize);
}
