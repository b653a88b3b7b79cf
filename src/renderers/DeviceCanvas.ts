import {resized} from './canvas.js';
import type {Device, Drawing} from './Device.js';

/** Shows a device's drawings on a canvas, and keeps frames coming for as long as it asks. */
export class DeviceCanvas {
  drawing?: Drawing;
  private pixelRatio = 1;
  private frame = 0;
  private readonly unsubscribe?: () => void;

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly device: Device,
  ) {
    this.unsubscribe = device.subscribe?.(() => this.schedule());
  }

  show(drawing: Drawing, pixelRatio: number): void {
    [this.drawing, this.pixelRatio] = [drawing, pixelRatio];
    this.paint();
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.unsubscribe?.();
  }

  private schedule(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.paint());
  }

  private paint(): void {
    const {canvas, drawing, pixelRatio} = this;
    if (!drawing) return;
    cancelAnimationFrame(this.frame);
    const [width, height] = [drawing.width, drawing.height].map((side) => Math.max(1, Math.round(side * pixelRatio)));
    const context = resized(canvas, width, height);
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.save();
    context.scale(pixelRatio, pixelRatio);
    try {
      if (this.device.draw(context, drawing)) this.schedule();
    } finally {
      context.restore();
    }
  }
}
