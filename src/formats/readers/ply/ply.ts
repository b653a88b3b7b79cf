import {boxOf} from '../../../algorithms/geometry/plane.js';
import {partsOf, type Progress} from '../../../algorithms/progress.js';
import {streamOf} from '../../../algorithms/thin/PointStream.js';
import {MAX_MAGNITUDE} from '../../../algorithms/tin/parts.js';
import {leaveOutUnreadable, removePoints} from '../../checks/leaveOut.js';
import {FormatError, formatError} from '../../FormatError.js';
import {viewOf, type InputFile} from '../../open/InputFile.js';
import type {ReadContext} from '../../open/lazyFormats.js';
import {Survey} from '../../survey.js';
import {decodeText} from '../../text.js';
import {applyDefinition} from '../prj.js';
import {Words} from '../Words.js';
import {parseHeader, type Element, type NumberType, type PlyHeader} from './header.js';

/** The numbers that follow a header, in text or binary. */
interface Body {
  /** @param what What is being read, for errors. */
  next(type: NumberType, what: string): number;
  /** Whether all has been read. */
  isAtEnd(): boolean;
  /** The most numbers that it could hold. */
  capacity: number;
}

const MAX_HEADER_BYTES = 2 ** 20;
const ITEMS_PER_REPORT = 50_000;

/** Reads a PLY mesh or, if it has no faces, a cloud of its vertices. */
export async function read(file: InputFile, {options, progress}: ReadContext): Promise<Survey> {
  const {header, body} = openBody(await file.whole());
  const survey = new Survey('Mesh', 'none');
  if (header.crs) applyDefinition(survey, header.crs);
  const vertexAt = header.elements.findIndex(({name}) => name === 'vertex');
  if (vertexAt < 0) throw formatError('no-ground', 'The PLY has no vertex element');
  if (header.elements.slice(0, vertexAt).some(({name, count}) => name === 'face' && count)) {
    throw formatError('unsupported-format', 'The PLY has its faces before its vertices, which is not read here');
  }

  const stages = partsOf(
    progress,
    header.elements.map(({count}) => count),
  );
  for (const [i, element] of header.elements.entries()) {
    await readElement(element, body, visitorOf(element, survey), stages[i]);
    // A face is split in plan, so the mesh must be upright by then.
    if (i === vertexAt && options.up === 'y') survey.turnUpright();
  }
  if (!body.isAtEnd())
    throw formatError('malformed', 'The PLY has more data than the elements that its header declares');
  if (!survey.pointCount) throw formatError('no-ground', 'The PLY has no vertices');
  if (!survey.hasFaces) makeCloud(survey);
  return survey;
}

function openBody(bytes: Uint8Array): {header: PlyHeader; body: Body} {
  const start = new TextDecoder('windows-1252').decode(bytes.subarray(0, MAX_HEADER_BYTES));
  if (!/^\s*format\s+binary/m.test(start.split('end_header', 1)[0])) {
    const text = decodeText(bytes, undefined, () => undefined, false);
    const header = parseHeader(text.slice(0, MAX_HEADER_BYTES));
    const words = new Words(text, header.length);
    return {
      header,
      body: {next: (_, what) => words.number(what), isAtEnd: () => !words.advance(), capacity: words.remaining},
    };
  }

  const header = parseHeader(start);
  const view = viewOf(bytes);
  const isLittleEndian = header.format === 'binary_little_endian';
  let at = header.length;
  const next = (type: NumberType, what: string): number => {
    at += type.bytes;
    if (at > bytes.length) throw formatError('cut-short', `The file is cut short, in ${what}`);
    return type.read(view, at - type.bytes, isLittleEndian);
  };
  // Some programs end even a binary file with a line end.
  return {header, body: {next, isAtEnd: () => bytes.length - at <= 2, capacity: bytes.length - at}};
}

/** Takes an item's number, its plain values by the index of their property, and its list of corners. */
type Visitor = (item: number, values: number[], corners: number[]) => void;

function visitorOf({name, properties, count}: Element, survey: Survey): Visitor | undefined {
  if (name === 'vertex') {
    const [x, y, z] = ['x', 'y', 'z'].map((axis) =>
      properties.findIndex((property) => property.name === axis && !property.countType),
    );
    if (Math.min(x, y, z) < 0) throw formatError('malformed', 'The vertices of the PLY do not all have x, y and z');
    return (_, values) => survey.addPoint(values[x], values[y], values[z], 0);
  }
  if (name === 'tristrips' && count)
    throw formatError('unsupported-format', 'PLY triangle strips are not read here. Save it with faces');
  if (name !== 'face') return undefined;
  return (face, _, corners) => {
    const missing = corners.find((corner) => !(Number.isInteger(corner) && corner >= 0 && corner < survey.pointCount));
    if (missing !== undefined)
      throw new FormatError(`Face ${face} names vertex ${missing}, which the file does not have`);
    survey.addFace(corners, 0);
  };
}

async function readElement(
  {name, count, properties}: Element,
  body: Body,
  visit: Visitor | undefined,
  progress: Progress,
): Promise<void> {
  const what = `the ${count} items of ${name} that its header declares`;
  if (count * properties.length > body.capacity) throw formatError('cut-short', `The file is too short for ${what}`);
  const cornersAt = properties.findIndex((property) => /^vertex_ind(ices|ex)$/.test(property.name));
  const values: number[] = [];
  for (let item = 0; properties.length && item < count; item++) {
    const corners: number[] = [];
    for (let i = 0; i < properties.length; i++) {
      const {type, countType} = properties[i];
      values[i] = body.next(countType ?? type, what);
      for (let k = 0; countType && k < values[i]; k++) {
        const member = body.next(type, what);
        if (i === cornersAt) corners.push(member);
      }
    }
    visit?.(item, values, corners);
    if (item % ITEMS_PER_REPORT === 0) await progress(item / count);
  }
}

/** Moves a survey's points to a cloud, so that they are joined and thinned as lidar is. */
function makeCloud(survey: Survey): void {
  survey.warn('no-faces');
  leaveOutUnreadable(survey);
  removePoints(survey, (point) => !(Math.abs(survey.points.values[3 * point + 2]) < MAX_MAGNITUDE), 'no-data-heights');
  const points = survey.points.values.subarray(0, survey.points.length);
  survey.cloud = {count: survey.pointCount, box: boxOf(points, 3), read: streamOf(points)};
  survey.setPoints(new Float64Array(0));
}
