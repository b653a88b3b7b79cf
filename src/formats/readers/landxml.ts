import {FormatError, quote} from '../FormatError.js';
import {readNumbers} from '../numbers.js';
import {Survey} from '../survey.js';
import {readCrsAndUnits} from './landxmlCrs.js';
import {LandXmlSurface, type ListParent} from './LandXmlSurface.js';
import {PointIds} from './PointIds.js';
import {readXml, type Attributes, type XmlVisitor} from './xml.js';
import type {TextFile} from './index.js';

/** The root, and the elements that hold lists of points. */
const LIST_PARENTS = ['LandXML', 'DataPoints', 'Breakline', 'Contour', 'Boundary', 'Watershed', 'RetWall'];

export function looksLikeXml({head}: TextFile): boolean {
  return head.startsWith('<');
}

/** Reads every surface of a LandXML file or, if it has none, its `CgPoints` as one. */
export function readLandXml(text: string): Survey[] {
  const visitor = new LandXmlVisitor();
  readXml(text, visitor);
  const {surfaces, cgPoints, units, coordinateSystem} = visitor;

  const surveys: Survey[] = [];
  const warnings: string[] = [];
  for (const surface of surfaces) {
    const {name, line} = surface;
    const survey = surface.finish();
    if (survey) surveys.push(survey);
    else warnings.push(`Left out the surface ${quote(name)}, which has no visible face or data (line ${line}).`);
  }
  if (!surveys.length) {
    if (cgPoints.isEmpty) {
      throw new FormatError(
        'The LandXML has no surface with visible faces, points or breaklines, and no CgPoints',
        surfaces[0]?.line ?? 1,
      );
    }
    surveys.push(cgPoints);
    warnings.push('The file has no surface, so its CgPoints were triangulated.');
  }

  const crsAndUnits = readCrsAndUnits(units, coordinateSystem, warnings);
  for (const survey of surveys) {
    Object.assign(survey, crsAndUnits);
    survey.warnings.push(...warnings);
  }
  return surveys;
}

/** Collects the elements that describe ground, in one pass over the file. */
class LandXmlVisitor implements XmlVisitor {
  readonly surfaces: LandXmlSurface[] = [];
  /** The survey points outside any surface, to which a surface's points may refer by name. */
  readonly cgPoints = new Survey('CgPoints');
  units?: Attributes;
  coordinateSystem?: Attributes;
  private readonly cgPointIds = new PointIds();
  /** The `Surface` element that is open. */
  private surface?: LandXmlSurface;
  /** The last of the LIST_PARENTS to open. */
  private listParent?: ListParent;
  /** Reused for each point's numbers. */
  private readonly numbers: number[] = [];

  open(name: string, attributes: Attributes, line: number): void {
    if (!this.listParent && name !== 'LandXML') {
      throw new FormatError(`This XML is not LandXML: it starts with ${quote(name)}`, line);
    }
    // Nearly all elements are P or F, which the length rules out quickly.
    if (name.length > 1 && LIST_PARENTS.includes(name)) this.listParent = {name, attributes};
    if (name === 'Surface' && !this.surface) {
      this.surface = new LandXmlSurface(attributes.name ?? `Surface ${this.surfaces.length + 1}`, line);
      this.surfaces.push(this.surface);
    }
  }

  close(name: string, attributes: Attributes, line: number, content: string): void {
    const {surface} = this;
    if (surface && name === 'F') {
      surface.addFace(content, attributes, line);
    } else if (surface && name === 'P') {
      const point = this.addPoint(surface.definition, content, line, attributes.pntRef);
      surface.ids.set(attributes.id, point, line);
    } else if (surface && (name === 'PntList3D' || name === 'PntList2D')) {
      if (this.listParent) surface.addPointList(content, name === 'PntList3D' ? 3 : 2, this.listParent, line);
    } else if (surface && (name === 'PointFile' || name === 'Chain' || name === 'RetWall')) {
      surface.sourceData.countWarning(`Left out # ${name} element(s), which are not read`, line);
    } else if (name === 'Surface') {
      this.surface = undefined;
    } else if (name === 'CgPoint') {
      this.addCgPoint(content, attributes, line);
    } else if (name === 'Metric' || name === 'Imperial') {
      this.units ??= attributes;
    } else if (name === 'CoordinateSystem') {
      this.coordinateSystem ??= attributes;
    }
  }

  private addCgPoint(content: string, {name, pntRef}: Attributes, line: number): void {
    if (this.surface) {
      this.addPoint(this.surface.sourceData, content, line, pntRef);
    } else if (content.trim()) {
      const point = this.addPoint(this.cgPoints, content, line);
      if (name && this.cgPointIds.get(name) === undefined) this.cgPointIds.set(name, point, line);
    }
  }

  /**
   * Adds a point to a survey, and returns its index.
   * @param reference The name of the `CgPoint` that gives the coordinates, if the element has none of its own.
   */
  private addPoint(survey: Survey, content: string, line: number, reference?: string): number {
    const cgPoint = reference && !content.trim() ? this.cgPointIds.get(reference) : undefined;
    if (cgPoint !== undefined) {
      const [x, y, z] = this.cgPoints.points.values.subarray(3 * cgPoint);
      return survey.addPoint(x, y, z, line);
    }
    const {numbers} = this;
    const count = readNumbers(content, numbers);
    if (count < 2 || count > 3) {
      throw new FormatError(`Expected a northing, an easting and a height, but found ${quote(content.trim())}`, line);
    }
    return survey.addPoint(numbers[1], numbers[0], count > 2 ? numbers[2] : NaN, line);
  }
}
