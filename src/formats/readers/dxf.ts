import * as code from '../dxfCodes.js';
import {FormatError} from '../FormatError.js';
import type {ReadOptions} from '../readOptions.js';
import {Survey} from '../survey.js';
import {DXF_UNITS, UNITS, type Unit} from '../units.js';
import {blockName, eachEntity, type Blocks, type Entity} from './dxfEntities.js';
import {lineOf, meshOf, type Mesh} from './dxfShapes.js';
import {blockToInsert, identity, type Transform} from './dxfTransforms.js';
import type {TextFile} from './index.js';

/** What an entity takes from the INSERTs through which it was reached. */
interface Insertion {
  toWorld: Transform;
  /** The layer for entities on layer 0. */
  layer?: string;
  /** How many blocks enclose the entity. */
  depth: number;
}

const MODEL_SPACE: Insertion = {toWorld: identity, depth: 0};
const MAX_BLOCK_DEPTH = 16;
const MAX_LISTED_LAYERS = 30;

// Blocks that insert blocks can multiply a small file without end, so the entities read are limited by its length.
const BASE_BUDGET = 1e5;
const CHARACTERS_PER_ENTITY = 8;
const GROUPS_PER_ENTITY = 8;

/** Any comments, which have the group code 999, and then the first section. */
const DXF_START = /^(999 *\n.*\n *){0,99}0 *\n *SECTION\b/;
/** Entities that can give faces. */
const FACE_TYPES = /^(3DFACE|POLYLINE|MESH|INSERT)$/;
/** Entities that may hold ground, but are not read. */
const UNREAD_TYPES = /^(INSERT|SPLINE|ARC|CIRCLE|3DSOLID|SURFACE|ACAD_PROXY_ENTITY|AECC.*)$/;
/** Unread entities that may be whole surfaces, and so are worth a warning even if the file has faces. */
const UNREAD_SURFACE_TYPES = /SOLID|SURFACE|PROXY/;

export function looksLikeDxf({head}: TextFile): boolean {
  return DXF_START.test(head);
}

/** Reads a text DXF: its faces as one surface or, if it has none, its points and the lines that have heights. */
export function readDxf(text: string, {layers}: ReadOptions): Survey {
  const reader = new EntityReader(layers, BASE_BUDGET + text.length / CHARACTERS_PER_ENTITY);
  const header = eachEntity(text, (entity, blocks) => reader.read(entity, blocks, MODEL_SPACE));
  const {meshes, pointsAndLines, faceLayers} = reader;
  const readableLayers = [...reader.readableLayers];

  const survey = meshes.faces.length ? meshes : pointsAndLines;
  if (survey.isEmpty) {
    const where = layers ? ` on the layers chosen. Its layers are: ${listLayers(readableLayers)}` : '';
    throw new FormatError(`The DXF has no faces, points or lines with heights${where}`, 1);
  }
  const isReadable = (layer: string): boolean =>
    readableLayers.some((name) => name.toUpperCase() === layer.toUpperCase());
  const emptyLayers = layers?.filter((layer) => !isReadable(layer));
  if (emptyLayers?.length)
    survey.warnings.push(`The DXF has nothing to read on the layers ${listLayers(emptyLayers)}.`);
  if (faceLayers.size > 1 && !layers) {
    survey.warnings.push(
      `Faces on the layers ${listLayers(faceLayers)} were joined: the layers option chooses among them.`,
    );
  }
  if (survey === meshes && !pointsAndLines.isEmpty) {
    const {pointCount, breaklines} = pointsAndLines;
    survey.warnings.push(
      `The DXF has faces, so its ${pointCount} points and ${breaklines.length} lines with heights were not used.`,
    );
  }
  survey.layers = readableLayers.map((name) => ({name, isRead: true}));
  survey.unit = header && unitOfHeader(header);
  return survey;
}

/** Sorts entities into two surveys, since whether the file has faces is known only at its end. */
class EntityReader {
  readonly meshes = new Survey('Faces');
  readonly pointsAndLines = new Survey('Points and lines');
  /** The layers that hold anything readable, chosen or not. */
  readonly readableLayers = new Set<string>();
  /** The layers whose faces were read. */
  readonly faceLayers = new Set<string>();
  private readonly chosenLayers?: Set<string>;

  /** @param budget How many entities may be read, counting each copy of a block's. */
  constructor(
    layers: string[] | undefined,
    private budget: number,
  ) {
    this.chosenLayers = layers && new Set(layers.map((layer) => layer.toUpperCase()));
  }

