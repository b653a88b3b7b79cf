import type {Isoline} from './isolines.js';
import type {Spot} from './spots.js';

/** Heights on a sheet's plane. */
export interface HeightField {
  /** The x, y and z of some places, among which are all the peaks and pits. */
  points: Float64Array;
  elevationAt(x: number, y: number): number | undefined;
}

/** What the lettering of a sheet needs to know of its ground, which is a TIN or a grid. */
export interface SheetGround {
  /** What the lines were traced on. */
  drawn: HeightField;
  elevationRange: number[];
  /** Whether the heights are those of one surface over another. */
  isDifference?: boolean;
  /** The mean distance between a TIN's points. */
  spacing?: number;
  /** The step that the heights were rounded to, or 0. */
  precision: number;
  /** The standard deviation of their noise. */
  noise: number;
  /** The true peak or pit within a distance of one that was found on `drawn`, if there is one. */
  confirmSpot(spot: Spot, radius: number): Spot | undefined;
  /** Whether noise alone could have made a line. It is asked only where there is noise. */
  isSpeck?(line: Isoline, level: number, interval: number): boolean;
}
