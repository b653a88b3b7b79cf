import type {FeatureLike} from 'ol/Feature.js';
import type {ProjectionLike} from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import type {Tin} from '../../algorithms/tin/Tin.js';
import type {NamedFile} from '../../formats/open/InputFile.js';
import type {OpenOptions} from '../../formats/readOptions.js';
import type {Unit} from '../../formats/units.js';
import type {Anchor} from './georeference.js';

/** A surface to load: give one of `url`, `data`, `source` and `tin`. */
export interface SurfaceInput extends Omit<OpenOptions, 'heightProperty' | 'heightUnit'> {
  /** The address of a file, or those of several that belong together. */
  url?: string | URL | (string | URL)[];
  /** A file, its bytes or its text, or several files that belong together. */
  data?: Blob | Uint8Array | ArrayBuffer | string | NamedFile | (NamedFile | Blob)[];
  /** Features to contour: points, and lines as breaklines. The surface follows them as they change. */
  source?: VectorSource<FeatureLike>;
  /** A surface that has been triangulated already. */
  tin?: Tin;
  /**
   * The property or field that holds heights or, for a `source`, a function that gives a feature's height.
   * By default they come from Z, or from a property named like a height.
   */
  heightProperty?: string | HeightFunction;
  /** Unit of the heights. By default the file's, else the same as `unit`. For a `source` it may be any text, such as `'°C'`. */
  heightUnit?: Unit | (string & {});
  /** Which of a file's surfaces or sheets, by number or name. Default 0. */
  surface?: number | string;
  /** The survey's CRS. It overrules the file's. For a `source`, the default is the one that its map has features in. */
  projection?: ProjectionLike;
  /** Pins a local grid to the map. It overrules any CRS. */
  anchor?: Anchor;
  /** Options for fetching the `url`, such as `headers` and `credentials` for a file behind a login. */
  fetchOptions?: Omit<RequestInit, 'signal'>;
}

/** Gives a feature's height, or nothing if it has none. */
export type HeightFunction = (feature: FeatureLike) => number | null | undefined;

/** The options that say what to load. */
export const ORIGINS = ['url', 'data', 'source', 'tin'] as const;

export function hasOrigin(input: SurfaceInput): boolean {
  return ORIGINS.some((key) => (input[key] ?? undefined) !== undefined);
}

export function isSameOrigin(a?: SurfaceInput, b?: SurfaceInput): boolean {
  return ORIGINS.every((key) => a?.[key] === b?.[key]);
}
