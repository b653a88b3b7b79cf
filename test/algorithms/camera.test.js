import {describe, expect, test} from 'vitest';
import {Tin} from '../../src/algorithms/index.ts';
import {Camera, PROJECTIONS, scaleOf} from '../../src/algorithms/perspective/Camera.ts';
import {coarsen} from '../../src/algorithms/perspective/coarsen.ts';
import {naturalExaggeration, viewOfWhole} from '../../src/algorithms/perspective/defaultView.ts';
import {CameraMover} from '../../src/algorithms/perspective/CameraMover.ts';
import {pickGround} from '../../src/algorithms/perspective/pick.ts';
import {profilePicture, solidPicture} from '../../src/algorithms/perspective/picture.ts';
import {sightlineOf} from '../../src/algorithms/perspective/sightline.ts';
import {gradientsOf} from '../../src/algorithms/shade/gradients.ts';
import {range, terrain} from '../support/random.js';
import {chunks, line} from '../support/shapes.js';
import {validate} from '../support/validate.js';

const hills = Tin.fromPoints(terrain(800));
const plane = (height) => Tin.fromPoints(line('0 0, 1000 0, 1000 1000, 0 1000').map(([x, y]) => [x, y, height(x, y)]));
const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));

function project(camera, [x, y, z]) {
  const ahead = camera.ahead(x, y);
  const above = camera.above(z);
  const depth = camera.depth(ahead, above);
  return [camera.pictureX(camera.right(x, y), depth), camera.pictureY(camera.up(ahead, above), depth)];
}

describe('the default view', () => {
  test('holds the whole surface, and nearly fills the picture with it', () => {
    const halfField = [0.4, 0.3];
    const camera = new Camera({...viewOfWhole(hills, 2, halfField), exaggeration: 2});
    const shares = chunks(hills.points, 3).flatMap((point) =>
      project(camera, point).map((value, axis) => Math.abs(value) / (camera.distance * halfField[axis])),
    );
    expect(Math.max(...shares)).toBeLessThan(1);
    expect(Math.max(...shares)).toBeGreaterThan(0.75);
  });

  test('looks uphill', () => {
    const {viewpoint, target} = viewOfWhole(
      plane((x, y) => -y / 5),
      1,
      [0.4, 0.3],
    );
    expect(viewpoint[1]).toBeGreaterThan(target[1]);
  });

  test('exaggerates a plain but not a mountain', () => {
    expect(
      naturalExaggeration(
        plane((x) => x / 1000),
        1,
      ),
    ).toBe(5);
    expect(
      naturalExaggeration(
        plane((x) => x),
        1,
      ),
    ).toBe(1);
  });
});

describe('picking', () => {
  test.each(PROJECTIONS)('under %s finds the ground that was projected', (projection) => {
    const camera = new Camera({viewpoint: [500, -200, 3000], target: [500, 500, 200], projection});
    for (const [x, y] of line('300 300, 700 450, 520 800')) {
      const position = [x, y, hills.elevationAt(x, y)];
      expect(pickGround(hills, camera, ...project(camera, position))).toEqual(
        position.map((value) => expect.closeTo(value, 2)),
      );
    }
  });

  test('finds level ground, and nothing in the sky', () => {
    const level = plane(() => 7);
    const camera = new Camera({viewpoint: [500, -500, 300], target: [500, 500, 7]});
    expect(pickGround(level, camera, 0, 0)).toEqual([500, 500, 7].map((value) => expect.closeTo(value, 3)));
    expect(pickGround(level, camera, 0, 2000)).toBeUndefined();
  });
});

describe('an orbit', () => {
  const mover = new CameraMover(hills, 2);
  const pose = {viewpoint: [500, -1500, 900], target: [500, 500, 200]};
  const lineOf = (moved) => sightlineOf({...moved, exaggeration: 2});
  const before = lineOf(pose);

  test('turns about its target, and stops short of the vertical', () => {
    const turned = mover.turn(pose, 30, 10);
    expect(turned.target).toEqual(pose.target);
    expect(lineOf(turned)).toEqual({
      heading: expect.closeTo(30, 6),
      pitch: expect.closeTo(before.pitch + 10, 6),
      distance: expect.closeTo(before.distance, 6),
    });
    expect(lineOf(mover.turn(pose, 0, 500)).pitch).toBeCloseTo(89, 6);
  });

  test('comes closer and goes back by the same steps', () => {
    const closer = mover.approach(pose, 3);
    expect(lineOf(closer).distance).toBeLessThan(before.distance);
    expect(mover.approach(closer, -3).viewpoint).toEqual(closeTo(pose.viewpoint));
  });

  test('slides east when it faces north and moves right', () => {
    const slid = mover.slide(pose, 0.1, 0);
    expect(slid.viewpoint).toEqual(closeTo([500 + before.distance / 10, -1500, 900]));
    expect(slid.target).toEqual(closeTo([500 + before.distance / 10, 500, 200]));
  });

  test('aims at the ground from a given heading', () => {
    const aimed = mover.aimAt(pose, [300, 400], 90);
    expect(aimed.target).toEqual([300, 400, hills.elevationAt(300, 400)]);
    expect(lineOf(aimed).heading).toBeCloseTo(90, 6);
  });

  test('keeps its eye out of the ground', () => {
    const {viewpoint} = mover.settle({...pose, viewpoint: [300, 300, 0]});
    expect(viewpoint[2]).toBeGreaterThan(hills.elevationAt(300, 300));
  });
});

