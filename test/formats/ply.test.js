import {describe, expect, test} from 'vitest';
import {hills, lattice, open, plyFile, refusal} from '../support/opening.js';

const POINTS = lattice(3, (x, y) => hills(x, y) / 8);
const FACES = [
  [0, 1, 4, 3],
  [1, 2, 5],
];

describe.each(['ascii', 'binary_little_endian', 'binary_big_endian'])('PLY in %s', (format) => {
  test('keeps its faces', async () => {
    const {tin, points, codes} = await open(plyFile(POINTS, FACES, format));
    expect({points, area: tin.planArea, codes}).toEqual({points: POINTS, area: 1.5, codes: []});
  });

  test('with no faces is triangulated, without its points that are not numbers', async () => {
    const {tin, points, codes} = await open(plyFile([...POINTS, [NaN, NaN, NaN]], [], format));
    expect({points, area: tin.planArea, codes}).toEqual({
      points: POINTS,
      area: 4,
      codes: ['no-faces', 'unreadable-points'],
    });
  });

  test.each([
    ['vertex 9', 'vertex 4000000000', /too short for the 4000000000 items of vertex/],
    ['face 2', 'face 3', /cut short, in the 3 items of face/],
    ['face 2', 'face 1', /more data than/],
    ['float z', 'float w', /x, y and z/],
    ['float z', 'quad z', /"property quad z".*line 8/],
  ])('with %s changed to %s is refused', async (from, to, message) => {
    const changed = Buffer.from(plyFile(POINTS, FACES, format).toString('latin1').replace(from, to), 'latin1');
    expect(await refusal(changed)).toMatchObject({name: 'FormatError', message: expect.stringMatching(message)});
  });

  test('names a face whose vertex is missing', async () => {
    expect(
      (
        await refusal(
          plyFile(
            POINTS,
            [
              [0, 1, 4],
              [1, 2, 9],
            ],
            format,
          ),
        )
      ).message,
    ).toMatch(/Face 1 names vertex 9/);
  });
});

test('coordinates too small to multiply are taken as 0', async () => {
  const {points} = await open(
    plyFile(
      [
        [1e-300, 4, 1],
        [5, 3e-310, 2],
        [6, 7, 3],
      ],
      [],
      'binary_little_endian',
    ),
  );
  expect(points).toEqual([
    [0, 4, 1],
    [5, 0, 2],
    [6, 7, 3],
  ]);
});

test('a mesh with y up is turned on request', async () => {
  const lying = POINTS.map(([x, y, z]) => [x - 500_000, z, 6_700_000 - y]);
  expect((await open(plyFile(lying, FACES), {up: 'y'})).tin.planArea).toBe(1.5);
});
