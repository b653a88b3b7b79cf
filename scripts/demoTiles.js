// The demo's pyramid of a made-up island. Like a real one, it has tiles that are missing, corrupt and slow.
import {encodeTile, HALF_WORLD, islandHeight, tileHeights} from './madeUpTerrain.js';

/** The one tile of the coarsest level, in the open Atlantic. */
const TOP = [10, 420, 400];
const MAX_ZOOM = 13;
const MISSING = '13/3362/3205';
const CORRUPT = '13/3365/3202';
/** A static host cannot hold a file back, so only the development server does. */
export const SLOW_TILE = '/data/island/12/1682/1602.png';

/** The name and the bytes of each tile. */
export function demoTiles() {
  const [topZoom, topX, topY] = TOP;
  const side = (2 * HALF_WORLD) / 2 ** topZoom;
  const [middleX, middleY] = [(topX + 0.5) * side - HALF_WORLD, HALF_WORLD - (topY + 0.5) * side];
  // Rounded heights pack better.
  const heightAt = (x, y, cell) => Math.round(4 * islandHeight(x - middleX, y - middleY, cell, 0.43 * side)) / 4;
  const files = [];
  for (let z = topZoom; z <= MAX_ZOOM; z++) {
    const count = 2 ** (z - topZoom);
    for (let i = 0; i < count * count; i++) {
      const tile = [z, topX * count + (i % count), topY * count + Math.floor(i / count)];
      const name = tile.join('/');
      if (name === MISSING) continue;
      const bytes = encodeTile(tileHeights(heightAt, tile));
      files.push([`data/island/${name}.png`, name === CORRUPT ? bytes.subarray(0, 40) : bytes]);
    }
  }
  return files;
}
