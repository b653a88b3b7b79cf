import type {TileSet} from '../../algorithms/terrain/joinTiles.js';
import type {TileHeights} from '../../algorithms/terrain/tiles.js';
import type {Call} from '../../worker/connections.js';
import type {SentTiles} from '../../worker/tasks/terrain.js';

export type GatheredTiles = TileSet & {heights: TileHeights};

/** Cells in one message. Copying those of a whole screen at once would hold up the page. */
const MESSAGE_CELLS = 2 ** 19;

let parcels = 0;

/** Sends a worker the tiles for one task. */
export async function sendTiles(call: Call, {pyramid, level, heights}: GatheredTiles): Promise<SentTiles> {
  const parcel = parcels++;
  const [columns, rows] = pyramid[level].tileSize;
  const count = Math.ceil(MESSAGE_CELLS / (columns * rows));
  const tiles = [...heights];
  // Layers ask in the middle of a frame, which has enough to do.
  await new Promise((resolve) => setTimeout(resolve));
  while (tiles.length) await call('receiveTiles', parcel, new Map(tiles.splice(0, count)));
  return {pyramid, level, parcel};
}
