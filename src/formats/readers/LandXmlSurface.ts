import type {Position} from 'geojson';
import {FormatError} from '../FormatError.js';
import {readNumbers} from '../numbers.js';
import {Survey} from '../survey.js';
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
    if (name === 'DataPoints') {
      for (const [x, y, z = NaN] of path) this.sourceData.addPoint(x, y, z, line);
    } else if (name === 'Contour') {
      this.sourceData.addBreakline(path, line);
    } else if (name === 'Breakline') {
      this.sourceData.addBreakline(path, line);
      this.definition.addBreakline(path, line);
    } else if (name === 'Boundary' && attributes.bndType !== 'texture') {
      this.addBoundary(path, attributes.bndType, line);
    }
  }

  /** The survey that stands for the surface: its faces, else its points, else its source data. */
  finish(): Survey | undefined {
    const {definition, sourceData} = this;
    for (const {ids, line} of this.deferredFaces) definition.addFace(this.ids.resolve(ids, line), line);
    if (definition.faces.length) return definition;
    if (this.hasInvisibleFaces) return undefined;
    const survey = definition.pointCount ? definition : sourceData;
    const used = survey === sourceData ? 'source data' : 'own points and breaklines, and no other source data,';
    survey.warnings.push(`The surface has no faces, so its ${used} were triangulated.`);
    return survey.isEmpty ? undefined : survey;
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

  private addBoundary(path: Position[], type: string | undefined, line: number): void {
    // A boundary drawn in plan is exported at height 0.
    const ring = path.every((position) => !position[2]) ? path.map((position) => position.slice(0, 2)) : path;
    const kind = type === 'void' || type === 'island' ? type : 'outer';
    for (const {rings} of [this.definition, this.sourceData])
      rings.push({kind, trims: true, positions: ring, location: line});
  }
}
