import type {Notice, Place} from '../../algorithms/notices.js';
import {Survey, type SurveyLine} from '../survey.js';
import {planUnitOf} from './agreement.js';

/** A location in a joined survey is its part's number times this, plus its location in that part. */
const PART_STEP = 2 ** 32;
const MAX_NAMED_PARTS = 3;

/** The surveys of several files as one. Its warnings and places name the file that each came from. */
export class JoinedSurvey extends Survey {
  constructor(private readonly parts: Survey[]) {
    super(nameOf(parts));
    const firstOf = <Key extends keyof Survey>(key: Key): Survey[Key] => (parts.find((part) => part[key]) ?? this)[key];
    const placed = parts.find(({crs}) => crs) ?? parts.find(({wkt}) => wkt);
    this.crs = placed?.crs;
    this.wkt = placed?.wkt ?? firstOf('wkt');
    this.unit = parts.map(planUnitOf).find(Boolean);
    for (const key of SHARED) Object.assign(this, {[key]: firstOf(key)});
    parts.forEach((part, i) => this.append(part, i * PART_STEP));
  }

  override get notices(): Notice[] {
    const named = this.parts.flatMap(({file, notices}) =>
      notices.map((notice) => (file ? {...notice, file, message: `${file}: ${notice.message}`} : notice)),
    );
    // Tiles mostly have the same things to say, and the first can speak for all.
    const distinct = new Map(named.toReversed().map((notice) => [keyOf(notice), notice]));
    return [...named.filter((notice) => distinct.get(keyOf(notice)) === notice), ...super.notices];
  }

  override placeOf(location: number): Place {
    const part = this.parts[Math.floor(location / PART_STEP)];
    const place = part.placeOf(location % PART_STEP);
    return place.name ? {file: part.file, ...place} : place;
  }

  /** Moves a part's points, faces and lines here. */
  private append(part: Survey, offset: number): void {
    if (part.grid) return;
    const first = this.pointCount;
    const {values} = part.points;
    for (let point = 0; point < part.pointCount; point++) {
      const at = 3 * point;
      this.addPoint(values[at], values[at + 1], values[at + 2], offset + part.pointLocations.values[point]);
    }
    const corners = part.faces.values;
    for (let at = 0; at < part.faces.length; at += 3) {
      const location = offset + part.faceLocations.values[at / 3];
      this.addTriangle(first + corners[at], first + corners[at + 1], first + corners[at + 2], location);
    }
    const moved = <Line extends SurveyLine>(line: Line): Line => ({...line, location: offset + line.location});
    this.breaklines = this.breaklines.concat(part.breaklines.map(moved));
    this.rings = this.rings.concat(part.rings.map(moved));
    part.setPoints(new Float64Array(0));
  }
}

/** What the first part that has it gives to the whole. */
const SHARED = [
  'heightUnit',
  'depths',
  'isNegated',
  'repeatsCorners',
  'crossesAntimeridian',
  'budget',
  'preview',
  'layers',
  'properties',
  'classes',
  'bands',
  'heightError',
  'isVoid',
] as const;

function nameOf(parts: Survey[]): string {
  const names = parts.map(({file, name}) => file ?? name);
  const more = names.length - MAX_NAMED_PARTS;
  return names.slice(0, MAX_NAMED_PARTS).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** A warning about a CRS is the same for every tile. Any other is kept for each file. */
function keyOf({code, file, message, values}: Notice): string {
  return /crs|epsg|band/.test(code) ? `${code} ${JSON.stringify(values)}` : `${file} ${message}`;
}
