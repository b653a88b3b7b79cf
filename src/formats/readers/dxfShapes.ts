import * as code from '../dxfCodes.js';
import {FormatError} from '../FormatError.js';
import type {Entity} from './dxfEntities.js';
import {objectToWorld} from './dxfTransforms.js';

/** Faces as indices into a list of vertices. */
export interface Mesh {
  vertices: number[][];
  faces: number[][];
}

/** A vertex of a flat polyline. The bulge is the tangent of a quarter of the angle of the arc that starts there. */
type BulgeVertex = [x: number, y: number, bulge: number];

// Flags of a polyline.
const CLOSED = 1;
const POLYLINE_3D = 8;
const POLYGON_MESH = 16;
const CLOSED_ACROSS = 32;
const POLYFACE_MESH = 64;

// Flags of a vertex.
const SPLINE_CONTROL_POINT = 16;
const MESH_VERTEX = 64;

/** Arcs get a chord every 5°. */
const CHORDS_PER_HALF_TURN = 36;
/** The most vertices that the arcs of one polyline may add. */
const MAX_ARC_VERTICES = 3e5;

/** The faces of a 3DFACE, a MESH, a polyface mesh or a polygon mesh. Other entities have none. */
export function meshOf(entity: Entity): Mesh | undefined {
  if (entity.type === '3DFACE') return read3dFace(entity);
  if (entity.type === 'MESH') return readMesh(entity);
  if (entity.type !== 'POLYLINE') return undefined;
  if (hasFlag(entity, POLYFACE_MESH)) return readPolyfaceMesh(entity);
  if (hasFlag(entity, POLYGON_MESH)) return readPolygonMesh(entity);
  return undefined;
}

/** The vertices of a line or polyline, with its arcs drawn as short chords. Other entities have none. */
export function lineOf(entity: Entity): number[][] | undefined {
  if (entity.type === 'LINE') return [entity.point(0), entity.point(1)];
  if (entity.type === 'POLYLINE') return readPolyline(entity);
  if (entity.type === 'LWPOLYLINE') return readLightweightPolyline(entity);
  return undefined;
}

function hasFlag(entity: Entity, flag: number): boolean {
  return (entity.number(code.FLAGS) & flag) !== 0;
}

/** A polyline's vertices, without those that only steer a spline. */
function drawnVertices(polyline: Entity): Entity[] {
  return polyline.members.filter((vertex) => !hasFlag(vertex, SPLINE_CONTROL_POINT));
}

/** A 3DFACE has four corners, and is a triangle where one repeats. */
function read3dFace(entity: Entity): Mesh {
  const vertices = [0, 1, 2, 3].filter((i) => entity.codes.includes(code.X + i)).map((i) => entity.point(i));
  const differsFromNext = (i: number): boolean =>
    vertices[i].some((value, axis) => value !== vertices[(i + 1) % vertices.length][axis]);
  const corners = vertices.map((_, i) => i).filter(differsFromNext);
  return {vertices, faces: [corners.length < 3 ? [0, 1, 2] : corners]};
}

/** A MESH lists its vertices, and then each face as a number of corners followed by those corners. */
function readMesh(entity: Entity): Mesh {
  const {codes} = entity;
  const vertices: number[][] = [];
  for (let at = codes.indexOf(code.X); codes[at] === code.X; at += 3) {
    vertices.push([0, 1, 2].map((axis) => entity.numberAt(at + axis)));
  }
  const faces: number[][] = [];
  const listStart = codes.indexOf(code.FACE_LIST_SIZE);
  if (listStart < 0) return {vertices, faces};
  let at = listStart + 1;
  while (codes[at] === code.FACE_LIST_ITEM) {
    const cornerCount = entity.numberAt(at);
    const face: number[] = [];
    for (let i = 0; i < cornerCount; i++) face.push(entity.numberAt(at + 1 + i));
    faces.push(face);
    at += 1 + face.length;
  }
  return {vertices, faces};
}

/** Each VERTEX of a polyface mesh is either a position, or a face that numbers its corners from 1. */
function readPolyfaceMesh({members}: Entity): Mesh {
  const isPosition = (member: Entity): boolean => hasFlag(member, MESH_VERTEX);
  const cornersOf = (face: Entity): number[] => {
    // A negative number marks an edge as invisible, not the face. A corner that is 0 or repeated is unused.
    const corners = code.FACE_CORNERS.map((cornerCode) => Math.abs(face.number(cornerCode)) - 1);
    return [...new Set(corners)].filter((corner) => corner >= 0);
  };
  const faces = members.filter((member) => !isPosition(member)).map(cornersOf);
  return {
    vertices: members.filter(isPosition).map((member) => member.point()),
    faces: faces.filter((face) => face.length > 2),
  };
}

