import type Layer from 'ol/layer/Layer.js';
import type {FrameState} from 'ol/Map.js';
import type OlMap from 'ol/Map.js';
import {getUid} from 'ol/util.js';
import {checkDevice, type Device, type Drawing, type DrawingPart} from '../../renderers/Device.js';
import {Settings, type SettingRules} from '../settings/Settings.js';
import {clipPart} from './drawingParts.js';
import {SharedCanvas} from './SharedCanvas.js';

/** The option that every layer and the panel share. */
export interface DeviceOptions {
  /** A machine to draw on, in place of the normal look. */
  device?: Device | null;
}

export const DEVICE_RULES: SettingRules<Required<DeviceOptions>> = {
  defaults: {device: null},
  check: ({device}) => checkDevice(device ?? null),
};

/** A layer's `device` setting, and its place on that device's canvas. */
export class DeviceBinding {
  readonly settings: Settings<Required<DeviceOptions>>;
  private canvas?: SharedCanvas;

  /** @param partIn What the layer has to draw in a frame. */
  constructor(
    private readonly layer: Layer,
    private readonly partIn: (frame: FrameState) => DrawingPart,
  ) {
    this.settings = new Settings(layer, DEVICE_RULES, (before) => {
      if (before.device !== this.settings.get('device')) this.leaveCanvas();
      layer.changed();
    });
    layer.addChangeListener('map', () => this.leaveCanvas());
  }

  /** The map on which a device is drawing the layer, if one is. */
  get map(): OlMap | undefined {
    return this.canvas?.map;
  }

  get drawing(): Drawing | undefined {
    return this.canvas?.drawing;
  }

  /** Hands a frame to the device. The renderer still prepares it, because loading and hit detection need that. */
  render(frame: FrameState, map: OlMap, device: Device): HTMLElement | null {
    const {layer} = this;
    this.canvas ??= SharedCanvas.join(map, device);
    const {canvas} = this;
    layer.getRenderer()?.prepareFrame(frame);
    const {extent} = frame.layerStatesArray[frame.layerIndex];
    return canvas.add(frame, {
      version: [getUid(layer), layer.getRevision(), layer.getSource()?.loading, extent].join(),
      part: () => (extent ? clipPart(this.partIn(frame), frame, extent) : this.partIn(frame)),
    });
  }

  leaveCanvas(): void {
    this.canvas?.leave();
    this.canvas = undefined;
  }
}
