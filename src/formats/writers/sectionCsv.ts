import type {Station} from '../../algorithms/tin/profile.js';
import {DEGREE_DECIMALS} from '../degrees.js';
import type {Unit} from '../units.js';
import {textCell} from './textCell.js';

/** The units of a section's columns. */
export interface SectionUnits {
  distance: Unit;
  xy: Unit | 'degree';
  /** A unit of length, or the user's text for other values. */
  z: string;
}

const DECIMALS = 3;

/**
 * A section as CSV, with a row for each station. Its stretches on the surface are numbered from 1.
 * @param units If they are known, they get three further columns.
 * @param baseAt Gives a last column, of the heights of a base.
 */
export function sectionCsv(
  stretches: Station[][],
  units?: SectionUnits,
  baseAt?: (distance: number) => number | undefined,
): string {
  const planDecimals = units?.xy === 'degree' ? DEGREE_DECIMALS : DECIMALS;
  const unitCells = units ? [units.distance, units.xy, textCell(units.z)] : [];
  const rows = stretches.flatMap((stations, i) =>
    stations.map(({distance, x, y, z}) =>
      [
        i + 1,
        distance.toFixed(DECIMALS),
        x.toFixed(planDecimals),
        y.toFixed(planDecimals),
        z.toFixed(DECIMALS),
        ...unitCells,
        ...(baseAt ? [baseAt(distance)?.toFixed(DECIMALS)] : []),
      ].join(),
    ),
  );
  return [
    `stretch,distance,x,y,z${units ? ',distance_unit,xy_unit,z_unit' : ''}${baseAt ? ',base_z' : ''}`,
    ...rows,
    '',
  ].join('\n');
}
