import {getCenter} from 'ol/extent.js';
import {mappingsOf} from '../../algorithms/geometry/localPlane.js';
import {orientation} from '../../algorithms/geometry/plane.js';
import {metresPerUnit} from '../../formats/units.js';
import type {LoadedSurface} from '../surface/loadSurface.js';

/** A CRS whose areas are within this share of the ground's is a survey grid, and other programs measure on it as it is. */
const GRID_ERROR = 0.005;
/** The side, in metres, of the triangle by which a CRS's scale is found. */
const PROBE = 100;

/** Square metres of ground in one square unit of a surface's plane, at its middle. */
export function groundArea({tin, placement}: LoadedSurface): number {
  const {projection, plane, unit, metres} = placement;
  if (!projection || plane) return metres ** 2;
  const [x, y] = getCenter(tin.extent);
  const side = PROBE / metres;
  const toDegrees = placement.toMap('EPSG:4326');
  const {toPlane} = mappingsOf({from: 'degrees', centre: toDegrees(x, y)});
  const [east, north] = [toDegrees(x + side, y), toDegrees(x, y + side)].map((corner) => toPlane(...corner));
  const onGround = Math.abs(orientation(0, 0, ...east, ...north)) / side ** 2;
  const onGrid = metresPerUnit(unit) ** 2;
  return Math.abs(onGround / onGrid - 1) > GRID_ERROR ? onGround : onGrid;
}
