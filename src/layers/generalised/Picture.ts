import type Geometry from 'ol/geom/Geometry.js';
import type {LevelOptions} from '../../algorithms/generalise/FeatureGeneraliser.js';
import type {Level} from '../../algorithms/generalise/level.js';
import type {Smoothing} from '../../algorithms/generalise/smoothLevel.js';
import type {Snapshot} from './Snapshot.js';

/** What a picture is to show. Lengths are in the view's units. */
export interface PictureRequest extends LevelOptions {
  smoothing?: Smoothing;
}

/** The number of vertices of all the features, before and after generalising. */
export interface VertexCounts {
  before: number;
  after: number;
}

/** The features of a snapshot at one scale. */
export interface Picture {
  snapshot: Snapshot;
  /** The snapshot's revision when this was made. After an edit, only the geometries already built still hold. */
  revision: number;
  request: PictureRequest;
  level: Level;
  /** The level as it is drawn, which differs if it is smoothed. */
  drawn: Level;
  counts: VertexCounts;
  /** The unique ids of the features that show, if selection or elimination may have left any out. */
  shown?: Set<string>;
  /** The geometries built so far, each at the number of its first path. */
  geometries: (Geometry | undefined)[];
}