  read(entity: Entity, blocks: Blocks, insertion: Insertion): void {
    const inBlock = insertion.depth > 0;
    this.spendBudget(entity, insertion.depth);
    const ownLayer = entity.text(code.LAYER) ?? '0';
    const layer = ownLayer === '0' ? (insertion.layer ?? ownLayer) : ownLayer;
    if (entity.type === 'INSERT') this.readInsert(entity, blocks, {...insertion, layer});

    const mesh = meshOf(entity);
    // The lines and points of a block draw a symbol, not the ground.
    if (inBlock && !mesh) return;
    const path = mesh ? undefined : lineOf(entity);
    const isPoint = entity.type === 'POINT';
    if (mesh || path || isPoint) this.readableLayers.add(layer);
    if (this.chosenLayers && !this.chosenLayers.has(layer.toUpperCase())) return;

    if (mesh) {
      this.faceLayers.add(layer);
      if (inBlock) this.meshes.countWarning('Took # face or mesh object(s) from inside blocks', entity.line);
      this.addMesh(mesh, insertion.toWorld, entity.line);
    } else if (isPoint) {
      this.pointsAndLines.addPoint(entity.number(code.X), entity.number(code.Y), entity.number(code.Z), entity.line);
    } else if (path) {
      this.addLine(path, entity.line);
    } else if (UNREAD_TYPES.test(entity.type)) {
      this.warnUnread(entity);
    }
  }

  private spendBudget({members, codes, line}: Entity, depth: number): void {
    // A large entity in a block costs more, as its groups are read again for each copy.
    this.budget -= 1 + members.length + (depth ? codes.length / GROUPS_PER_ENTITY : 0);
    if (this.budget < 0 || depth > MAX_BLOCK_DEPTH) {
      throw new FormatError(
        'Blocks are nested too deeply or inserted too often: explode those that hold the surface',
        line,
      );
    }
  }

  /** Reads each copy of the block that an INSERT places, if the block can hold faces. */
  private readInsert(insert: Entity, blocks: Blocks, {toWorld, layer, depth}: Insertion): void {
    const block = blocks.get(blockName(insert));
    if (!block?.members.some((member) => FACE_TYPES.test(member.type))) return;
    const columns = Math.max(1, insert.number(code.COLUMN_COUNT));
    const rows = Math.max(1, insert.number(code.ROW_COUNT));
    const facesBefore = this.meshes.faces.length;
    for (let copy = 0; copy < columns * rows; copy++) {
      const toInsert = blockToInsert(insert, block, copy % columns, Math.floor(copy / columns));
      const inner: Insertion = {toWorld: (position) => toWorld(toInsert(position)), layer, depth: depth + 1};
      for (const member of block.members) this.read(member, blocks, inner);
      // Where the first copy gave no face, as on a layer that was not chosen, nor will the rest.
      if (this.meshes.faces.length === facesBefore) return;
    }
  }

  private addMesh({vertices, faces}: Mesh, toWorld: Transform, line: number): void {
    const points = vertices.map(toWorld).map(([x, y, z]) => this.meshes.addPoint(x, y, z, line));
    for (const face of faces) {
      if (face.some((corner) => points[corner] === undefined)) {
        throw new FormatError('A face names a vertex that it does not have', line);
      }
      const corners = face.map((corner) => points[corner]);
      this.meshes.addFace(corners, line);
    }
  }

  private addLine(path: number[][], line: number): void {
    const hasHeight = path.some((position) => position[2]);
    if (hasHeight) this.pointsAndLines.addBreakline(path, line);
    else this.pointsAndLines.countWarning('Left out # line(s) at height 0, as drawn in plan', line);
  }

  private warnUnread({type, line}: Entity): void {
    const message = `Left out # ${type} object(s)`;
    this.pointsAndLines.countWarning(message, line);
    if (UNREAD_SURFACE_TYPES.test(type)) this.meshes.countWarning(message, line);
  }
}

function listLayers(names: Iterable<string>): string {
  return [...names].slice(0, MAX_LISTED_LAYERS).join(', ') || 'none';
}

function unitOfHeader(header: Entity): Unit | undefined {
  const variable = header.values.indexOf('$INSUNITS');
  if (variable < 0) return undefined;
  const value = header.numberAt(variable + 1);
  return UNITS.find((unit) => DXF_UNITS[unit] === value);
}
