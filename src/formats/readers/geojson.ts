import type {Feature, Position} from 'geojson';
import {LINE, mapPaths, POINT} from '../../algorithms/geometry/paths.js';
import {lineAt} from '../text.js';
import {FormatError, quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';
import type {ReadOptions} from '../readOptions.js';
import {Survey} from '../survey.js';
import {parseUnit} from '../units.js';
import {roleOf} from './columnNames.js';
import type {TextFile} from './index.js';

/** The top-level object of a file, before any of it is checked. */
interface Root {
  type?: string;
  features?: Feature[];
  name?: unknown;
  unit?: unknown;
  heightUnit?: unknown;
  crs?: {properties?: {name?: unknown; code?: unknown}} | null;
}

/** A polygon's ring, and the index of its feature. */
interface Ring {
  positions: Position[];
  feature: number;
}

/** An object, or an array of objects or arrays. */
const JSON_START = /^(\{|\[\s*[[{])/;
/** The start of every GeoJSON type's name. */
const GEOJSON_TYPE = /^(Feature|Geometry|Multi|Point|LineString|Polygon)/;
/** The code of "EPSG:3067", of an EPSG URN or URL, or a bare code. */
const EPSG_CODE = /^(?:.*EPSG.*[:/])?(\d+)$/i;
/** Keeps EPSG_CODE quick on a long name. */
const MAX_CRS_LENGTH = 200;

export function looksLikeGeoJson({head}: TextFile): boolean {
  return JSON_START.test(head);
}

/** Reads points as points, and lines as breaklines. Polygons are faces if most are triangles, and else breaklines. */
export function readGeoJson(text: string, {heightProperty}: ReadOptions): Survey {
  const root = parseJson(text);
  const features = featuresOf(root);
  const survey = new Survey(typeof root.name === 'string' ? root.name : 'Features', 'feature');
  const reader = new FeatureReader(survey, heightProperty);
  features.forEach((feature, index) => reader.read(feature, index));
  if (!reader.hasHeights) {
    const source = heightProperty
      ? `the property ${quote(heightProperty)}`
      : 'Z: name the property that holds them in heightProperty';
    throw new FormatError(`No feature has a height in ${source}`);
  }
  addRings(survey, reader.rings);
  survey.crs = crsOf(root, reader.fitsDegrees);
  survey.unit = parseUnit(root.unit);
  survey.heightUnit = parseUnit(root.heightUnit);
  return survey;
}

/** Adds points and lines to a survey. Rings are only collected, since their meaning depends on all the others. */
class FeatureReader {
  readonly rings: Ring[] = [];
  /** Whether every position so far could be a longitude and latitude. */
  fitsDegrees = true;
  hasHeights = false;

  constructor(
    private readonly survey: Survey,
    private readonly heightProperty: string | undefined,
  ) {}

  read(feature: Feature, index: number): void {
    const {survey} = this;
    if (!feature?.geometry) {
      survey.countWarning('Left out # feature(s) with no geometry', index);
      return;
    }
    const toXyz = this.positionReader(feature.properties ?? {}, index);
    try {
      mapPaths(feature.geometry, (path, kind) => {
        const positions = path.map(toXyz);
        if (kind === POINT) {
          for (const [x, y, z] of positions) survey.addPoint(x, y, z, index);
        } else if (kind === LINE) {
          survey.addBreakline(positions, index);
        } else {
          this.rings.push({positions, feature: index});
        }
        return path;
      });
    } catch (error) {
      if (error instanceof FormatError) throw error;
      throw new FormatError(`Feature ${index} is not valid GeoJSON: ${(error as Error).message}`);
    }
  }

  /** Heights come from `heightProperty` if it is given. Otherwise they come from Z, or a property named like a height. */
  private positionReader(properties: Record<string, unknown>, index: number): (position: Position) => Position {
    const {survey, heightProperty} = this;
    const key = heightProperty ?? Object.keys(properties).find((name) => roleOf(name) === 'Z');
    return (position) => {
      const [x, y, z] = position;
      if (typeof x !== 'number' || typeof y !== 'number') throw new TypeError('a position is not a list of numbers');
      this.fitsDegrees &&= Math.abs(x) <= 360 && Math.abs(y) <= 90;
      let height = typeof z === 'number' ? z : NaN;
      if (key !== undefined && (heightProperty || typeof z !== 'number')) {
        if (!heightProperty) {
          survey.countWarning(`Took # height(s) from the property ${quote(key)}: heightProperty names another`, index);
        }
        height = parseNumber(String(properties[key]));
      }
      this.hasHeights ||= !Number.isNaN(height);
      return [x, y, height];
    };
  }
}

function parseJson(text: string): Root {
  try {
    return JSON.parse(text) as Root;
  } catch (error) {
    const {message} = error as Error;
    const offset = offsetOfError(message, text);
    const fault = offset !== undefined && offset >= text.trimEnd().length ? 'cut short' : 'malformed';
    const line = offset === undefined ? undefined : lineAt(text, offset);
    throw new FormatError(`The JSON is ${fault}: ${message.replace(/\s+/g, ' ')}`, line);
  }
}

/** Where `JSON.parse` failed. Only its message tells, and not in every engine. */
function offsetOfError(message: string, text: string): number | undefined {
  const position = /position (\d+)/.exec(message);
  if (position) return Number(position[1]);
  return message.includes('end of') ? text.length : undefined;
}

/** The features of a collection, or a lone feature or geometry as a list of one. */
function featuresOf(root: Root): Feature[] {
  if (root.type === 'Topology')
    throw new FormatError('This is TopoJSON, which is not read here. Convert it to GeoJSON', 1);
  if (!GEOJSON_TYPE.test(String(root.type))) throw new FormatError('This JSON is not GeoJSON', 1);
  if (root.type === 'Feature') return [root as Feature];
  if (root.type !== 'FeatureCollection') return [{geometry: root} as Feature];
  if (!Array.isArray(root.features)) throw new FormatError('The FeatureCollection has no list of features', 1);
  return root.features;
}

function addRings(survey: Survey, rings: Ring[]): void {
  const isTriangle = ({positions}: Ring): boolean => positions.length === 4;
  const isMesh = 2 * rings.filter(isTriangle).length > rings.length;
  if (isMesh && survey.pointCount) {
    survey.warnings.push(`The file has triangles, so its ${survey.pointCount} separate points were not used.`);
  }
  for (const ring of rings) {
    const {positions, feature} = ring;
    if (!isMesh) {
      survey.addBreakline(positions, feature);
      survey.countWarning('Took # polygon ring(s) as breaklines', feature);
    } else if (isTriangle(ring)) {
      const corners = positions.slice(0, 3).map(([x, y, z]) => survey.addPoint(x, y, z, feature));
      survey.addFace(corners, feature);
    } else {
      survey.countWarning('Left out # polygon ring(s) that are not triangles', feature);
    }
  }
}

function crsOf({crs}: Root, fitsDegrees: boolean): string | undefined {
  const name = String(crs?.properties?.name ?? crs?.properties?.code ?? '');
  if (/CRS:?84/.test(name)) return 'EPSG:4326';
  const code = EPSG_CODE.exec(name.slice(0, MAX_CRS_LENGTH))?.[1];
  if (code) return `EPSG:${code}`;
  if (name) return name;
  // GeoJSON is in longitude and latitude unless it says otherwise. A null crs says that it is unknown.
  return fitsDegrees && crs !== null ? 'EPSG:4326' : undefined;
}
