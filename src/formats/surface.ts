import type {Notice} from '../algorithms/notices.js';
import type {Tin} from '../algorithms/tin/Tin.js';
import type {Unit} from './units.js';

/** One surface of a survey file. */
export interface Surface {
  /** The surface's name in the file, or a general one such as `'Points'`. */
  name: string;
  /** The triangulated surface, in the file's own coordinates. */
  tin: Tin;
  /** The CRS of the coordinates, such as `'EPSG:3875'`, if the file names one. */
  crs?: string;
  /** The WKT of the horizontal CRS, if the file carries one. */
  wkt?: string;
  /** The unit of x and y, if the file names one. */
  unit?: Unit;
  /** The unit of z, if the file names one that differs from `unit`. */
  heightUnit?: Unit;
  /** Messages about whatever was dropped, merged, assumed or contradictory. */
  warnings: string[];
  /** The same warnings, each with its code, count and line. Every surface that was read from a file has them. */
  notices?: Notice[];
}
