import {reversed, type FlatCoordinates} from '../geometry/plane.js';
import {polygonise} from '../geometry/polygonise.js';

/** The ground between two levels. */
export interface Band {
  /** The lower level, or the surface's lowest height. */
  lower: number;
  /** The upper level, or the surface's highest height. */
  upper: number;
  /** For each polygon, its shell and then its holes, as closed rings of x y … */
  polygons: Float64Array[][];
}

export function fillBands(
  lines: {rank: number; coordinates: FlatCoordinates}[],
  border: {band: number; coordinates: FlatCoordinates}[],
  levels: number[],
  [low, high]: [number, number],
): Band[] {
  const sides: FlatCoordinates[][] = Array.from({length: levels.length + 1}, () => []);
  for (const {band, coordinates} of border) sides[band].push(coordinates);
  for (const {rank, coordinates} of lines) {
    sides[rank + 1].push(coordinates);
    sides[rank].push(reversed(coordinates));
  }
  return sides
    .map((edges, band) => ({
      lower: levels[band - 1] ?? low,
      upper: levels[band] ?? high,
      polygons: polygonise(edges).map((rings) => rings.map((ring) => Float64Array.from(ring))),
    }))
    .filter(({polygons}) => polygons.length);
}
