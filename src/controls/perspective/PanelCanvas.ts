import type {Viewport} from '../../algorithms/perspective/picture.js';
import type {ReliefPicture} from '../../algorithms/shade/relief.js';
import {LatestJobQueue} from '../../layers/LatestJobQueue.js';
import {resizeContext} from '../../renderers/canvas.js';
import {createToneAt, type Device, type Drawing} from '../../renderers/Device.js';
import {DeviceCanvas} from '../../renderers/DeviceCanvas.js';
import {paintPerspective} from '../../renderers/perspectiveLook.js';
import type {WorkerClient} from '../../worker/WorkerClient.js';
import {create} from '../dom.js';

/** What a perspective shows. */
export interface Scene extends Viewport {
  solid: boolean;
  spacing?: number;
}

export interface DrawRequest {
  client: WorkerClient;
  scene: Scene;
  device: Device | null;
  moving: boolean;
}

/** Milliseconds without a move after which the picture is refined. */
const REST = 180;
/** The most samples across a quick picture, and across a fine one. */
const QUICK_COLUMNS = 700;
const FINE_COLUMNS = 2400;

/** The panel's canvas. It is drawn quickly while the view moves, and finely at rest. */
export class PanelCanvas {
  readonly canvas = create('canvas', 'view', {tabIndex: 0, role: 'application'});
  private deviceCanvas?: DeviceCanvas;
  /** Set while a quick picture waits to be refined. */
  private refineTimer?: ReturnType<typeof setTimeout>;
  private readonly scratch = create('canvas');
  private readonly jobs: LatestJobQueue;
  private readonly waitingForFinish: (() => void)[] = [];

  constructor(
    private readonly onDrawn: () => void,
    onError: (error: Error) => void,
  ) {
    this.jobs = new LatestJobQueue(onError, () => {
      if (!this.refineTimer) for (const resolve of this.waitingForFinish.splice(0)) resolve();
    });
  }

  get drawing(): Drawing | undefined {
    return this.deviceCanvas?.drawing;
  }

  draw(request: DrawRequest): void {
    clearTimeout(this.refineTimer);
    this.refineTimer = request.moving ? setTimeout(() => this.draw({...request, moving: false}), REST) : undefined;
    this.jobs.run(() => this.paint(request));
  }

  /** Resolves when the picture is at its finest. */
  async finished(): Promise<void> {
    if (this.jobs.isBusy || this.refineTimer) await new Promise<void>((resolve) => this.waitingForFinish.push(resolve));
  }

  stop(): void {
    clearTimeout(this.refineTimer);
    this.refineTimer = undefined;
    this.jobs.run(async () => this.useDevice(null));
  }

  /** Leaves the canvas empty. */
  clear(): void {
    this.stop();
    resizeContext(this.canvas, this.canvas.width, this.canvas.height).clearRect(
      0,
      0,
      this.canvas.width,
      this.canvas.height,
    );
  }

  private useDevice(device: Device | null): void {
    if (this.deviceCanvas?.device === device) return;
    this.deviceCanvas?.dispose();
    this.deviceCanvas = device ? new DeviceCanvas(this.canvas, device) : undefined;
  }

  private async paint({client, scene, device, moving}: DrawRequest): Promise<void> {
    const {width, height} = scene;
    const pixelRatio = devicePixelRatio;
    // At least two samples to a pixel smooth the skyline.
    const fineRatio = Math.min(3, Math.max(2, pixelRatio), FINE_COLUMNS / width);
    const ratio = moving || device ? Math.min(1, QUICK_COLUMNS / width) : fineRatio;
    const {lines = [], picture} = await client.call('perspectiveView', {...scene, ratio, moving});

    this.useDevice(device);
    if (this.deviceCanvas) {
      this.deviceCanvas.show(drawingOf(scene, ratio, lines, picture), pixelRatio);
    } else {
      const context = resizeContext(this.canvas, Math.round(width * pixelRatio), Math.round(height * pixelRatio));
      context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
      paintPerspective(context, scene, lines, picture && this.imageOf(picture, Math.round(width * ratio)));
    }
    this.onDrawn();
  }

  private imageOf({colours}: ReliefPicture, columns: number): HTMLCanvasElement {
    const image = new ImageData(colours, columns);
    resizeContext(this.scratch, image.width, image.height).putImageData(image, 0, 0);
    return this.scratch;
  }
}

/** A perspective, as a device takes it. */
function drawingOf(scene: Scene, ratio: number, lines: number[][], picture?: ReliefPicture): Drawing {
  const {width, height, viewpoint, target, exaggeration, projection} = scene;
  return {
    width,
    height,
    origin: [0, 0],
    view: [viewpoint, target, exaggeration, projection, width, height].join(),
    labels: [],
    strokes: lines.map((points) => ({points, heavy: false})),
    toneAt: picture && createToneAt(picture.tones, Math.round(width * ratio), [ratio, 0, 0, ratio, 0, 0]),
  };
}
