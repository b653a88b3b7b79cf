import {FormatError} from '../FormatError.js';
import type {Entity} from './dxfEntities.js';

/** Faces as numbers into a list of vertices. */
export interface Mesh {
  vertices: number[][];
  faces: number[][];
}

const CLOSED = 1;
const SPATIAL = 8;
const GRID = 16;
const CLOSED_ACROSS = 32;
const POLYFACE = 64;
/** On a vertex: it only steers a spline. */
const FRAME = 16;

/** The faces of a 3DFACE, a polyface mesh, a polygon mesh or a MESH. */
export function meshOf(entity: Entity): Mesh | undefined {
  const {type, members, codes} = entity;
  if (type === '3DFACE') {
    const vertices = [10, 11, 12, 13].filter((code) => codes.includes(code)).map((code) => entity.point(code));
    const differs = (i: number): boolean =>
      vertices[i].some((value, axis) => value !== vertices[(i + 1) % vertices.length][axis]);
    const corners = vertices.map((_, i) => i).filter(differs);
    return {vertices, faces: [corners.length < 3 ? [0, 1, 2] : corners]};
  }
  if (type === 'MESH') return meshFaces(entity);
  const flags = type === 'POLYLINE' ? entity.number(70) : 0;
  if (flags & POLYFACE) {
    const isPlace = (member: Entity): boolean => (member.number(70) & POLYFACE) > 0;
    // A negative number marks an edge as invisible, not the face.
    const cornersOf = (member: Entity): number[] => [71, 72, 73, 74].map((code) => Math.abs(member.number(code)) - 1);
    const faces = members
      .filter((member) => !isPlace(member))
      .map((member) => [...new Set(cornersOf(member))].filter((corner) => corner >= 0));
    return {
      vertices: members.filter(isPlace).map((member) => member.point()),
      faces: faces.filter((face) => face.length > 2),
    };
  }
  if (!(flags & GRID)) return undefined;
  const smoothed = members.some((member) => member.number(70) & FRAME);
  const vertices = members.filter((member) => !(member.number(70) & FRAME)).map((member) => member.point());
  const [rows, columns] = (smoothed ? [73, 74] : [71, 72]).map((code) => entity.number(code));
  if (rows * columns !== vertices.length)
    throw new FormatError(`A mesh of ${rows} × ${columns} has ${vertices.length} vertices`, entity.line);
  const faces = vertices.flatMap((_, i) => {
    const [row, column] = [Math.floor(i / columns), i % columns];
    if ((row === rows - 1 && !(flags & CLOSED)) || (column === columns - 1 && !(flags & CLOSED_ACROSS))) return [];
    const [below, beside] = [((row + 1) % rows) * columns, (column + 1) % columns];
    return [[i, below + column, below + beside, row * columns + beside]];
  });
  return {vertices, faces};
}

function meshFaces(entity: Entity): Mesh {
  const {codes} = entity;
  const vertices: number[][] = [];
  const faces: number[][] = [];
  for (let at = codes.indexOf(10); codes[at] === 10; at += 3)
    vertices.push([0, 1, 2].map((axis) => entity.numberAt(at + axis)));
  for (let at = codes.indexOf(93) + 1; at && codes[at] === 90;) {
    const face: number[] = [];
    for (let left = entity.numberAt(at++); left > 0; left--) face.push(entity.numberAt(at++));
    faces.push(face);
  }
  return {vertices, faces};
}

/** The vertices of a line or polyline, with its arcs drawn as short chords. */
export function lineOf(entity: Entity): number[][] | undefined {
  const {type, codes, members} = entity;
  if (type === 'LINE') return [entity.point(10), entity.point(11)];
  if (type !== 'POLYLINE' && type !== 'LWPOLYLINE') return undefined;
  const flags = entity.number(70);
  const drawn = members.filter((member) => !(member.number(70) & FRAME));
  const close = (line: number[][]): number[][] => (flags & CLOSED && line.length ? [...line, line[0]] : line);
  if (type === 'POLYLINE' && flags & SPATIAL) return close(drawn.map((member) => member.point()));
  const bulged = drawn.map((member) => [member.number(10), member.number(20), member.number(42)]);
  codes.forEach((code, at) => {
    if (type === 'POLYLINE') return;
    if (code === 10) bulged.push([entity.numberAt(at), 0, 0]);
    else if (bulged.length && (code === 20 || code === 42))
      bulged[bulged.length - 1][code === 20 ? 1 : 2] = entity.numberAt(at);
  });
  const z = type === 'POLYLINE' ? entity.number(30) || (drawn[0]?.number(30) ?? 0) : entity.number(38);
  const toWorld = objectToWorld(entity);
  return close(bulged)
    .flatMap((from, i, all) => (all[i + 1] ? arcBetween(from, all[i + 1]) : [from]))
    .map(([x, y]) => toWorld([x, y, z]));
}

/** Points every 5° along an arc, without its end. The bulge is the tangent of a quarter of its angle. */
function arcBetween([x, y, bulge]: number[], [endX, endY]: number[]): number[][] {
  const angle = 4 * Math.atan(bulge);
  const steps = Math.max(1, Math.ceil((Math.abs(angle) * 36) / Math.PI));
  return Array.from({length: steps}, (_, step) => {
    if (!step) return [x, y];
    const reach = Math.sin((angle * step) / steps / 2) / Math.sin(angle / 2);
    const swing = (angle * (step / steps - 1)) / 2;
    const [cos, sin] = [reach * Math.cos(swing), reach * Math.sin(swing)];
    return [x + (endX - x) * cos - (endY - y) * sin, y + (endX - x) * sin + (endY - y) * cos];
  });
}

/** Takes a place from a flat entity's own axes to the world's, by AutoCAD's arbitrary axis rule. */
export function objectToWorld(entity: Entity): (place: number[]) => number[] {
  const up = [entity.number(210), entity.number(220), entity.number(230, 1)];
  if (!up[0] && !up[1] && up[2] >= 0) return (place) => place;
  const unit = (vector: number[]): number[] => vector.map((value) => value / Math.hypot(...vector));
  const cross = (a: number[], b: number[]): number[] =>
    unit(a.map((_, i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]));
  const z = unit(up);
  const x = cross(Math.max(Math.abs(z[0]), Math.abs(z[1])) < 1 / 64 ? [0, 1, 0] : [0, 0, 1], z);
  const y = cross(z, x);
  return (place) => z.map((_, axis) => place[0] * x[axis] + place[1] * y[axis] + place[2] * z[axis]);
}
