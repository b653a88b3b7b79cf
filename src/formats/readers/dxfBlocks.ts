// A block with faces is either a piece of the surface, or a symbol such as a tree.

import {boxOf} from '../../algorithms/geometry/plane.js';
import * as code from '../dxfCodes.js';
import {FormatError} from '../FormatError.js';
import {nameOf, type Block, type Definitions, type Entity} from './dxfEntities.js';
import {whereDrawn, type Drawn} from './dxfLayers.js';
import {meshOf, type Mesh} from './dxfShapes.js';
import {blockToInsert, identity, type Transform} from './dxfTransforms.js';

/** Receives a mesh of a block, and returns whether it was wanted. */
export type MeshVisitor = (mesh: Mesh, toWorld: Transform, drawn: Drawn, line: number) => boolean;

const MAX_DEPTH = 16;
/** A block that is placed this often is a symbol, if there is anything else to be the ground. */
const MIN_SYMBOL_COPIES = 3;
/** The other blocks are symbols if together they cover less than this share of the rest of the drawing. */
const MAX_SYMBOL_SHARE = 0.25;

// Blocks that insert blocks can multiply a small file without end, so the entities read are limited by its length.
const BASE_BUDGET = 1e5;
const CHARACTERS_PER_ENTITY = 8;
const GROUPS_PER_ENTITY = 8;

/** Finds and reads the faces that inserts place. */
export class BlockReader {
  /** Two opposite corners of the box of each block's faces, or none if it has no faces. */
  private readonly bounds = new Map<Block, number[][]>();
  /** The members of each block that can give faces of the surface. */
  private readonly contents = new Map<Block, Entity[]>();
  private budget: number;

  constructor(
    private readonly definitions: Definitions,
    fileLength: number,
  ) {
    this.budget = BASE_BUDGET + fileLength / CHARACTERS_PER_ENTITY;
  }

  hasFaces(insert: Entity): boolean {
    return this.blockBoundsOf(insert, 0).length > 0;
  }

  /**
   * The inserts whose faces are surface.
   * @param groundArea The area over which the drawing's other points, lines and faces spread, if it has any.
   */
  withoutSymbols(inserts: Entity[], groundArea: number): Entity[] {
    const withFaces = inserts.filter((insert) => this.hasFaces(insert));
    if (!groundArea) return withFaces;
    const single = withoutRepeats(withFaces);
    // A symbol is drawn about its own origin, and moved to its place. A surface is mostly drawn where it lies.
    const isMoved = (insert: Entity): boolean => String(insert.point()) !== String(this.blockOf(insert)?.base);
    let movedArea = 0;
    for (const insert of single.filter(isMoved)) {
      const [left, bottom, right, top] = boxOf(this.cornersOf(insert, 0).flat(), 3);
      movedArea += (right - left) * (top - bottom);
    }
    return movedArea < MAX_SYMBOL_SHARE * groundArea ? single.filter((insert) => !isMoved(insert)) : single;
  }

  /** Visits the meshes of each copy of the block that an insert places. Returns whether any was wanted. */
  read(insert: Entity, visit: MeshVisitor, toWorld = identity, outer?: Drawn): boolean {
    const block = this.blockOf(insert);
    if (!block) return false;
    const drawn = whereDrawn(insert, this.definitions, outer);
    const columns = Math.max(1, insert.number(code.COLUMN_COUNT));
    for (let copy = 0; copy < copiesOf(insert); copy++) {
      if (copy) this.spendBudget(insert);
      const toInsert = blockToInsert(insert, block, copy % columns, Math.floor(copy / columns));
      const inner: Transform = (position) => toWorld(toInsert(position));
      let isWanted = false;
      for (const member of this.contentOf(block)) {
        this.spendBudget(member);
        const mesh = meshOf(member);
        const wasWanted = mesh
          ? visit(mesh, inner, whereDrawn(member, this.definitions, drawn), member.line)
          : this.read(member, visit, inner, drawn);
        isWanted ||= wasWanted;
      }
      // Where the first copy gave no face, as on a layer that was not chosen, nor will the rest.
      if (!isWanted) return false;
    }
    return true;
  }

  private blockOf(insert: Entity): Block | undefined {
    return this.definitions.blocks.get(nameOf(insert));
  }

  private contentOf(block: Block): Entity[] {
    let content = this.contents.get(block);
    if (!content) {
      const inserts = block.members.filter((member) => member.type === 'INSERT' && this.hasFaces(member));
      content = [...block.members.filter((member) => meshOf(member)), ...withoutRepeats(inserts)];
      if (!content.length) content = inserts;
      this.contents.set(block, content);
    }
    return content;
  }

  /** The `bounds` of the block that an insert places. */
  private blockBoundsOf(insert: Entity, depth: number): number[][] {
    const block = this.blockOf(insert);
    if (!block) return [];
    if (depth >= MAX_DEPTH) throw tooManyBlocks(insert.line);
    let bounds = this.bounds.get(block);
    if (!bounds) {
      const positionsOf = (member: Entity): number[][] =>
        member.type === 'INSERT' ? this.cornersOf(member, depth + 1) : (meshOf(member)?.vertices ?? []);
      bounds = boundsOf(block.members.flatMap(positionsOf));
      this.bounds.set(block, bounds);
    }
    return bounds;
  }

  /** The corners of the box of an insert's faces, in its first copy. */
  private cornersOf(insert: Entity, depth: number): number[][] {
    const block = this.blockOf(insert);
    const [low, high] = this.blockBoundsOf(insert, depth);
    if (!block || !low) return [];
    const corners = Array.from({length: 8}, (_, i) => low.map((value, axis) => ((i >> axis) & 1 ? high[axis] : value)));
    return corners.map(blockToInsert(insert, block, 0, 0));
  }

  private spendBudget({members, codes, line}: Entity): void {
    // A large entity costs more, as its groups are read again for each copy.
    this.budget -= 1 + members.length + codes.length / GROUPS_PER_ENTITY;
    if (this.budget < 0) throw tooManyBlocks(line);
  }
}

function copiesOf(insert: Entity): number {
  return Math.max(1, insert.number(code.COLUMN_COUNT)) * Math.max(1, insert.number(code.ROW_COUNT));
}

/** The inserts whose block is placed only once or twice. */
function withoutRepeats(inserts: Entity[]): Entity[] {
  const copies = new Map<string, number>();
  for (const insert of inserts) copies.set(nameOf(insert), (copies.get(nameOf(insert)) ?? 0) + copiesOf(insert));
  return inserts.filter((insert) => (copies.get(nameOf(insert)) ?? 0) < MIN_SYMBOL_COPIES);
}

function boundsOf(positions: number[][]): number[][] {
  if (!positions.length) return [];
  return [Math.min, Math.max].map((pick) =>
    positions.reduce((bound, position) => bound.map((value, axis) => pick(value, position[axis]))),
  );
}

function tooManyBlocks(line: number): FormatError {
  const message = 'Blocks are nested too deeply or inserted too often: explode those that hold the surface';
  return new FormatError(message, line, {code: 'too-large'});
}
