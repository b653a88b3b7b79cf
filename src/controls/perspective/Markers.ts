import type OlMap from 'ol/Map.js';
import {unByKey} from 'ol/Observable.js';
import type {EventsKey} from 'ol/events.js';
import type {Pose} from '../../algorithms/perspective/CameraMover.js';
import {alongSightline, sightlineOf} from '../../algorithms/perspective/sightline.js';
import type {GroundPlane} from '../../layers/surface/ElevationModel.js';
import {createSvg} from '../dom.js';
import {featureProjection} from '../featureProjection.js';

/**
 * Shows a perspective's eye, target and field of view over a map, and lets the first two be dragged.
 * They are not a layer, because then every move of the view would redraw the whole map.
 */
export class Markers {
  private readonly sector = createSvg('path', {class: 'cartograph-sector'});
  private readonly pointer = createSvg('path', {class: 'cartograph-pointer'});
  private readonly ends = {
    target: createSvg('circle', {class: 'cartograph-target', r: 6}),
    viewpoint: createSvg('circle', {class: 'cartograph-viewpoint', r: 8}),
  };
  private readonly svg = createSvg(
    'svg',
    {class: 'cartograph-markers', 'aria-hidden': 'true'},
    this.sector,
    this.pointer,
    ...Object.values(this.ends),
  );
  private readonly key: EventsKey;
  private shown?: {placement: GroundPlane; pose: Pose; fieldOfView: number};
  private pointed?: number[];

  /** @param onDrag Called with a marker's new place on the surface's plane. */
  constructor(
    private readonly map: OlMap,
    onDrag: (end: keyof Pose, place: number[]) => void,
  ) {
    for (const end of ['viewpoint', 'target'] as const) {
      const marker = this.ends[end];
      marker.onpointerdown = ({pointerId}) => marker.setPointerCapture(pointerId);
      marker.onpointermove = (event) => {
        if (!marker.hasPointerCapture(event.pointerId) || !this.shown) return;
        const [x, y] = map.getEventCoordinate(event);
        onDrag(end, this.shown.placement.fromMap(featureProjection(map))(x, y));
      };
    }
    this.key = map.on('postrender', () => this.draw());
  }

  show(placement: GroundPlane, pose: Pose, fieldOfView: number): void {
    this.shown = {placement, pose, fieldOfView};
    this.draw();
  }

  /** Marks the place on the ground that the pointer is over in the picture, or with none removes the mark. */
  point(place?: number[]): void {
    this.pointed = place;
    this.draw();
  }

  remove(): void {
    unByKey(this.key);
    this.svg.remove();
  }

  private draw(): void {
    const {map, shown, pointed} = this;
    if (!shown) return;
    const {placement, pose, fieldOfView} = shown;
    const toMap = placement.toMap(featureProjection(map));
    const {heading, distance} = sightlineOf({
      viewpoint: [...pose.viewpoint.slice(0, 2), 0],
      target: [...pose.target.slice(0, 2), 0],
    });
    const arc = Array.from({length: 13}, (_, i) =>
      alongSightline(pose.viewpoint, {heading: heading + fieldOfView * (i / 12 - 0.5), pitch: 0, distance}, 1),
    );
    const pixels = [pointed ?? pose.target, pose.target, pose.viewpoint, ...arc].map(([x, y]) =>
      map.getPixelFromCoordinate(toMap(x, y)),
    );
    // A map that has not been drawn yet has no pixels.
    if (!pixels.every((pixel) => pixel?.every(Number.isFinite))) return this.svg.remove();
    const [mark, target, ...outline] = pixels;
    this.sector.setAttribute('d', `M${outline.join(' ')}Z`);
    this.pointer.setAttribute('d', pointed ? `M${mark.join()}h0` : '');
    this.ends.target.setAttribute('transform', `translate(${target.join()})`);
    this.ends.viewpoint.setAttribute('transform', `translate(${outline[0].join()})`);
    if (!this.svg.isConnected) map.getOverlayContainerStopEvent()?.prepend(this.svg);
  }
}
