/** Lines of whole numbers as a TWKB MultiLineString. wkx can write one too, but takes quadratic time. */
export function twkbOf(lines) {
  const bytes = [5, 0];
  const varint = (value) => {
    for (; value > 127; value = Math.floor(value / 128)) bytes.push(128 + (value % 128));
    bytes.push(value);
  };
  const last = [0, 0];
  varint(lines.length);
  for (const line of lines) {
    varint(line.length);
    for (const cell of line) {
      cell.forEach((value, axis) => {
        varint(value < last[axis] ? 2 * (last[axis] - value) - 1 : 2 * (value - last[axis]));
        last[axis] = value;
      });
    }
  }
  return Buffer.from(bytes);
}
