import type {ReliefPicture} from '../../algorithms/shade/relief.js';
import {Shader, type ReliefRequest} from '../../algorithms/shade/Shader.js';
import type {Workspace} from '../Workspace.js';

/**
 * @param zScale Units of the plan in one unit of height.
 * @param metresPerHeight Metres in one unit of the heights.
 */
export function relief(
  workspace: Workspace,
  request: ReliefRequest,
  zScale: number,
  metresPerHeight: number,
): ReliefPicture {
  return workspace.cached('shader', () => new Shader(workspace.tin, zScale, metresPerHeight)).paint(request);
}
