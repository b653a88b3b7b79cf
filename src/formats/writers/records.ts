import {checkTin} from '../../algorithms/tin/checkTin.js';
import {edgesByPoint, next, previous} from '../../algorithms/tin/halfedges.js';
import type {Tin} from '../../algorithms/tin/Tin.js';
import {cannotWrite} from '../FormatError.js';
import {BORDER, COORDINATE_WIDTH, INTEGER_WIDTH, POINTERS_PER_RECORD} from '../recordLayout.js';
import type {WritableSurface} from './landxml.js';

/** The least pointer that fits its field, minus sign included. */
const MIN_POINTER = -9999;

/** Writes Cochrane's records, which hold points and triangles only: no name, CRS, unit or breaklines. */
export function writeRecords(surface: WritableSurface): string {
  checkTin(surface?.tin);
  const {tin} = surface;
  const pointCount = tin.points.length / 3;
  const {starts, edges} = edgesByPoint(tin.triangles, pointCount);
  const records: string[] = [];
  // Continuation records come last, and their labels follow those of the points.
  const continuations: string[] = [];
  for (let point = 0; point < pointCount; point++) {
    const outgoing = Array.from(edges.subarray(starts[point], starts[point + 1]));
    if (!outgoing.length) continue;
    const pointers = pointersOf(tin, point, outgoing);
    const position = tin.points.subarray(3 * point, 3 * point + 3);
    const coordinates = Array.from(position, (value) => coordinateField(value, point)).join('');
    const [first, ...rest] = formatRecords(point + 1, coordinates, pointers, pointCount + continuations.length + 1);
    records.push(first);
    continuations.push(...rest);
  }
  return `${[...records, ...continuations].join('\n')}\n`;
}

/**
 * The labels of a point's neighbours, clockwise from north. On the border, BORDER stands either side of each fan of
 * triangles.
 * @param outgoing The halfedges that leave the point. The list is sorted in place.
 */
function pointersOf({points, triangles, halfedges}: Tin, point: number, outgoing: number[]): number[] {
  const [x, y] = points.subarray(3 * point);
  const bearing = (edge: number): number => {
    const other = 3 * triangles[previous(edge)];
    return (Math.atan2(points[other] - x, points[other + 1] - y) + 2 * Math.PI) % (2 * Math.PI);
  };
  outgoing.sort((a, b) => bearing(a) - bearing(b));
  const fanStarts = outgoing.filter((edge) => halfedges[previous(edge)] < 0);
  const onBorder = fanStarts.length > 0;
  const pointers = onBorder ? [BORDER] : [];
  for (const first of onBorder ? fanStarts : [outgoing[0]]) {
    // Turn from triangle to triangle, until the border or the first one is reached.
    let edge = first;
    do {
      pointers.push(triangles[previous(edge)] + 1);
      if (halfedges[edge] < 0) break;
      edge = next(halfedges[edge]);
    } while (edge !== first);
    if (onBorder) pointers.push(triangles[next(edge)] + 1, BORDER);
  }
  // The fans must have passed through every triangle at the point.
  const borderPointers = onBorder ? 2 * fanStarts.length + 1 : 0;
  if (pointers.length !== outgoing.length + borderPointers) {
    throw cannotWrite(`Records cannot hold the triangles that overlap at point ${point}`);
  }
  return pointers;
}

/** A point's record, then as many continuation records as its pointers need, labelled from `freeLabel` on. */
function formatRecords(pointLabel: number, coordinates: string, pointers: number[], freeLabel: number): string[] {
  const remaining = pointers.length > POINTERS_PER_RECORD ? [...pointers, -pointLabel] : pointers;
  const records: string[] = [];
  let label = pointLabel;
  while (remaining.length > POINTERS_PER_RECORD) {
    const nextLabel = freeLabel + records.length;
    records.push(formatRecord(label, coordinates, [...remaining.splice(0, POINTERS_PER_RECORD - 1), -nextLabel]));
    label = nextLabel;
  }
  records.push(formatRecord(label, coordinates, remaining));
  return records;
}

function formatRecord(label: number, coordinates: string, pointers: number[]): string {
  if (label >= BORDER || pointers.some((pointer) => pointer < MIN_POINTER)) {
    throw cannotWrite(
      'The surface has too many points for records, whose labels end at 31999, or 9999 where a record continues',
    );
  }
  return integerField(label) + coordinates + pointers.map(integerField).join('');
}

function integerField(value: number): string {
  return String(value).padStart(INTEGER_WIDTH);
}

/** A whole number gets a decimal point where there is room, as on the original cards. */
function coordinateField(value: number, point: number): string {
  const text = Number.isInteger(value) && String(value).length < COORDINATE_WIDTH ? `${value}.` : String(value);
  if (text.length > COORDINATE_WIDTH) {
    throw cannotWrite(`Records have 10 columns for a coordinate, too few for ${value} at point ${point}`);
  }
  return text.padStart(COORDINATE_WIDTH);
}
