import Feature from 'ol/Feature.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import Point from 'ol/geom/Point.js';
import VectorLayer, {type Options as VectorOptions} from 'ol/layer/Vector.js';
import {containsExtent} from 'ol/extent.js';
import type {Projection} from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style, {type StyleFunction} from 'ol/style/Style.js';
import Text from 'ol/style/Text.js';
import {mapAll, mapBox} from '../../algorithms/geometry/mapping.js';
import type {Box} from '../../algorithms/geometry/plane.js';
import {wireframe} from '../../algorithms/tin/wireframe.js';
import type {Device} from '../../renderers/Device.js';
import {DeviceBinding, type DeviceOptions} from '../devices/DeviceBinding.js';
import {marksOfFeatures} from '../devices/drawingParts.js';
import {ScaledSource} from '../ScaledSource.js';
import type {ViewState} from '../viewState.js';
import {follow} from './follow.js';
import type {LoadedSurface} from './loadSurface.js';
import {checkSurface, type SurfaceSource} from './SurfaceSource.js';

/** Options of `TinLayer`. */
export interface TinLayerOptions extends DeviceOptions, Omit<VectorOptions, 'source'> {
  surface: SurfaceSource;
}

/** The most points in view that get a dot, and a number. */
const MOST_DOTS = 2500;
const MOST_NUMBERS = 200;

class TinSource extends ScaledSource {
  private shown?: {loaded: LoadedSurface; key: string; seen: Box};

  constructor(private readonly surface: SurfaceSource) {
    super({wrapX: false});
    follow(checkSurface(surface), this);
  }

  protected update(view: ViewState, output: Projection): void {
    const {loaded} = this.surface;
    if (!loaded) return;
    const {tin, placement} = loaded;
    const {seen, pixel} = placement.measure(view, tin.extent);
    const key = `${view.resolution} ${output.getCode()}`;
    if (this.shown?.loaded === loaded && (!seen || (this.shown.key === key && containsExtent(this.shown.seen, seen))))
      return;
    this.shown = {loaded, key, seen: seen ?? [0, 0, 0, 0]};
    const toMap = placement.toMap(output);
    const {points, ...edges} = wireframe(tin, seen ? mapBox(seen, placement.fromMap(view.projection)) : tin.extent);
    const features: Feature[] = Object.entries(edges).flatMap(([kind, values]) => {
      const xy = Float64Array.from(values);
      mapAll(xy, toMap, pixel / 100);
      const ends = Array.from({length: xy.length / 4}, (_, i) => 4 * i + 4);
      return ends.length ? new Feature({kind, geometry: new MultiLineString(Array.from(xy), 'XY', ends)}) : [];
    });
    for (const point of points.size > MOST_DOTS ? [] : points) {
      const [x, y, elevation] = tin.points.subarray(3 * point);
      features.push(
        new Feature({
          kind: 'point',
          point,
          elevation,
          label: points.size <= MOST_NUMBERS,
          geometry: new Point(toMap(x, y)),
        }),
      );
    }
    this.clear(true);
    this.addFeatures(features);
  }
}

function tinStyle(): StyleFunction {
  const line = (color: string, width: number): Style =>
    new Style({stroke: new Stroke({color, width, lineCap: 'butt'})});
  const lines: Record<string, Style> = {
    edge: line('rgba(44, 62, 88, 0.6)', 0.6),
    breakline: line('#c2372e', 1.1),
    border: line('#2c3e58', 1.3),
  };
  const fill = new Fill({color: '#1f2d42'});
  const text = new Text({
    font: '10px sans-serif',
    fill,
    stroke: new Stroke({color: '#fff', width: 2.5}),
    offsetX: 8,
    offsetY: -7,
  });
  const dot = new Style({image: new CircleStyle({radius: 1.8, fill}), text});
  return (feature) => {
    text.setText(feature.get('label') ? String((feature.get('point') as number) + 1) : '');
    return lines[feature.get('kind') as string] ?? dot;
  };
}

/**
 * The triangles and points themselves. Its features have a `kind`: `edge`, `breakline`, `border` or `point`.
 * Where they would crowd, numbers go first, then dots, then all but the border.
 */
export class TinLayer extends VectorLayer<VectorSource> {
  private readonly mount: DeviceBinding;

  constructor({surface, device, ...options}: TinLayerOptions) {
    super({style: tinStyle(), ...options, source: new TinSource(surface)});
    this.mount = new DeviceBinding(this, device, (frame) => marksOfFeatures(this, frame));
  }

  getDevice(): Device | null {
    return this.mount.device;
  }

  /** Hands the drawing to a device, or with `null` takes it back. */
  setDevice(device: Device | null): void {
    this.mount.setDevice(device);
  }
}
