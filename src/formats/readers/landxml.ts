import type {Position} from 'geojson';
import {FormatError, quote} from '../FormatError.js';
import {readNumbers} from '../numbers.js';
import {Survey} from '../survey.js';
import {readCrsAndUnits} from './landxmlCrs.js';
import {PointIds} from './PointIds.js';
import {readXml, type Attributes, type XmlVisitor} from './xml.js';
import type {TextFile} from './index.js';

/** The root, and the elements that hold lists of points. */
const OWNERS = ['LandXML', 'DataPoints', 'Breakline', 'Contour', 'Boundary', 'Watershed', 'RetWall'];

/** A `Surface` element: its own points and faces, and the data that they were made from. */
interface Draft {
  defined: Survey;
  source: Survey;
  ids: PointIds;
  /** Faces that name a point not yet read, and their lines. */
  waiting: [string[], number][];
  line: number;
  hidden: number;
}

export function looksLikeXml({head}: TextFile): boolean {
  return head.startsWith('<');
}

export function readLandXml(text: string): Survey[] {
  /** The element that a list of points would belong to. */
  let owner: [string, Attributes] | undefined;
  const system: Record<string, Attributes> = {};
  const drafts: Draft[] = [];
  const cogo = new Survey('CgPoints');
  const cogoIds = new PointIds();
  const values: number[] = [];
  let draft: Draft | undefined;
  let content = '';
  let line = 0;

  const addPoint = (survey: Survey, reference?: string): number => {
    const known = reference && !content.trim() ? cogoIds.get(reference) : undefined;
    if (known === undefined) {
      const count = readNumbers(content, values);
      if (count < 2 || count > 3) {
        throw new FormatError(`Expected a northing, an easting and a height, but found ${quote(content.trim())}`, line);
      }
      return survey.addPoint(values[1], values[0], count > 2 ? values[2] : NaN, line);
    }
    const [x, y, z] = cogo.points.values.subarray(3 * known);
    return survey.addPoint(x, y, z, line);
  };

  const addFace = ({defined, ids, waiting}: Draft): void => {
    if (readNumbers(content, values) === 3) {
      const a = ids.get(values[0]);
      const b = ids.get(values[1]);
      const c = ids.get(values[2]);
      if (a !== undefined && b !== undefined && c !== undefined) return defined.addTriangle(a, b, c, line);
    }
    waiting.push([content.trim().split(/[\s,]+/), line]);
  };

  const addList = ({defined, source}: Draft, size: number, kind: string, {elev, bndType}: Attributes): void => {
    const count = readNumbers(content, values);
    if (count % size)
      throw new FormatError(`A point list has ${count} numbers, which is not a multiple of ${size}`, line);
    const path: Position[] = [];
    for (let i = 0; i < count; i += size) {
      const z = size === 3 ? values[i + 2] : Number(elev);
      path.push(Number.isNaN(z) ? [values[i + 1], values[i]] : [values[i + 1], values[i], z]);
    }
    if (kind === 'DataPoints') for (const [x, y, z = NaN] of path) source.addPoint(x, y, z, line);
    else if (kind === 'Breakline' || kind === 'Contour') {
      source.addBreakline(path, line);
      if (kind === 'Breakline') defined.addBreakline(path, line);
    } else if (kind === 'Boundary' && bndType !== 'texture') {
      // A boundary drawn in plan is exported at height 0.
      const ring = path.every((position) => !position[2]) ? path.map((position) => position.slice(0, 2)) : path;
      for (const survey of [defined, source]) {
        if (bndType === 'void') survey.voids.push(ring);
        else if (bndType === 'island') survey.islands.push(ring);
        else if (!survey.boundary) survey.boundary = ring;
        else if (survey === source) source.countWarning('Did not apply # further outer boundary ring(s)', line);
      }
    }
  };

  const open: XmlVisitor['open'] = (name, attributes, at) => {
    if (!owner && name !== 'LandXML')
      throw new FormatError(`This XML is not LandXML: it starts with ${quote(name)}`, at);
    if (name.length > 1 && OWNERS.includes(name)) owner = [name, attributes];
    if (name === 'Surface' && !draft) {
      const title = attributes.name ?? `Surface ${drafts.length + 1}`;
      draft = {
        defined: new Survey(title),
        source: new Survey(title),
        ids: new PointIds(),
        waiting: [],
        line: at,
        hidden: 0,
      };
      drafts.push(draft);
    }
  };
  const close: XmlVisitor['close'] = (name, own, at, inner) => {
    line = at;
    content = inner;
    if (draft && name === 'F') {
      // The attribute is a set of flags, of which the lowest means invisible.
      if (own.i && (own.i === 'true' || Number(own.i) & 1)) draft.hidden++;
      else addFace(draft);
    } else if (draft && name === 'P') draft.ids.set(own.id, addPoint(draft.defined, own.pntRef), line);
    else if (draft && (name === 'PntList3D' || name === 'PntList2D')) {
      if (owner) addList(draft, Number(name[7]), ...owner);
    } else if (draft && (name === 'PointFile' || name === 'Chain' || name === 'RetWall')) {
      draft.source.countWarning(`Left out # ${name} element(s), which are not read`, line);
    } else if (name === 'Surface') draft = undefined;
    else if (name === 'CgPoint' && draft) addPoint(draft.source, own.pntRef);
    else if (name === 'CgPoint' && content.trim()) {
      const point = addPoint(cogo);
      if (own.name && cogoIds.get(own.name) === undefined) cogoIds.set(own.name, point, line);
    } else if (name === 'Metric' || name === 'Imperial') system.units ??= own;
    else if (name === 'CoordinateSystem') system.crs ??= own;
  };
  readXml(text, {open, close});

  const surveys: Survey[] = [];
  const notes: string[] = [];
  for (const each of drafts) {
    const survey = choose(each);
    if (survey) surveys.push(survey);
    else
      notes.push(
        `Left out the surface ${quote(each.source.name)}, which has no visible face or data (line ${each.line}).`,
      );
  }
  if (!surveys.length && !cogo.isEmpty) {
    surveys.push(cogo);
    notes.push('The file has no surface, so its CgPoints were triangulated.');
  }
  if (!surveys.length)
    throw new FormatError(
      'The LandXML has no surface with visible faces, points or breaklines, and no CgPoints',
      drafts[0]?.line ?? 1,
    );
  const described = readCrsAndUnits(system.units, system.crs, notes);
  for (const survey of surveys) Object.assign(survey, described).warnings.push(...notes);
  return surveys;
}

/** The survey that stands for a surface: its faces, else its points, else its source data. */
function choose({defined, source, ids, waiting, hidden}: Draft): Survey | undefined {
  for (const [corners, line] of waiting) defined.addFace(ids.resolve(corners, line), line);
  if (defined.faces.length) return defined;
  if (hidden) return undefined;
  const survey = defined.points.length ? defined : source;
  survey.warnings.push(
    `The surface has no faces, so its ${survey === source ? 'source data' : 'own points and breaklines, and no other source data,'} were triangulated.`,
  );
  return survey.isEmpty ? undefined : survey;
}
