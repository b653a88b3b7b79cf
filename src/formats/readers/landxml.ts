import {toPositions} from '../../algorithms/geometry/plane.js';
import {FormatError, quote} from '../FormatError.js';
import {readNumbers} from '../numbers.js';
import {isUsableXy, Survey} from '../survey.js';
import type {Warn} from '../warnings.js';
import {readCrsAndUnits} from './landxmlCrs.js';
import {addJoinedPoints, dtmAttributeOf, joinsPoints} from './landxmlLines.js';
import {LandXmlSurface, type ListParent} from './LandXmlSurface.js';
import {NamedPoints} from './NamedPoints.js';
import {readXml, type Attributes, type XmlVisitor} from './xml.js';
import type {TextFile} from './index.js';

/** The root, and the elements that hold lists of points. */
const LIST_PARENTS = ['LandXML', 'DataPoints', 'Breakline', 'Contour', 'Boundary', 'Watershed', 'RetWall'];
/** A surface takes ten characters to declare, and some kilobytes to hold. */
const MAX_SURFACES = 20_000;

export function looksLikeXml({head}: TextFile): boolean {
  return head.startsWith('<');
}

/** Reads every surface of a LandXML file or, if it has none, its `CgPoints` as one. */
export function readLandXml(text: string): Survey[] {
  const visitor = new LandXmlVisitor();
  readXml(text, visitor);
  visitor.finishPoints();
  const {surfaces, cgPoints, units, coordinateSystem} = visitor;

  const finished = surfaces.map((surface) => surface.finish());
  const surveys = finished.filter((survey) => survey !== undefined);
  const empty = surfaces.filter((_, i) => !finished[i]);
  const warnings: Parameters<Warn>[] = [];
  if (empty.length) warnings.push(['empty-surfaces', empty[0].line, {name: quote(empty[0].name)}, empty.length]);
  if (!surveys.length) {
    if (cgPoints.isEmpty) {
      const message = 'The LandXML has no surface with visible faces, points or breaklines, and no CgPoints';
      throw new FormatError(message, surfaces[0]?.line ?? 1, {code: 'no-ground'});
    }
    surveys.push(cgPoints);
    warnings.push(['cg-points']);
  }

  const crsAndUnits = readCrsAndUnits(units, coordinateSystem, (...warning) => warnings.push(warning));
  for (const survey of surveys) {
    Object.assign(survey, crsAndUnits);
    for (const warning of warnings) survey.warn(...warning);
  }
  return surveys;
}

/** An open `CgPoints` element. */
interface PointGroup {
  dtmAttribute?: string;
  line: number;
  /** Its points, if its `DTMAttribute` joins them. */
  members?: Survey;
}

/** Collects the elements that describe ground, in one pass over the file. */
class LandXmlVisitor implements XmlVisitor {
  readonly surfaces: LandXmlSurface[] = [];
  /** The survey points outside any surface, to which a surface's points may refer by name. */
  readonly cgPoints = new Survey('CgPoints');
  units?: Attributes;
  coordinateSystem?: Attributes;
  private readonly namedPoints = new NamedPoints();
  private readonly groups: PointGroup[] = [];
  private readonly joinedGroups: (Required<PointGroup> & {owner: Survey})[] = [];
  /** The `Surface` element that is open. */
  private surface?: LandXmlSurface;
  /** The last of the LIST_PARENTS to open. */
  private listParent?: ListParent;
  /** Reused for each point's numbers. */
  private readonly numbers: number[] = [];
  private readonly position = [NaN, NaN, NaN];

  open(name: string, attributes: Attributes, line: number): void {
    if (!this.listParent && name !== 'LandXML') {
      throw new FormatError(`This XML is not LandXML: it starts with ${quote(name)}`, line, {code: 'unknown-format'});
    }
    // Nearly all elements are P or F, which the length rules out quickly.
    if (name.length > 1 && LIST_PARENTS.includes(name)) this.listParent = {name, attributes};
    if (name === 'CgPoints') {
      this.groups.push({dtmAttribute: dtmAttributeOf(attributes) ?? this.groups.at(-1)?.dtmAttribute, line});
    } else if (name === 'Surface' && !this.surface) {
      if (this.surfaces.length === MAX_SURFACES) {
        throw new FormatError(`A file may have at most ${MAX_SURFACES} surfaces`, line, {code: 'too-large'});
      }
      this.surface = new LandXmlSurface(attributes.name ?? `Surface ${this.surfaces.length + 1}`, line);
      this.surfaces.push(this.surface);
    }
  }

