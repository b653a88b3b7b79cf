// The DXF group codes that are read or written. Some numbers mean different things on different entities.

/** Starts an entity, and gives its type. */
export const TYPE = 0;
export const TEXT = 1;
export const NAME = 2;
export const LAYER = 8;
/** Names a variable of the header, whose value is the next group. */
export const VARIABLE = 9;
export const INVISIBLE = 60;
export const PAPER_SPACE = 67;
export const FLAGS = 70;
export const COMMENT = 999;

// An entity's first point. Its further points count up from these: 11, 21 and 31 are the second.
export const X = 10;
export const Y = 20;
export const Z = 30;

// The normal of a flat entity's plane.
export const EXTRUSION_X = 210;
export const EXTRUSION_Y = 220;
export const EXTRUSION_Z = 230;

// Tables, line types and layers.
export const ENTRY_COUNT = 70;
export const DESCRIPTION = 3;
export const DASH_PATTERN_LENGTH = 40;
export const DASH_ALIGNMENT = 72;
export const DASH_COUNT = 73;
export const LINE_TYPE = 6;
export const COLOUR = 62;

// Polylines and their vertices.
export const ELEVATION = 38;
export const BULGE = 42;
export const VERTICES_FOLLOW = 66;

// Polygon meshes, polyface meshes and MESH.
export const MESH_ROWS = 71;
export const MESH_COLUMNS = 72;
export const SMOOTH_ROWS = 73;
export const SMOOTH_COLUMNS = 74;
export const FACE_CORNERS = [71, 72, 73, 74];
export const FACE_LIST_SIZE = 93;
export const FACE_LIST_ITEM = 90;

// TEXT, MTEXT and ATTRIB.
export const TEXT_HEIGHT = 40;
export const TAG = 2;

// INSERT, which can place a whole array of copies.
export const SCALES = [41, 42, 43];
export const COLUMN_SPACING = 44;
export const ROW_SPACING = 45;
export const ROTATION = 50;
export const COLUMN_COUNT = 70;
export const ROW_COUNT = 71;

/** Starts the comments in which a surface that we write names its CRS, for which DXF has no place of its own. */
export const CRS_COMMENT = 'Surface CRS: ';
