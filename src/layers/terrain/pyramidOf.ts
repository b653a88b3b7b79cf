import {withCode} from '../../algorithms/notices.js';
import type {TileLevel} from '../../algorithms/terrain/tiles.js';
import {worldWidthOf} from './TileCrs.js';
import type {TileReader} from './TileReader.js';

/** The share of a cell by which an extent may pass its edge, through rounding, without taking in the next. */
const SLACK = 1e-3;

/** @param density What the columns and rows that the reader expects of a tile are multiplied by. */
export function pyramidOf({tileGrid, projection, sizeAt, shift = [0, 0]}: TileReader, density: number): TileLevel[] {
  const extent = tileGrid.getExtent() ?? projection.getExtent();
  if (!extent) throw withCode(new Error('The tile grid needs an extent, since its projection has none'), 'bad-option');
  const minZoom = tileGrid.getMinZoom();
  return Array.from({length: tileGrid.getMaxZoom() - minZoom + 1}, (_, level) => {
    const z = minZoom + level;
    const [x, y] = tileGrid.getOrigin(z);
    const tileSize = sizeAt(z).map((side) => side * density);
    const [gridColumns, gridRows = gridColumns] = [tileGrid.getTileSize(z)].flat();
    const width = (tileGrid.getResolution(z) * gridColumns) / tileSize[0];
    const height = (tileGrid.getResolution(z) * gridRows) / tileSize[1];
    const cells = {
      left: Math.floor((extent[0] - x) / width + SLACK),
      top: Math.floor((y - extent[3]) / height + SLACK),
      right: Math.ceil((extent[2] - x) / width - SLACK),
      bottom: Math.ceil((y - extent[1]) / height - SLACK),
    };
    const wraps = Math.abs((worldWidthOf(projection) ?? NaN) / width - (cells.right - cells.left)) < 0.5;
    return {z, origin: [x + shift[0], y + shift[1]], cellSize: [width, height], tileSize, cells, wraps};
  });
}
