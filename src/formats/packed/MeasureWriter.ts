import type {Position} from 'geojson';
import {cannotWrite} from '../FormatError.js';
import type {BitWriter} from './BitWriter.js';
import {COUNT, MAX_ORDINATES, MEASURE, zigzag, type StepsPerUnit} from './layout.js';

/** With more steps than this, the difference of two ordinates might be too large to read back. */
const MAX_STEPS = 2 ** 49;

/** The input vertices of a path, and where the decoded vertices lie among them. */
export interface MeasuredPath {
  vertices: Position[];
  /** The vertex from which stations are counted. On a ring they wrap round. */
  start: number;
  /** For each decoded vertex, a vertex number plus a fraction. */
  stations: number[];
}

/** Writes measures: Z, M and any further ordinates. A precision of null drops the ordinate. */
export class MeasureWriter {
  readonly stepsPerUnit: StepsPerUnit;
  /** The last value written of each ordinate, in steps. */
  private readonly lastMeasures = new Array<number>(MAX_ORDINATES).fill(0);

  constructor(
    private readonly out: BitWriter,
    private readonly zPrecision: number | null,
    private readonly mPrecision: number | null,
  ) {
    this.stepsPerUnit = [1 / (zPrecision ?? 1), 1 / (mPrecision ?? 1)];
  }

  /** How many ordinates of a path are stored, x and y included. Throws if the path cannot be stored. */
  countOrdinates(positions: Position[], featureName: string): number {
    const ordinates = positions.length ? this.storedLength(positions[0]) : 2;
    if (ordinates > MAX_ORDINATES || positions.some((position) => this.storedLength(position) !== ordinates)) {
      throw cannotWrite(
        `${featureName} has positions of different lengths, or of more than ${MAX_ORDINATES} ordinates`,
      );
    }
    if (this.zPrecision === null && this.mPrecision !== null && positions.some(({length}) => length > 3)) {
      throw cannotWrite(`${featureName} has M, which cannot stay without Z: set mPrecision to null too`);
    }
    return ordinates;
  }

  write(path: MeasuredPath, ordinates: number, featureName: string): void {
    const {out, lastMeasures} = this;
    out.number(COUNT, ordinates - 3);
    for (let axis = 2; axis < ordinates; axis++) {
      const measures = this.interpolate(path, axis, featureName);
      const isLevel = measures.every((measure) => measure === measures[0]);
      out.bits(isLevel ? 1 : 0, 1);
      for (const measure of isLevel ? [measures[0]] : measures) {
        out.number(MEASURE, zigzag(measure - lastMeasures[axis]));
        lastMeasures[axis] = measure;
      }
    }
  }

  private storedLength(position: Position): number {
    if (this.zPrecision === null) return 2;
    return this.mPrecision === null ? Math.min(position.length, 3) : position.length;
  }

  /** One ordinate at each station, in whole steps. */
  private interpolate({vertices, start, stations}: MeasuredPath, axis: number, featureName: string): number[] {
    const isZ = axis === 2;
    const stepsPerUnit = this.stepsPerUnit[isZ ? 0 : 1];
    return stations.map((station) => {
      const from = vertices[(start + Math.floor(station)) % vertices.length][axis];
      const to = vertices[(start + Math.ceil(station)) % vertices.length][axis];
      const steps = Math.round((from + (station % 1) * (to - from)) * stepsPerUnit);
      if (Math.abs(steps) > MAX_STEPS) {
        throw new RangeError(`${featureName} has the ordinate ${from}, too large for ${isZ ? 'z' : 'm'}Precision`);
      }
      return steps;
    });
  }
}
