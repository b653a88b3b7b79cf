import type {Box} from './plane.js';

/** Each coordinate is scaled to 16 bits, and the two are interleaved into one 32-bit key. */
const MAX_CELL = 0xffff;
const KEY_BITS = 32;
/** Bits of the key that one pass of the radix sort handles. */
const DIGIT_BITS = 11;

/**
 * The numbers of some items, sorted along a Z-order (Morton) curve so that neighbours in the list lie close together.
 * @param coordinate Gives an item's x for axis 0, and its y for axis 1. Both must lie within `box`.
 */
export function spatialOrder(count: number, box: Box, coordinate: (item: number, axis: number) => number): Uint32Array {
  return orderByKey(spatialKeys(count, box, coordinate));
}

/** The place of each item along that curve. */
export function spatialKeys(count: number, box: Box, coordinate: (item: number, axis: number) => number): Uint32Array {
  const scale = MAX_CELL / (Math.max(box[2] - box[0], box[3] - box[1]) || 1);
  const keys = new Uint32Array(count);
  for (let item = 0; item < count; item++) {
    const x = spreadBits((coordinate(item, 0) - box[0]) * scale);
    const y = spreadBits((coordinate(item, 1) - box[1]) * scale);
    keys[item] = x | (y << 1);
  }
  return keys;
}

/** The numbers of some items in the order of their keys, which are overwritten. It is a radix sort, lowest digit first. */
export function orderByKey(keys: Uint32Array): Uint32Array {
  const count = keys.length;
  let order = new Uint32Array(count);
  for (let item = 0; item < count; item++) order[item] = item;
  let spareKeys: Uint32Array = new Uint32Array(count);
  let spareOrder = new Uint32Array(count);
  const mask = (1 << DIGIT_BITS) - 1;
  for (let shift = 0; shift < KEY_BITS; shift += DIGIT_BITS) {
    // Count each digit, to find where its run starts.
    const starts = new Uint32Array(mask + 2);
    for (let i = 0; i < count; i++) starts[((keys[i] >>> shift) & mask) + 1]++;
    for (let digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
    // Deal the items into their runs in the spare arrays, and swap those in.
    for (let i = 0; i < count; i++) {
      const to = starts[(keys[i] >>> shift) & mask]++;
      spareKeys[to] = keys[i];
      spareOrder[to] = order[i];
    }
    [keys, spareKeys] = [spareKeys, keys];
    [order, spareOrder] = [spareOrder, order];
  }
  return order;
}

/** Moves bit k of a 16-bit number to bit 2k. */
function spreadBits(bits: number): number {
  bits = (bits | (bits << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}
