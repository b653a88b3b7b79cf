import {describe, expect, test} from 'vitest';
import {applyPatch} from '../../src/algorithms/edit/applyPatch.js';
import {EditableMesh} from '../../src/algorithms/edit/EditableMesh.js';
import {findSpikes} from '../../src/algorithms/edit/spikes.js';
import {Tin, TinEditor, volumes} from '../../src/algorithms/index.js';
import {reorderForLocality} from '../../src/algorithms/tin/reorderForLocality.js';
import {readSurfaces} from '../../src/formats/index.js';
import {corpusFile, hasCorpus} from '../support/files.js';
import {randomFrom, range, terrain} from '../support/random.js';
import {validate} from '../support/validate.js';

const pointOf = ({points}, point) => [...points.subarray(3 * point, 3 * point + 3)];
const pointsOf = (tin) => range(tin.points.length / 3, (point) => pointOf(tin, point));
const facesOf = (tin) =>
  range(tin.triangles.length / 3, (t) =>
    range(3, (k) => String(pointOf(tin, tin.triangles[3 * t + k])))
      .sort()
      .join(' '),
  ).sort();
const breaksOf = (tin) => tin.breakEdges().map((ends) => ends.map((point) => pointOf(tin, point)));
const arraysOf = (tin) =>
  [tin.points, tin.triangles, tin.halfedges, tin.breakEdges(), tin.extent, tin.elevationRange].map(String);
const breakLength = (tin) => breaksOf(tin).reduce((sum, [a, b]) => sum + Math.hypot(a[0] - b[0], a[1] - b[1]), 0);
const hasEdge = (tin, a, b) => tin.neighbours(tin.nearestPoint(...a)).includes(tin.nearestPoint(...b));
const square = (low, high) => [
  [low, low],
  [high, low],
  [high, high],
  [low, high],
];
const gridTin = (cells, options) =>
  Tin.fromPoints(
    range((cells + 1) ** 2, (i) => [i % (cells + 1), Math.floor(i / (cells + 1)), (i * 7) % 5]),
    options,
  );
const KITE = [
  [0, 0, 0],
  [10, -2, 1],
  [20, 0, 0],
  [10, 2, 1],
  [10, 30, 5],
  [10, -30, 5],
];

/** Makes an edit. Returns false if it is refused, once it has checked that nothing changed. */
function attempt(editor, edit) {
  const before = arraysOf(editor.toTin());
  try {
    edit();
    return true;
  } catch (error) {
    if (error.code !== 'impossible-edit') throw error;
    expect(arraysOf(editor.toTin())).toEqual(before);
    return false;
  }
}

test.each(range(12))('adding, moving and removing points gives what a fresh triangulation does: %i', (seed) => {
  const random = randomFrom(seed);
  const origin = seed % 2 ? 67_000_000 : 0;
  const anywhere = (from = 0, size = 100) => [
    origin + from + size * random(),
    origin + from + size * random(),
    random(),
  ];
  const line = [
    [40, 40, 1],
    [50, 55, 2],
    [62, 50, 3],
  ].map(([x, y, z]) => [origin + x, origin + y, z]);
  const options = {breaklines: seed % 3 ? [line] : []};
  const points = range(40, () => anywhere());
  const editor = new TinEditor(Tin.fromPoints(points, options));
  for (let step = 0; step < 80; step++) {
    const chosen = Math.floor(points.length * random());
    const kind = random();
    if (kind < 0.45) {
      points.push(anywhere(-20, 140));
      editor.addPoint(points.at(-1));
    } else if (kind < 0.75) {
      editor.removePoint(points.splice(chosen, 1)[0].slice(0, 2));
    } else if (points[chosen].slice(0, 2).every((value) => Math.abs(value - origin - 50) < 20)) {
      const target = anywhere(35, 30);
      editor.movePoint(points[chosen], target);
      points[chosen] = target;
    }
    const tin = validate(editor.toTin(), {delaunay: true});
    expect(facesOf(tin)).toEqual(facesOf(Tin.fromPoints(points, options)));
    expect(tin.points.length / 3).toBe(points.length + 3 * options.breaklines.length);
  }
});

