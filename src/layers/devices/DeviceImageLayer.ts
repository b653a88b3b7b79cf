import ImageLayer from 'ol/layer/Image.js';
import type {FrameState} from 'ol/Map.js';
import type OlMap from 'ol/Map.js';
import type ImageSource from 'ol/source/Image.js';
import type {Device, Drawing, DrawingPart} from '../../renderers/Device.js';
import {groupWith, takeSettings, type SettingGroup} from '../settings/Settings.js';
import {DeviceBinding} from './DeviceBinding.js';

/** An `ImageLayer` that a device can draw. With no device, every method is the plain layer's. */
export abstract class DeviceImageLayer<Source extends ImageSource> extends ImageLayer<Source> {
  private readonly binding = new DeviceBinding(this, (frame) => this.drawingPartIn(frame));
  /** @internal */
  protected readonly settingGroups: SettingGroup[] = [this.binding.settings];
  /** The map given to `setMap`, for which OpenLayers has no getter. */
  private unmanagedMap?: OlMap | null;
  /** As an arrow, it runs on the layer itself when that is called through a `Proxy`, such as Vue wraps objects in. */
  private readonly renderPlainly = (frame: FrameState | null, target: HTMLElement): HTMLElement | null =>
    super.render(frame, target);

  /** The device that draws the layer, or `null` for the normal look. */
  getDevice(): Device | null {
    return this.binding.settings.get('device');
  }

  /** Hands the drawing to a device, or with `null` takes it back. */
  setDevice(device: Device | null): void {
    this.set('device', device ?? undefined);
  }

  /** What the device last drew on the canvas that this layer shares. */
  getDrawing(): Drawing | undefined {
    return this.binding.drawing;
  }

  /** @hidden */
  override set(key: string, value: unknown, silent?: boolean): void {
    if (groupWith(this.settingGroups, key)) this.setProperties({[key]: value}, silent);
    else super.set(key, value, silent);
  }

  /** @hidden */
  override setProperties(values: Record<string, unknown>, silent?: boolean): void {
    super.setProperties(takeSettings(this.settingGroups, values, silent), silent);
  }

  /** @hidden */
  override unset(key: string, silent?: boolean): void {
    if (groupWith(this.settingGroups, key)) this.set(key, undefined, silent);
    else super.unset(key, silent);
  }

  /** @hidden */
  override setMap(map: OlMap | null): void {
    // With the `map` option, OpenLayers' constructor calls this before there is a binding.
    this.binding?.leaveCanvas();
    this.unmanagedMap = map;
    super.setMap(map);
  }

  /** @internal */
  override render(frame: FrameState | null, target: HTMLElement): HTMLElement | null {
    const device = this.getDevice();
    const map = this.unmanagedMap ?? this.getMapInternal();
    return frame && map && device ? this.binding.render(frame, map, device) : this.renderPlainly(frame, target);
  }

  /** @internal */
  override renderDeferred(frame: FrameState): void {
    if (!this.binding.map) super.renderDeferred(frame);
  }

  /** What the layer has for a device to draw in a frame. @internal */
  protected abstract drawingPartIn(frame: FrameState): DrawingPart;
}
