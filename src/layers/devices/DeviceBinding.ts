import type Layer from 'ol/layer/Layer.js';
import type {FrameState} from 'ol/Map.js';
import type OlMap from 'ol/Map.js';
import {getUid} from 'ol/util.js';
import {checkDevice, type Device, type Drawing, type DrawingPart} from '../../renderers/Device.js';
import type {ScaledSource} from '../ScaledSource.js';
import {clipMarks} from './drawingParts.js';
import {SharedCanvas} from './SharedCanvas.js';

/** The option that every layer and the panel share. */
export interface DeviceOptions {
  /** A machine to draw on, in place of the normal look. */
  device?: Device | null;
}

/**
 * Diverts a layer's drawing to a device. Nothing public lets a layer prepare a frame, which loading and hit detection
 * need, without painting it. So this overrides the layer's rendering methods, here and nowhere else.
 */
export class DeviceBinding {
  private sheet?: SharedCanvas;
  private unmanagedMap: OlMap | null = null;

  constructor(
    private readonly layer: Layer,
    device: Device | null | undefined,
    marksIn: (frame: FrameState) => DrawingPart,
  ) {
    this.setDevice(device ?? null);
    const {render, renderDeferred, renderDeclutter, setMap, getFeatures} = layer;
    layer.getFeatures = async (pixel) =>
      this.sheet?.map.getFeaturesAtPixel(pixel, {layerFilter: (each) => each === layer}).slice(0, 1) ??
      getFeatures.call(layer, pixel);
    layer.setMap = (map) => {
      this.leave();
      this.unmanagedMap = map;
      setMap.call(layer, map);
    };
    layer.render = (frame, target) => {
      const source = layer.getSource();
      if (frame && source && 'getFeatures' in source)
        (source as ScaledSource).viewProjection = frame.viewState.projection;
      const sheet = this.join();
      if (!sheet || !frame) return render.call(layer, frame, target);
      const renderer = layer.getRenderer();
      renderer?.prepareFrame(frame);

      const {extent} = frame.layerStatesArray[frame.layerIndex];
      const version = [getUid(layer), layer.getRevision(), source?.loading, extent].join();
      return sheet.add(frame, {
        version,
        marks: () => (extent ? clipMarks(marksIn(frame), frame, extent) : marksIn(frame)),
      });
    };
    layer.renderDeferred = (frame) => void (this.sheet || renderDeferred.call(layer, frame));
    layer.renderDeclutter = (frame, state) => void (this.sheet || renderDeclutter.call(layer, frame, state));
    layer.on('propertychange', ({key}) => {
      if (key === 'map' || key === 'device') this.leave();
    });
  }

  get device(): Device | null {
    return (this.layer.get('device') as Device | undefined) ?? null;
  }

  get drawing(): Drawing | undefined {
    return this.sheet?.easel.drawing;
  }

  setDevice(device: Device | null): void {
    checkDevice(device);
    this.layer.set('device', device);
    this.layer.changed();
  }

  private join(): SharedCanvas | undefined {
    const [map, device] = [this.unmanagedMap ?? this.layer.getMapInternal(), this.device];
    return (this.sheet ??= map && device ? SharedCanvas.join(map, device) : undefined);
  }

  private leave(): void {
    this.sheet?.leave();
    this.sheet = undefined;
  }
}
