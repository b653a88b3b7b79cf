import {expect, test} from 'vitest';
import {readSurfaces} from '../../src/formats/index.ts';
import {line} from '../support/shapes.js';
import {dxf, dxfFaces, dxfPoint, groups} from '../support/surveyFiles.js';
import {validate} from '../support/validate.js';

const vertex = (position, flags = 0) => groups(0, 'VERTEX', dxfPoint(position), 70, flags);
const polyline = (header, vertices) => groups(0, 'POLYLINE', header) + vertices.join('') + groups(0, 'SEQEND');
const read = (entities) => validate(readSurfaces(dxf(entities))[0].tin);

const SPLINE_CONTROL_POINT = 16;

test('a polygon mesh is a grid of faces, which can wrap round either way', () => {
  // The band between two nested triangles has three quadrilaterals, of which an open mesh lacks one.
  const outer = line('0 0 1, 12 0 1, 0 12 1');
  const inner = line('3 3 2, 6 3 2, 3 6 2');
  const byRing = [...outer, ...inner].map((position) => vertex(position));
  const bySpoke = outer.flatMap((position, i) => [vertex(position), vertex(inner[i])]);
  const band = 72 - 4.5;
  const closingFace = (3 * (12 + 3)) / 2;
  expect(read(polyline([70, 16, 71, 2, 72, 3], byRing)).planArea).toBe(band - closingFace);
  expect(read(polyline([70, 16 + 32, 71, 2, 72, 3], byRing)).planArea).toBe(band);
  expect(read(polyline([70, 16, 71, 3, 72, 2], bySpoke)).planArea).toBe(band - closingFace);
  expect(read(polyline([70, 16 + 1, 71, 3, 72, 2], bySpoke)).planArea).toBe(band);
  expect(() => read(polyline([70, 16, 71, 3, 72, 3], byRing))).toThrow(/3 × 3 has 6 vertices/);
});

test('a 3D polyline keeps its heights, and leaves out the control points of its spline', () => {
  const vertices = line('0 0 1, 10 0 2, 0 10 3').map((position) => vertex(position));
  const tin = read(polyline([70, 8 + 1], [...vertices, vertex([99, 99, 99], SPLINE_CONTROL_POINT)]));
  expect(tin.extent).toEqual([0, 0, 10, 10]);
  expect(tin.elevationRange).toEqual([1, 3]);
  expect(tin.breakEdges()).toHaveLength(3);
});

test("a 2D polyline is level at its own elevation, or failing that at its first vertex's", () => {
  const vertices = line('0 0 4, 10 0 5, 0 10 6').map((position) => vertex(position));
  expect(read(polyline([30, 7], vertices)).elevationRange).toEqual([7, 7]);
  expect(read(polyline([30, 0], vertices)).elevationRange).toEqual([4, 4]);
});

test('a polyline on a tilted plane follows the arbitrary axis rule', () => {
  // With this normal the plane's x axis is the world's y, and its y axis is (−0.8, 0, 0.6).
  const normal = dxfPoint([0.6, 0, 0.8], 210);
  const tin = read(groups(0, 'LWPOLYLINE', 70, 1, 10, 0, 20, 0, 10, 10, 20, 0, 10, 0, 20, 5, normal));
  expect(tin.extent).toEqual([-4, 0, 0, 10].map((value) => expect.closeTo(value, 9)));
  expect(tin.elevationRange[1]).toBeCloseTo(3, 9);
});

test('faces in paper space are left out', () => {
  const corners = line('0 0 1, 1 0 1, 1 1 1').flatMap((position, i) => dxfPoint(position, 10 + i));
  expect(read(dxfFaces() + groups(0, '3DFACE', 67, 1, corners)).planArea).toBe(200);
});

test('the points and lines of a block are a symbol, not ground', () => {
  const symbol = groups(0, 'POINT', dxfPoint([0, 0, 9]), 0, 'LINE', dxfPoint([0, 0, 9]), dxfPoint([1, 1, 9], 11));
  const blocks =
    groups(0, 'SECTION', 2, 'BLOCKS', 0, 'BLOCK', 2, 'B') + dxfFaces() + symbol + groups(0, 'ENDBLK', 0, 'ENDSEC');
  const [{warnings}] = readSurfaces(dxf(groups(0, 'INSERT', 2, 'B'), blocks));
  expect(warnings).toEqual([expect.stringContaining('4 face or mesh objects from inside blocks')]);
});

test('what was not used gets a warning', () => {
  const unused = groups(0, 'POINT', 8, 'TIN', dxfPoint([1, 2, 3]), 0, '3DSOLID', 8, 'TIN');
  const [{warnings}] = readSurfaces(dxf(dxfFaces() + unused), {layers: ['TIN', 'ROAD']});
  expect(warnings).toEqual([
    expect.stringContaining('Left out 1 3DSOLID object'),
    expect.stringContaining('its 1 points and 0 lines'),
    expect.stringContaining('nothing to read on the layers ROAD'),
  ]);
});
