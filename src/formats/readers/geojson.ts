import type {Feature, Geometry, Position} from 'geojson';
import {LINE, mapPaths, POINT} from '../../algorithms/geometry/paths.js';
import {lineAt} from '../decode.js';
import {FormatError, quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';
import {Survey, type ReadOptions} from '../survey.js';
import {parseUnit} from '../units.js';
import {roleOf} from './columns.js';
import type {TextFile} from './index.js';

interface Root {
  type?: string;
  features?: Feature[];
  name?: unknown;
  unit?: unknown;
  heightUnit?: unknown;
  crs?: {properties?: {name?: unknown; code?: unknown}} | null;
}

export function looksLikeGeoJson({head}: TextFile): boolean {
  return /^(\{|\[\s*[[{])/.test(head);
}

export function readGeoJson(text: string, {heightProperty}: ReadOptions): Survey {
  const root = parse(text);
  if (!/^(Feature|Geometry|Multi|Point|LineString|Polygon)/.test(String(root.type))) {
    throw new FormatError(
      root.type === 'Topology'
        ? 'This is TopoJSON, which is not read here. Convert it to GeoJSON'
        : 'This JSON is not GeoJSON',
      1,
    );
  }
  const features =
    root.type === 'FeatureCollection' ? root.features : [root.type === 'Feature' ? root : {geometry: root}];
  if (!Array.isArray(features)) throw new FormatError('The FeatureCollection has no list of features', 1);
  const survey = new Survey(typeof root.name === 'string' ? root.name : 'Features', 'feature');
  const rings: [Position[], number][] = [];
  let [geographic, measured] = [true, false];

  (features as Feature[]).forEach((feature, index) => {
    const properties = feature?.properties ?? {};
    const key = heightProperty ?? Object.keys(properties).find((name) => roleOf(name) === 'Z');
    const located = (position: Position): Position => {
      const [x, y, z] = position;
      if (typeof x !== 'number' || typeof y !== 'number') throw new TypeError('a position is not a list of numbers');
      geographic &&= Math.abs(x) <= 360 && Math.abs(y) <= 90;
      const named = key !== undefined && (heightProperty || typeof z !== 'number');
      if (named && !heightProperty)
        survey.countWarning(`Took # height(s) from the property ${quote(key)}: heightProperty names another`, index);
      const height = named ? parseNumber(String(properties[key])) : typeof z === 'number' ? z : NaN;
      measured ||= !Number.isNaN(height);
      return [x, y, height];
    };
    if (!feature?.geometry) return survey.countWarning('Left out # feature(s) with no geometry', index);
    try {
      mapPaths(feature.geometry as Geometry, (path, kind) => {
        const positions = path.map(located);
        if (kind === POINT) for (const [x, y, z] of positions) survey.addPoint(x, y, z, index);
        else if (kind === LINE) survey.addBreakline(positions, index);
        else rings.push([positions, index]);
        return path;
      });
    } catch (error) {
      throw error instanceof FormatError
        ? error
        : new FormatError(`Feature ${index} is not valid GeoJSON: ${(error as Error).message}`);
    }
  });
  if (!measured) {
    const wanted = heightProperty
      ? `the property ${quote(heightProperty)}`
      : 'Z: name the property that holds them in heightProperty';
    throw new FormatError(`No feature has a height in ${wanted}`);
  }

  const isTriangle = (ring: Position[]): boolean => ring.length === 4;
  const meshed = 2 * rings.filter(([ring]) => isTriangle(ring)).length > rings.length;
  if (meshed && survey.points.length)
    survey.warnings.push(`The file has triangles, so its ${survey.points.length / 3} separate points were not used.`);
  for (const [ring, index] of rings) {
    if (!meshed) {
      survey.addBreakline(ring, index);
      survey.countWarning('Took # polygon ring(s) as breaklines', index);
    } else if (isTriangle(ring))
      survey.addFace(
        ring.slice(0, 3).map(([x, y, z]) => survey.addPoint(x, y, z, index)),
        index,
      );
    else survey.countWarning('Left out # polygon ring(s) that are not triangles', index);
  }

  const named = String(root.crs?.properties?.name ?? root.crs?.properties?.code ?? '');
  const code = /CRS:?84/.test(named) ? '4326' : /^(?:.*EPSG.*[:/])?(\d+)$/i.exec(named.slice(0, 200))?.[1];
  // GeoJSON is in longitude and latitude unless it says otherwise. A null crs says that it is unknown.
  survey.crs = code ? `EPSG:${code}` : named || (geographic && root.crs !== null ? 'EPSG:4326' : undefined);
  survey.unit = parseUnit(root.unit);
  survey.heightUnit = parseUnit(root.heightUnit);
  return survey;
}

function parse(text: string): Root {
  try {
    return JSON.parse(text) as Root;
  } catch (error) {
    const {message} = error as Error;
    const offset = Number(/position (\d+)/.exec(message)?.[1] ?? (/end of/.test(message) ? text.length : NaN));
    const fault = offset >= text.trimEnd().length ? 'cut short' : 'malformed';
    throw new FormatError(
      `The JSON is ${fault}: ${message.replace(/\s+/g, ' ')}`,
      Number.isNaN(offset) ? undefined : lineAt(text, offset),
    );
  }
}
