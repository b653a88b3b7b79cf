// Writes LAS files from the tables of the specification.

const RECORD_LENGTHS = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
const HEADER_BYTES = [227, 227, 227, 235, 375];
const SCALE = 0.001;

/** The header and variable-length records of a file. `keys` are GeoTIFF keys, of which fractions go among the doubles. */
export function lasHeader({count, min, max, minor = 2, format = 0, extraBytes = 0, wkt, keys}) {
  const records = [...(wkt ? [[2112, Buffer.from(`${wkt}\0`)]] : []), ...(keys ? keyRecords(keys) : [])].map(
    ([id, content]) => {
      const head = Buffer.alloc(54);
      head.write('LASF_Projection', 2);
      head.writeUInt16LE(id, 18);
      head.writeUInt16LE(content.length, 20);
      return Buffer.concat([head, content]);
    },
  );
  const header = Buffer.alloc(HEADER_BYTES[minor]);
  header.write('LASF');
  header.set([1, minor], 24);
  header.writeUInt16LE(header.length, 94);
  header.writeUInt32LE(header.length + Buffer.concat(records).length, 96);
  header.writeUInt32LE(records.length, 100);
  header[104] = format;
  header.writeUInt16LE(RECORD_LENGTHS[format] + extraBytes, 105);
  if (format < 6) header.writeUInt32LE(count, 107);
  if (minor === 4) header.writeBigUInt64LE(BigInt(count), 247);
  for (let axis = 0; axis < 3; axis++) {
    header.writeDoubleLE(SCALE, 131 + 8 * axis);
    header.writeDoubleLE(Math.floor(min[axis]), 155 + 8 * axis);
    header.writeDoubleLE(max[axis], 179 + 16 * axis);
    header.writeDoubleLE(min[axis], 187 + 16 * axis);
  }
  return Buffer.concat([header, ...records]);
}

function keyRecords(keys) {
  const doubles = [];
  const entries = Object.entries(keys).map(([key, value]) =>
    key >= 3078 && key <= 3095 ? [key, 34736, 1, doubles.push(value) - 1] : [key, 0, 1, value],
  );
  const directory = Uint16Array.from([1, 1, 0, entries.length, ...entries.flat()]);
  return [
    [34735, Buffer.from(directory.buffer)],
    [34736, Buffer.from(Float64Array.from(doubles).buffer)],
  ];
}

/** The records of some points, each `[x, y, z, class = 2, isWithheld]`. */
export function lasRecords(points, {min, format = 0, extraBytes = 0}) {
  const length = RECORD_LENGTHS[format] + extraBytes;
  const bytes = Buffer.alloc(length * points.length);
  points.forEach((point, i) => {
    for (let axis = 0; axis < 3; axis++) {
      bytes.writeInt32LE(Math.round((point[axis] - Math.floor(min[axis])) / SCALE), length * i + 4 * axis);
    }
    const [, , , code = 2, isWithheld] = point;
    bytes.set(format < 6 ? [code | (isWithheld ? 0x80 : 0)] : [isWithheld ? 4 : 0, code], length * i + 15);
  });
  return bytes;
}

export function lasFile(points, options = {}) {
  const [min, max] = [Math.min, Math.max].map((pick) =>
    [0, 1, 2].map((axis) => points.reduce((best, point) => pick(best, point[axis]), points[0][axis])),
  );
  const layout = {count: points.length, min, max, ...options};
  return Buffer.concat([lasHeader(layout), lasRecords(points, layout)]);
}
