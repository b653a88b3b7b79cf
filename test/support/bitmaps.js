import {PNG} from 'pngjs';
import {corpusFile} from './files.js';

export function bitmapOf(width, height, isInk) {
  return {width, height, data: new Uint8Array(width * height).map((_, i) => +isInk(i % width, Math.floor(i / width)))};
}

export const MASKS = {'leptonica_topotest.png': 0, 'paris1926_edges.png': 255, 'paris1898_content_mask.png': 255};

export function corpusMask(name) {
  const {width, height, data} = PNG.sync.read(corpusFile(`masks/${name}`));
  return {width, height, data: new Uint8Array(width * height).map((_, i) => +(data[4 * i] === MASKS[name]))};
}

/** Intersection over union. */
export function overlap(a, b) {
  let [both, either] = [0, 0];
  for (let i = 0; i < a.data.length; i++) {
    both += a.data[i] & b.data[i];
    either += a.data[i] | b.data[i];
  }
  return both / either;
}

/** By flood fill: shapes joined at corners, and holes joined only at sides. */
export function countParts({data, width, height}) {
  const stride = width + 2;
  const cells = new Uint8Array(stride * (height + 2));
  for (let y = 0; y < height; y++) cells.set(data.subarray(y * width, (y + 1) * width), (y + 1) * stride + 1);
  const counts = [-1, 0];
  const steps = [
    [1, -1, stride, -stride],
    [1, -1, stride, -stride, stride + 1, stride - 1, 1 - stride, -1 - stride],
  ];
  const queue = new Int32Array(cells.length);
  for (let seed = 0; seed < cells.length; seed++) {
    const value = cells[seed];
    if (value > 1) continue;
    counts[value]++;
    cells[(queue[0] = seed)] = 2;
    for (let read = 0, size = 1; read < size; read++) {
      for (const step of steps[value])
        if (cells[queue[read] + step] === value) cells[(queue[size++] = queue[read] + step)] = 2;
    }
  }
  return {shapes: counts[1], holes: counts[0]};
}
