import type {EventsKey} from 'ol/events.js';
import type VectorLayer from 'ol/layer/Vector.js';
import type {Options as VectorOptions} from 'ol/layer/Vector.js';
import type {FrameState} from 'ol/Map.js';
import type VectorSource from 'ol/source/Vector.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style, {type StyleFunction} from 'ol/style/Style.js';
import Text from 'ol/style/Text.js';
import type {DrawingPart} from '../../renderers/Device.js';
import type {DeviceOptions} from '../devices/DeviceBinding.js';
import {DeviceVectorLayer} from '../devices/DeviceVectorLayer.js';
import {drawingOfFeatures} from '../devices/featureDrawing.js';
import type {WithChanges} from '../events.js';
import type {SurfaceSource} from './SurfaceSource.js';
import {TinSource} from './TinSource.js';

/** Options of `TinLayer`. */
export interface TinLayerOptions extends DeviceOptions, Omit<VectorOptions, 'source'> {
  /** The surface to show. */
  surface: SurfaceSource;
}

/**
 * A `VectorLayer` of the triangles and points themselves. Its features have a `kind`: `edge`, `breakline`, `border` or
 * `point`. Where they would crowd, numbers go first, then dots, then all but the border.
 */
export class TinLayer extends DeviceVectorLayer<VectorSource> {
  /** @hidden */
  declare on: WithChanges<VectorLayer<VectorSource>['on'], 'device', EventsKey>;
  /** @hidden */
  declare once: WithChanges<VectorLayer<VectorSource>['once'], 'device', EventsKey>;
  /** @hidden */
  declare un: WithChanges<VectorLayer<VectorSource>['un'], 'device', void>;

  constructor({surface, ...options}: TinLayerOptions) {
    super({style: tinStyle(), ...options, source: new TinSource(surface)});
  }

  /** @internal */
  protected drawingPartIn(frame: FrameState): DrawingPart {
    return drawingOfFeatures(this, frame);
  }
}

/** @param isNumbered Whether points get their numbers, where there is room. */
export function tinStyle(isNumbered = true): StyleFunction {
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
    text.setText(isNumbered && feature.get('label') ? String((feature.get('point') as number) + 1) : '');
    return lines[feature.get('kind') as string] ?? dot;
  };
}
