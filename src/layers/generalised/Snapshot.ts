import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import {getUid} from 'ol/util.js';
import {countVertices} from '../../algorithms/generalise/countVertices.js';
import type {Edit} from '../../algorithms/generalise/edit/applyEdit.js';
import {FeatureGeneraliser, type PrepareOptions, type Extras} from '../../algorithms/generalise/FeatureGeneraliser.js';
import {ELIMINATED, NOT_SELECTED, type Level} from '../../algorithms/generalise/level.js';
import {smoothLevel} from '../../algorithms/generalise/smoothLevel.js';
import {arcOf} from '../../algorithms/generalise/topology.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {mapEach} from '../../algorithms/geometry/mapping.js';
import type {GroupedPaths, Paths} from '../../algorithms/geometry/paths.js';
import {forEachInSteps, type Steps} from '../../algorithms/steps.js';
import type {Changes} from './ChangeLog.js';
import {geometryOf} from './geometries.js';
import {PathBuffer} from './PathBuffer.js';
import type {Picture, PictureRequest} from './Picture.js';
import {rebuildGeometry} from './rebuildGeometry.js';

/** Arcs are cut at this many vertices, so that no step of the slowest method takes long. */
const LONGEST_ARC = 4096;

// An edit of more than a few features, and of this share of the vertices, is no quicker than preparing anew.
const FEW_FEATURES = 16;
const MAX_EDITED_SHARE = 0.25;
// Edits leave behind the paths that they replace. Past this many times the live vertices, all is prepared anew.
const MAX_GROWTH = 3;
const SPARE_VERTICES = 20_000;

/** One feature, as it was when it was last read. */
interface Entry {
  feature: FeatureLike;
  geometry?: Geometry;
  revision?: number;
  /** The range of its paths. It is empty if the feature has none, or cannot be generalised. */
  firstPath: number;
  endPath: number;
  vertexCount: number;
}

export interface SnapshotRequest {
  options: PrepareOptions;
  /** Needed for `snap`, `spacing`, `eliminate` and the legible method. */
  extras?: Extras;
  /** Under a user projection, the ways from the features' coordinates to the view's and back. */
  toView?: Mapping;
  fromView?: Mapping;
  /** Called for each feature with a coordinate that is not finite. It is then drawn as it is. */
  onBadFeature(feature: FeatureLike): void;
}

/** Some features as they were at one moment, prepared for generalising in a view's projection. */
export class Snapshot {
  /** The number of edits that it has taken. */
  private revision = 0;
  private vertexCount = 0;
  /** By OpenLayers' unique id of each feature. */
  private readonly entries = new Map<string, Entry>();
  /** The feature of each path, until that path is replaced. */
  private readonly owners: (FeatureLike | undefined)[] = [];

  private constructor(
    private readonly generaliser: FeatureGeneraliser,
    private readonly request: SnapshotRequest,
  ) {}

  static *take(features: FeatureLike[], request: SnapshotRequest): Steps<Snapshot> {
    const {entries, paths} = yield* read(features, 0, request);
    const means = {longestArc: LONGEST_ARC, extras: request.extras};
    const snapshot = new Snapshot(yield* FeatureGeneraliser.prepare(paths, request.options, means), request);
    yield* forEachInSteps(entries.length, (i) => {
      snapshot.enter(entries[i]);
      return 4;
    });
    return snapshot;
  }

  /** How some features differ from these, found by comparing them all. */
  changesTo(features: FeatureLike[]): Changes {
    const all: Changes = new Map(features.map((feature) => [getUid(feature), feature]));
    for (const uid of this.entries.keys()) if (!all.has(uid)) all.set(uid, undefined);
    return this.changesOfShape(all);
  }

  /** Those of some changes that alter a geometry. Styles and properties do not matter. */
  changesOfShape(changes: Changes): Changes {
    return new Map([...changes].filter(([uid, feature]) => (feature ? !this.entryOf(feature) : this.entries.has(uid))));
  }

  /** Takes in some changes of shape. It returns `undefined`, and changes nothing, if a new snapshot would serve better. */
  *edit(changes: Changes): Steps<Edit | undefined> {
    const {generaliser, vertexCount, request} = this;
    const {starts, kinds} = generaliser.paths;
    const isWorn = starts[kinds.length] > MAX_GROWTH * vertexCount + SPARE_VERTICES;
    // Snapping changes a feature's neighbours too, whose own vertices are not kept.
    if (isWorn || request.options.snap) return undefined;
    const old = [...changes.keys()].flatMap((uid) => this.entries.get(uid) ?? []);
    const oldCount = old.reduce((sum, entry) => sum + entry.vertexCount, 0);
    const typicalCount = ((changes.size - old.length) * vertexCount) / (this.entries.size || 1);
    if (changes.size > FEW_FEATURES && oldCount + typicalCount >= MAX_EDITED_SHARE * vertexCount) return undefined;

    const present = [...changes.values()].filter((feature) => feature !== undefined);
    const {entries, paths} = yield* read(present, kinds.length, request);
    const removed = old.flatMap(({firstPath, endPath}) =>
      Array.from({length: endPath - firstPath}, (_, i) => firstPath + i),
    );
    const edit = yield* generaliser.edit(removed, paths);
    for (const path of removed) this.owners[path] = undefined;
    for (const {feature} of old) this.entries.delete(getUid(feature));
    this.vertexCount -= oldCount;
    for (const entry of entries) this.enter(entry);
    this.revision++;
    return edit;
  }

