import {smoothLines} from '../../algorithms/contour/contours.js';
import type {ContourSheet, Levels} from '../../algorithms/contour/contourSheet.js';
import {gridBorderPieces, gridIsolines} from '../../algorithms/contour/gridIsolines.js';
import type {Box} from '../../algorithms/geometry/plane.js';
import {rangeOf} from '../../algorithms/grid/grid.js';
import {gridMesh} from '../../algorithms/grid/gridMesh.js';
import {Squares} from '../../algorithms/grid/Squares.js';
import type {ReliefPicture} from '../../algorithms/shade/relief.js';
import type {TerrainView} from '../../algorithms/terrain/Footprint.js';
import type {TileSet} from '../../algorithms/terrain/joinTiles.js';
import {mapThrough, type Lattice} from '../../algorithms/terrain/Lattice.js';
import {shadeTerrain, type TerrainReliefRequest} from '../../algorithms/terrain/terrainRelief.js';
import {
  chooseTerrainLevels,
  drawTerrainSheet,
  type TerrainSheetRequest,
} from '../../algorithms/terrain/terrainSheet.js';
import type {TileHeights} from '../../algorithms/terrain/tiles.js';
import {gridOver} from '../../algorithms/terrain/ViewedGrid.js';
import type {TinParts} from '../../algorithms/tin/parts.js';
import {linesForExport, type ExportLevels, type ExportLines} from '../../formats/exportContours.js';
import type {Workspace} from '../Workspace.js';

/** Tiles whose heights have been sent ahead, under a number. */
export type SentTiles = Omit<TileSet, 'heights'> & {parcel: number};
export type SentView = Omit<TerrainView, 'tiles'>;

export function receiveTiles({parcels}: Workspace, parcel: number, heights: TileHeights): void {
  parcels.set(parcel, new Map([...(parcels.get(parcel) ?? []), ...heights]));
}

function take({parcels}: Workspace, {parcel, ...tiles}: SentTiles): TileSet {
  const heights = parcels.get(parcel) ?? new Map();
  parcels.delete(parcel);
  return {...tiles, heights};
}

export function terrainSheet(
  workspace: Workspace,
  sent: SentTiles,
  view: SentView,
  request: TerrainSheetRequest,
): ContourSheet {
  return drawTerrainSheet({...view, tiles: take(workspace, sent)}, request);
}

export function terrainLevels(
  workspace: Workspace,
  sent: SentTiles,
  view: SentView,
  request: TerrainSheetRequest,
): Levels {
  return chooseTerrainLevels({...view, tiles: take(workspace, sent)}, request);
}

export function terrainRelief(
  workspace: Workspace,
  sent: SentTiles,
  view: SentView,
  request: TerrainReliefRequest,
): ReliefPicture {
  return shadeTerrain({...view, tiles: take(workspace, sent)}, request);
}

/** The contours of the cells in a box, at full detail and in the tiles' CRS. */
export function terrainLines(workspace: Workspace, sent: SentTiles, box: Box, request: ExportLevels): ExportLines {
  const grid = gridOver(take(workspace, sent), box, 1);
  const squares = new Squares(grid);
  return linesForExport(squares.border.length ? rangeOf(grid) : [0, 0], request, (heights) => {
    const lines = gridIsolines(squares, heights);
    return request.smooth ? smoothLines(lines, gridBorderPieces(squares, heights)) : lines;
  });
}

/**
 * Makes the cells in a box the worker's surface, for a perspective, unless none of them has a height.
 * @param scale A power of two by which to multiply their size.
 */
export function terrainBlock(
  workspace: Workspace,
  sent: SentTiles,
  box: Box,
  scale: number,
  toPlane: Lattice,
): TinParts | undefined {
  const {points, triangles, halfedges} = gridMesh(gridOver(take(workspace, sent), box, scale));
  if (!triangles.length) return undefined;
  return workspace.keepSurface({points: mapThrough(toPlane, points, 3), triangles, halfedges, notices: []});
}
