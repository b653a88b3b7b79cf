import {chooseLevels, drawContourSheet} from '../../algorithms/contour/contourSheet.js';
import type {ContourSheet, Levels, SheetRequest} from '../../algorithms/contour/contourSheet.js';
import {Ground} from '../../algorithms/contour/Ground.js';
import {
  traceForExport,
  writeExport,
  type ExportFile,
  type ExportLevels,
  type ExportLines,
} from '../../formats/exportContours.js';
import type {Workspace} from '../Workspace.js';

export function contourSheet(workspace: Workspace, request: SheetRequest, metresPerHeight: number): ContourSheet {
  return drawContourSheet(groundOf(workspace, metresPerHeight), request);
}

/** The levels that a sheet will have, for a page that has to measure their labels first. */
export function contourLevels(workspace: Workspace, request: SheetRequest, metresPerHeight: number): Levels {
  return chooseLevels(groundOf(workspace, metresPerHeight), request);
}

function groundOf(workspace: Workspace, metresPerHeight: number): Ground {
  return workspace.cached('ground', () => new Ground(workspace.tin, metresPerHeight));
}

export function contourLines(workspace: Workspace, request: ExportLevels): ExportLines {
  return traceForExport(workspace.tin, request);
}

export function contourFile(_: Workspace, lines: ExportLines, file: ExportFile): Blob {
  return writeExport(lines, file);
}
