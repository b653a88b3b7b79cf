import type {Feature, FeatureCollection, Geometry} from 'geojson';
import {checkPositive} from '../../algorithms/checks.js';
import {flattenFeatures, nameOfFeature} from '../../algorithms/geometry/flatten.js';
import {boxOf} from '../../algorithms/geometry/plane.js';
import {toleranceOf, type PackOptions} from '../../algorithms/pack/pack.js';
import {runToEnd} from '../../algorithms/steps.js';
import {crsMember} from '../crsMember.js';
import {cannotWrite} from '../FormatError.js';
import {BitWriter} from './BitWriter.js';
import {checksum} from './checksum.js';
import * as layout from './layout.js';
import {MeasureWriter} from './MeasureWriter.js';
import {MemberWriter, checkJson} from './MemberWriter.js';
import {PathWriter} from './PathWriter.js';

/** Options of `encodePacked`. */
export interface PackedOptions extends PackOptions {
  /** The CRS to record, such as `'EPSG:3857'`. By default, the collection's own `crs` member. */
  crs?: string;
  /** The step to which Z is rounded, or `null` to drop Z. Default 0.001, or the tolerance if that is less. */
  zPrecision?: number | null;
  /** The step to which M and any further ordinates are rounded, or `null` to drop them. Default 0.001. */
  mPrecision?: number | null;
}

const DEFAULT_PRECISION = 0.001;
/** The grid's step in tolerances. A coarser one needs fewer bits for a vertex, but more vertices. */
const GRID_STEP = 1;
/** Farther from the origin than this many cells, a double is too coarse to hold the tolerance. */
const MAX_CELL = 2 ** 44;

/** Packs features into bytes. What decodes lies within the tolerance of them, and valid polygons stay valid. */
export function encodePacked(collection: FeatureCollection<Geometry | null>, options: PackedOptions): Uint8Array {
  const tolerance = toleranceOf(options);
  const {zPrecision = Math.min(DEFAULT_PRECISION, tolerance), mPrecision = DEFAULT_PRECISION, crs} = options;
  if (zPrecision !== null) checkPositive('zPrecision', zPrecision);
  if (mPrecision !== null) checkPositive('mPrecision', mPrecision);
  const grid = GRID_STEP * tolerance;
  const paths = runToEnd(flattenFeatures(collection as FeatureCollection));
  const largest = paths.xy.length ? Math.max(...boxOf(paths.xy).map(Math.abs)) : 0;
  if (largest / grid > MAX_CELL) {
    throw new RangeError(`A tolerance of ${tolerance} is too fine for coordinates as large as ${largest}`);
  }

  const out = new BitWriter();
  const memberWriter = new MemberWriter(out);
  const measureWriter = new MeasureWriter(out, zPrecision, mPrecision);
  const pathWriter = new PathWriter(out, paths, measureWriter, {tolerance, grid});
  const {features, ...otherMembers} = collection;
  out.number(layout.COUNT, features.length);
  features.forEach((feature, index) => {
    const featureName = nameOfFeature(feature as Feature, index);
    memberWriter.write(feature, featureName);
    writeGeometry({out, pathWriter, featureName}, feature.geometry, 0);
  });

  const members = {...otherMembers, type: undefined, ...(crs && {crs: crsMember(crs)})};
  checkJson(members, 'The collection');
  const text: layout.Text = [members, measureWriter.stepsPerUnit, memberWriter.shapes, memberWriter.values];
  return writeFrame(text, out.finish(), tolerance, grid);
}

/** Where a feature's geometry is written, and the feature's name for messages. */
interface FeatureOutput {
  out: BitWriter;
  pathWriter: PathWriter;
  featureName: string;
}

/** Writes a geometry's type and nesting. The path writer has the coordinates, in the same order. */
function writeGeometry(output: FeatureOutput, geometry: Geometry | null, depth: number): void {
  const {out, pathWriter, featureName} = output;
  if (depth > layout.MAX_COLLECTION_DEPTH) {
    throw cannotWrite(`${featureName} nests collections more than ${layout.MAX_COLLECTION_DEPTH} deep`);
  }
  out.number(layout.TYPE, layout.GEOMETRY_TYPES.indexOf(geometry?.type ?? null));
  if (!geometry) return;
  const writePath = (): void => pathWriter.writeNext(featureName);
  switch (geometry.type) {
    case 'Point':
    case 'LineString':
      return writePath();
    case 'MultiPolygon':
      return writeList(out, geometry.coordinates, (rings) => writeList(out, rings, writePath));
    case 'GeometryCollection':
      return writeList(out, geometry.geometries, (member) => writeGeometry(output, member, depth + 1));
    default:
      return writeList<unknown>(out, geometry.coordinates, writePath);
  }
}

function writeList<T>(out: BitWriter, items: T[], writeItem: (item: T) => void): void {
  out.number(layout.COUNT, items.length);
  items.forEach((item) => writeItem(item));
}

/** The whole file: header, text, bit stream and checksum. */
function writeFrame(text: layout.Text, bits: Uint8Array, tolerance: number, grid: number): Uint8Array {
  const json = new TextEncoder().encode(JSON.stringify(text));
  const bitsStart = layout.HEADER_BYTES + json.length;
  const bitsEnd = bitsStart + bits.length;
  const bytes = new Uint8Array(bitsEnd + layout.CHECKSUM_BYTES);
  const view = new DataView(bytes.buffer);
  bytes.set(layout.MAGIC);
  view.setUint8(layout.VERSION_OFFSET, layout.VERSION);
  view.setUint32(layout.FILE_LENGTH_OFFSET, bytes.length);
  view.setFloat64(layout.TOLERANCE_OFFSET, tolerance);
  view.setFloat64(layout.GRID_OFFSET, grid);
  view.setUint32(layout.TEXT_LENGTH_OFFSET, json.length);
  bytes.set(json, layout.HEADER_BYTES);
  bytes.set(bits, bitsStart);
  view.setUint32(bitsEnd, checksum(bytes, bitsEnd));
  return bytes;
}
