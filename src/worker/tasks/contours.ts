import {drawContourSheet, type ContourSheet, type SheetRequest} from '../../algorithms/contour/contourSheet.js';
import {rankSpots} from '../../algorithms/contour/spots.js';
import {
  traceForExport,
  writeExport,
  type ExportFile,
  type ExportLevels,
  type ExportLines,
} from '../../formats/exportContours.js';
import type {Workspace} from '../Workspace.js';

export function contourSheet(workspace: Workspace, request: SheetRequest): ContourSheet {
  const spots = request.labels ? workspace.cached('spots', () => rankSpots(workspace.tin)) : [];
  return drawContourSheet(workspace.tin, spots, request);
}

export function contourLines(workspace: Workspace, request: ExportLevels): ExportLines {
  return traceForExport(workspace.tin, request);
}

export function contourFile(_: Workspace, lines: ExportLines, file: ExportFile): Blob {
  return writeExport(lines, file);
}