/** Each kind of edit, at random. Half of the positions are on a lattice, where they meet points and edges exactly. */
function randomEdit(editor, random) {
  const tin = editor.toTin();
  const pick = (count) => Math.floor(count * random());
  const corner = pick(tin.triangles.length);
  const point = pointOf(tin, tin.triangles[corner]);
  const other = pointOf(tin, tin.triangles[corner % 3 ? corner - 1 : corner + 1]);
  const size = Math.hypot(point[0] - other[0], point[1] - other[1]);
  const offset = (reach) => (random() < 0.5 ? reach * (2 * random() - 1) : (pick(9) - 4) / 2);
  const near = (reach = size) => [point[0] + offset(reach), point[1] + offset(reach)];
  const ring = (reach) =>
    range(4, (i) => [
      point[0] + reach * (0.5 + random()) * Math.cos(1.5 * i),
      point[1] + reach * (0.5 + random()) * Math.sin(1.5 * i),
    ]);
  const [left, bottom, right, top] = tin.extent;
  const edits = {
    addPoint: [[...near(), point[2] + random()]],
    movePoint: [point, near(2 * size)],
    removePoint: [point],
    setHeight: [point, point[2] + 10 * random() - 5],
    swapEdge: [near()],
    removeTriangle: [near()],
    addBreakline: [[point.slice(0, 2), [point[0] + 1.5, point[1] + offset(size)], near(3 * size)]],
    cutHole: [random() < 0.5 ? ring(size / 2) : square(0, 1).map(([x, y]) => [point[0] + x, point[1] + y])],
    cutBoundary: [ring(1.2 * Math.max(right - left, top - bottom))],
  };
  const name = Object.keys(edits)[pick(9)];
  return {name, before: tin, isMade: attempt(editor, () => editor[name](...edits[name]))};
}

function checkRandomEdits(start, seed, count) {
  const random = randomFrom(seed);
  const original = arraysOf(start);
  const editor = new TinEditor(start);
  // A copy that is numbered differently follows by patches alone, as a worker's does.
  const follower = new EditableMesh(reorderForLocality(start));
  editor.watcher = {before() {}, after: (patch) => applyPatch(follower, patch)};
  const states = [original];
  for (let step = 0; step < count; step++) {
    const {name, before, isMade} = randomEdit(editor, random);
    if (!isMade) continue;
    const tin = validate(editor.toTin());
    const fresh = Tin.fromTriangles(tin.points, tin.triangles);
    expect([tin.extent, tin.elevationRange]).toEqual([fresh.extent, fresh.elevationRange]);
    // Faces that overlapped would be measured twice over, and those that the index had lost not at all.
    expect(volumes(tin, tin).area / tin.planArea, name).toBeCloseTo(1, 7);
    if (['addPoint', 'removePoint', 'setHeight', 'swapEdge'].includes(name)) {
      expect(breakLength(tin), name).toBeCloseTo(breakLength(before), 5);
    }
    if (['setHeight', 'swapEdge', 'addBreakline'].includes(name))
      expect(tin.planArea / before.planArea).toBeCloseTo(1, 7);
    if (name.startsWith('cut')) {
      const {cut, fill} = volumes(tin, before);
      expect((cut + fill) / tin.planArea, name).toBeLessThan(1e-6);
    }
    states.push(arraysOf(tin));
  }
  expect(states.length).toBeGreaterThan(count / 3);
  expect(facesOf(validate(follower.view))).toEqual(facesOf(editor.toTin()));
  for (const state of states.toReversed()) {
    expect(arraysOf(editor.toTin())).toEqual(state);
    expect(editor.undo()).toBe(state !== original);
  }
  expect(facesOf(validate(follower.view))).toEqual(facesOf(start));
  expect(breakLength(follower.view)).toBeCloseTo(breakLength(start), 5);
  while (editor.redo());
  expect(arraysOf(editor.toTin())).toEqual(states.at(-1));
  expect(arraysOf(start)).toEqual(original);
}

test.each(range(Number(process.env.SEEDS ?? 24)))('random edits keep the mesh valid, and all undo: %i', (seed) => {
  const origin = seed % 4 > 1 ? 43_210_000.1 : 0;
  const points = seed % 2 ? gridTin(12).points : terrain(150, {size: 12, seed});
  const breaklines = [
    [
      [2, 2],
      [7, 5],
      [9, 10],
    ].map(([x, y]) => [origin + x, origin + y]),
  ];
  checkRandomEdits(
    Tin.fromPoints(
      points.map((value, i) => (i % 3 < 2 ? origin + value : value)),
      {breaklines},
    ),
    seed,
    60,
  );
});

test.skipIf(!hasCorpus).each(['civil3d_2slopes2HV', 'landdesktop_subdivision', '3dwin_M3_Rockbed'])(
  "so do those on a file's own faces: %s",
  (name) => {
    const [{tin}] = readSurfaces(corpusFile(`landxml/${name}.xml`));
    checkRandomEdits(tin, 1, 30);
  },
  60_000,
);

