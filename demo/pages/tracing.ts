import {
  chainCodes,
  chainPoints,
  ink,
  toBitmap,
  toPolygons,
  toSvgPath,
  trace,
  type Bitmap,
  type Outline,
} from 'ol-cartograph/algorithms';
import {byId, save, createSvg} from '../page.js';

/** This page traces on the main thread as the sliders move, so it reduces larger images. */
const LONGEST_SIDE = 700;

function pixelsOf(width: number, height: number, draw: (context: CanvasRenderingContext2D) => void): Bitmap {
  const context = Object.assign(document.createElement('canvas'), {width, height}).getContext(
    '2d',
  ) as CanvasRenderingContext2D;
  draw(context);
  return toBitmap(context.getImageData(0, 0, width, height));
}

function showBitmap(id: string, {data, width, height}: Bitmap, caption: string): void {
  const image = new ImageData(width, height);
  data.forEach((inked, pixel) => (image.data[4 * pixel + 3] = inked && 220));
  Object.assign(byId<HTMLCanvasElement>(id), {width, height}).getContext('2d')?.putImageData(image, 0, 0);
  byId(`${id}-caption`).textContent = `${caption}: ${width} × ${height}`;
}

function showPaths(id: string, caption: string, ...paths: Record<string, string | number>[]): void {
  const side = Math.max(bitmap.width, bitmap.height);
  byId(id).setAttribute('viewBox', [(bitmap.width - side) / 2, (bitmap.height - side) / 2, side, side].join(' '));
  byId(id).replaceChildren(...paths.map((path) => createSvg('path', {fill: 'none', class: 'hairline', ...path})));
  byId(`${id}-caption`).textContent = caption;
}

let bitmap = pixelsOf(72, 72, (context) => {
  context.font = 'italic bold 74px Georgia, "Liberation Serif", serif';
  context.fillText('&', 6, 61);
});
let outline: Outline;

function draw(): void {
  const [tolerance, scale] = ['tolerance', 'scale'].map((id) => byId(id).valueAsNumber);
  outline = trace(bitmap, {tolerance});
  const chains = chainCodes(bitmap).map(chainPoints);
  const joins = outline.rings.flatMap(({curves}) =>
    curves.flatMap((x, i) => (i && i % 6 === 0 ? `M${x} ${curves[i + 1]}h0` : [])),
  );
  showBitmap('pixels', bitmap, 'Pixels');
  showPaths('boundary', `Boundary: a chain code of ${chains.flat().length} points`, {
    d: chains.map((points) => `M${points.map(([x, y]) => `${x + 0.5} ${y + 0.5}`).join(' ')}`).join(''),
    stroke: '#2a2622',
  });
  showPaths(
    'segments',
    `Segments: ${joins.length}, within ${tolerance} of a pixel`,
    {d: toSvgPath(outline), stroke: '#1c63b7', fill: '#e6eef8'},
    {d: joins.join(''), stroke: '#c2372e', 'stroke-width': joins.length > 500 ? 2 : 5},
  );
  showBitmap('inked', ink(outline, {scale}), `Inked at ${scale}×`);
}

async function open(file?: File): Promise<void> {
  if (!file) return;
  try {
    const image = await createImageBitmap(file);
    const reduction = Math.min(1, LONGEST_SIDE / Math.max(image.width, image.height));
    const [width, height] = [image.width, image.height].map((side) => Math.ceil(side * reduction));
    bitmap = pixelsOf(width, height, (context) => context.drawImage(image, 0, 0, width, height));
    byId('error').textContent = reduction < 1 ? `Reduced to ${LONGEST_SIDE} pixels for this page.` : '';
    draw();
  } catch {
    byId('error').textContent = `${file.name} is not an image that this browser can read.`;
  }
}

byId('tolerance').oninput = byId('scale').oninput = draw;
byId('file').onchange = () => open(byId('file').files?.[0]);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  void open(event.dataTransfer?.files[0]);
};
byId('svg').onclick = () =>
  save(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${outline.width} ${outline.height}"><path d="${toSvgPath(outline)}"/></svg>`,
    'traced.svg',
  );
byId('geojson').onclick = () =>
  save(JSON.stringify(toPolygons(outline, {transform: (x, y) => [x, outline.height - y]})), 'traced.geojson');
draw();
