import type {Position} from 'geojson';
import {removePoints} from '../checks/leaveOut.js';
import {FormatError} from '../FormatError.js';
import {readNumbers} from '../numbers.js';
import {Survey} from '../survey.js';
import {addJoinedPoints, dtmAttributeOf, inPlan, joinsPoints, ringOf, snapToPoints} from './landxmlLines.js';
import {PointIds} from './PointIds.js';
import type {Attributes} from './xml.js';

/** The element that encloses a `PntList2D` or `PntList3D`, and so says what its points are. */
export interface ListParent {
  name: string;
  attributes: Attributes;
}

/** A LandXML `Surface` element being read. It can describe the ground twice, and `finish` chooses which to use. */
export class LandXmlSurface {
  /** The points and faces of `Definition`. */
  readonly definition: Survey;
  /** The points, breaklines and contours of `SourceData`, from which the definition was made. */
  readonly sourceData: Survey;
  /** The ids of the definition's points. */
  readonly ids = new PointIds();
  /** The definition's points that are marked not to be included. A face may use them all the same. */
  readonly excluded = new Set<number>();
  private readonly proximityLines: Position[][] = [];
  private readonly deferredFaces: {ids: string[]; line: number}[] = [];
  private hasInvisibleFaces = false;
  /** Reused for each element's numbers. */
  private readonly numbers: number[] = [];

  constructor(
    readonly name: string,
    readonly line: number,
  ) {
    this.definition = new Survey(name);
    this.sourceData = new Survey(name);
  }

  /** Adds an `F` element. */
  addFace(content: string, {i: flags}: Attributes, line: number): void {
    // The lowest flag means invisible.
    if (flags && (flags === 'true' || Number(flags) & 1)) {
      this.hasInvisibleFaces = true;
      return;
    }
    const {ids, numbers} = this;
    if (readNumbers(content, numbers) === 3) {
      const a = ids.get(numbers[0]);
      const b = ids.get(numbers[1]);
      const c = ids.get(numbers[2]);
      if (a !== undefined && b !== undefined && c !== undefined) {
        this.definition.addTriangle(a, b, c, line);
        return;
      }
    }
    // The face is no triangle, or its ids are not numbers, or it names a point that comes later.
    this.deferredFaces.push({ids: content.trim().split(/[\s,]+/), line});
  }

  /** Adds a `PntList2D` or `PntList3D` element. */
  addPointList(content: string, dimensions: number, {name, attributes}: ListParent, line: number): void {
    const path = this.parsePointList(content, dimensions, Number(attributes.elev), line);
    const {definition, sourceData} = this;
    if (name === 'DataPoints') {
      this.addDataPoints(path, dtmAttributeOf(attributes), line);
    } else if (name === 'Contour') {
      sourceData.addBreakline(path, line);
    } else if (name === 'Breakline') {
      const type = attributes.brkType?.toLowerCase();
      // These two kinds are drawn in plan, and whatever heights they are exported with mean nothing.
      const positions = type === 'proximity' || type === 'nondestructive' ? inPlan(path) : path;
      if (type === 'proximity') this.proximityLines.push(positions);
      for (const survey of [definition, sourceData]) survey.addBreakline(positions, line);
    } else if (name === 'Boundary' && attributes.bndType !== 'texture') {
      for (const {rings} of [definition, sourceData]) rings.push(ringOf(path, attributes, line));
    }
  }

  /** The survey that stands for the surface: its faces, else its points, else its source data. */
  finish(): Survey | undefined {
    const {definition, sourceData} = this;
    try {
      for (const {ids, line} of this.deferredFaces) definition.addFace(this.ids.resolve(ids, line), line);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      definition.refuse(error);
    }
    if (this.hasInvisibleFaces && !definition.hasFaces && !definition.error) return undefined;
    const survey = definition.pointCount || definition.error ? definition : sourceData;
    if (survey === definition && !survey.hasFaces)
      removePoints(survey, (point) => this.excluded.has(point), 'excluded-points');
    snapToPoints(this.proximityLines, survey);
    if (survey.hasFaces || survey.error) return survey;
    survey.warn(survey === sourceData ? 'source-data' : 'own-points', this.line);
    return survey.isEmpty ? undefined : survey;
  }

  private addDataPoints(path: Position[], dtmAttribute: string | undefined, line: number): void {
    const {sourceData} = this;
    if (dtmAttribute === 'donotinclude') sourceData.warn('excluded-points', line, undefined, path.length);
    else if (dtmAttribute && joinsPoints(dtmAttribute)) addJoinedPoints(sourceData, path, dtmAttribute, line);
    else for (const [x, y, z = NaN] of path) sourceData.addPoint(x, y, z, line);
  }

  /** @param elevation The height of a 2D list, or NaN if it has none. */
  private parsePointList(content: string, dimensions: number, elevation: number, line: number): Position[] {
    const {numbers} = this;
    const count = readNumbers(content, numbers);
    if (count % dimensions) {
      throw new FormatError(`A point list has ${count} numbers, which is not a multiple of ${dimensions}`, line);
    }
    const path: Position[] = [];
    for (let i = 0; i < count; i += dimensions) {
      const northing = numbers[i];
      const easting = numbers[i + 1];
      const z = dimensions === 3 ? numbers[i + 2] : elevation;
      path.push(Number.isNaN(z) ? [easting, northing] : [easting, northing, z]);
    }
    return path;
  }
}
