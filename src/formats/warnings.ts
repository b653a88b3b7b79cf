import type {Notice} from '../algorithms/notices.js';
import {CRS_WARNINGS} from './crsWarnings.js';

/** The text of each warning that reading a file can give. */
export const READ_WARNINGS = {
  // Any file
  'guessed-encoding':
    'The file is not {encoding}, so it was read as windows-1252: if names look wrong, set the encoding option',
  'surface-left-out': 'Left out the surface {name}. {cause}',
  'more-surfaces-left-out': 'Left out {count} more surface(s) that cannot be built',
  'own-faces': 'The file has its own faces, so boundary, holes and maxEdgeLength were not applied',

  // The finished points
  'unreadable-points': 'Left out {count} point(s) with a missing, unreadable or absurd x or y',
  'no-data-heights': 'Left out {count} point(s) with a height such as -9999, which stands for none',
  'origin-left-out': 'Left out {count} point(s) at 0, 0, far from all the others, which the keepOrigin option keeps',
  'origin-kept': 'Kept {count} point(s) at 0, 0, far from all the others, which may have no real position',
  'zero-heights-left-out':
    'Left out {count} point(s) at height 0, far above or below the others, which the keepZeroHeights option keeps',
  'zero-heights-kept':
    'Kept {count} point(s) at height 0, well above or below the others: they may be a shore, or have no real height',
  'all-at-zero': 'The whole surface is at height 0, so the file may hold its heights elsewhere, or not at all',
  'depths-negated':
    'Took {name} as depths, and made them negative heights: set the depth option to false to keep their sign',
  'depths-negative':
    'Took {name} as depths that are negative already, and kept their sign: the depth option changes it',
  'y-up': "The mesh lies on its side. If its y axis points up, the option up: 'y' turns it to have z up",
  'x-up': 'The mesh lies on its side. If its x axis points up, export it again with z up',
  'far-corners': 'Kept {count} corner(s) of faces far from all the others',
  'far-points': 'Kept {count} point(s) far from all the others, which maxEdgeLength can remove',
  'far-heights': 'Kept {count} point(s) far above or below the others, which may have no real height',

  // Coordinate systems and units
  ...CRS_WARNINGS,
  'latitude-first': 'The coordinates look like degrees with latitude first, but x must be the longitude',
  'not-degrees': 'The coordinates cannot be the degrees of {crs}, so they were taken as a grid with no CRS',
  'off-the-earth': 'Left out {count} point(s) whose longitude or latitude is out of range',
  'across-antimeridian': 'The survey lies across 180°, so 360° was added to its western longitudes',
  'unlikely-coordinates': 'Coordinates as large as {size} cannot be on a map if their unit is {unit}',
  'unlikely-heights': 'Heights near {height} cannot be ground if their unit is {unit}',
  'unread-crs': 'The coordinate system {name} cannot be used',
  'unknown-unit': 'The unit {unit} is unknown, and was ignored',
  'converted-unit': 'The drawing is in {from}, so its coordinates were converted, and their unit is now {unit}',
  'default-unit':
    'The drawing gives its unit as {unit}, which is often a default that nobody set: the unit option names another',

  // Point lists
  'no-header':
    'No header names the columns, so they were taken as {columns}, easting first. If northing comes first, set the columns option to {swapped}',
  'unknown-header':
    'The header does not clearly name easting and northing, so the columns were taken as {columns}. If they are the other way round, set the columns option to {swapped}',
  'swapped-degrees':
    'The columns were taken as {columns}, since the values are degrees and only that order gives a possible latitude: the columns option sets another',
  'several-coordinates':
    'The coordinates were taken from {taken}, and not from {others}: the columns option names others',
  'several-heights': 'Of the heights {names}, column {column}, {name}, was taken: the columns option names another',
  'unnamed-height':
    "The header names no column of the ground's heights, so column {column}, {name}, was taken: the columns option names another",
  'header-width':
    'The header has {names} names for {cells} columns, which were taken as {columns}: the columns option sets another order',
  'decimal-comma': 'Numbers such as 1,234 can be read two ways, and the comma was taken as the decimal mark',
  'decimal-point': 'Numbers such as 1,234 can be read two ways, and the point was taken as the decimal mark',
  'unreadable-rows': 'Left out {count} row(s) with no readable easting and northing',
  'comment-rows': 'Left out {count} point(s) in rows that start like a comment',
  'shifted-rows': 'Found {count} row(s) with more or fewer cells than the header, whose columns may be shifted',
  'short-last-row': 'The last row has no line end and a shorter last number, so the file may be cut short',

  // LandXML
  'empty-surfaces': 'Left out {count} surface(s) with no visible face or data, starting with {name}',
  'cg-points': 'The file has no surface, so its CgPoints were triangulated',
  'source-data': 'The surface has no faces, so its source data were triangulated',
  'own-points':
    'The surface has no faces, so its own points and breaklines, and no other source data, were triangulated',
  'excluded-points': 'Left out {count} point(s) whose DTMAttribute is donotinclude',
  'joined-points': 'Joined the points of {count} group(s) in file order, since their DTMAttribute is {kind}',
  'unjoined-points': 'Took {count} point(s) as spot heights, whose DTMAttribute names a line but not its other points',
  'unread-elements': 'Left out {count} {type} element(s), which are not read',
  'conflicting-units': "The coordinate system's unit is {crsUnit}, but the file's Units say {unit}, which was taken",
  'vertical-unit':
    "The vertical system's unit is {heightUnit}, which was taken for heights, though the file's Units say {unit}",
  'rotation-ignored': "The coordinate system's rotationAngle of {angle} was not applied",

  // DXF
  'hidden-objects':
    'Left out {count} frozen, off or invisible object(s) on the layers {layers}: naming a layer in the layers option reads all of it',
  'empty-layers': 'The DXF has nothing to read on the layers {layers}',
  'joined-layers': 'Faces on the layers {layers} were joined: the layers option chooses among them',
  'faces-preferred': 'The DXF has faces, so its {points} points and {lines} lines with heights were not used',
  'small-faces':
    'Left out {count} face(s) on the layers {layers}, too small beside the points and lines to be the ground: the layers option can choose them alone',
  'faces-in-blocks': 'Took {count} face or mesh object(s) from inside blocks',
  'symbol-faces': 'Left out the faces of {count} inserted symbol(s)',
  'insert-heights': 'Took {count} inserted block(s) as spot heights: the layers option can leave them out',
  'text-heights-found':
    'Found {count} point(s) at height 0 with a level written beside, which the textHeights option takes',
  'text-heights-taken': 'Gave {count} point(s) at height 0 the level that is written beside',
  'plan-lines': 'Left out {count} line(s) at height 0, as drawn in plan, which the keepZeroHeights option keeps',
  'zero-contours': 'Took {count} line(s) at height 0 as ground, since the other contours lead to that level',
  'unread-blocks': 'Left out {count} inserted block(s) at height 0: explode any whose points or lines are the ground',
  'unread-objects': 'Left out {count} {type} object(s)',

  // GeoJSON
  'no-geometry': 'Left out {count} feature(s) with no geometry that can be read',
  'property-heights': 'Took {count} height(s) from the property {name}: heightProperty names another',
  'depths-unused':
    'The heights were taken from Z, and not from the property {name}: heightProperty names it, and the depth option changes its sign',
  'points-beside-triangles': 'The file has triangles, so its {count} separate point(s) did not count',
  'polygon-breaklines': 'Took {count} polygon ring(s) as breaklines',
  'other-polygons': 'Left out {count} polygon ring(s) with more than three corners, among triangles',
  'no-epsg-code': 'The coordinate system {name} has no EPSG code in the file',

  // Several files
  'file-left-out': 'Left out the file {name}. {cause}',
  'more-files-left-out': 'Left out {count} more file(s) with no ground in them',
  'unused-sidecar': 'Left out {name}, since no file of the same name came with it',
  'files-overlap': 'The files {first} and {second} cover the same ground, and their points were joined',
  'tiles-disagree':
    'The tiles disagree by up to {difference} in the heights of {count} cell(s) where they overlap, and the first one given was taken',
  'crs-not-compared':
    'The coordinate systems of {first} and {second} are given in ways that cannot be compared, and were taken to be the same',
  'property-absent': 'The file has no property {name}, so its own heights were taken',
  'lines-draped': 'The lines have no heights, so they take those of the ground',

  // Point clouds
  thinned:
    'Thinned {total} points to {kept}. The surface is within {error} {symbol} in height of every one, and {rms} {symbol} as a root mean square: maxPoints sets how many are kept',
  'not-thinned': 'The surface has walls or overlapping faces, so it was not thinned',
  'no-ground-class':
    'No points are classed as ground, so the lowest in each square of side {size} was taken. This is not a true ground model: roofs and dense vegetation remain. The classes option reads every point of a class',
  'no-chosen-points': 'The file has no points in the classes that were read',
  'withheld-points': 'Left out {count} withheld point(s)',
  'noise-points': 'Left out {count} point(s) classed as noise',
  'outside-header': "Kept {count} point(s) outside the bounds that the file's header gives",

  // Grids
  'lone-cells': 'Found {count} cell(s) with too few neighbours to be in any triangle',
  'undeclared-voids': 'Took {count} cell(s) of {value} as voids, though the file does not say that it stands for none',
  'several-bands': 'The heights were taken from the first of {bands} bands: the band option names another',
  'several-images': 'The file has {images} images, and only the first was read',
  'eight-bit-cells': 'The cells are whole numbers from 0 to 255, so this may be a picture, such as a hillshade',
  'overview-read':
    'The grid has {columns} by {rows} cells, which is too many, so its overview of {overviewColumns} by {overviewRows} was read. How far that is from the full grid is not known',
  'cells-triangulated': "The grid's cells were triangulated as points, to join them to other data or to trim them",

  // Meshes
  'no-faces': 'The mesh has no faces, so its vertices were triangulated',
  'free-form-surfaces': 'Left out {count} free-form surface(s)',
  'line-elements': 'Left out {count} element(s) with no area',
  'higher-order-elements': 'Took {count} higher-order element(s) by their corners alone',
  'pointers-disagree':
    'Pointers disagree in {count} place(s), where only triangles that two corners name were kept: {list}',
};

export type ReadWarning = keyof typeof READ_WARNINGS;

/** Reports a warning, at a line or other location if it has one. */
export type Warn = (code: ReadWarning, location?: number, values?: Notice['values'], count?: number) => void;
