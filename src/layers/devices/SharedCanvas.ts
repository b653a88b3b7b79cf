import type {FrameState} from 'ol/Map.js';
import type OlMap from 'ol/Map.js';
import {getPointResolution} from 'ol/proj.js';
import type {Device, Drawing, DrawingPart} from '../../renderers/Device.js';
import {DeviceCanvas} from '../../renderers/DeviceCanvas.js';

/** What one layer has for one frame. The marks are only made if the `version` or the view is new. */
export interface Contribution {
  version: unknown;
  marks(): DrawingPart;
}

const sheets = /* @__PURE__ */ new WeakMap<OlMap, Map<Device, SharedCanvas>>();

/** The one canvas on which a device draws all the layers of a map that share it. */
export class SharedCanvas {
  readonly easel: DeviceCanvas;
  private readonly element = document.createElement('div');
  private members = 0;
  private contributions: Contribution[] = [];
  private drawn = '';

  private constructor(
    readonly map: OlMap,
    readonly device: Device,
  ) {
    const canvas = document.createElement('canvas');
    this.element.className = 'ol-layer cartograph-sheet';
    Object.assign(this.element.style, {position: 'absolute', width: '100%', height: '100%'});
    Object.assign(canvas.style, {position: 'absolute', left: '0', transformOrigin: 'top left'});
    this.element.append(canvas);
    this.easel = new DeviceCanvas(canvas, device);
  }

  static join(map: OlMap, device: Device): SharedCanvas {
    const own = sheets.get(map) ?? new Map<Device, SharedCanvas>();
    const sheet = own.get(device) ?? new SharedCanvas(map, device);
    sheets.set(map, own.set(device, sheet));
    sheet.members++;
    return sheet;
  }

  leave(): void {
    if (--this.members) return;
    this.easel.dispose();
    sheets.get(this.map)?.delete(this.device);
  }

  /** The lowest layer gets the sheet's element to show. It is drawn once all have had their turn. */
  add(frame: FrameState, contribution: Contribution): HTMLElement | null {
    if (this.contributions.push(contribution) > 1) return null;
    this.element.style.opacity = String(frame.layerStatesArray[frame.layerIndex].opacity);
    this.map.once('postrender', () => this.draw(frame, this.contributions.splice(0)));
    return this.element;
  }

  private draw(
    {size, pixelRatio, viewState, coordinateToPixelTransform: transform}: FrameState,
    contributions: Contribution[],
  ): void {
    const view = [size, pixelRatio, transform].join();
    const key = [view, ...contributions.map(({version}) => version)].join();
    if (key === this.drawn || !this.members) return;
    this.drawn = key;
    const all = contributions.map((contribution) => contribution.marks());
    const tones = all.flatMap(({toneAt}) => toneAt ?? []);
    const drawing: Drawing = {
      width: size[0],
      height: size[1],
      origin: [transform[4], transform[5]],
      view,
      strokes: all.flatMap(({strokes}) => strokes ?? []),
      labels: all.flatMap(({labels}) => labels ?? []),
      toneAt: tones.length ? tones.reduce((under, over) => (x, y) => over(x, y) ?? under(x, y)) : undefined,
      metresPerPixel:
        all.find((marks) => marks.metresPerPixel)?.metresPerPixel ??
        getPointResolution(viewState.projection, viewState.resolution, viewState.center, 'm'),
    };
    this.easel.canvas.style.transform = `matrix(${1 / pixelRatio}, 0, 0, ${1 / pixelRatio}, 0, 0)`;
    this.easel.show(drawing, pixelRatio);
  }
}