describe('a walk', () => {
  const mover = new CameraMover(hills, 1, 1.7);
  const start = mover.startWalk({viewpoint: [500, -1500, 900], target: [500, 300, 0]}, [0, 0, 0]);

  test('keeps its eye at one height above the ground, looking level', () => {
    expect(start.viewpoint.slice(0, 2)).toEqual([500, 300]);
    for (const pose of [start, mover.approach(start, 5), mover.slide(start, 0.5, 0), mover.aimAt(start, [200, 700])]) {
      const [x, y, z] = pose.viewpoint;
      expect(z - hills.elevationAt(x, y), 'eye height').toBeCloseTo(1.7, 6);
      expect(sightlineOf(pose).pitch, 'pitch').toBeCloseTo(0, 6);
    }
  });

  test('turns about its eye', () => {
    const turned = mover.turn(start, 90, 0);
    expect(turned.viewpoint).toEqual(start.viewpoint);
    expect(sightlineOf(turned).heading).toBeCloseTo(90, 6);
  });

  test('starts from the fallback if the target is off the surface', () => {
    const {viewpoint} = mover.startWalk({viewpoint: [0, -900, 900], target: [0, -500, 0]}, [100, 100, 0]);
    expect(viewpoint.slice(0, 2)).toEqual([100, 100]);
  });
});

describe('pictures', () => {
  const frame = {width: 48, height: 36, fieldOfView: 50};
  const fromAbove = {...frame, viewpoint: [500, 400, 3500], target: [500, 500, 200]};
  const fromOutside = {...frame, viewpoint: [500, -1200, 500], target: [500, 500, 200]};
  const solid = (tin, view, interval = 0) => solidPicture(tin, gradientsOf(tin), view, 1, interval);
  const countDrawn = (tones) => tones.filter((tone) => tone > 0).length;

  test.each(['perspective', 'orthographic'])(
    'the %s block covers the pixels whose rays meet the ground',
    (projection) => {
      const view = {...fromAbove, projection};
      const camera = new Camera(view);
      const scale = scaleOf(view, camera);
      const {tones} = solid(hills, view);
      const hits = range(tones.length).filter((pixel) => {
        const x = (pixel % view.width) + 0.5 - view.width / 2;
        const y = view.height / 2 - Math.floor(pixel / view.width) - 0.5;
        return pickGround(hills, camera, x / scale, y / scale);
      });
      expect(hits.length).toBeGreaterThan(150);
      expect(
        hits.filter((pixel) => tones[pixel] === 0),
        'ground not drawn',
      ).toEqual([]);
      expect(countDrawn(tones) / hits.length).toBeLessThan(1.05);
    },
  );

  test('from within, ground that passes behind the eye fills the foreground and none of the sky', () => {
    const {tones} = solid(
      plane(() => 0),
      {...frame, viewpoint: [500, 400, 2], target: [500, 900, 2]},
    );
    expect(countDrawn(tones.subarray(0, tones.length / 2)), 'above the horizon').toBe(0);
    expect(countDrawn(tones.subarray(tones.length / 2)), 'below the horizon').toBe(tones.length / 2);
  });

  test('a side of the block hides the ground behind it', () => {
    // The ground falls away from the eye, so it is all behind the near side, which has one colour.
    const falling = plane((x, y) => 400 - 0.4 * y);
    const drawn = chunks(solid(falling, fromOutside).colours, 4).filter(([, , , alpha]) => alpha > 0);
    expect(drawn.length).toBeGreaterThan(100);
    expect(new Set(drawn.map(String)).size, 'colours').toBe(1);
  });

  test('contours are draped on a slope, and do not flood level ground', () => {
    const slope = plane((x) => x / 10);
    const level = plane(() => 200);
    expect(solid(slope, fromAbove, 40).colours).not.toEqual(solid(slope, fromAbove).colours);
    expect(solid(level, fromAbove, 40).colours).toEqual(solid(level, fromAbove).colours);
  });

  test('profiles lie on the block, and within the window', () => {
    const view = {...fromOutside, width: 200, height: 150, fieldOfView: 25};
    const {tones} = solid(hills, view);
    const vertices = profilePicture(hills, view, 1).flatMap((flat) => chunks(flat));
    const isInWindow = ([x, y]) => x > -1e-9 && x < view.width + 1e-9 && y > -1e-9 && y < view.height + 1e-9;
    // A vertex on the skyline may fall in a pixel of sky, so the one below is tested.
    const isOnBlock = ([x, y]) => tones[Math.floor(y + 1) * view.width + Math.floor(x)] > 0;
    expect(vertices.length).toBeGreaterThan(300);
    expect(vertices.filter((vertex) => !isInWindow(vertex))).toEqual([]);
    expect(vertices.filter(isOnBlock).length / vertices.length).toBeGreaterThan(0.95);
  });
});

describe('a coarse copy', () => {
  test('has about the points asked for, all on the ground, and keeps a hole open', () => {
    const tin = Tin.fromPoints(terrain(5000), {holes: [line('300 300, 700 300, 700 700, 300 700')]});
    const coarse = validate(coarsen(tin, 900));
    expect(Math.abs(coarse.points.length / 3 - 900)).toBeLessThan(90);
    for (const [x, y, z] of chunks(coarse.points, 3)) expect(z).toBeCloseTo(tin.elevationAt(x, y), 3);
    expect(coarse.elevationAt(500, 500)).toBeUndefined();
    expect(coarse.elevationRange).toEqual(tin.elevationRange);
  });

  test('is the surface itself where that is too thin for a grid', () => {
    const strip = Tin.fromPoints(line('0 0 0, 0.1 0 0, 1000 1000 5, 999.9 1000 5'));
    expect(coarsen(strip, 900)).toBe(strip);
  });
});
