// What a legend says of each layer, as plain data.

import {asString} from 'ol/color.js';
import type {FeatureLike} from 'ol/Feature.js';
import type Style from 'ol/style/Style.js';
import {indexStep, levelsOf, roundOffError, roundStep} from '../../algorithms/contour/levels.js';
import {writeColour, type ColourScale} from '../../algorithms/shade/tints.js';
import {levelSymbol} from '../../layers/surface/contourSettings.js';
import type {ContourLayer} from '../../layers/surface/ContourLayer.js';
import {ContourSource} from '../../layers/surface/ContourSource.js';
import type {ElevationSource} from '../../layers/surface/ElevationSource.js';
import type {HillshadeLayer} from '../../layers/surface/HillshadeLayer.js';
import {HillshadeSource} from '../../layers/surface/HillshadeSource.js';
import {tintScales} from '../../layers/surface/tintScales.js';
import type {LegendLabels} from '../labels.js';

/** One part of a legend. */
export interface Key {
  title: string;
  /** Whether the entries are samples of lines, separate colours, or colours that blend into each other. */
  kind: 'lines' | 'classes' | 'blend';
  /** `line` is the width and style of a line's sample, as CSS has them. */
  entries: {text: string; color: string; line?: string}[];
}

/** With more bands than this, some of them are shown as a blend. */
const MAX_CLASSES = 12;
/** About how many values a blend is labelled with. */
const BLEND_LABELS = 7;

export function contourKeys(layer: ContourLayer<ElevationSource>, labels: LegendLabels): Key[] {
  const source = layer.getSource();
  if (!(source instanceof ContourSource)) return [];
  const {sheet} = source;
  const {model} = source.getSurface();
  if (!sheet || !model) return [];
  const symbol = levelSymbol(model.units, layer.getUnit());
  const {interval, lineFeatures, bandFeatures} = sheet;

  // The samples are taken from the layer's style, which may be the user's.
  const resolution = layer.getMapInternal()?.getView().getResolution() ?? 1;
  const stylesOf = (feature?: FeatureLike): Style[] =>
    [(feature && layer.getStyleFunction()?.(feature, resolution)) ?? []].flat();
  const kindOf = (line: FeatureLike): unknown =>
    model.isDifference && line.get('level') === 0 ? 'zero' : line.get('index');
  /** @param kind Whether the line is an index contour, or `'zero'` for where a difference has no depth. */
  const lineEntry = (kind: boolean | 'zero', text: string): Key['entries'] => {
    const feature = lineFeatures.find((each) => kindOf(each) === kind);
    const stroke = stylesOf(feature)
      .findLast((style) => style.getStroke())
      ?.getStroke();
    if (!stroke) return [];
    const line = `${Math.ceil(stroke.getWidth() ?? 1)}px ${stroke.getLineDash()?.length ? 'dashed' : 'solid'}`;
    return [{text, color: cssOf(stroke.getColor()), line}];
  };
  const every = (step: number): string => fill(labels.every, `${roundOffError(step)} ${symbol}`);
  const entries = interval
    ? [
        ...lineEntry(false, every(interval)),
        ...lineEntry(true, every(interval * (layer.getIndexEvery() ?? indexStep(interval)))),
      ]
    : lineEntry(true, labels.listed);
  const title = interval ? fill(labels.interval, `${interval} ${symbol}`) : fill(labels.contours, symbol);
  const keys: Key[] = [{title, kind: 'lines', entries: [...entries, ...lineEntry('zero', labels.zero)]}];

  const bands = bandFeatures.toReversed().flatMap((feature) => {
    const color = stylesOf(feature)
      .findLast((style) => style.getFill())
      ?.getFill()
      ?.getColor();
    return color
      ? {lower: feature.get('lower') as number, upper: feature.get('upper') as number, color: cssOf(color)}
      : [];
  });
  return bands.length ? [...keys, bandKey(bands, fill(labels.bands, symbol), labels)] : keys;
}