/** A polygon mesh is a grid of vertices, row by row, which may wrap round in either direction. */
function readPolygonMesh(entity: Entity): Mesh {
  const vertices = drawnVertices(entity).map((vertex) => vertex.point());
  const isSmoothed = vertices.length < entity.members.length;
  const rows = entity.number(isSmoothed ? code.SMOOTH_ROWS : code.MESH_ROWS);
  const columns = entity.number(isSmoothed ? code.SMOOTH_COLUMNS : code.MESH_COLUMNS);
  if (rows * columns !== vertices.length) {
    throw new FormatError(`A mesh of ${rows} × ${columns} has ${vertices.length} vertices`, entity.line);
  }
  const rowsWrap = hasFlag(entity, CLOSED);
  const columnsWrap = hasFlag(entity, CLOSED_ACROSS);
  const faces: number[][] = [];
  for (let i = 0; i < vertices.length; i++) {
    const row = Math.floor(i / columns);
    const column = i % columns;
    if ((row === rows - 1 && !rowsWrap) || (column === columns - 1 && !columnsWrap)) continue;
    const nextRow = (row + 1) % rows;
    const nextColumn = (column + 1) % columns;
    faces.push([i, nextRow * columns + column, nextRow * columns + nextColumn, row * columns + nextColumn]);
  }
  return {vertices, faces};
}

function readPolyline(entity: Entity): number[][] {
  const isClosed = hasFlag(entity, CLOSED);
  const drawn = drawnVertices(entity);
  if (hasFlag(entity, POLYLINE_3D)) {
    const positions = drawn.map((vertex) => vertex.point());
    return isClosed ? closeRing(positions) : positions;
  }
  const vertices = drawn.map((vertex): BulgeVertex => [
    vertex.number(code.X),
    vertex.number(code.Y),
    vertex.number(code.BULGE),
  ]);
  // Some programs put the elevation on the vertices instead.
  const elevation = entity.number(code.Z) || (drawn[0]?.number(code.Z) ?? 0);
  return flatLineToWorld(entity, isClosed ? closeRing(vertices) : vertices, elevation);
}

/** An LWPOLYLINE holds its vertices in its own groups, and each x starts a new one. */
function readLightweightPolyline(entity: Entity): number[][] {
  const isClosed = hasFlag(entity, CLOSED);
  const vertices: BulgeVertex[] = [];
  entity.codes.forEach((groupCode, at) => {
    const last = vertices.at(-1);
    if (groupCode === code.X) vertices.push([entity.numberAt(at), 0, 0]);
    else if (last && groupCode === code.Y) last[1] = entity.numberAt(at);
    else if (last && groupCode === code.BULGE) last[2] = entity.numberAt(at);
  });
  return flatLineToWorld(entity, isClosed ? closeRing(vertices) : vertices, entity.number(code.ELEVATION));
}

function closeRing<T>(vertices: T[]): T[] {
  return vertices.length ? [...vertices, vertices[0]] : vertices;
}

/** Replaces a flat polyline's arcs with chords, and takes it from its own plane to the world. */
function flatLineToWorld(entity: Entity, vertices: BulgeVertex[], elevation: number): number[][] {
  const toWorld = objectToWorld(entity);
  const chordCount = vertices.reduce((sum, [, , bulge]) => sum + chordsOf(bulge), 0);
  if (chordCount > vertices.length + MAX_ARC_VERTICES)
    throw new FormatError('A polyline has too many arcs', entity.line, {code: 'too-large'});
  return vertices
    .flatMap((vertex, i) => (i + 1 < vertices.length ? pointsOnArc(vertex, vertices[i + 1]) : [vertex]))
    .map(([x, y]) => toWorld([x, y, elevation]));
}

function chordsOf(bulge: number): number {
  return Math.max(1, Math.ceil((Math.abs(4 * Math.atan(bulge)) * CHORDS_PER_HALF_TURN) / Math.PI));
}

/** Points along the arc from one vertex to the next, without its end. */
function pointsOnArc([x, y, bulge]: BulgeVertex, [endX, endY]: BulgeVertex): number[][] {
  const angle = 4 * Math.atan(bulge);
  const steps = chordsOf(bulge);
  return Array.from({length: steps}, (_, step) => {
    if (step === 0) return [x, y];
    // The chord to this point is the whole arc's chord, scaled and turned about the start.
    const scale = Math.sin((angle * step) / steps / 2) / Math.sin(angle / 2);
    const turn = (angle * (step / steps - 1)) / 2;
    const cos = scale * Math.cos(turn);
    const sin = scale * Math.sin(turn);
    return [x + (endX - x) * cos - (endY - y) * sin, y + (endX - x) * sin + (endY - y) * cos];
  });
}
