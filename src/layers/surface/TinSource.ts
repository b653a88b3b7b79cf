import {containsExtent} from 'ol/extent.js';
import Feature from 'ol/Feature.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import Point from 'ol/geom/Point.js';
import type {Projection} from 'ol/proj.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {mapAll, mapBox} from '../../algorithms/geometry/mapping.js';
import type {Box} from '../../algorithms/geometry/plane.js';
import type {Tin} from '../../algorithms/tin/Tin.js';
import {wireframe} from '../../algorithms/tin/wireframe.js';
import {attributionsOf, changeWith} from '../derivedSources.js';
import {ScaledSource} from '../ScaledSource.js';
import type {ViewState} from '../viewState.js';
import type {LoadedSurface} from './loadSurface.js';
import {checkSurface, type SurfaceSource} from './SurfaceSource.js';

/** The most points in view that get a dot, and a number. */
const MAX_DOTS = 2500;
const MAX_NUMBERS = 200;

/** The edges and points of a surface that are in view. */
export class TinSource extends ScaledSource {
  private shown?: {loaded: LoadedSurface; key: string; seen: Box};

  constructor(private readonly surface: SurfaceSource) {
    super({wrapX: false, attributions: attributionsOf(checkSurface(surface))});
    changeWith(surface, this);
  }

  protected update(view: ViewState, featureProjection: Projection): void {
    const {loaded} = this.surface;
    if (!loaded) {
      if (!this.isEmpty()) this.clear(true);
      return;
    }
    const {tin, placement} = loaded;
    const {seen, pixel} = placement.measure(view, tin.extent);
    const key = `${view.resolution} ${featureProjection.getCode()}`;
    const {shown} = this;
    if (shown?.loaded === loaded && (!seen || (shown.key === key && containsExtent(shown.seen, seen)))) return;
    this.shown = {loaded, key, seen: seen ?? [0, 0, 0, 0]};

    const toMap = placement.toMap(featureProjection);
    const {points, ...edges} = wireframe(tin, seen ? mapBox(seen, placement.fromMap(view.projection)) : tin.extent);
    const lines = Object.entries(edges)
      .filter(([, segments]) => segments.length)
      .map(([kind, segments]) => new Feature({kind, geometry: segmentsOnMap(segments, toMap, pixel / 100)}));
    this.clear(true);
    this.addFeatures([...lines, ...pointFeatures(tin, points, toMap)]);
  }

  protected invalidate(): void {
    this.shown = undefined;
  }

  protected isBusy(): boolean {
    return this.surface.getState() === 'loading';
  }
}

/** @param segments Four numbers for each: x and y of one end, then of the other. */
function segmentsOnMap(segments: number[], toMap: Mapping, tolerance: number): MultiLineString {
  const xy = Float64Array.from(segments);
  mapAll(xy, toMap, tolerance);
  const ends = Array.from({length: xy.length / 4}, (_, i) => 4 * i + 4);
  return new MultiLineString(Array.from(xy), 'XY', ends);
}

function pointFeatures(tin: Tin, points: Set<number>, toMap: Mapping): Feature[] {
  if (points.size > MAX_DOTS) return [];
  const label = points.size <= MAX_NUMBERS;
  return Array.from(points, (point) => {
    const [x, y, elevation] = tin.points.subarray(3 * point);
    return new Feature({kind: 'point', point, elevation, label, geometry: new Point(toMap(x, y))});
  });
}
