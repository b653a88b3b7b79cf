export function canvasOf(width: number, height: number): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement('canvas'), {width, height}).getContext('2d');
  if (!context) throw new RangeError(`This browser cannot make a canvas of ${width} × ${height}`);
  return context;
}

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The picture is empty or too large to save')))),
  );
}

export function addLine(path: CanvasPath, points: ArrayLike<number>): void {
  path.moveTo(points[0], points[1]);
  for (let at = 2; at < points.length; at += 2) path.lineTo(points[at], points[at + 1]);
}

/** Strokes lines in short paths. One long path that crosses itself all over is far slower to fill. */
export function strokeLines(context: CanvasRenderingContext2D, lines: ArrayLike<number>[]): void {
  let size = 0;
  context.beginPath();
  for (const line of lines) {
    addLine(context, line);
    if ((size += line.length) < 256) continue;
    context.stroke();
    context.beginPath();
    size = 0;
  }
  context.stroke();
}