function bandKey(bands: {lower: number; upper: number; color: string}[], title: string, labels: LegendLabels): Key {
  if (bands.length <= MAX_CLASSES) {
    return {
      title,
      kind: 'classes',
      entries: bands.map(({lower, upper, color}) => ({text: rangeText(lower, upper, labels), color})),
    };
  }
  const entries = roundValues(bands[bands.length - 1].lower, bands[0].upper).flatMap((height) => {
    const band = bands.find(({lower}) => lower <= height);
    return band ? {text: String(height), color: band.color} : [];
  });
  return {title, kind: 'blend', entries};
}

export function reliefKeys(layer: HillshadeLayer<ElevationSource>, labels: LegendLabels): Key[] {
  const source = layer.getSource();
  const model = source instanceof HillshadeSource ? source.getSurface().model : undefined;
  if (!source || !model) return [];
  const symbol = model.units.heightSymbol;
  const {tint, water} = tintScales(source.settings.values, model);
  const keys: Key[] = [];
  if (tint?.by === 'aspect') {
    const directions = [labels.north, labels.east, labels.south, labels.west];
    const entries = directions.map((text, i) => ({text, color: colourAt(tint, 90 * i)}));
    keys.push({title: labels.aspect, kind: 'classes', entries});
  } else if (tint) {
    const quantity = model.units.valueUnit === undefined ? labels.height : labels.value;
    const title = tint.by === 'slope' ? labels.slope : fill(model.isDifference ? labels.difference : quantity, symbol);
    keys.push(
      tint.stepped
        ? classKey(tint, title, labels)
        : blendKey(tint, title, !!layer.getColorStops() && tint.by === 'elevation'),
    );
  }
  if (water) {
    const level = water.stops[water.stops.length - 1][0];
    const entries = [{text: fill(labels.below, `${level} ${symbol}`), color: cssOf(water.stops[1].slice(1))}];
    keys.push({title: labels.water, kind: 'classes', entries});
  }
  return keys;
}

function classKey({stops}: ColourScale, title: string, labels: LegendLabels): Key {
  const entries = stops.map(([from, ...colour], i) => ({
    text: i + 1 < stops.length ? rangeText(from, stops[i + 1][0], labels) : fill(labels.over, String(from)),
    color: cssOf(colour),
  }));
  return {title, kind: 'classes', entries: entries.reverse()};
}

/** @param byStops Whether to label the scale's own stops, rather than round values. */
function blendKey(scale: ColourScale, title: string, byStops: boolean): Key {
  const {stops} = scale;
  const entries =
    byStops && stops.length <= MAX_CLASSES
      ? stops.toReversed().map(([value, ...colour]) => ({text: String(value), color: cssOf(colour)}))
      : roundValues(stops[0][0], stops[stops.length - 1][0]).map((value) => ({
          text: String(value),
          color: colourAt(scale, value),
        }));
  return {title, kind: 'blend', entries};
}

/** A few round values in a range, from the highest down. */
function roundValues(low: number, high: number): number[] {
  return high > low ? levelsOf({interval: roundStep((high - low) / (BLEND_LABELS + 2))}, low, high).reverse() : [low];
}

function colourAt(scale: ColourScale, value: number): string {
  const colour = new Float64Array(4);
  writeColour(scale, value, colour);
  return cssOf([...colour]);
}

/** A pattern or gradient has no one colour to show. */
function cssOf(color: unknown): string {
  return typeof color === 'string' || Array.isArray(color) ? asString(color) : 'gray';
}

function rangeText(from: number, to: number, labels: LegendLabels): string {
  const [low, high] = [from, to].map((value) => String(Number(value.toFixed(3))));
  return labels.range.replace('{from}', low).replace('{to}', high);
}

function fill(label: string, value: string): string {
  return label.replace(/\{(value|unit)\}/, value);
}
