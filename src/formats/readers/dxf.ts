import {RADIANS} from '../../algorithms/geometry/plane.js';
import {FormatError} from '../FormatError.js';
import {Survey, type ReadOptions} from '../survey.js';
import {DXF_UNITS, UNITS} from '../units.js';
import {eachEntity, type Drawing, type Entity} from './dxfEntities.js';
import {meshOf, lineOf, objectToWorld} from './dxfShapes.js';
import type {TextFile} from './index.js';

type Placing = (place: number[]) => number[];

/** Where an entity stands inside the blocks that were inserted to reach it. */
interface Insertion {
  place: Placing;
  layer?: string;
  depth: number;
}

const DEEPEST = 16;
/** Entities that may hold ground, but are not read. */
const UNREAD = /^(INSERT|SPLINE|ARC|CIRCLE|3DSOLID|SURFACE|ACAD_PROXY_ENTITY|AECC.*)$/;

const UNREAD_SURFACES = /SOLID|SURFACE|PROXY/;

export function looksLikeDxf({head}: TextFile): boolean {
  // Any comments, which have the group code 999, and then the first section.
  return /^(999 *\n.*\n *){0,99}0 *\n *SECTION\b/.test(head);
}

/** A text DXF: its faces as one surface or, if it has none, its points and the lines that have heights. */
export function readDxf(text: string, {layers}: ReadOptions): Survey {
  const meshed = new Survey('Faces');
  const loose = new Survey('Points and lines');
  const wanted = layers && new Set(layers.map((layer) => layer.toUpperCase()));
  const found = new Set<string>();
  const faceLayers = new Set<string>();
  // Blocks that insert blocks can multiply a small file without end.
  let budget = 1e5 + text.length / 8;

  const read = (entity: Entity, drawing: Drawing, {place, layer: outer, depth}: Insertion): void => {
    const {type, line} = entity;
    if ((budget -= 1 + entity.members.length + (depth && entity.codes.length / 8)) < 0 || depth > DEEPEST) {
      throw new FormatError(
        'Blocks are nested too deeply or inserted too often: explode those that hold the surface',
        line,
      );
    }
    const own = entity.text(8) ?? '0';
    const layer = own === '0' ? (outer ?? own) : own;
    const block = type === 'INSERT' ? drawing.blocks.get(entity.text(2)?.toUpperCase() ?? '') : undefined;
    if (block?.members.some((member) => /^(3DFACE|POLYLINE|MESH|INSERT)$/.test(member.type))) {
      const [columns, rows] = [70, 71].map((code) => Math.max(1, entity.number(code)));
      const before = meshed.faces.length;
      // Where the first copy gave no face, as on a layer that was not chosen, nor will the rest.
      for (let copy = 0; copy < columns * rows && (!copy || meshed.faces.length > before); copy++) {
        const inner = placingOf(entity, block, copy % columns, Math.floor(copy / columns));
        for (const member of block.members)
          read(member, drawing, {place: (at) => place(inner(at)), layer, depth: depth + 1});
      }
    }
    const mesh = meshOf(entity);
    // The lines and points of a block draw a symbol, not the ground.
    const path = mesh || depth ? undefined : lineOf(entity);
    const isPoint = type === 'POINT' && !depth;
    if (mesh || path || isPoint) found.add(layer);
    if (wanted && !wanted.has(layer.toUpperCase())) return;
    if (mesh) {
      faceLayers.add(layer);
      if (depth) meshed.countWarning('Took # face or mesh object(s) from inside blocks', line);
      const numbers = mesh.vertices.map(place).map(([x, y, z]) => meshed.addPoint(x, y, z, line));
      for (const face of mesh.faces) {
        if (face.some((corner) => numbers[corner] === undefined))
          throw new FormatError('A face names a vertex that it does not have', line);
        meshed.addFace(
          face.map((corner) => numbers[corner]),
          line,
        );
      }
    } else if (isPoint) loose.addPoint(entity.number(10), entity.number(20), entity.number(30), line);
    else if (path?.some((vertex) => vertex[2])) loose.addBreakline(path, line);
    else if (path) loose.countWarning('Left out # line(s) at height 0, as drawn in plan', line);
    else if (UNREAD.test(type) && !depth) {
      for (const survey of UNREAD_SURFACES.test(type) ? [meshed, loose] : [loose])
        survey.countWarning(`Left out # ${type} object(s)`, line);
    }
  };
  const {header} = eachEntity(text, (entity, drawing) => read(entity, drawing, {place: (at) => at, depth: 0}));

  const survey = meshed.faces.length ? meshed : loose;
  survey.layers = [...found];
  const listed = (names: Iterable<string>): string => [...names].slice(0, 30).join(', ') || 'none';
  if (survey.isEmpty) {
    const where = layers ? ` on the layers chosen. Its layers are: ${listed(found)}` : '';
    throw new FormatError(`The DXF has no faces, points or lines with heights${where}`, 1);
  }
  const unknown = layers?.filter((layer) => !survey.layers?.some((name) => name.toUpperCase() === layer.toUpperCase()));
  if (unknown?.length) survey.warnings.push(`The DXF has nothing to read on the layers ${listed(unknown)}.`);
  if (faceLayers.size > 1 && !layers)
    survey.warnings.push(
      `Faces on the layers ${listed(faceLayers)} were joined: the layers option chooses among them.`,
    );
  if (survey === meshed && !loose.isEmpty) {
    survey.warnings.push(
      `The DXF has faces, so its ${loose.points.length / 3} points and ${loose.breaklines.length} lines with heights were not used.`,
    );
  }
  const at = header?.values.indexOf('$INSUNITS') ?? -1;
  survey.unit = at < 0 ? undefined : UNITS.find((unit) => DXF_UNITS[unit] === header?.numberAt(at + 1));
  return survey;
}

/** An array's rows and columns turn with the block, but are not scaled with it. */
function placingOf(insert: Entity, block: Entity, column: number, row: number): Placing {
  const shift = [column * insert.number(44), row * insert.number(45), 0];
  const [base, origin, toWorld] = [block.point(), insert.point(), objectToWorld(insert)];
  const scales = [41, 42, 43].map((code) => insert.number(code, 1));
  const angle = insert.number(50) * RADIANS;
  return (place) => {
    const [x, y, z] = place.map((value, axis) => (value - base[axis]) * scales[axis] + shift[axis]);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return toWorld([origin[0] + x * cos - y * sin, origin[1] + x * sin + y * cos, origin[2] + z]);
  };
}
