import type {FrameState} from 'ol/Map.js';
import type OlMap from 'ol/Map.js';
import {getPointResolution} from 'ol/proj.js';
import type {Device, Drawing, DrawingPart} from '../../renderers/Device.js';
import {DeviceCanvas} from '../../renderers/DeviceCanvas.js';

/** What one layer has for one frame. Its part is only made if the `version` or the view is new. */
export interface Contribution {
  version: string;
  part(): DrawingPart;
}

const canvasesOfMaps = /* @__PURE__ */ new WeakMap<OlMap, Map<Device, SharedCanvas>>();

/** The one canvas on which a device draws all the layers of a map that share it. */
export class SharedCanvas {
  private readonly deviceCanvas: DeviceCanvas;
  private readonly element = document.createElement('div');
  private layerCount = 0;
  private readonly contributions: Contribution[] = [];
  private drawnVersion = '';

  private constructor(
    readonly map: OlMap,
    private readonly device: Device,
  ) {
    const canvas = document.createElement('canvas');
    this.element.className = 'ol-layer cartograph-sheet';
    Object.assign(this.element.style, {position: 'absolute', width: '100%', height: '100%'});
    Object.assign(canvas.style, {position: 'absolute', left: '0', transformOrigin: 'top left'});
    this.element.append(canvas);
    this.deviceCanvas = new DeviceCanvas(canvas, device);
  }

  /** Adds a layer to a device's canvas on a map, which is made for the first. */
  static join(map: OlMap, device: Device): SharedCanvas {
    const canvases = canvasesOfMaps.get(map) ?? new Map<Device, SharedCanvas>();
    const canvas = canvases.get(device) ?? new SharedCanvas(map, device);
    canvases.set(device, canvas);
    canvasesOfMaps.set(map, canvases);
    canvas.layerCount++;
    return canvas;
  }

  get drawing(): Drawing | undefined {
    return this.deviceCanvas.drawing;
  }

  leave(): void {
    this.layerCount--;
    if (this.layerCount) return;
    this.deviceCanvas.dispose();
    canvasesOfMaps.get(this.map)?.delete(this.device);
  }

  /** The lowest layer gets the element to show. It is drawn once all the layers have had their turn. */
  add(frame: FrameState, contribution: Contribution): HTMLElement | null {
    this.contributions.push(contribution);
    if (this.contributions.length > 1) return null;
    this.element.style.opacity = String(frame.layerStatesArray[frame.layerIndex].opacity);
    this.map.once('postrender', () => this.draw(frame, this.contributions.splice(0)));
    return this.element;
  }

  private draw(frame: FrameState, contributions: Contribution[]): void {
    const {size, pixelRatio, coordinateToPixelTransform} = frame;
    const view = [size, pixelRatio, coordinateToPixelTransform].join();
    const version = [view, ...contributions.map((contribution) => contribution.version)].join();
    if (version === this.drawnVersion || !this.layerCount) return;
    this.drawnVersion = version;
    const parts = contributions.map(({part}) => part());
    this.deviceCanvas.canvas.style.transform = `matrix(${1 / pixelRatio}, 0, 0, ${1 / pixelRatio}, 0, 0)`;
    this.deviceCanvas.show({...joinParts(parts, frame), view}, pixelRatio);
  }
}

/** One drawing from the parts of several layers, lowest first. */
function joinParts(parts: DrawingPart[], {size, viewState, coordinateToPixelTransform}: FrameState): Drawing {
  const tones = parts.flatMap(({toneAt}) => toneAt ?? []);
  return {
    width: size[0],
    height: size[1],
    origin: [coordinateToPixelTransform[4], coordinateToPixelTransform[5]],
    strokes: parts.flatMap(({strokes}) => strokes ?? []),
    labels: parts.flatMap(({labels}) => labels ?? []),
    toneAt: tones.length ? tones.reduce((under, over) => (x, y) => over(x, y) ?? under(x, y)) : undefined,
    metresPerPixel:
      parts.find((part) => part.metresPerPixel)?.metresPerPixel ??
      getPointResolution(viewState.projection, viewState.resolution, viewState.center, 'm'),
  };
}
