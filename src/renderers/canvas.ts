export function canvasOf(width: number, height: number): CanvasRenderingContext2D {
  return resized(document.createElement('canvas'), width, height);
}

/** Setting a canvas's size is slow even when it is the same, so this does so only at need. */
export function resized(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, {width, height});
  const context = canvas.getContext('2d');
  if (!context) throw new RangeError(`This browser cannot make a canvas of ${width} × ${height}`);
  return context;
}

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The picture is empty or too large to save')))),
  );
}

export function addPolyline(path: CanvasPath, points: ArrayLike<number>): void {
  path.moveTo(points[0], points[1]);
  for (let at = 2; at < points.length; at += 2) path.lineTo(points[at], points[at + 1]);
}

/** Strokes lines in short paths. One long path that crosses itself all over is far slower to fill. */
export function strokeLines(context: CanvasRenderingContext2D, lines: ArrayLike<number>[]): void {
  let size = 0;
  context.beginPath();
  for (const line of lines) {
    addPolyline(context, line);
    if ((size += line.length) < 256) continue;
    context.stroke();
    context.beginPath();
    size = 0;
  }
  context.stroke();
}
