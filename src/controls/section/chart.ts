import Profile from 'ol-ext/control/Profile.js';
import LineString from 'ol/geom/LineString.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import {roundStep} from '../../algorithms/contour/levels.js';
import {RADIANS} from '../../algorithms/geometry/plane.js';
import type {Station} from '../../algorithms/tin/profile.js';
import {metresPerUnit} from '../../formats/units.js';
import type {GroundPlane} from '../../layers/surface/ElevationModel.js';

/** Radius of the sphere on which ol-ext measures. */
const RADIUS = 6371008.8;
const FOOT = 0.3048;
const HEIGHT = 150;
/** The least step of the axis of heights, in metres. */
const MIN_STEP = 0.05;
/** A chart under this many pixels wide gets fewer marks on its axis. */
const NARROW = 420;

/** Draws a section on ol-ext's `Profile`. */
export function drawChart(
  target: HTMLElement,
  runs: Station[][],
  length: number,
  placement: GroundPlane,
  titles: {xtitle: string; ytitle: string},
): Profile {
  // ol-ext takes metres, and shows them as metres or as feet. Either kind of foot keeps its own numbers.
  const imperial = /foot/i.test(placement.heightUnit);
  const shownUnit = imperial ? FOOT : 1;
  const heightUnit = imperial ? FOOT : metresPerUnit(placement.heightUnit);
  const heights = runs.flat().map(({z}) => z * heightUnit);
  const relief = heights.reduce((a, b) => Math.max(a, b)) - heights.reduce((a, b) => Math.min(a, b));
  const {valueUnit} = placement;
  const step = roundStep(Math.max(relief / 4, valueUnit !== undefined && relief ? 0 : MIN_STEP) / shownUnit);
  // ol-ext adds "(m)" to the title of the heights, unless that of the distances has its own unit for it to replace.
  const info =
    valueUnit === undefined ? titles : {xtitle: `${titles.xtitle} (km)`, ytitle: `${titles.ytitle} (${valueUnit})`};

  const style = new Style({
    stroke: new Stroke({color: '#8a5428', width: 1.5}),
    fill: new Fill({color: 'rgba(210, 172, 135, 0.45)'}),
  });
  const units = imperial ? 'imperial' : 'metric';
  const profile = new Profile({
    target,
    width: Math.max(200, target.clientWidth),
    height: HEIGHT,
    units,
    style,
    info,
  });
  const metres = length * placement.metres;
  profile.setGeometry(alongEquator(runs, length, placement.metres, heightUnit), {
    projection: 'EPSG:4326',
    graduation: step * shownUnit,
    zDigits: Math.max(0, -Math.floor(Math.log10(step))),
    xDigits: metres > 100 && metres < 1000 ? 0 : 1,
    amplitude: step * shownUnit,
    ...(target.clientWidth < NARROW && {xSteps: 5}),
  });
  return profile;
}

/** `Profile` measures distances on a sphere, so it is given the survey's own distances laid along the equator. */
function alongEquator(runs: Station[][], length: number, unit: number, heightUnit: number): LineString {
  const longitudeOf = (distance: number): number => (distance * unit) / RADIUS / RADIANS;
  const gapAt = (distance: number): number[] => [longitudeOf(distance), 0, NaN];
  // It would take a height of exactly 0 for a gap, and start its fill after a distance of exactly 0.
  const vertexOf = ({distance, z}: Station): number[] => [
    longitudeOf(distance || 1e-9 * length),
    0,
    z * heightUnit || 1e-9,
  ];
  const vertices = runs.flatMap((run) => [...run.map(vertexOf), gapAt(run[run.length - 1].distance)]);
  return new LineString([gapAt(0), ...vertices, gapAt(length)], 'XYZ');
}

/** The distance along the section of a vertex that `Profile` reports. */
export function distanceOf([longitude]: number[], placement: GroundPlane): number {
  return (longitude * RADIANS * RADIUS) / placement.metres;
}