  /** Sets what gives each feature its priority, and has them all read again. */
  setPriority(priorityOf?: (feature: FeatureLike) => number): void {
    this.generaliser.setPriority(priorityOf && ((path) => priorityOf(this.owners[path] as FeatureLike)));
  }

  /** @param level The level for this request, if that is already known. */
  *picture(request: PictureRequest, level?: Level): Steps<Picture> {
    return yield* this.pictureOf(level ?? (yield* this.generaliser.level(request)), request);
  }

  /** A picture made from the one before the latest edit, for the same request. It takes over what has not changed. */
  *revise(earlier: Picture, edit: Edit, request: PictureRequest): Steps<Picture> {
    const {level, changedArcs} = yield* this.generaliser.revise(earlier.level, edit, request);
    if (!changedArcs || request.smoothing || level.elimination) return yield* this.pictureOf(level, request);
    const picture = yield* this.pictureOf(level, request, earlier.geometries);
    const isChanged = new Uint8Array(level.topology.arcs.length);
    for (const arc of changedArcs) isChanged[arc] = 1;
    const hasChangedArc = (entry: number): boolean => isChanged[arcOf(entry)] > 0;
    level.topology.routes.forEach((route, path) => {
      const isSame = route.length && level.omitted[path] === earlier.level.omitted[path] && !route.some(hasChangedArc);
      if (!isSame) picture.geometries[level.paths.features[path]] = undefined;
    });
    return picture;
  }

  /** A feature's geometry in a picture, or `undefined` if it has changed since. */
  geometryIn(picture: Picture, feature: FeatureLike): Geometry | undefined {
    const entry = this.entryOf(feature);
    if (!entry?.geometry || entry.firstPath === entry.endPath) return entry?.geometry;
    if (entry.firstPath >= picture.level.omitted.length) return undefined;
    const known = picture.geometries[entry.firstPath];
    if (known || picture.revision !== this.revision) return known;
    const geometry = rebuildGeometry(entry.geometry, picture.drawn, entry.firstPath, this.request.fromView);
    picture.geometries[entry.firstPath] = geometry;
    return geometry;
  }

  private enter(entry: Entry): void {
    this.entries.set(getUid(entry.feature), entry);
    this.vertexCount += entry.vertexCount;
    for (let path = entry.firstPath; path < entry.endPath; path++) this.owners.push(entry.feature);
  }

  /** A feature's entry, if its geometry has not changed since. */
  private entryOf(feature: FeatureLike): Entry | undefined {
    const entry = this.entries.get(getUid(feature));
    const geometry = geometryOf(feature);
    const known = entry?.geometry;
    const isSame = geometry === known || (geometry && known && getUid(geometry) === getUid(known));
    return isSame && entry?.revision === geometry?.getRevision() ? entry : undefined;
  }

  private *pictureOf(
    level: Level,
    request: PictureRequest,
    geometries: Picture['geometries'] = new Array<Geometry | undefined>(level.omitted.length),
  ): Steps<Picture> {
    const drawn = request.smoothing ? yield* smoothLevel(level, request.smoothing) : level;
    const counts = {before: this.vertexCount, after: countVertices(drawn)};
    const shown = request.spacing || request.eliminate ? this.featuresShownIn(level) : undefined;
    return {snapshot: this, revision: this.revision, request, level, drawn, counts, shown, geometries};
  }

  private featuresShownIn({omitted}: Level): Set<string> {
    const shown = new Set<string>();
    const isGone = (reason: number): boolean => reason === NOT_SELECTED || reason === ELIMINATED;
    for (const [uid, {firstPath, endPath}] of this.entries) {
      if (firstPath === endPath || !omitted.subarray(firstPath, endPath).every(isGone)) shown.add(uid);
    }
    return shown;
  }
}

/** Reads the paths of some features, snapped if need be and in the view's projection. They are numbered from `offset`. */
function* read(
  features: FeatureLike[],
  offset: number,
  {options: {snap}, extras, toView, onBadFeature}: SnapshotRequest,
): Steps<{entries: Entry[]; paths: Paths & GroupedPaths}> {
  // The snapping distance is in the features' own units, so they are then mapped afterwards.
  const buffer = new PathBuffer(toView, !snap);
  const entries: Entry[] = [];
  yield* forEachInSteps(features.length, (i) => {
    const feature = features[i];
    const geometry = geometryOf(feature);
    const firstPath = offset + buffer.pathCount;
    const firstVertex = buffer.vertexCount;
    if (geometry && !buffer.add(geometry)) onBadFeature(feature);
    const vertexCount = buffer.vertexCount - firstVertex;
    entries.push({
      feature,
      geometry,
      revision: geometry?.getRevision(),
      firstPath,
      endPath: offset + buffer.pathCount,
      vertexCount,
    });
    return vertexCount;
  });
  if (!snap || !extras) return {entries, paths: buffer.toPaths()};
  const paths = yield* extras.snapPaths(buffer.toPaths(), snap);
  if (toView) mapEach(paths.xy, toView);
  return {entries, paths};
}
