/** The root of an item's tree in a union-find forest. The path to it is halved on the way, which speeds later searches. */
export function rootOf(parents: Uint32Array, item: number): number {
  while (parents[item] !== item) {
    parents[item] = parents[parents[item]];
    item = parents[item];
  }
  return item;
}
