import {describe, expect, test} from 'vitest';
import {perspective, Tin} from '../../src/algorithms/index.ts';
import {readSurfaces} from '../../src/formats/index.ts';
import {dataFile} from '../support/files.js';
import {randomFrom, range, terrain} from '../support/random.js';
import {chunks, line} from '../support/shapes.js';
import {validate} from '../support/validate.js';

const minus = (a, b) => a.map((value, i) => value - b[i]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const unit = (a) => a.map((value) => value / Math.hypot(...a));

/** Whether no triangle lies between a position and an eye. */
function isClear(faces, position, eye) {
  const ray = minus(eye, position);
  return !faces.some(([a, u, v]) => {
    const p = cross(ray, v);
    const from = minus(position, a);
    const s = dot(from, p) / dot(u, p);
    if (!(s >= 0 && s <= 1)) return false;
    const q = cross(from, u);
    const [t, along] = [dot(ray, q) / dot(u, p), dot(v, q) / dot(u, p)];
    return t >= 0 && s + t <= 1 && along > 1e-7 && along < 1;
  });
}

/** Samples every profile, and compares what is drawn with what rays can reach. */
function compare(tin, {viewpoint, target, projection}) {
  const size = tin.extent[2] - tin.extent[0];
  const spacing = size / 25.3;
  const points = chunks(tin.points, 3);
  const faces = chunks(tin.triangles, 3).map(([a, b, c]) => [
    points[a],
    minus(points[b], points[a]),
    minus(points[c], points[a]),
  ]);
  // The ground is solid, so a ray cannot slip in under its border.
  tin.halfedges.forEach((twin, edge) => {
    const [a, b] = [edge, edge % 3 === 2 ? edge - 2 : edge + 1].map((corner) => points[tin.triangles[corner]]);
    if (twin < 0) faces.push([a, minus(b, a), [0, 0, -1e9]]);
  });
  const forward = unit(minus(target, viewpoint));
  const ahead = forward[0] || forward[1] ? unit([forward[0], forward[1], 0]) : [0, 1, 0];
  const right = [ahead[1], -ahead[0], 0];
  const up = cross(right, forward);
  const spans = perspective(tin, {viewpoint, target, projection, spacing}).map(({ground}) => {
    const offsets = chunks(ground, 3).map((position) => minus(position, viewpoint));
    const sides = offsets.map((offset) => dot(offset, right));
    return {
      profile: Math.round(dot(offsets[0], ahead) / spacing - 0.5),
      from: Math.min(...sides),
      to: Math.max(...sides),
    };
  });
  const counts = {drawn: 0, seen: 0, both: 0};
  for (let profile = -100; profile < 100; profile++) {
    for (let side = -2.01 * size; side < 2 * size; side += size / 83) {
      const [x, y] = [0, 1].map(
        (axis) => viewpoint[axis] + (profile + 0.5) * spacing * ahead[axis] + side * right[axis],
      );
      const position = [x, y, tin.elevationAt(x, y)];
      if (position[2] === undefined) continue;
      const offset = minus(position, viewpoint);
      // Along an axis that does not converge, the ray keeps its offset all the way to the plane of the eye.
      const eyeRight = projection === 'orthographic' || projection === 'perspective-y' ? dot(offset, right) : 0;
      const eyeUp = projection === 'orthographic' || projection === 'perspective-x' ? dot(offset, up) : 0;
      const eye = viewpoint.map((value, axis) => value + eyeRight * right[axis] + eyeUp * up[axis]);
      const seen = dot(offset, forward) > 0 && isClear(faces, position, eye);
      const drawn = spans.some((span) => span.profile === profile && span.from <= side && side <= span.to);
      if (drawn) counts.drawn++;
      if (seen) counts.seen++;
      if (drawn && seen) counts.both++;
    }
  }
  return counts;
}

const canoe = validate(readSurfaces(dataFile('canoe-river.records'))[0].tin);
const holed = validate(
  Tin.fromPoints(terrain(160, {noise: 40}), {
    holes: [line('350 350, 650 380, 500 650')],
    boundary: line('0 0, 1000 0, 1000 1000, 520 1000, 500 750, 400 1000, 0 1000'),
  }),
);

describe.each([
  ['Canoe River', canoe],
  ['a surface with a hole and a notch', holed],
])('on %s', (_, tin) => {
  test.each(['perspective', 'orthographic', 'perspective-x', 'perspective-y'])(
    '%s draws what rays can reach',
    (projection) => {
      const size = tin.extent[2];
      const [low, high] = tin.elevationRange;
      const centre = [size / 2, size / 2, low];
      const views = range(8, (seed) => {
        const random = randomFrom(seed);
        const angle = 2 * Math.PI * random();
        const around = (reach) => [size * (0.5 + reach * Math.cos(angle)), size * (0.5 + reach * Math.sin(angle))];
        if (seed < 4 || projection !== 'perspective')
          return {viewpoint: [...around(1.3), high + 0.4 * size * random()], target: centre};
        const z = (tin.elevationAt(...around(0.3)) ?? high) + size / 100;
        return {viewpoint: [...around(0.3), z], target: [size / 2, size / 2, z]};
      });
      for (const view of [...views, {viewpoint: [size / 2, size / 2, high + size], target: centre}]) {
        const {drawn, seen, both} = compare(tin, {...view, projection});
        expect(seen).toBeGreaterThan(10);
        expect(both / drawn, 'share of what is drawn that can be seen').toBeGreaterThanOrEqual(0.99);
        expect(both / seen, 'share of what can be seen that is drawn').toBeGreaterThanOrEqual(0.99);
      }
    },
  );
});

test('the picture is the projection of the ground, with heights exaggerated', () => {
  const view = {viewpoint: [3500, -5000, 1500], target: [3500, 3500, 1500], exaggeration: 2};
  const pieces = perspective(canoe, view);
  expect(pieces.length).toBeGreaterThan(40);
  for (const {picture, ground} of pieces) {
    const [x, y, z] = ground;
    expect(z).toBeCloseTo(canoe.elevationAt(x, y), 6);
    expect(picture[0]).toBeCloseTo(((x - 3500) * 8500) / (y + 5000), 6);
    expect(picture[1]).toBeCloseTo((2 * (z - 1500) * 8500) / (y + 5000), 6);
  }
});

test('bad views get clear errors', () => {
  const view = {viewpoint: [0, -9000, 5000], target: [3500, 3500, 900]};
  expect(() => perspective(canoe, {...view, target: view.viewpoint})).toThrow(/differ from the target/);
  for (const spacing of [0, -1, NaN, 1e-3]) expect(() => perspective(canoe, {...view, spacing})).toThrow(/spacing/);
});
