import Feature from 'ol/Feature.js';
import type LineString from 'ol/geom/LineString.js';
import type {ContourSheet} from '../../algorithms/contour/contourSheet.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {mapAll} from '../../algorithms/geometry/mapping.js';
import {ExactLineString, ExactMultiPolygon} from '../exactGeometries.js';
import {createWriter, type LabelText} from './labelText.js';

/** A contour sheet in the projection of a map's features. */
export interface PlacedSheet extends ContourSheet {
  /** A feature for each of the sheet's lines. */
  lineFeatures: Feature<LineString>[];
  bandFeatures: Feature[];
  /** The labels, each with the two ends of its middle line. `lettering` still has them on the surface's plane. */
  labels: {text: string; width: number; ends: [number, number][]}[];
  spots: {text: string; width: number; position: [number, number]}[];
}

/**
 * Moves a sheet from its surface's plane to the map, and makes its features. It overwrites the sheet's coordinates.
 * @param tolerance The error allowed in moving, on the plane.
 * @param range The lowest and highest heights, between which a band's `share` runs from 0 to 1.
 */
export function placeSheet(
  sheet: ContourSheet,
  toMap: Mapping,
  tolerance: number,
  [low, high]: number[],
  text: LabelText,
): PlacedSheet {
  const {xy, lines, bands, lettering} = sheet;
  mapAll(xy, toMap, tolerance);
  const write = createWriter(text);
  const labels = lettering.labels.map(({level, ends: [ax, ay, bx, by]}) => ({
    ...write(String(level), 'contour'),
    ends: [toMap(ax, ay), toMap(bx, by)],
  }));
  const spots = lettering.spots.map((spot) => ({
    ...write(spot.text, 'spot'),
    position: toMap(spot.x, spot.y),
  }));

  const lineFeatures = lines.map(({level, index, depression, start, end}) => {
    const geometry = new ExactLineString(copyRange(xy, start, end), 'XY');
    return new Feature<LineString>({geometry, level, index, depression});
  });
  const bandFeatures = bands.map(({lower, upper, start, ends}) => {
    const length = ends.at(-1)?.at(-1) ?? 0;
    const geometry = new ExactMultiPolygon(copyRange(xy, start, start + length), 'XY', ends);
    const share = ((lower + upper) / 2 - low) / (high - low || 1);
    return new Feature({geometry, lower, upper, share});
  });
  return {...sheet, lineFeatures, bandFeatures, labels, spots};
}

/** `Array.from` does the same, but is several times slower. */
function copyRange(values: Float64Array, start: number, end: number): number[] {
  const copy = new Array<number>(end - start);
  for (let at = start; at < end; at++) copy[at - start] = values[at];
  return copy;
}
