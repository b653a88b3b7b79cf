import {gradientsOf} from '../../algorithms/shade/gradients.js';
import {paintRelief, type ReliefPicture, type ReliefStyle} from '../../algorithms/shade/relief.js';
import {sampleSurface, type ReliefFrame} from '../../algorithms/shade/sample.js';
import type {Workspace} from '../Workspace.js';

export interface ReliefRequest {
  frame: ReliefFrame;
  /** Whether each triangle is shaded as a flat facet. */
  flat: boolean;
  /** Units of the plane in one unit of height. */
  zScale: number;
  style: ReliefStyle;
}

export function relief(workspace: Workspace, {frame, flat, zScale, style}: ReliefRequest): ReliefPicture {
  const {tin} = workspace;
  const gradients = flat ? workspace.cached('facet gradients', () => gradientsOf(tin, true)) : workspace.gradients;
  // A new light needs only new paint, so the samples of the last frame are kept.
  const version = [flat, frame.width, frame.height, ...frame.lattice].join();
  const samples = workspace.cached('relief samples', () => sampleSurface(tin, gradients, frame), version);
  const [low, high] = tin.elevationRange;
  return paintRelief(samples, frame.width, high - low, zScale, style);
}
