import {applyPatch} from '../algorithms/edit/applyPatch.js';
import {EditableMesh} from '../algorithms/edit/EditableMesh.js';
import {areaGained, boxOfPatch, type Patch} from '../algorithms/edit/Patch.js';
import type {Box} from '../algorithms/geometry/plane.js';
import {gradientsOf, type Gradients} from '../algorithms/shade/gradients.js';
import type {TileHeights} from '../algorithms/terrain/tiles.js';
import {Tin} from '../algorithms/tin/Tin.js';
import {reorderForLocality} from '../algorithms/tin/reorderForLocality.js';
import type {TinParts} from '../algorithms/tin/parts.js';
import type {Outline} from '../algorithms/trace/outline.js';
import type {Survey} from '../formats/survey.js';

/** A derived value that may be able to follow an edit within a box. It returns whether it did. */
interface Follower {
  follow?(tin: Tin, changed: Box): boolean;
}

/** What the tasks of one source keep between calls. */
export class Workspace {
  /** The surveys of the file that was read last, until one of them is built. */
  surveys: Survey[] = [];
  /** The arrays of a surface that the page is sending. */
  received: Partial<TinParts> = {};
  /** The tiles that the page is sending, for each task that is to come. */
  readonly parcels = new Map<number, TileHeights>();
  outline: Outline = {width: 0, height: 0, rings: []};
  /** The surface that the next one received is to be compared with. */
  base?: Tin;
  private surface?: Tin;
  private mesh?: EditableMesh;
  private readonly cache = new Map<string, {version: unknown; value: unknown}>();

  /** @param reportProgress Takes a share from 0 to 1. */
  constructor(readonly reportProgress: (done: number) => void) {}

  /** The surface that was built here, else the one that was received. */
  get tin(): Tin {
    this.surface ??= reorderForLocality(new Tin(this.takeReceived()));
    return this.surface;
  }

  /** The slopes that smooth shading needs. */
  get gradients(): Gradients {
    return this.cached('gradients', () => gradientsOf(this.tin));
  }

  /** Keeps a copy of a surface. Returns its parts, with the bounds and index that the page would have to derive. */
  keepSurface(parts: TinParts): TinParts {
    const tin = new Tin(parts);
    // Reading the extent stores the bounds in the parts, as reordering does the index.
    void tin.extent;
    this.surface = reorderForLocality(tin);
    this.cache.clear();
    return parts;
  }

  /** Keeps a surface that another worker has reordered already. */
  keepCopy(parts: TinParts): void {
    this.surface = new Tin(parts);
    this.cache.clear();
  }

  /** Edits the surface, and forgets what was derived from it and cannot follow. */
  edit(patch: Patch): void {
    this.mesh ??= new EditableMesh(this.tin);
    const {planArea} = this.tin;
    applyPatch(this.mesh, patch);
    this.surface = this.mesh.view;
    this.surface.parts.planArea = planArea + areaGained(patch);
    const changed = boxOfPatch(patch);
    for (const [name, {value}] of this.cache) {
      if (!(value as Follower | undefined)?.follow?.(this.surface, changed)) this.cache.delete(name);
    }
  }

  takeReceived(): TinParts {
    const parts = this.received as TinParts;
    this.received = {};
    return parts;
  }

  /** Something derived from the surface. It is computed once, and again whenever `version` differs. */
  cached<Value>(name: string, compute: () => Value, version?: unknown): Value {
    const entry = this.cache.get(name);
    if (entry && entry.version === version) return entry.value as Value;
    const value = compute();
    this.cache.set(name, {version, value});
    return value;
  }
}
