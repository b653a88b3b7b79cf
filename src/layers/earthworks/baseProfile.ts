import type {Coordinate} from 'ol/coordinate.js';
import {baseSurface} from '../../algorithms/earthworks/bases.js';
import {Boundary} from '../../algorithms/earthworks/Boundary.js';
import type {Station} from '../../algorithms/tin/profile.js';
import type {SurfaceSource} from '../surface/SurfaceSource.js';
import {compare, type BoundaryOptions, type VolumeBase} from './comparison.js';

/** The section of a base along a line on the map, in the surface's units. It throws where they cannot be compared. */
export function baseProfile(
  source: SurfaceSource,
  base: VolumeBase,
  line: Coordinate[],
  options: BoundaryOptions,
): Station[][] {
  const {surface, base: onPlane, boundary} = compare(source, base, options);
  if (onPlane === undefined) return [];
  const fromMap = surface.placement.fromMap(options.projection);
  const tin = baseSurface(surface.tin, onPlane, boundary && new Boundary(boundary));
  return tin?.profile(line.map(([x, y]) => fromMap(x, y))) ?? [];
}
