import {checkTin} from '../../algorithms/tin/checkTin.js';
import {edgesByPoint, next, previous} from '../../algorithms/tin/halfedges.js';
import {FormatError} from '../FormatError.js';
import {BORDER, POINTERS_PER_RECORD} from '../readers/records.js';
import type {WritableSurface} from './landxml.js';

/** Cochrane's records, which hold points and triangles only: no name, CRS, unit or breaklines. */
export function writeRecords(surface: WritableSurface): string {
  checkTin(surface?.tin);
  const {points, triangles, halfedges} = surface.tin;
  const count = points.length / 3;
  const {starts, edges} = edgesByPoint(triangles, count);
  const records: string[] = [];
  const continuations: string[] = [];
  for (let point = 0; point < count; point++) {
    const leaving = Array.from(edges.subarray(starts[point], starts[point + 1]));
    if (!leaving.length) continue;
    const [x, y] = points.subarray(3 * point);
    const bearing = (edge: number): number => {
      const other = 3 * triangles[previous(edge)];
      return (Math.atan2(points[other] - x, points[other + 1] - y) + 2 * Math.PI) % (2 * Math.PI);
    };
    leaving.sort((a, b) => bearing(a) - bearing(b));
    const openings = leaving.filter((edge) => halfedges[previous(edge)] < 0);
    const pointers = openings.length ? [BORDER] : [];
    for (const first of openings.length ? openings : [leaving[0]]) {
      let edge = first;
      do pointers.push(triangles[previous(edge)] + 1);
      while (halfedges[edge] >= 0 && (edge = next(halfedges[edge])) !== first);
      if (openings.length) pointers.push(triangles[next(edge)] + 1, BORDER);
    }
    if (pointers.length !== leaving.length + (openings.length && 2 * openings.length + 1)) {
      throw new FormatError(`Records cannot hold the triangles that overlap at point ${point}`);
    }
    const place = Array.from(points.subarray(3 * point, 3 * point + 3), (value) => field(value, point)).join('');
    if (pointers.length > POINTERS_PER_RECORD) pointers.push(-(point + 1));
    for (let label = point + 1, into = records; pointers.length; into = continuations) {
      const following = count + continuations.length + (into === records ? 1 : 2);
      const continues = pointers.length > POINTERS_PER_RECORD;
      const own = continues ? [...pointers.splice(0, POINTERS_PER_RECORD - 1), -following] : pointers.splice(0);
      if (label >= BORDER || own.some((pointer) => pointer < -9999)) {
        throw new FormatError(
          'The surface has too many points for records, whose labels end at 31999, or 9999 where a record continues',
        );
      }
      into.push(String(label).padStart(5) + place + own.map((pointer) => String(pointer).padStart(5)).join(''));
      label = following;
    }
  }
  return `${[...records, ...continuations].join('\n')}\n`;
}

function field(value: number, point: number): string {
  const text = Number.isInteger(value) && String(value).length < 10 ? `${value}.` : String(value);
  if (text.length > 10)
    throw new FormatError(`Records have 10 columns for a coordinate, too few for ${value} at point ${point}`);
  return text.padStart(10);
}
