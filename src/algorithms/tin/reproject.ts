import type {Mapping} from '../geometry/localPlane.js';
import {mapEach} from '../geometry/mapping.js';
import {assemble} from './assemble.js';
import type {TinParts} from './parts.js';

/** The same triangles in other coordinates. Any that lose their area on the way are dropped. */
export function reproject(parts: TinParts, mapping: Mapping): TinParts {
  const points = parts.points.slice();
  mapEach(points, mapping, 3);
  const moved = assemble(points, parts.triangles);
  // Breaklines are marked by triangle number, which holds only if every triangle stayed.
  const keptAll = moved.triangles.length === parts.triangles.length;
  const {breaks, heightError, isDifference, notices} = parts;
  return {...moved, breaks: keptAll ? breaks : undefined, heightError, isDifference, notices};
}
