import type {Viewport} from '../../algorithms/perspective/picture.js';
import {resized, strokeLines} from '../../renderers/canvas.js';
import {toneReader, type Device, type Drawing} from '../../renderers/Device.js';
import {DeviceCanvas} from '../../renderers/DeviceCanvas.js';
import {LatestJobQueue} from '../../layers/LatestJobQueue.js';
import type {WorkerClient} from '../../worker/WorkerClient.js';
import {create} from '../dom.js';

export interface Scene extends Viewport {
  solid: boolean;
  spacing?: number;
  device: Device | null;
}

/** Milliseconds without a move after which the picture is refined. */
const REST = 180;
const INK = '#2a2622';

/** The panel's canvas. It is drawn quickly while the view moves, and finely at rest. */
export class Picture {
  readonly canvas = create('canvas', 'view', {tabIndex: 0, role: 'application'});
  private easel?: DeviceCanvas;
  private timer?: ReturnType<typeof setTimeout>;
  private settle?: () => void;
  private readonly scratch = create('canvas');
  private readonly jobs: LatestJobQueue;
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly onDrawn: () => void,
    onError: (error: Error) => void,
  ) {
    this.jobs = new LatestJobQueue(
      onError,
      () => void (this.settle || this.waiting.splice(0).forEach((resolve) => resolve())),
    );
  }

  get drawing(): Drawing | undefined {
    return this.easel?.drawing;
  }

  draw(client: WorkerClient, scene: Scene, moving: boolean): void {
    clearTimeout(this.timer);
    this.settle = moving ? () => this.draw(client, scene, false) : undefined;
    if (this.settle) this.timer = setTimeout(this.settle, REST);
    this.jobs.run(() => this.paint(client, scene, moving));
  }

  /** Resolves when the picture is at its finest. */
  async finished(): Promise<void> {
    if (this.jobs.isBusy || this.settle) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  stop(): void {
    clearTimeout(this.timer);
    this.settle = undefined;
    this.jobs.run(async () => this.useDevice(null));
  }

  private useDevice(device: Device | null): void {
    if (this.easel?.device === device) return;
    this.easel?.dispose();
    this.easel = device ? new DeviceCanvas(this.canvas, device) : undefined;
  }

  private async paint(client: WorkerClient, {device, ...scene}: Scene, moving: boolean): Promise<void> {
    const {canvas} = this;
    const {width, height} = scene;
    const pixelRatio = devicePixelRatio;
    // Two samples to a pixel smooth the skyline.
    const ratio = moving || device ? Math.min(1, 700 / width) : Math.min(3, Math.max(2, pixelRatio), 2400 / width);
    const {lines = [], picture} = await client.call('perspectiveView', {...scene, ratio, moving});
    const [columns, rows] = [Math.round(width * ratio), Math.round(height * ratio)];
    this.useDevice(device);
    if (this.easel) {
      const toneAt = picture && toneReader(picture.tones, columns, [ratio, 0, 0, ratio, 0, 0]);
      const view = [scene.viewpoint, scene.target, scene.exaggeration, scene.projection, width, height].join();
      this.easel.show(
        {
          width,
          height,
          origin: [0, 0],
          view,
          labels: [],
          strokes: lines.map((points) => ({points, heavy: false})),
          toneAt,
        },
        pixelRatio,
      );
      return this.onDrawn();
    }
    const context = resized(canvas, Math.round(width * pixelRatio), Math.round(height * pixelRatio));
    context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
    const sky = context.createLinearGradient(0, 0, 0, height);
    sky.addColorStop(0, picture ? '#d3e2f0' : '#fdfcf7');
    sky.addColorStop(1, picture ? '#f7f7f2' : '#fdfcf7');
    Object.assign(context, {fillStyle: sky, strokeStyle: INK, lineWidth: 0.75, lineJoin: 'bevel'});
    context.fillRect(0, 0, width, height);
    strokeLines(context, lines);
    if (picture) {
      const scratch = resized(this.scratch, columns, rows);
      scratch.putImageData(new ImageData(picture.colours, columns, rows), 0, 0);
      context.drawImage(scratch.canvas, 0, 0, width, height);
    }
    this.onDrawn();
  }
}

export async function svgOf(client: WorkerClient, scene: Scene): Promise<string> {
  const {width, height} = scene;
  const request = {...scene, device: undefined, solid: false, ratio: 3, moving: false};
  const {lines = []} = await client.call('perspectiveView', request);
  const paths = lines.map((line) => `<path d="M${line.map((value) => Number(value.toFixed(2))).join(' ')}"/>\n`);
  const root = `xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return `<svg ${root} fill="none" stroke="${INK}" stroke-width="0.75" stroke-linejoin="round">\n${paths.join('')}</svg>\n`;
}
