import type {TriangulationOptions} from '../algorithms/tin/triangulate.js';

/** How to read a file. Breaklines, a boundary, holes and a longest edge shape a surface that has no faces of its own. */
export interface ReadOptions extends TriangulationOptions {
  /**
   * A point list's columns in order, such as `'PNEZD'`: `E` or `X` for easting, `N` or `Y` for northing, `Z` or `H` for
   * height, and `P`, `D` or `-` for one to skip. It overrules a header.
   */
  columns?: string;
  /** The DXF layers to read. By default, all. */
  layers?: string[];
  /** The GeoJSON property that holds heights. By default they come from Z. */
  heightProperty?: string;
  /** The text's encoding, such as `'windows-1250'`, where the file does not mark it. */
  encoding?: string;
}
