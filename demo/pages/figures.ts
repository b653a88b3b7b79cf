import {LinePrinter, PenPlotter, StorageTube, type Device, type Label} from 'ol-cartograph';
import {pack, perspective, unpack} from 'ol-cartograph/algorithms';
import {surveyMap} from '../canoeRiver.js';
import {byId, digitisedContour} from '../page.js';

/** Fits lines, as x y … with y up, to a canvas and hands them to a device. No map is needed for that. */
function plot(
  id: string,
  device: Device,
  lines: number[][],
  labels: (width: number, height: number) => Label[] = () => [],
): void {
  const canvas = byId<HTMLCanvasElement>(id);
  const {clientWidth: width, clientHeight: height} = canvas.parentElement as HTMLElement;
  Object.assign(canvas, {width: width * devicePixelRatio, height: height * devicePixelRatio});
  canvas.style.cssText = 'display: block; width: 100%';
  const [xs, ys] = [0, 1].map((axis) =>
    lines
      .flat()
      .filter((_, i) => i % 2 === axis)
      .sort((a, b) => a - b),
  );
  const [[left, right], [bottom, top]] = [xs, ys].map((values) => [values[0], values[values.length - 1]]);
  const scale = 0.84 * Math.min(width / (right - left), height / (top - bottom));
  const toPixel = (value: number, i: number): number =>
    i % 2 ? height / 2 - scale * (value - (bottom + top) / 2) : width / 2 + scale * (value - (left + right) / 2);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.scale(devicePixelRatio, devicePixelRatio);
  device.draw(context, {
    width,
    height,
    origin: [0, 0],
    labels: labels(width, height),
    strokes: lines.map((line) => ({points: line.map(toPixel), heavy: false})),
  });
}

const isokont = surveyMap('isokont');
isokont.map.removeLayer(isokont.hillshade);
isokont.contours.setInterval(100);
isokont.contours.setDevice(new PenPlotter());

const greyshde = surveyMap('greyshde');
greyshde.map.removeLayer(greyshde.contours);
greyshde.hillshade.setFlat(true);
greyshde.hillshade.setDevice(new LinePrinter({magnification: 0.55}));

await isokont.surface.ready();
const tin = isokont.surface.getTin();
const pieces = tin ? perspective(tin, {viewpoint: [12000, -6000, 7500], target: [3500, 3500, 900], spacing: 110}) : [];
plot(
  'eyeball',
  new PenPlotter(),
  pieces.map(({picture}) => Array.from(picture)),
);

const line = await digitisedContour();
const curve = pack(line, {tolerance: 100});
const beside = unpack(curve).flatMap(([x, y]) => [x + 9500, y]);
plot('packed', new StorageTube({grid: true}), [line.flat(), beside], (width) => [
  {text: `E = 100 microns   packing factor ${curve.packingFactor.toFixed(2)}`, x: width / 2, y: 32, angle: 0},
]);
