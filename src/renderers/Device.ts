/** A line to draw. */
export interface Stroke {
  /** The x and y of each vertex in turn, in the drawing's pixels. */
  points: number[];
  /** Whether the line is emphasised, as an index contour is. */
  heavy: boolean;
}

/** A text to draw. */
export interface Label {
  /** The label's text, on one line. */
  text: string;
  /** The x of the text's centre, in the drawing's pixels. */
  x: number;
  /** The y of the text's centre, in the drawing's pixels. */
  y: number;
  /** The text's rotation, in radians clockwise from horizontal. */
  angle: number;
}

/** Everything that a device is to draw, in CSS pixels from the top left corner. */
export interface Drawing {
  /** The drawing's width in CSS pixels. */
  width: number;
  /** The drawing's height in CSS pixels. */
  height: number;
  /** The lines to draw. */
  strokes: Stroke[];
  /** The texts to draw. */
  labels: Label[];
  /**
   * Gives the shading at a pixel, from 0 for black to 1 for white, or `undefined` off the surface. A drawing without
   * shading has no such function.
   */
  toneAt?: (x: number, y: number) => number | undefined;
  /** The pixel of one fixed point on the map. A pattern that is aligned to it moves with the map as that pans. */
  origin: [number, number];
  /** A key for the view. It changes when the view does, and stays the same while only the content changes. */
  view?: string;
  /** The ground distance that one pixel of a map covers. A perspective has none. */
  metresPerPixel?: number;
}

/** An output device, which draws strokes, tones and labels in its own way. */
export interface Device {
  /**
   * Draws one frame.
   * @param context A cleared canvas, scaled so that its units are the drawing's pixels.
   * @returns `true` to be called again on the next frame.
   */
  draw(context: CanvasRenderingContext2D, drawing: Drawing): boolean | void;
  /**
   * Registers a function that the device calls when it needs to be drawn again.
   * @returns A function that ends the subscription.
   */
  subscribe?(redraw: () => void): () => void;
}

/** One layer's part of a drawing. */
export type DrawingPart = Partial<Pick<Drawing, 'strokes' | 'labels' | 'toneAt' | 'metresPerPixel'>>;

// The bytes of a relief picture. 0 is off the surface.
const BLACK = 1;
const WHITE = 255;

export function checkDevice(device: Device | null): void {
  if (device !== null && typeof device?.draw !== 'function') {
    throw new TypeError('A device must have a draw method, or be null');
  }
}

/** Makes a `toneAt` for a relief picture, given the affine transform from the drawing's pixels to the picture's. */
export function createToneAt(tones: Uint8Array, width: number, [a, b, c, d, e, f]: number[]): Drawing['toneAt'] {
  const height = tones.length / width;
  return (x, y) => {
    const column = a * x + c * y + e;
    const row = b * x + d * y + f;
    const isInside = column >= 0 && column < width && row >= 0 && row < height;
    if (!isInside) return undefined;
    const tone = tones[(row | 0) * width + (column | 0)];
    return tone ? (tone - BLACK) / (WHITE - BLACK) : undefined;
  };
}