  close(name: string, attributes: Attributes, line: number, content: string): void {
    const {surface} = this;
    if (surface && name === 'F') {
      surface.addFace(content, attributes, line);
    } else if (surface && name === 'P') {
      const point = this.addPoint(surface.definition, this.targetOf(content, attributes), line);
      if (dtmAttributeOf(attributes) === 'donotinclude') surface.excluded.add(point);
      surface.ids.set(attributes.id, point, line);
    } else if (surface && (name === 'PntList3D' || name === 'PntList2D')) {
      if (this.listParent) surface.addPointList(content, name === 'PntList3D' ? 3 : 2, this.listParent, line);
    } else if (surface && (name === 'PointFile' || name === 'Chain' || name === 'RetWall')) {
      surface.sourceData.warn('unread-elements', line, {type: name});
    } else if (name === 'Surface') {
      this.surface = undefined;
    } else if (name === 'CgPoints') {
      this.groups.pop();
    } else if (name === 'CgPoint') {
      this.addCgPoint(content, attributes, line);
    } else if (name === 'Metric' || name === 'Imperial') {
      this.units ??= attributes;
    } else if (name === 'CoordinateSystem') {
      this.coordinateSystem ??= attributes;
    }
  }

  /** Resolves the references between points, and then joins the groups that are lines. */
  finishPoints(): void {
    this.namedPoints.resolve();
    for (const {members, owner, dtmAttribute, line} of this.joinedGroups) {
      const positions = toPositions(members.points.toArray(), 3);
      const usable = positions.filter(([x, y]) => isUsableXy(x, y));
      if (usable.length < positions.length)
        owner.warn('unreadable-points', line, undefined, positions.length - usable.length);
      addJoinedPoints(owner, usable, dtmAttribute, line);
    }
  }

  private addCgPoint(content: string, attributes: Attributes, line: number): void {
    const {name} = attributes;
    const target = this.targetOf(content, attributes);
    if (name) this.namedPoints.define(name, target, line);
    const group = this.groups.at(-1);
    const owner = this.surface?.sourceData ?? this.cgPoints;
    if ((dtmAttributeOf(attributes) ?? group?.dtmAttribute) === 'donotinclude') {
      owner.warn('excluded-points', line);
    } else if (group?.dtmAttribute && joinsPoints(group.dtmAttribute)) {
      if (!group.members) {
        group.members = new Survey('');
        this.joinedGroups.push({members: group.members, dtmAttribute: group.dtmAttribute, line: group.line, owner});
      }
      this.addPoint(group.members, target, line);
    } else if (this.surface || content.trim()) {
      // Outside a surface, a reference only lists a point again in another group.
      this.addPoint(owner, target, line);
      if (joinsPoints(dtmAttributeOf(attributes))) owner.warn('unjoined-points', line);
    }
  }

  /** A point's own position or, if it has none, the name that it refers to. */
  private targetOf(content: string, {pntRef}: Attributes): number[] | string {
    return pntRef && !content.trim() ? pntRef : this.positionIn(content);
  }

  /** Adds a position to a survey, or the point that has a name, and returns its index. */
  private addPoint(survey: Survey, target: number[] | string, line: number): number {
    if (typeof target !== 'string') return survey.addPoint(target[0], target[1], target[2], line);
    const point = survey.addPoint(NaN, NaN, NaN, line);
    this.namedPoints.want(survey, point, target);
    return point;
  }

  /** The easting, northing and height in a point's text, until the next call. A bad one has NaN, and spoils only its faces. */
  private positionIn(content: string): number[] {
    const {numbers, position} = this;
    const count = readNumbers(content, numbers);
    position[0] = count === 2 || count === 3 ? numbers[1] : NaN;
    position[1] = numbers[0];
    position[2] = count === 3 ? numbers[2] : NaN;
    return position;
  }
}
