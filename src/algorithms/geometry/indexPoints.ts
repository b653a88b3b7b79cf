import Flatbush from 'flatbush';

/** A spatial index of at least one position, which numbers them in the order given. */
export function indexPoints(positions: number[][]): Flatbush {
  const index = new Flatbush(positions.length);
  for (const [x, y] of positions) index.add(x, y);
  index.finish();
  return index;
}
