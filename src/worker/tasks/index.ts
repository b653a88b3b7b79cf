import {Workspace} from '../Workspace.js';
import {contourFile, contourLevels, contourLines, contourSheet} from './contours.js';
import {editSurface, keepBase, measureVolumes, spikes, subtractBase, surfaceFile} from './earthworks.js';
import {perspectiveView} from './perspective.js';
import {relief} from './relief.js';
import {adoptSurface, buildSurface, copySurface, readFile, receiveCopy, receiveSurface} from './surface.js';
import {receiveTiles, terrainBlock, terrainLevels, terrainLines, terrainRelief, terrainSheet} from './terrain.js';
import {receiveOutline, traceImage, tracedShapes} from './tracing.js';

/** All that the worker can be asked to do. Each task takes the workspace, and then the page's arguments. */
const TASKS = {
  readFile,
  buildSurface,
  receiveSurface,
  adoptSurface,
  copySurface,
  receiveCopy,
  keepBase,
  measureVolumes,
  subtractBase,
  editSurface,
  spikes,
  surfaceFile,
  contourSheet,
  contourLevels,
  contourLines,
  contourFile,
  relief,
  perspectiveView,
  receiveTiles,
  terrainSheet,
  terrainLevels,
  terrainLines,
  terrainRelief,
  terrainBlock,
  traceImage,
  receiveOutline,
  tracedShapes,
};

type Tasks = typeof TASKS;
export type TaskName = keyof Tasks;
export type TaskArguments<Name extends TaskName> =
  Parameters<Tasks[Name]> extends [Workspace, ...infer Rest] ? Rest : never;
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

/** A function that runs tasks by name, in a workspace of its own. */
export function createTaskRunner(reportProgress: (done: number) => void): (name: TaskName, args: unknown[]) => unknown {
  const workspace = new Workspace(reportProgress);
  return (name, args) => {
    const task = TASKS[name] as (workspace: Workspace, ...args: unknown[]) => unknown;
    return task(workspace, ...args);
  };
}
