import type {Feature, Position} from 'geojson';
import {LINE, mapPaths, POINT} from '../../algorithms/geometry/paths.js';
import {centralBox, sampleAxes} from '../checks/statistics.js';
import {describeCrs} from '../crs.js';
import {couldBeDegrees, looksLikeDegrees} from '../degrees.js';
import {FormatError, quote} from '../FormatError.js';
import type {ReadOptions} from '../readOptions.js';
import {Survey, type SurveyLine} from '../survey.js';
import {parseUnit} from '../units.js';
import {heightReader, type HeightReader} from './geojsonHeights.js';
import {parseGeoJson, type Root} from './geojsonText.js';
import type {TextFile} from './index.js';

/** An object, or an array of objects or arrays. A record separator may come first. */
// eslint-disable-next-line no-control-regex
const JSON_START = /^(\x1e|\{|\[\s*[[{])/;
/** A WKT or a PROJ string, which is no name that a projection could be registered under. */
const CRS_DEFINITION = /^\s*(\+proj=|\w+\[)/;

export function looksLikeGeoJson({head}: TextFile): boolean {
  return JSON_START.test(head);
}

/** Reads points as points, and lines as breaklines. Polygons are faces if most are triangles, and else breaklines. */
export function readGeoJson(text: string, {heightProperty}: ReadOptions): Survey {
  const {root, features, lines} = parseGeoJson(text);
  const survey = new Survey(typeof root.name === 'string' ? root.name : 'Features', lines ? 'line' : 'feature');
  survey.unit = parseUnit(root.unit);
  survey.heightUnit = parseUnit(root.heightUnit);
  addFeatures(survey, features, heightProperty, lines);
  readCrs(survey, root, heightProperty);
  return survey;
}

/** @param lines The line of each feature. Without them, its location is its index. */
export function addFeatures(survey: Survey, features: Feature[], heightProperty?: string, lines?: number[]): void {
  const reader = new FeatureReader(survey, heightReader(features, survey, heightProperty));
  features.forEach((feature, index) => reader.read(feature, lines?.[index] ?? index));
  if (!reader.hasHeights) {
    const source = heightProperty
      ? `the property ${quote(heightProperty)}`
      : 'Z: name the property that holds them in heightProperty';
    survey.refuse(new FormatError(`No feature has a height in ${source}`, undefined, {code: 'no-height-property'}));
  }
  addRings(survey, reader.rings);
}

/** Adds points and lines to a survey. Rings are only collected, since their meaning depends on all the others. */
class FeatureReader {
  readonly rings: SurveyLine[] = [];
  hasHeights = false;

  constructor(
    private readonly survey: Survey,
    private readonly heightsOf: HeightReader,
  ) {}

  read(feature: Feature, location: number): void {
    const {survey} = this;
    if (!feature?.geometry) {
      survey.warn('no-geometry', location);
      return;
    }
    const heightOf = this.heightsOf(feature, location);
    const toXyz = (position: Position): Position => {
      const [x, y] = position;
      if (typeof x !== 'number' || typeof y !== 'number') throw new TypeError('a position is not a list of numbers');
      const z = heightOf(position);
      this.hasHeights ||= !Number.isNaN(z);
      return [x, y, z];
    };
    try {
      mapPaths(feature.geometry, (path, kind) => {
        const positions = path.map(toXyz);
        if (kind === POINT) {
          for (const [x, y, z] of positions) survey.addPoint(x, y, z, location);
        } else if (kind === LINE) {
          survey.addBreakline(positions, location);
        } else {
          this.rings.push({positions, location});
        }
        return path;
      });
    } catch (error) {
      if (error instanceof FormatError) throw error;
      throw survey.errorAt(`A feature is not valid GeoJSON: ${(error as Error).message}`, location);
    }
  }
}

function addRings(survey: Survey, rings: SurveyLine[]): void {
  const isTriangle = ({positions}: SurveyLine): boolean => positions.length === 4;
  const isMesh = 2 * rings.filter(isTriangle).length > rings.length;
  if (isMesh && survey.pointCount)
    survey.warn('points-beside-triangles', survey.firstLocation, undefined, survey.pointCount);
  for (const ring of rings) {
    const {positions, location} = ring;
    if (!isMesh) {
      survey.addBreakline(positions, location);
      survey.warn('polygon-breaklines', location);
    } else if (isTriangle(ring)) {
      const corners = positions.slice(0, 3).map(([x, y, z]) => survey.addPoint(x, y, z, location));
      survey.addFace(corners, location);
      survey.repeatsCorners = true;
    } else {
      survey.warn('other-polygons', location);
    }
  }
}

function readCrs(survey: Survey, root: Root, heightProperty?: string): void {
  const given = root.crs?.properties?.name ?? root.crs?.properties?.code;
  const name = typeof given === 'string' || typeof given === 'number' ? String(given) : '';
  const {crs, wkt, heightUnit, isDepth} = describeCrs(name.replace(/CRS:?84/, 'EPSG::4326'));
  survey.wkt = wkt;
  survey.heightUnit ??= heightUnit;
  if (isDepth && !heightProperty) survey.depths ??= {name: 'Z', arePositive: true};
  if (crs) {
    survey.crs = crs;
  } else if (CRS_DEFINITION.test(name)) {
    survey.warn('no-epsg-code', undefined, {name: quote(name)});
  } else if (name) {
    survey.crs = name;
  } else if (root.crs !== null) {
    // GeoJSON is in longitude and latitude unless it says otherwise. A null crs says that it is unknown.
    const fits = couldBeDegrees(survey.measure().box) || looksLikeDegrees(centralBox(sampleAxes(survey), 0.25));
    if (fits) survey.crs = 'EPSG:4326';
  }
}
