import type {Position} from 'geojson';
import {checkFinite, checkPosition} from '../checks.js';
import {Boundary} from '../earthworks/Boundary.js';
import {checkTin} from '../tin/checkTin.js';
import type {Tin} from '../tin/Tin.js';
import {applyPatch} from './applyPatch.js';
import {removeCut, splitAlong, trianglesCut, without, type Cut} from './cuts.js';
import {Draft} from './Draft.js';
import {EditableMesh, type Journal} from './EditableMesh.js';
import {createVertex, type Place} from './elements.js';
import {swapEdge} from './flips.js';
import {addBreakline} from './lines.js';
import {faceAt, vertexAt} from './locate.js';
import {inverseOf, type Patch} from './Patch.js';
import {addPoint, movePoint, removePoint, setHeight} from './points.js';
import {refusal} from './refusals.js';

/** A way to another state of the surface: a few writes to the mesh, or a whole other mesh. */
type Step = {state: object} & ({patch: Patch; journal: Journal} | {mesh: EditableMesh});

/** Told of each edit, undo and redo. @internal */
export interface EditWatcher {
  /** Throws if the surface may not change now. */
  before(): void;
  /** There is no patch where the whole surface was made again. */
  after(patch?: Patch): void;
}

/** A cut that removes more triangles than this is quicker to make by copying those that stay. */
const MAX_PATCHED_CUT = 5000;

/**
 * Mends a surface, with undo and redo. It works on a copy. Points are named by their positions, as `[x, y]`.
 * An edit that is impossible throws a `RangeError` that says why, and changes nothing.
 */
export class TinEditor {
  /** @internal */
  watcher?: EditWatcher;
  /** Stands for the surface as it is. Undoing an edit brings back the one from before. @internal */
  state: object = {};
  private mesh: EditableMesh;
  private readonly undone: Step[] = [];
  private readonly done: Step[] = [];

  constructor(tin: Tin) {
    checkTin(tin);
    this.mesh = new EditableMesh(tin);
  }

  /** Adds a point, as `[x, y, z]`. One that is outside the surface extends it. */
  addPoint(position: Position): void {
    const {x, y, z} = placeOf(position);
    checkFinite("The new point's height", z);
    this.edit((draft) => addPoint(draft, createVertex(x, y, z)));
  }

  /** Moves a point, with its breaklines. It keeps its height unless `to` has one. */
  movePoint(from: Position, to: Position): void {
    const {x, y, z} = placeOf(to);
    this.edit((draft) => {
      const vertex = vertexAt(draft, placeOf(from));
      movePoint(draft, vertex, createVertex(x, y, z ?? vertex.z));
    });
  }

  /** Removes a point. One that shapes a breakline is refused, unless `evenOnBreakline` lets the line skip it. */
  removePoint(position: Position, {evenOnBreakline = false}: {evenOnBreakline?: boolean} = {}): void {
    this.edit((draft) => removePoint(draft, vertexAt(draft, placeOf(position)), evenOnBreakline));
  }

  /** Sets a point's height. */
  setHeight(position: Position, height: number): void {
    checkFinite('The height', height);
    this.edit((draft) => setHeight(draft, vertexAt(draft, placeOf(position)), height));
  }

  /** Swaps the nearest edge of the triangle at a position, to join the other two corners. Later edits keep it. */
  swapEdge(position: Position): void {
    this.edit((draft) => swapEdge(draft, placeOf(position)));
  }

  /** Removes the triangle at a position, and any point that is then in no other. */
  removeTriangle(position: Position): void {
    const place = placeOf(position);
    this.edit((draft) => {
      draft.remove(faceAt(draft, place));
      if (!draft.triangleCount) throw refusal('leaves-nothing', place);
    });
  }

  /** Adds a line that triangles may not cross. It runs straight between its vertices, whose default height is the ground's. */
  addBreakline(line: Position[]): void {
    if (!Array.isArray(line)) throw new TypeError('A breakline must be a list of positions');
    line.forEach((position, i) => checkPosition('The breakline', position, i));
    if (new Set(line.map(([x, y]) => `${x} ${y}`)).size < 2)
      throw new RangeError('A breakline needs at least 2 different positions');
    this.edit((draft) => addBreakline(draft, line.map(placeOf)));
  }

  /** Removes the surface inside a ring. */
  cutHole(ring: Position[]): void {
    this.cut({ring: new Boundary(ring, 'The hole'), isHole: true});
  }

  /** Removes the surface outside a ring. */
  cutBoundary(ring: Position[]): void {
    this.cut({ring: new Boundary(ring), isHole: false});
  }

  /** Whether there is an edit to take back. */
  canUndo(): boolean {
    return this.done.length > 0;
  }

  /** Whether there is an undone edit to make again. */
  canRedo(): boolean {
    return this.undone.length > 0;
  }

  /** Takes back the last edit. Returns whether there was one. */
  undo(): boolean {
    return this.travel(this.done, this.undone);
  }

  /** Makes the last undone edit again. Returns whether there was one. */
  redo(): boolean {
    return this.travel(this.undone, this.done);
  }

  /** A copy of the surface as it is now, which later edits leave alone. */
  toTin(): Tin {
    return this.mesh.copy();
  }

  private edit(change: (draft: Draft) => void): void {
    this.watcher?.before();
    const draft = new Draft(this.mesh.view);
    change(draft);
    const patch = draft.toPatch();
    this.finish({state: this.state, patch: inverseOf(patch), journal: applyPatch(this.mesh, patch)}, patch);
  }

  private cut(cut: Cut): void {
    const {mesh, state} = this;
    const start = {x: cut.ring.xy[0], y: cut.ring.xy[1]};
    const triangles = trianglesCut(mesh.view, cut);
    if (triangles.length <= MAX_PATCHED_CUT) {
      return this.edit((draft) => {
        splitAlong(draft, cut.ring);
        if (!removeCut(draft, cut, triangles)) throw refusal('cuts-nothing', start);
        if (!draft.triangleCount) throw refusal('leaves-nothing', start);
      });
    }
    this.watcher?.before();
    const draft = new Draft(mesh.view);
    splitAlong(draft, cut.ring);
    const copy = new EditableMesh(mesh.view);
    applyPatch(copy, draft.toPatch());
    const all = trianglesCut(copy.view, cut);
    if (all.length === copy.triangleCount) throw refusal('leaves-nothing', start);
    this.mesh = new EditableMesh(without(copy.view, all));
    this.finish({state, mesh});
  }

  private finish(back: Step, patch?: Patch): void {
    this.done.push(back);
    this.undone.length = 0;
    this.state = {};
    this.watcher?.after(patch);
  }

  /** Takes the last step of one list, and puts the way back on the other. */
  private travel(from: Step[], to: Step[]): boolean {
    const step = from.at(-1);
    if (!step) return false;
    this.watcher?.before();
    from.pop();
    const {mesh, state} = this;
    this.state = step.state;
    if ('mesh' in step) {
      to.push({state, mesh});
      this.mesh = step.mesh;
      this.watcher?.after();
    } else {
      to.push({state, patch: inverseOf(step.patch), journal: mesh.restore(step.journal)});
      this.watcher?.after(step.patch);
    }
    return true;
  }
}

function placeOf(position: Position): Place & {z?: number} {
  if (!Array.isArray(position) || position.length < 2 || !position.every(Number.isFinite)) {
    throw new RangeError(`A position must be [x, y] or [x, y, z] in finite numbers, not [${String(position)}]`);
  }
  return {x: position[0], y: position[1], z: position[2]};
}
