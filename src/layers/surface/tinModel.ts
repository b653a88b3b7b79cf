import {getCenter} from 'ol/extent.js';
import {latticeOver, mapBox} from '../../algorithms/geometry/mapping.js';
import {lengthOf} from '../../algorithms/geometry/plane.js';
import type {ReliefPicture} from '../../algorithms/shade/relief.js';
import type {ElevationModel, PictureView} from './ElevationModel.js';
import type {HillshadeValues} from './hillshadeSettings.js';
import type {LoadedSurface} from './loadSurface.js';
import {northAt} from './Placement.js';
import {planSheet} from './planSheet.js';
import {sizeOf} from './shadeExtent.js';
import {reliefStyle} from './tintScales.js';

/** Cells each way of the lattice on which pixels are reprojected. Between its nodes they are interpolated. */
const LATTICE_CELLS = 16;
/** With more points than this, relief has a worker of its own, so that it is drawn at the same time as the contours. */
const SECOND_WORKER_POINTS = 200_000;

/** A TIN as layers and controls use it. All of it is in hand, so it does not matter who asks. */
export function tinModel(loaded: LoadedSurface): ElevationModel {
  const {tin, placement, client} = loaded;
  const model: ElevationModel = {
    units: placement,
    elevationRange: tin.elevationRange,
    isRangeExact: true,
    isDifference: tin.parts.isDifference,
    planSheet: (_, view, settings, last) => planSheet(loaded, view, settings, last),
    planRelief: (_, {projection}) => ({
      bounds: mapBox(tin.extent, placement.toMap(projection)),
      shade: (view, settings) => shade(loaded, model, view, settings),
    }),
    async saveContours(request) {
      const {saveContours} = await import('./saveContours.js');
      return saveContours(placement, client, request, (levels) => client.call('contourLines', levels));
    },
    cutSection(_, line, projection) {
      const fromMap = placement.fromMap(projection);
      const onPlane = line.map(([x, y]) => fromMap(x, y));
      return {runs: tin.profile(onPlane), length: lengthOf(onPlane.flat()), placement};
    },
    blockFor: () => loaded,
    prepareReadings: () => undefined,
    metresPerPixel: (view) => placement.metres * placement.measure(view, tin.extent).pixel,
  };
  return model;
}

function shade(
  {tin, placement, client}: LoadedSurface,
  model: ElevationModel,
  {extent, resolution, pixelRatio, projection}: PictureView,
  settings: HillshadeValues,
): Promise<ReliefPicture> {
  const [width, height] = sizeOf(extent, resolution);
  const [left, bottom, right, top] = extent;
  const lattice = latticeOver([left, top, right, bottom], LATTICE_CELLS, placement.fromMap(projection));
  // The scale is taken at the middle of the surface, so that nothing depends on which part is in view.
  const whole = mapBox(tin.extent, placement.toMap(projection));
  const {pixel} = placement.measure({extent: whole, resolution, projection}, tin.extent);
  // The azimuth is from the map's north, however the survey's grid is turned.
  const [x, y] = getCenter(tin.extent);
  const style = {...reliefStyle(settings, model), azimuth: settings.azimuth + northAt(placement, x, y, projection)};
  const request = {frame: {width, height, lattice}, pixel, pixelRatio, style};
  const worker = tin.points.length / 3 > SECOND_WORKER_POINTS ? client.beside : client;
  return worker.call('relief', request, placement.zScale, placement.metresPerHeight);
}
