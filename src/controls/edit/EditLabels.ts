/** The texts of `EditControl`. */
export class EditLabels {
  title = 'Edit the surface';
  close = 'Close';
  tools = 'Tools';
  height = 'Set height';
  add = 'Add point';
  move = 'Move point';
  remove = 'Remove point';
  swap = 'Swap edge';
  triangle = 'Remove triangle';
  breakline = 'Breakline';
  hole = 'Hole';
  boundary = 'Boundary';
  /** What to do with each tool, and with none. */
  prompts: Record<string, string> = {
    none: 'Choose a tool. Zoom in if the triangles do not show.',
    height: 'Click a point, and type its height.',
    add: 'Click where the point goes.',
    move: 'Drag a point, or click it and then its new place.',
    remove: 'Click a point to remove it.',
    swap: 'Click beside an edge to turn it.',
    triangle: 'Click a triangle to remove it.',
    breakline: 'Click along the line, and its last point again to finish.',
    hole: 'Click around the hole, and its first point again to finish.',
    boundary: 'Click around what stays, and the first point again to finish.',
  };
  keys = 'The arrow keys aim, Enter clicks, and Escape cancels.';
  pointHeight = 'Height';
  ground = 'On the ground';
  finish = 'Finish';
  cancel = 'Cancel';
  undo = 'Undo';
  redo = 'Redo';
  unsaved = 'Not saved';
  findSpikes = 'Find spikes';
  searching = 'Searching…';
  spikes = 'Likely spikes';
  noSpikes = 'No likely spikes.';
  above = '{height}: {offset} too high';
  below = '{height}: {offset} too low';
  previous = 'Back';
  next = 'Next';
  flatten = 'Flatten';
  removeSpike = 'Remove';
  save = 'Save';
  landxml = 'LandXML';
  dxf = 'DXF';
  geojson = 'GeoJSON';
  /** Why an edit was refused, by the `reason` in its error's values. */
  refusals: Record<string, string | undefined> = {
    'no-point': 'There is no point there.',
    'point-exists': 'A point is in the way.',
    'stacked-points': 'Several points stand there, as at a wall.',
    'needs-height': 'There is no ground there to take a height from. Type one first.',
    'off-surface': 'That is off the surface.',
    'in-hole': 'That is in a hole.',
    junction: 'Breaklines meet at that point, so it cannot be removed.',
    'strands-point': 'That would leave another point in no triangle. Remove the triangle instead.',
    'border-edge': 'An edge on the border cannot be swapped.',
    'breakline-edge': 'An edge on a breakline cannot be swapped.',
    'not-convex': 'Swapping that edge would fold its two triangles over each other.',
    'crosses-line': 'That would cross a breakline or a swapped edge.',
    'leaves-surface': 'The line would leave the surface.',
    overlap: 'Triangles would overlap.',
    'cuts-nothing': 'That ring cuts nothing from the surface.',
    'leaves-nothing': 'That would leave no surface.',
  };
}