test('an edit leaves far triangles alone, and earlier results too', () => {
  const tin = Tin.fromPoints(terrain(5000));
  const editor = new TinEditor(tin);
  const first = editor.toTin();
  editor.addPoint([500, 500, 0]);
  editor.removePoint(pointOf(tin, 7));
  const kept = new Set(facesOf(editor.toTin()));
  expect(facesOf(tin).filter((face) => !kept.has(face)).length).toBeLessThan(20);
  expect(arraysOf(first)).toEqual(arraysOf(tin));
});

describe('edges that were put there on purpose', () => {
  const crowd = (editor) =>
    [
      [9, 0.3, 0],
      [11, -0.3, 0],
      [4, 0.1, 0],
    ].forEach((point) => editor.addPoint(point));

  test('a swap outlasts later edits, and a new editor', () => {
    const editor = new TinEditor(gridTin(3));
    const diagonals = [
      [
        [1, 1],
        [2, 2],
      ],
      [
        [1, 2],
        [2, 1],
      ],
    ];
    const absent = diagonals.find((ends) => !hasEdge(editor.toTin(), ...ends));
    editor.swapEdge([1.5, 1.5]);
    const later = new TinEditor(editor.toTin());
    for (const point of [
      [1.5, 1.45, 0],
      [1.5, 1.55, 0],
    ])
      later.addPoint(point);
    expect(hasEdge(later.toTin(), ...absent)).toBe(true);
    expect(later.toTin().breakEdges()).toEqual([]);
  });

  test("a file's edge that is not Delaunay stays, where an ordinary one gives way", () => {
    const own = new TinEditor(Tin.fromTriangles(KITE.slice(0, 4), [0, 1, 2, 0, 2, 3]));
    const plain = new TinEditor(Tin.fromPoints(KITE.slice(0, 4)));
    [own, plain].forEach(crowd);
    expect(hasEdge(own.toTin(), [0, 0], [20, 0])).toBe(true);
    expect(hasEdge(plain.toTin(), [10, -2], [10, 2])).toBe(false);
  });

  test('a breakline runs straight, follows its point, and meets another at one height', () => {
    const editor = new TinEditor(Tin.fromPoints(KITE));
    editor.addBreakline([
      [0, 0],
      [20, 0],
    ]);
    expect(editor.toTin().elevationAt(10, 0)).toBe(0);
    expect(() => editor.addBreakline([KITE[1], KITE[3]])).toThrow(/must meet at 10, 0, but their heights there differ/);
    editor.addBreakline([
      [10, -2],
      [10, 2],
    ]);
    expect(breaksOf(editor.toTin()).length).toBe(4);
    editor.undo();
    editor.addPoint([5, 0, 2]);
    editor.movePoint([5, 0], [12, 10]);
    expect(breakLength(editor.toTin())).toBeCloseTo(Math.hypot(12, 10) + Math.hypot(8, 10));
    expect(() => editor.removePoint([12, 10])).toThrow(/on a breakline/);
    editor.removePoint([12, 10], {evenOnBreakline: true});
    expect(breakLength(editor.toTin())).toBe(20);
  });
});

test.each([10, 90])('holes and boundaries are cut exactly, on a grid of %i cells', (cells) => {
  const tin = gridTin(cells, {
    breaklines: [
      [
        [0, 3],
        [cells, 3],
      ],
    ],
  });
  const editor = new TinEditor(tin);
  editor.cutHole(square(2.2, 2.4));
  editor.cutBoundary(square(-5, 6.5));
  editor.cutHole(square(5, 20));
  const cut = validate(editor.toTin());
  expect(cut.planArea).toBeCloseTo(6.5 ** 2 - 0.04 - 1.5 ** 2, 9);
  expect(breakLength(cut)).toBeCloseTo(6.5, 9);
  expect(volumes(cut, tin).cut + volumes(cut, tin).fill).toBeLessThan(1e-9);
  while (editor.undo());
  expect(arraysOf(editor.toTin())).toEqual(arraysOf(tin));
  while (editor.redo());
  expect(arraysOf(editor.toTin())).toEqual(arraysOf(cut));
  expect(() => new TinEditor(tin).cutHole(square(-1, 100))).toThrow(/would leave no triangle/);
});

