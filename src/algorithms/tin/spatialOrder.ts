import type {Box} from '../geometry/plane.js';

const DIGIT = 11;

/** Numbers in the order of a Z curve through their places, so that neighbours in the list lie together. */
export function spatialOrder(count: number, box: Box, coordinate: (item: number, axis: number) => number): Uint32Array {
  const scale = 65535 / (Math.max(box[2] - box[0], box[3] - box[1]) || 1);
  let keys = new Uint32Array(count);
  let order = new Uint32Array(count);
  for (let item = 0; item < count; item++) {
    const x = spread((coordinate(item, 0) - box[0]) * scale);
    keys[item] = x | (spread((coordinate(item, 1) - box[1]) * scale) << 1);
    order[item] = item;
  }
  let spareKeys = new Uint32Array(count);
  let spareOrder = new Uint32Array(count);
  for (let shift = 0; shift < 32; shift += DIGIT) {
    const mask = (1 << DIGIT) - 1;
    const starts = new Uint32Array(mask + 2);
    for (let i = 0; i < count; i++) starts[((keys[i] >>> shift) & mask) + 1]++;
    for (let digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
    for (let i = 0; i < count; i++) {
      const to = starts[(keys[i] >>> shift) & mask]++;
      spareKeys[to] = keys[i];
      spareOrder[to] = order[i];
    }
    [keys, spareKeys, order, spareOrder] = [spareKeys, keys, spareOrder, order];
  }
  return order;
}

function spread(bits: number): number {
  bits = (bits | (bits << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}
