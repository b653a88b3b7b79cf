import Profile from 'ol-ext/control/Profile.js';
import LineString from 'ol/geom/LineString.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import {roundStep} from '../../algorithms/contour/levels.js';
import {RADIANS} from '../../algorithms/geometry/plane.js';
import type {Station} from '../../algorithms/tin/profile.js';
import {metresIn} from '../../formats/units.js';
import type {Placement} from '../../layers/surface/Placement.js';

/** The sphere on which ol-ext measures. */
const RADIUS = 6371008.8;
const HEIGHT = 150;

/**
 * Draws a section on ol-ext's `Profile`. That measures distances on a sphere and takes a height of 0 for a gap, so it is
 * given the survey's own distances laid along the equator. Each vertex carries its station, for hovering.
 */
export function drawChart(
  target: HTMLElement,
  runs: Station[][],
  length: number,
  placement: Placement,
  titles: {xtitle: string; ytitle: string},
): Profile {
  const imperial = /foot/i.test(placement.heightUnit);
  const [shownUnit, perHeight] = imperial ? [0.3048, 0.3048] : [1, metresIn(placement.heightUnit)];
  const longitude = (distance: number): number => (distance * placement.metres) / RADIUS / RADIANS;
  const vertex = (distance: number, z?: number): number[] => [
    longitude(distance),
    0,
    z === undefined ? NaN : z * perHeight || 1e-9,
  ];
  const vertices = [
    vertex(0),
    ...runs.flatMap((run) => [
      ...run.map(({distance, z}) => vertex(distance, z)),
      vertex(run[run.length - 1].distance),
    ]),
    vertex(length),
  ];
  const heights = runs.flat().map(({z}) => z * perHeight);
  const [low, high] = [heights.reduce((a, b) => Math.min(a, b)), heights.reduce((a, b) => Math.max(a, b))];
  const step = roundStep(Math.max((high - low) / 4, 0.05) / shownUnit);
  const style = new Style({
    stroke: new Stroke({color: '#8a5428', width: 1.5}),
    fill: new Fill({color: 'rgba(210, 172, 135, 0.45)'}),
  });
  const profile = new Profile({
    target,
    width: Math.max(200, target.clientWidth),
    height: HEIGHT,
    units: imperial ? 'imperial' : 'metric',
    style,
    info: titles,
  });
  profile.setGeometry(new LineString(vertices, 'XYZ'), {
    projection: 'EPSG:4326',
    graduation: step * shownUnit,
    zDigits: Math.max(0, -Math.floor(Math.log10(step))),
    xDigits: length * placement.metres > 100 && length * placement.metres < 1000 ? 0 : 1,
    amplitude: step * shownUnit,
    ...(target.clientWidth < 420 && {xSteps: 5}),
  });
  return profile;
}

/** The distance along the section of a vertex that `Profile` reports. */
export function distanceOf([longitude]: number[], placement: Placement): number {
  return (longitude * RADIANS * RADIUS) / placement.metres;
}
