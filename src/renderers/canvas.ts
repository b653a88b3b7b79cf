/** A path is stroked once it has this many coordinates. */
const BATCH_COORDINATES = 256;

/** The context of a new canvas. */
export function createContext(width: number, height: number): CanvasRenderingContext2D {
  return resizeContext(document.createElement('canvas'), width, height);
}

/** The context of a canvas, at a given size. Setting a size is slow even when it is the same, so that is avoided. */
export function resizeContext(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  if (canvas.width !== width || canvas.height !== height) {
    canvas.width = width;
    canvas.height = height;
  }
  const context = canvas.getContext('2d');
  if (!context) throw new RangeError(`This browser cannot make a canvas of ${width} × ${height}`);
  return context;
}

export function canvasToPng(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) => {
      if (blob) resolve(blob);
      else reject(new Error('The picture is empty or too large to save'));
    });
  });
}

export function fillCircle(context: CanvasRenderingContext2D, x: number, y: number, radius: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}

/** @param points The x and y of each vertex in turn. */
export function addPolyline(path: CanvasPath, points: ArrayLike<number>): void {
  path.moveTo(points[0], points[1]);
  for (let at = 2; at < points.length; at += 2) path.lineTo(points[at], points[at + 1]);
}

/** Strokes lines in short paths. One long path that crosses itself all over is far slower to fill. */
export function strokeLines(context: CanvasRenderingContext2D, lines: ArrayLike<number>[]): void {
  let batchSize = 0;
  context.beginPath();
  for (const line of lines) {
    addPolyline(context, line);
    batchSize += line.length;
    if (batchSize < BATCH_COORDINATES) continue;
    context.stroke();
    context.beginPath();
    batchSize = 0;
  }
  context.stroke();
}
