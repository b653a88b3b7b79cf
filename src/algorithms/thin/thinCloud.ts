import {boxOf} from '../geometry/plane.js';
import {VertexHash} from '../geometry/VertexHash.js';
import {withCode} from '../notices.js';
import {partsOf, type Progress} from '../progress.js';
import {delaunay} from '../tin/delaunay.js';
import {Mesh} from '../tin/Mesh.js';
import {fitStream, measureFit, SEED_SHARE, type Fit} from './fitStream.js';
import {seedsOf} from './fitting.js';
import {hullOf} from './hull.js';
import {PointSample} from './PointSample.js';
import {streamOf, type PointStream} from './PointStream.js';

/** A sample of a cloud that also keeps the hull of all its points, within which any thinned surface must hold them. */
export class CloudSample extends PointSample {
  private outerPoints: Float64Array = new Float64Array(0);

  get hull(): Float64Array {
    return hullOf(this.outerPoints, this.points);
  }

  override add(batch: Float64Array): void {
    // The hull is worked out only once points start to be left out, which spares small clouds the time.
    if (this.isWhole && this.total + batch.length / 3 > this.capacity) this.outerPoints = this.hull;
    if (this.outerPoints.length) this.outerPoints = hullOf(this.outerPoints, batch);
    super.add(batch);
  }
}

/**
 * The points of a cloud that matter most to its heights, with their Delaunay triangles and how well those fit.
 * @param sample Has been given the whole stream. It is overwritten.
 */
export async function thinCloud(
  stream: PointStream,
  sample: CloudSample,
  budget: number,
  progress: Progress,
): Promise<{points: Float64Array; triangles: Uint32Array; fit: Fit}> {
  const [fitting, measuring] = partsOf(progress, [4, 1]);
  const points = await choosePoints(stream, sample, budget, fitting);
  // Where four points lie on a circle, triangulating afresh may join them otherwise. That is the surface to measure.
  const mesh = meshOf(points);
  const fit = await measureFit(mesh, sample.isWhole ? streamOf(sample.points) : stream, measuring);
  return {points, triangles: mesh.triangles, fit};
}

async function choosePoints(
  stream: PointStream,
  sample: CloudSample,
  budget: number,
  progress: Progress,
): Promise<Float64Array> {
  const {points, hull} = sample;
  const isSeed = seedsOf({points, extent: boxOf(hull, 3)}, SEED_SHARE * budget);
  const mesh = meshOf(distinct([hull, points.filter((_, at) => isSeed[Math.floor(at / 3)])]));
  await fitStream(mesh, stream, sample, budget, progress);
  return mesh.points.subarray(0, 3 * mesh.pointCount);
}

function meshOf(points: Float64Array): Mesh {
  const {triangles, halfedges} = delaunay(points);
  if (triangles.length) return new Mesh(points, triangles, halfedges);
  throw withCode(new Error('All the points lie on one line (collinear), so they span no surface'), 'collinear-points');
}

/** The first point at each place. */
function distinct(sets: Float64Array[]): Float64Array {
  const points = new Float64Array(sets.reduce((sum, {length}) => sum + length, 0));
  const hash = new VertexHash(points, 3);
  let count = 0;
  for (const set of sets) {
    for (let at = 0; at < set.length; at += 3) {
      points.set(set.subarray(at, at + 3), 3 * count);
      if (hash.findOrAdd(count) === count) count++;
    }
  }
  return points.slice(0, 3 * count);
}
