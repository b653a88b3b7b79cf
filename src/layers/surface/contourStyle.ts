import type {FeatureLike} from 'ol/Feature.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style, {type StyleFunction} from 'ol/style/Style.js';
import type {SheetLine} from '../../algorithms/contour/contourSheet.js';
import {sliceLine} from '../../algorithms/contour/lettering.js';
import type {FlatCoordinates} from '../../algorithms/geometry/plane.js';
import {colourOf, RAMPS} from '../../algorithms/shade/tints.js';
import {keepAsIs} from '../exactGeometries.js';
import type {ContourSource, PlacedSheet} from './ContourSource.js';

/** A contour as it is drawn: broken for its labels, and with its ticks. */
export function strokesOf({xy}: PlacedSheet, {start, end, labels, ticksEnd}: SheetLine): FlatCoordinates[] {
  const line = xy.subarray(start, end);
  const stations = [0, ...labels.flat(), line.length / 2 - 1];
  const strokes: FlatCoordinates[] = labels.length ? [] : [line];
  for (let i = 0; labels.length && i < stations.length; i += 2)
    strokes.push(sliceLine(line, stations[i], stations[i + 1]));
  for (let at = end; at < ticksEnd; at += 4) strokes.push(xy.subarray(at, at + 4));
  return strokes;
}

export function contourStyle(source: ContourSource, color: string): StyleFunction {
  let drawn: {sheet?: PlacedSheet; broken: Map<FeatureLike, MultiLineString>} = {broken: new Map()};
  const geometry = (feature: FeatureLike): ReturnType<FeatureLike['getGeometry']> => {
    const {sheet} = source;
    if (sheet && drawn.sheet !== sheet) {
      drawn = {sheet, broken: new Map()};
      sheet.lines.forEach((line, i) => {
        if (!line.labels.length && line.ticksEnd === line.end) return;
        const flat: number[] = [];
        const ends = strokesOf(sheet, line).map((stroke) => {
          for (const value of stroke) flat.push(value);
          return flat.length;
        });
        drawn.broken.set(sheet.features[i], keepAsIs(new MultiLineString(flat, 'XY', ends)));
      });
    }
    return drawn.broken.get(feature) ?? feature.getGeometry();
  };
  const [fine, heavy] = [0.6, 1.25].map(
    (width, i) =>
      new Style({geometry, zIndex: 1 + i, stroke: new Stroke({color, width, lineCap: 'butt', lineJoin: 'bevel'})}),
  );
  return (feature) => {
    const share = feature.get('share') as number | undefined;
    if (share === undefined) return feature.get('index') ? heavy : fine;
    return new Style({fill: new Fill({color: [...colourOf(RAMPS.elevation, share), 0.62]})});
  };
}
