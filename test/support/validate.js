import assert from 'node:assert/strict';
import {incircle, orient2d} from 'robust-predicates';

/**
 * Checks a mesh's invariants, and returns it.
 * @param delaunay Also that no edge off a breakline could be flipped for the better.
 * @param overlaps Allows faces that a file laid over each other.
 */
export function validate(tin, {delaunay = false, overlaps = false} = {}) {
  const {points, triangles, halfedges} = tin;
  assert(points instanceof Float64Array && triangles instanceof Uint32Array);
  assert(triangles.length > 0 && triangles.length % 3 === 0 && halfedges.length === triangles.length);
  const at = (point) => [points[3 * point], points[3 * point + 1]];
  const after = (edge, steps = 1) => triangles[edge - (edge % 3) + ((edge + steps) % 3)];
  const keyOf = (from, to) => from * points.length + to;
  const edges = new Map();
  for (let edge = 0; edge < triangles.length; edge++) {
    const point = triangles[edge];
    assert(
      Number.isFinite(points[3 * point] + points[3 * point + 1] + points[3 * point + 2]),
      'a corner is not finite',
    );
    if (edge % 3 === 0)
      assert(
        orient2d(...at(point), ...at(after(edge)), ...at(after(edge, 2))) < 0,
        'a triangle is not counter-clockwise',
      );
    assert(overlaps || !edges.has(keyOf(point, after(edge))), 'two triangles lie on one side of an edge');
    edges.set(keyOf(point, after(edge)), edge);
  }
  const breaks = new Set(delaunay ? tin.breakEdges().flatMap(([a, b]) => [keyOf(a, b), keyOf(b, a)]) : []);
  for (let edge = 0; edge < triangles.length; edge++) {
    const [twin, from, to] = [halfedges[edge], triangles[edge], after(edge)];
    if (!overlaps) assert.equal(twin, edges.get(keyOf(to, from)) ?? -1, 'an edge has the wrong twin');
    if (twin < 0) continue;
    assert(halfedges[twin] === edge && triangles[twin] === to, 'halfedges disagree');
    if (!delaunay || breaks.has(keyOf(from, to))) continue;
    const corners = [from, to, after(edge, 2), after(twin, 2)].map(at);
    const size = Math.max(...corners.map(([x, y]) => Math.hypot(x - corners[0][0], y - corners[0][1])));
    assert(incircle(...corners.flat()) <= 1e-7 * size ** 4, 'an edge is not Delaunay');
  }
  return tin;
}
