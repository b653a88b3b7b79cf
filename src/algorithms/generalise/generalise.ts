import type {Feature, FeatureCollection, Geometry, GeoJsonProperties} from 'geojson';
import {flattenFeatures, nameOfFeature} from '../geometry/flatten.js';
import {runToEnd} from '../steps.js';
import {checkPrepareOptions, FeatureGeneraliser, type LevelOptions, type PrepareOptions} from './FeatureGeneraliser.js';
import {checkPriority, readPriority} from './omit/priority.js';
import {rebuildFeatures} from './rebuildFeatures.js';
import * as extras from './extras.js';
import type {MethodOptions} from './Simplifier.js';

/** Options of `createGeneraliser`. */
export interface GeneraliserOptions extends PrepareOptions {
  /** Which features `spacing` keeps: a property's name, or a function. Greater values win. By default, larger features do. */
  priority?: string | ((feature: Feature<Geometry | null>) => number | undefined);
}

/** Options of `generalise`. */
export interface GeneraliseOptions extends GeneraliserOptions, LevelOptions {}

/** Features prepared once for generalising at many tolerances. */
export interface Generaliser<G extends Geometry | null = Geometry, P = GeoJsonProperties> {
  /** Returns a generalised copy of the features. A number is taken as the tolerance. */
  at(level: number | LevelOptions): FeatureCollection<G, P>;
}

/**
 * Prepares features for generalising at many tolerances.
 * The generaliser reads their coordinates again later, so leave them unchanged.
 */
export function createGeneraliser<G extends Geometry | null = Geometry, P = GeoJsonProperties>(
  features: FeatureCollection<G, P>,
  options: GeneraliserOptions | MethodOptions = {},
): Generaliser<G, P> {
  return prepare(features as FeatureCollection, false, options) as Generaliser<G, P>;
}

/** Simplifies lines and rings so that shared borders stay shared, nothing newly crosses and nothing changes side. */
export function generalise<G extends Geometry | null = Geometry, P = GeoJsonProperties>(
  features: FeatureCollection<G, P>,
  options: GeneraliseOptions,
): FeatureCollection<G, P> {
  return prepare(features as FeatureCollection, true, options).at(options) as FeatureCollection<G, P>;
}

/** @param once Whether only one level will be asked for, which spares some work. */
function prepare(collection: FeatureCollection, once: boolean, options: GeneraliserOptions = {}): Generaliser {
  const flattened = runToEnd(flattenFeatures(collection));
  checkPrepareOptions(options);
  const {snap, priority} = options;
  checkPriority(priority);
  const generaliser = runToEnd(
    FeatureGeneraliser.prepare(snap ? runToEnd(extras.snapPaths(flattened, snap)) : flattened, options, {extras}),
  );
  // The topology has its own coordinates, so the flattened ones are let go.
  const {flat, owners} = flattened;
  if (priority !== undefined) {
    generaliser.setPriority((path) => {
      const feature = collection.features[owners[path]];
      const value: unknown = typeof priority === 'string' ? feature.properties?.[priority] : priority(feature);
      return readPriority(value, () => nameOfFeature(feature, owners[path]));
    });
  }
  return {
    at(amount) {
      const level = runToEnd(
        generaliser.level(typeof amount === 'object' && amount ? amount : {tolerance: amount}, once),
      );
      return {...collection, features: rebuildFeatures(collection.features, level, flat)};
    },
  };
}
