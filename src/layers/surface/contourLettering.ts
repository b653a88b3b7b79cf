import type {Transform} from 'ol/transform.js';
import {LABEL_SIZE, pointAtStation} from '../../algorithms/contour/lettering.js';
import type {Label} from '../../renderers/Device.js';
import type {PlacedSheet} from './ContourSource.js';

/** A sheet's numbers in pixels, and the dots of its spot heights. */
export function letteringOf(
  sheet: PlacedSheet,
  toPixel: (x: number, y: number) => number[],
  uphill: boolean,
): {labels: Label[]; dots: number[][]} {
  const labels: Label[] = [];
  for (const {level, start, end, labels: stretches} of sheet.lines) {
    for (const stations of stretches) {
      const [[ax, ay], [bx, by]] = stations.map((station) =>
        toPixel(...pointAtStation(sheet.xy.subarray(start, end), station)),
      );
      const [x, y] = toPixel(...pointAtStation(sheet.xy.subarray(start, end), (stations[0] + stations[1]) / 2));
      // Higher ground is on the left, so text that runs with the line has its top uphill.
      const angle = uphill || bx >= ax ? Math.atan2(by - ay, bx - ax) : Math.atan2(ay - by, ax - bx);
      labels.push({text: String(level), x: (ax + bx + 2 * x) / 4, y: (ay + by + 2 * y) / 4, angle});
    }
  }
  const dots = sheet.spots.map(({x, y}) => toPixel(x, y));
  sheet.spots.forEach(({text}, i) =>
    labels.push({text, x: dots[i][0] + 5 + 0.3 * LABEL_SIZE * text.length, y: dots[i][1] - 4, angle: 0}),
  );
  return {labels, dots};
}

/** Letters on a canvas whose pixels are `transform` of the map's. Spot heights come last, one for each dot. */
export function drawLettering(
  context: CanvasRenderingContext2D,
  [a, b, c, d, e, f]: Transform,
  {labels, dots}: ReturnType<typeof letteringOf>,
  color: string,
): void {
  context.save();
  Object.assign(context, {
    textAlign: 'center',
    textBaseline: 'middle',
    lineJoin: 'round',
    lineWidth: 2.6,
    strokeStyle: 'rgba(253, 251, 244, 0.8)',
  });
  labels.forEach(({text, x, y, angle}, i) => {
    const dot = dots[i - labels.length + dots.length];
    if (!i || dot === dots[0]) {
      context.font = `${dot ? '' : 'italic '}${LABEL_SIZE}px "Helvetica Neue", Arial, sans-serif`;
      context.fillStyle = dot ? '#26221e' : color;
    }
    context.setTransform(a, b, c, d, e, f);
    if (dot) {
      context.beginPath();
      context.arc(dot[0], dot[1], 1.7, 0, 2 * Math.PI);
      context.stroke();
      context.fill();
    }
    context.translate(x, y);
    context.rotate(angle);
    context.strokeText(text, 0, 0.5);
    context.fillText(text, 0, 0.5);
  });
  context.restore();
}
