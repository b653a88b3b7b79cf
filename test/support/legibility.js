// How crowded an outline is, and how far it has changed. Both are measured by sampling, apart from the product's code.
import Flatbush from 'flatbush';
import {lengthOf, pathsOf} from './shapes.js';

/** The length of outline that each sample stands for, and the distance between scan lines, in pixels. */
const SAMPLE = 0.125;

const ringsInPixels = (thing, pixel) => pathsOf(thing).map((ring) => ring.map(([x, y]) => [x / pixel, y / pixel]));

/**
 * The share of outline that is within a pixel of another ring, or of its own ring more than 3 pixels along, counting
 * any ring under 6 pixels round.
 */
export function congestion(thing, pixel = 1, onCrowded = undefined) {
  const samples = [];
  for (const ring of ringsInPixels(thing, pixel)) {
    const perimeter = lengthOf(ring);
    let before = 0;
    for (let i = 1; i < ring.length; i++) {
      const [dx, dy] = [ring[i][0] - ring[i - 1][0], ring[i][1] - ring[i - 1][1]];
      const length = Math.hypot(dx, dy);
      const count = Math.ceil(length / SAMPLE);
      for (let step = 0.5; step < count; step++) {
        const share = step / count;
        const [x, y] = [ring[i - 1][0] + share * dx, ring[i - 1][1] + share * dy];
        samples.push({x, y, ring, perimeter, along: before + share * length, weight: length / count});
      }
      before += length;
    }
  }
  if (!samples.length) return 0;
  const index = new Flatbush(samples.length);
  for (const {x, y} of samples) index.add(x, y);
  index.finish();
  let [crowded, total] = [0, 0];
  for (const {x, y, ring, perimeter, along, weight} of samples) {
    const crowds = (i) => {
      const other = samples[i];
      const apart = Math.abs(other.along - along);
      const isElsewhere = other.ring !== ring || Math.min(apart, perimeter - apart) > 3;
      return isElsewhere && Math.hypot(other.x - x, other.y - y) < 1;
    };
    total += weight;
    if (perimeter >= 6 && !index.search(x - 1, y - 1, x + 1, y + 1).some(crowds)) continue;
    crowded += weight;
    onCrowded?.(x, y);
  }
  return crowded / total;
}

/** The area, in square pixels, that is inside one of two sets of polygons and not the other. */
export function changedArea(before, after, pixel = 1) {
  const rows = new Map();
  for (const ring of [before, after].flatMap((thing) => ringsInPixels(thing, pixel))) {
    for (let i = 1; i < ring.length; i++) {
      const [[x, y], [toX, toY]] = ring[i - 1][1] < ring[i][1] ? [ring[i - 1], ring[i]] : [ring[i], ring[i - 1]];
      for (let row = Math.ceil(y / SAMPLE); row * SAMPLE < toY; row++) {
        if (!rows.has(row)) rows.set(row, []);
        rows.get(row).push(x + ((row * SAMPLE - y) * (toX - x)) / (toY - y));
      }
    }
  }
  let length = 0;
  for (const crossings of rows.values()) {
    crossings.sort((a, b) => a - b);
    for (let i = 1; i < crossings.length; i += 2) length += crossings[i] - crossings[i - 1];
  }
  return length * SAMPLE;
}
