import {drawContourSheet, type ContourSheet, type SheetRequest} from '../../algorithms/contour/contourSheet.js';
import {rankSpots} from '../../algorithms/contour/spots.js';
import {exportContours, type ContourExport} from '../../formats/exportContours.js';
import type {Workspace} from '../Workspace.js';

export function contourSheet(workspace: Workspace, request: SheetRequest): ContourSheet {
  const spots = request.labels ? workspace.cached('spots', () => rankSpots(workspace.tin)) : [];
  return drawContourSheet(workspace.tin, spots, request);
}

export function contourFile(workspace: Workspace, request: ContourExport): Blob {
  return exportContours(workspace.tin, request);
}
