import type {FeatureLike} from 'ol/Feature.js';
import type MultiLineString from 'ol/geom/MultiLineString.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style, {type GeometryFunction, type StyleFunction} from 'ol/style/Style.js';
import type {SheetLine} from '../../algorithms/contour/contourSheet.js';
import {sliceLine} from '../../algorithms/contour/MeasuredLine.js';
import type {FlatCoordinates} from '../../algorithms/geometry/plane.js';
import {colourOf, RAMPS} from '../../algorithms/shade/tints.js';
import {ExactMultiLineString} from '../exactGeometries.js';
import type {PlacedSheet} from './placeSheet.js';

const FINE_WIDTH = 0.6;
const INDEX_WIDTH = 1.25;
const ZERO_LINE = {color: '#2b2b2b', width: 1.25};
const BAND_OPACITY = 0.62;

/** Makes a style's geometry function that breaks the lines of whichever sheet a layer has, and adds their ticks. */
export function brokenGeometry(getSheet: () => PlacedSheet | undefined): GeometryFunction {
  let drawn: {sheet: PlacedSheet; geometries: Map<FeatureLike, MultiLineString>} | undefined;
  return (feature) => {
    const sheet = getSheet();
    if (sheet && drawn?.sheet !== sheet) drawn = {sheet, geometries: brokenLinesOf(sheet)};
    return drawn?.geometries.get(feature) ?? feature.getGeometry();
  };
}

/** A user's style function, flat styles included, with its plain strokes drawn along another geometry. */
export function strokingAlong(geometry: GeometryFunction, styleFunction: StyleFunction): StyleFunction {
  return (feature, resolution) => {
    const styles = styleFunction(feature, resolution);
    if (!styles || feature.get('level') === undefined) return styles;
    return [styles].flat().flatMap((style) => {
      const stroke = style.getStroke();
      if (!stroke || style.getGeometry() || style.getRenderer()) return style;
      const zIndex = style.getZIndex();
      const text = style.getText();
      // Text along a line needs the line whole.
      return [new Style({geometry, stroke, zIndex}), ...(text ? [new Style({text, zIndex})] : [])];
    });
  };
}

/** The default look of contours and bands, in whichever colour a layer has at the time. */
export function contourStyle(
  geometry: GeometryFunction,
  getColor: () => string,
  isDifference: () => unknown,
): StyleFunction {
  const lineStyle = (width: number, zIndex: number): Style =>
    new Style({geometry, zIndex, stroke: new Stroke({width, lineCap: 'butt', lineJoin: 'bevel'})});
  const fine = lineStyle(FINE_WIDTH, 1);
  const heavy = lineStyle(INDEX_WIDTH, 2);
  const zero = new Style({geometry, zIndex: 3, stroke: new Stroke(ZERO_LINE)});

  return (feature) => {
    const share = feature.get('share') as number | undefined;
    if (share !== undefined) {
      const ramp = isDifference() ? RAMPS.difference : RAMPS.elevation;
      return new Style({fill: new Fill({color: [...colourOf(ramp, share), BAND_OPACITY]})});
    }
    if (feature.get('level') === 0 && isDifference()) return zero;
    const style = feature.get('index') ? heavy : fine;
    style.getStroke()?.setColor(getColor());
    return style;
  };
}

/** A contour as it is drawn: with its gaps, and its ticks. */
export function strokesOf({xy}: PlacedSheet, {start, end, gaps, ticksEnd}: SheetLine): FlatCoordinates[] {
  const line = xy.subarray(start, end);
  const strokes = gaps.length ? betweenGaps(line, gaps) : [line];
  for (let tick = end; tick < ticksEnd; tick += 4) strokes.push(xy.subarray(tick, tick + 4));
  return strokes;
}

/** The parts of a line that its gaps leave. Gaps may overlap. */
function betweenGaps(line: FlatCoordinates, gaps: number[][]): FlatCoordinates[] {
  const parts: FlatCoordinates[] = [];
  let from = 0;
  for (const [gapStart, gapEnd] of [...gaps, [line.length / 2 - 1, Infinity]]) {
    if (gapStart > from) parts.push(sliceLine(line, from, gapStart));
    from = Math.max(from, gapEnd);
  }
  return parts;
}

/** The geometries to draw for those lines that have gaps or ticks. */
function brokenLinesOf(sheet: PlacedSheet): Map<FeatureLike, MultiLineString> {
  const geometries = new Map<FeatureLike, MultiLineString>();
  sheet.lines.forEach((line, i) => {
    if (!line.gaps.length && line.ticksEnd === line.end) return;
    const flat: number[] = [];
    const ends: number[] = [];
    for (const stroke of strokesOf(sheet, line)) {
      for (const value of stroke) flat.push(value);
      ends.push(flat.length);
    }
    geometries.set(sheet.lineFeatures[i], new ExactMultiLineString(flat, 'XY', ends));
  });
  return geometries;
}
