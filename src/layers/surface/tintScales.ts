import {asArray} from 'ol/color.js';
import {checkFinite} from '../../algorithms/checks.js';
import type {ReliefStyle} from '../../algorithms/shade/relief.js';
import {differenceScale, RAMPS, scaleOf} from '../../algorithms/shade/tints.js';
import type {ElevationModel} from './ElevationModel.js';
import type {ColorStop, HillshadeValues} from './hillshadeSettings.js';

/** The slope, in degrees, at the end of the usual slope tint. */
const STEEPEST_TINT = 45;
/** The share of its shading that a tinted difference keeps. Shadows would pass for deeper colours. */
const DIFFERENCE_SHADING = 0.2;

/** The stops of a `ColourScale`. It throws, naming the option and the stop, at one that is bad or out of order. */
export function readStops(name: string, stops: ColorStop[]): number[][] {
  if (!Array.isArray(stops) || !stops.length || !stops.every(Array.isArray)) {
    throw new TypeError(`${name} must list pairs of a number and a colour, such as [[0, 'green'], [10, 'brown']]`);
  }
  return stops.map(([value, color], i) => {
    checkFinite(`The value of ${name}[${i}]`, value);
    if (value < stops[i - 1]?.[0]) throw new RangeError(`${name} must rise, but ${value} follows ${stops[i - 1][0]}`);
    return [value, ...readColour(`The colour of ${name}[${i}]`, color)];
  });
}

/** The red, green, blue and opacity of a CSS colour. It throws, with a name for the colour, if it is none. */
export function readColour(name: string, color: string): number[] {
  try {
    const [red, green, blue, opacity = 1] = asArray(color);
    if (Number.isFinite(red + green + blue)) return [red, green, blue, opacity];
  } catch {
    // OpenLayers' own message does not say where the colour came from.
  }
  throw new RangeError(`${name} is not a CSS colour: ${String(color)}`);
}

/** The light and colours that some settings give to a surface. */
export function reliefStyle(settings: HillshadeValues, model: ElevationModel): ReliefStyle {
  const {azimuth, altitude, multidirectional, flat, classes, adaptive, exaggeration: zFactor} = settings;
  const scales = tintScales(settings, model);
  const shading = model.isDifference && adaptive && scales.tint ? DIFFERENCE_SHADING : 1;
  return {azimuth, altitude, multidirectional, flat, classes, adaptive, zFactor, shading, ...scales};
}

/** The colours alone. */
export function tintScales(
  settings: HillshadeValues,
  {elevationRange: [low, high], isRangeExact, isDifference}: ElevationModel,
): Pick<ReliefStyle, 'tint' | 'water'> {
  const {tint: by, colorStops, slopeClasses, waterLevel = -Infinity} = settings;
  // Ground may lie deeper than an estimate says.
  const deepest = isRangeExact ? low : Math.min(low, waterLevel - (high - low));
  const water = waterLevel > deepest ? scaleOf(RAMPS.water, deepest, waterLevel) : undefined;
  if (by === 'none') return {water};
  if (by === 'aspect') return {water, tint: {by, ...scaleOf(RAMPS.aspect, 0, 360)}};
  if (by === 'slope') {
    const classes = slopeClasses && {stops: readStops('slopeClasses', slopeClasses), stepped: true};
    return {water, tint: {by, ...(classes ?? scaleOf(RAMPS.slope, 0, STEEPEST_TINT))}};
  }
  const stops = colorStops && {stops: readStops('colorStops', colorStops)};
  // The usual colours of the land begin at the shore.
  const shore = Math.max(low, Math.min(high, waterLevel));
  const usual = isDifference ? differenceScale(low, high) : scaleOf(RAMPS.elevation, shore, high);
  return {water, tint: {by, ...(stops ?? usual)}};
}
