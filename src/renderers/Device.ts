/** A line to draw. */
export interface Stroke {
  /** x y …, in the drawing's pixels. */
  points: number[];
  /** As an index contour is. */
  heavy: boolean;
}

/** A text to draw. */
export interface Label {
  text: string;
  /** Of its centre. */
  x: number;
  y: number;
  /** Radians clockwise from level. */
  angle: number;
}

/** All that a device is to draw, in CSS pixels from the top left corner. */
export interface Drawing {
  width: number;
  height: number;
  strokes: Stroke[];
  labels: Label[];
  /** From 0 for black to 1 for white, or `undefined` off the surface. Absent where there is no shading. */
  toneAt?: (x: number, y: number) => number | undefined;
  /** Where one fixed place on the map falls. A grid laid from here keeps still on the map as it pans. */
  origin: [number, number];
  /** Differs between any two views, and is the same while only the content changes. */
  view?: string;
  /** The true scale of a map. A perspective has none. */
  metresPerPixel?: number;
}

/** Draws strokes, tones and labels in its own way. */
export interface Device {
  /**
   * @param context A cleared canvas, scaled so that its units are the drawing's pixels.
   * @returns `true` to be called again on the next frame.
   */
  draw(context: CanvasRenderingContext2D, drawing: Drawing): boolean | void;
  /** Lets a device ask to be drawn again. It returns the way to stop listening. */
  subscribe?(redraw: () => void): () => void;
}

/** One layer's part of a drawing. */
export type DrawingPart = Partial<Pick<Drawing, 'strokes' | 'labels' | 'toneAt' | 'metresPerPixel'>>;

export function checkDevice(device: Device | null): void {
  if (device !== null && typeof device?.draw !== 'function')
    throw new TypeError('A device must have a draw method, or be null');
}

/** Reads a relief picture's tones through an affine transform from the drawing's pixels. */
export function toneReader(tones: Uint8Array, width: number, [a, b, c, d, e, f]: number[]): Drawing['toneAt'] {
  const height = tones.length / width;
  return (x, y) => {
    const column = a * x + c * y + e;
    const row = b * x + d * y + f;
    const tone =
      column >= 0 && column < width && row >= 0 && row < height ? tones[(row | 0) * width + (column | 0)] : 0;
    return tone ? (tone - 1) / 254 : undefined;
  };
}
