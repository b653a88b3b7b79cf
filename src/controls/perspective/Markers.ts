import Feature from 'ol/Feature.js';
import Point from 'ol/geom/Point.js';
import Polygon from 'ol/geom/Polygon.js';
import Translate from 'ol/interaction/Translate.js';
import type OlMap from 'ol/Map.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import type {Pose} from '../../algorithms/perspective/moves.js';
import {alongSightline, sightlineOf} from '../../algorithms/perspective/orbit.js';
import type {Placement} from '../../layers/surface/Placement.js';
import {ACCENT, featureProjection, markerStyle, overlayOf} from '../overlay.js';

/** Shows a perspective's eye, target and field of view on a map, and lets the first two be dragged. */
export class Markers {
  private readonly eye = new Feature<Point>({role: 'viewpoint'});
  private readonly target = new Feature<Point>({role: 'target'});
  private readonly field = new Feature<Polygon>({role: 'field'});
  private readonly pointer = new Feature<Point>({role: 'pointer'});
  private readonly overlay = overlayOf([this.field, this.pointer, this.target, this.eye]);
  private readonly translate = new Translate({
    filter: (feature) => feature === this.eye || feature === this.target,
    hitTolerance: 8,
  });
  private placement?: Placement;

  /** @param onDrag Given the new place on the surface's plane. */
  constructor(
    private readonly map: OlMap,
    onDrag: (end: keyof Pose, place: number[]) => void,
  ) {
    this.eye.setStyle(markerStyle(ACCENT, '#fff', 8));
    this.target.setStyle(markerStyle('#fff', ACCENT, 6));
    this.pointer.setStyle(markerStyle('#d6402c', '#fff', 5));
    this.field.setStyle(
      new Style({
        fill: new Fill({color: `${ACCENT}14`}),
        stroke: new Stroke({color: `${ACCENT}99`, width: 1, lineDash: [5, 4]}),
      }),
    );
    this.translate.on('translating', ({features}) => {
      const dragged = features.item(0) as Feature<Point>;
      const [x, y] = dragged.getGeometry()?.getCoordinates() ?? [];
      if (this.placement)
        onDrag(dragged === this.eye ? 'viewpoint' : 'target', this.placement.fromMap(featureProjection(map))(x, y));
    });
    this.overlay.setMap(map);
    map.addInteraction(this.translate);
  }

  show(placement: Placement, pose: Pose, fieldOfView: number): void {
    this.placement = placement;
    const {heading, distance} = sightlineOf({
      viewpoint: [...pose.viewpoint.slice(0, 2), 0],
      target: [...pose.target.slice(0, 2), 0],
    });
    const rim = Array.from({length: 13}, (_, i) =>
      alongSightline(pose.viewpoint, {heading: heading + fieldOfView * (i / 12 - 0.5), pitch: 0, distance}, 1),
    );
    const [eye, target, ...arc] = this.onMap([pose.viewpoint, pose.target, ...rim]);
    this.eye.setGeometry(new Point(eye));
    this.target.setGeometry(new Point(target));
    this.field.setGeometry(new Polygon([[eye, ...arc, eye]]));
  }

  point(place?: number[]): void {
    this.pointer.setGeometry(place && this.placement && new Point(this.onMap([place])[0]));
  }

  remove(): void {
    this.map.removeInteraction(this.translate);
    this.overlay.setMap(null);
  }

  private onMap(places: number[][]): number[][] {
    const toMap = this.placement?.toMap(featureProjection(this.map));
    return toMap ? places.map(([x, y]) => toMap(x, y)) : [];
  }
}
