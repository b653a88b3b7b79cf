import {coarsen} from '../../algorithms/perspective/coarsen.js';
import {drapedInterval, profilePicture, solidPicture, type Viewport} from '../../algorithms/perspective/picture.js';
import {gradientsOf} from '../../algorithms/shade/gradients.js';
import type {ReliefPicture} from '../../algorithms/shade/relief.js';
import type {Workspace} from '../Workspace.js';

export interface PerspectiveRequest extends Viewport {
  /** A shaded block, rather than profile lines. */
  solid: boolean;
  /** Samples to a pixel each way. */
  ratio: number;
  moving: boolean;
  /** Distance between profiles. */
  spacing?: number;
}

/** While the view moves, a surface with more points than the first is drawn from a copy with about the second. */
const MAX_MOVING_POINTS = 30_000;
const COARSE_POINTS = 12_000;

export function perspectiveView(
  workspace: Workspace,
  request: PerspectiveRequest,
): {lines?: number[][]; picture?: ReliefPicture} {
  const whole = workspace.tin;
  const isCoarse = request.moving && whole.points.length / 3 > MAX_MOVING_POINTS;
  const tin = isCoarse ? workspace.cached('coarse', () => coarsen(whole, COARSE_POINTS, workspace.gradients)) : whole;
  if (!request.solid) return {lines: profilePicture(tin, request, request.ratio, request.spacing)};

  const gradients = tin === whole ? workspace.gradients : workspace.cached('coarse gradients', () => gradientsOf(tin));
  const interval = workspace.cached('draped interval', () => drapedInterval(whole));
  return {picture: solidPicture(tin, gradients, request, request.ratio, interval)};
}
