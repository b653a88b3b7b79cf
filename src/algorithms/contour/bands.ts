import {reversed, type FlatCoordinates} from '../geometry/plane.js';
import {polygonise} from '../geometry/polygonise.js';

/** The ground between two contour levels. */
export interface Band {
  /** The lower level, or the surface's lowest height. */
  lower: number;
  /** The upper level, or the surface's highest height. */
  upper: number;
  /** For each polygon, its outer ring and then its holes. A ring is closed, and lists x and y for each vertex. */
  polygons: Float64Array[][];
}

/** Joins contour lines and pieces of the border into polygons. Band n lies between levels n - 1 and n. */
export function fillBands(
  lines: {rank: number; coordinates: FlatCoordinates}[],
  border: {band: number; coordinates: FlatCoordinates}[],
  levels: number[],
  [low, high]: [number, number],
): Band[] {
  const outlines: FlatCoordinates[][] = Array.from({length: levels.length + 1}, () => []);
  for (const {band, coordinates} of border) outlines[band].push(coordinates);
  // An outline has its band on the left, so a contour bounds the band above it and, reversed, the band below.
  for (const {rank, coordinates} of lines) {
    outlines[rank + 1].push(coordinates);
    outlines[rank].push(reversed(coordinates));
  }
  return outlines
    .map((pieces, band) => ({
      lower: levels[band - 1] ?? low,
      upper: levels[band] ?? high,
      polygons: polygonise(pieces).map((rings) => rings.map((ring) => Float64Array.from(ring))),
    }))
    .filter(({polygons}) => polygons.length > 0);
}
