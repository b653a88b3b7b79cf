import type Feature from 'ol/Feature.js';
import FeatureFormat, {type ReadOptions} from 'ol/format/Feature.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import type {Projection, ProjectionLike} from 'ol/proj.js';
import {decodePacked, openPacked} from '../formats/packed/decode.js';
import {projectionOf} from './viewState.js';

/** Options of `PackedFormat`. */
export interface PackedFormatOptions {
  /** Projection of files that name no CRS. Default `'EPSG:4326'`. */
  dataProjection?: ProjectionLike;
}

/** Reads packed files: `new VectorSource({url, format: new PackedFormat()})`. `encodePacked` writes them. */
export class PackedFormat extends FeatureFormat {
  constructor({dataProjection = 'EPSG:4326'}: PackedFormatOptions = {}) {
    super();
    this.dataProjection = projectionOf(dataProjection);
  }

  /** Has a source download the file as bytes. */
  override getType(): 'arraybuffer' {
    return 'arraybuffer';
  }

  /** The CRS that a file names, else the `dataProjection`. */
  override readProjection(source: ArrayBuffer | Uint8Array): Projection | undefined {
    const [{crs}] = openPacked(source).text;
    const name = (crs as {properties?: {name?: unknown}} | undefined)?.properties?.name;
    if (typeof name !== 'string') return this.dataProjection;
    return projectionOf(name.replace(/^urn:ogc:def:crs:EPSG:[\d.]*:/, 'EPSG:'));
  }

  /** All the features of a file. */
  override readFeatures(source: ArrayBuffer | Uint8Array, options: ReadOptions = {}): Feature[] {
    const {type, features} = decodePacked(source);
    return new GeoJSON().readFeatures(
      {type, features},
      {...options, dataProjection: options.dataProjection ?? this.readProjection(source)},
    );
  }

  /** The first feature of a file. */
  override readFeature(source: ArrayBuffer | Uint8Array, options?: ReadOptions): Feature {
    return this.readFeatures(source, options)[0];
  }
}
