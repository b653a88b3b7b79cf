import {resizeContext} from './canvas.js';
import type {Device, Drawing} from './Device.js';

/** Shows a device's drawings on a canvas, and keeps frames coming for as long as it asks. */
export class DeviceCanvas {
  drawing?: Drawing;
  private pixelRatio = 1;
  private frameRequest = 0;
  private readonly unsubscribe?: () => void;

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly device: Device,
  ) {
    this.unsubscribe = device.subscribe?.(() => this.requestFrame());
  }

  show(drawing: Drawing, pixelRatio: number): void {
    this.drawing = drawing;
    this.pixelRatio = pixelRatio;
    this.paint();
  }

  dispose(): void {
    cancelAnimationFrame(this.frameRequest);
    this.unsubscribe?.();
  }

  private requestFrame(): void {
    cancelAnimationFrame(this.frameRequest);
    this.frameRequest = requestAnimationFrame(() => this.paint());
  }

  private paint(): void {
    const {canvas, drawing, pixelRatio} = this;
    if (!drawing) return;
    cancelAnimationFrame(this.frameRequest);
    const width = Math.max(1, Math.round(drawing.width * pixelRatio));
    const height = Math.max(1, Math.round(drawing.height * pixelRatio));
    const context = resizeContext(canvas, width, height);
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.save();
    context.scale(pixelRatio, pixelRatio);
    try {
      const wantsAnotherFrame = this.device.draw(context, drawing);
      if (wantsAnotherFrame) this.requestFrame();
    } finally {
      context.restore();
    }
  }
}
