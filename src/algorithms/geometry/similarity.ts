import type {Mapping} from './localPlane.js';

/** A mapping that moves an origin to zero, then scales and turns clockwise by some radians; and its inverse. */
export function similarity([originX, originY]: number[], scale: number, angle: number): [Mapping, Mapping] {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return [
    (x, y) => [
      scale * ((x - originX) * cos + (y - originY) * sin),
      scale * ((y - originY) * cos - (x - originX) * sin),
    ],
    (x, y) => [originX + (x * cos - y * sin) / scale, originY + (y * cos + x * sin) / scale],
  ];
}
