import type {Tin} from './Tin.js';

/** Throws unless given a `Tin`. It does not use `instanceof`, which would draw triangulation into every bundle. */
export function checkTin(tin: Tin): void {
  if (!tin?.parts) throw new TypeError('Expected a Tin: make one with Tin.fromPoints or Tin.fromTriangles');
}