test('each impossible edit gives its reason and place', () => {
  const editor = new TinEditor(
    gridTin(6, {
      holes: [square(3, 4)],
      breaklines: [
        [
          [0, 1],
          [6, 1],
        ],
      ],
    }),
  );
  const refused = [
    [() => editor.addPoint([2, 2, 9]), /point at 2, 2 already/],
    [() => editor.addPoint([3.5, 3.5, 0]), /3.5, 3.5 is in a hole/],
    [() => editor.addPoint([2.5, 2]), /height must be a finite number/],
    [() => editor.removePoint([2.5, 2]), /no point at 2.5, 2/],
    [() => editor.removePoint([0, 1]), /on a breakline/],
    [() => editor.movePoint([2, 2], [5, 5]), /point at 5, 5 already/],
    [() => editor.movePoint([2, 2], [50, 5]), /no surface at 50, 5/],
    [() => editor.setHeight([2, 2], NaN), /finite number/],
    [() => editor.setHeight([2, null], 1), /position must be/],
    [() => editor.swapEdge([2.5, 0.01]), /on the border/],
    [() => editor.swapEdge([2.5, 1.01]), /on a breakline/],
    [() => editor.removeTriangle([-1, 0]), /no surface at -1, 0/],
    [
      () =>
        editor.addBreakline([
          [2.5, 3.5],
          [5, 3.5],
        ]),
      /leaves the surface at [34], 3.5/,
    ],
    [
      () =>
        editor.addBreakline([
          [3, 3],
          [4, 4],
        ]),
      /leaves the surface/,
    ],
    [() => editor.addBreakline([[2, 2]]), /at least 2/],
    [() => editor.cutHole(square(20, 30)), /cuts nothing/],
    [() => editor.cutBoundary(square(20, 30)), /leave no triangle/],
  ];
  for (const [edit, reason] of refused) expect(edit).toThrow(reason);
  expect([editor.canUndo(), editor.undo(), editor.redo()]).toEqual([false, false, false]);
  const dart = new TinEditor(
    Tin.fromPoints([
      [0, 0, 0],
      [10, 0, 0],
      [5, 10, 0],
      [5, 3, 1],
    ]),
  );
  expect(() => dart.swapEdge([5, 6])).toThrow(/convex/);
});

test('a new edit ends what could be redone', () => {
  const editor = new TinEditor(gridTin(2));
  editor.setHeight([1, 1], 7);
  editor.undo();
  editor.setHeight([0, 0], 9);
  expect([editor.canRedo(), editor.redo(), editor.toTin().elevationAt(0, 0)]).toEqual([false, false, 9]);
});

test('the top and the foot of a wall are told apart by height', () => {
  const wall = [
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
    [1, 0, 5],
    [2, 0, 5],
    [1, 1, 5],
  ];
  const editor = new TinEditor(Tin.fromTriangles(wall, range(6)));
  expect(() => editor.setHeight([1, 0], 6)).toThrow(/Several points/);
  editor.setHeight([1, 0, 5], 6);
  expect(pointsOf(editor.toTin())).toEqual(wall.with(3, [1, 0, 6]));
});

test('spikes and pits are found on noisy ground, and the top of a bank is not', () => {
  const random = randomFrom(3);
  const points = range(3000, () => [100 * random(), 100 * random()]).map(([x, y]) => [
    x,
    y,
    0.1 * y + (x > 50 ? 4 : 0) + 0.05 * random(),
  ]);
  expect(findSpikes(Tin.fromPoints(points), 1, 0)).toEqual([]);
  const blunders = [
    [20, 20, 32],
    [80, 30, -3],
    [30, 70, 8.5],
  ];
  const found = findSpikes(Tin.fromPoints([...points, ...blunders]), 1, 0);
  expect(found.map(({position}) => position)).toEqual(blunders);
  [2, 7, 7].forEach((height, i) => expect(found[i].expected).toBeCloseTo(height, 0.7));
});

test.each([0, 4_300_000.1])('a cut is exact through slivers, at %d', (origin) => {
  const random = randomFrom(5);
  // On a turned grid, points are in line but for rounding. Breaklines and swaps then leave slivers between them.
  const at = (i, j) => [origin + (16 * i - 12 * j) / 10, origin + (12 * i + 16 * j) / 10];
  const lattice = () => at(Math.floor(9 * random()) - 2, Math.floor(9 * random()) - 2);
  for (let round = 0; round < 150; round++) {
    const editor = new TinEditor(Tin.fromPoints(range(25, (k) => [...at(k % 5, Math.floor(k / 5)), random()])));
    for (let step = 0; step < 12; step++) {
      attempt(editor, () => editor.addPoint([...lattice(), 0]));
      attempt(editor, () => editor.swapEdge(at(4 * random(), 4 * random())));
    }
    const before = editor.toTin();
    const [x, y] = round % 2 ? at(4 * random(), 4 * random()) : at(2.5, 1);
    const boundary = square(0, 1 + 4 * random()).map(([east, north]) => [x + east, y + north]);
    const inside = volumes(before, 0, {boundary}).area;
    editor.cutBoundary(boundary);
    expect(validate(editor.toTin()).planArea).toBeCloseTo(inside, 5);
    editor.undo();
    editor.cutHole(boundary);
    expect(validate(editor.toTin()).planArea).toBeCloseTo(before.planArea - inside, 5);
  }
});
