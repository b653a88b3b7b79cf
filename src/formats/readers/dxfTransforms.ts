import {RADIANS} from '../../algorithms/geometry/plane.js';
import * as code from '../dxfCodes.js';
import type {Block, Entity} from './dxfEntities.js';

/** Takes x, y and z from one coordinate system to another. */
export type Transform = (position: number[]) => number[];

/** AutoCAD's arbitrary axis rule takes a normal as vertical if its x and y are both under this. */
const NEAR_VERTICAL = 1 / 64;

export const identity: Transform = (position) => position;

/** The transform from a flat entity's object coordinate system to the world's, by AutoCAD's arbitrary axis rule. */
export function objectToWorld(entity: Entity): Transform {
  const normal = [entity.number(code.EXTRUSION_X), entity.number(code.EXTRUSION_Y), entity.number(code.EXTRUSION_Z, 1)];
  if (!normal[0] && !normal[1] && normal[2] >= 0) return identity;
  const zAxis = normalise(normal);
  const isNearVertical = Math.max(Math.abs(zAxis[0]), Math.abs(zAxis[1])) < NEAR_VERTICAL;
  const xAxis = normalise(cross(isNearVertical ? [0, 1, 0] : [0, 0, 1], zAxis));
  const yAxis = normalise(cross(zAxis, xAxis));
  return (position) => zAxis.map((_, i) => position[0] * xAxis[i] + position[1] * yAxis[i] + position[2] * zAxis[i]);
}

/**
 * The transform from a block's coordinates to those of one copy that an INSERT places. An array's rows and columns
 * turn with the block, but are not scaled with it.
 */
export function blockToInsert(insert: Entity, {base}: Block, column: number, row: number): Transform {
  const offset = [column * insert.number(code.COLUMN_SPACING), row * insert.number(code.ROW_SPACING), 0];
  const origin = insert.point();
  const toWorld = objectToWorld(insert);
  const scales = code.SCALES.map((scaleCode) => insert.number(scaleCode, 1));
  const angle = insert.number(code.ROTATION) * RADIANS;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return (position) => {
    const [x, y, z] = position.map((value, axis) => (value - base[axis]) * scales[axis] + offset[axis]);
    return toWorld([origin[0] + x * cos - y * sin, origin[1] + x * sin + y * cos, origin[2] + z]);
  };
}

function normalise(vector: number[]): number[] {
  const length = Math.hypot(...vector);
  return vector.map((value) => value / length);
}

function cross([ax, ay, az]: number[], [bx, by, bz]: number[]): number[] {
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}
