import {checkChoice} from '../../algorithms/checks.js';
import type {SurfaceFile} from '../../formats/exportSurface.js';
import {WorkerClient} from '../../worker/WorkerClient.js';
import {sendSurface} from './loadSurface.js';
import type {SurfaceSource} from './SurfaceSource.js';

/** Writes a source's surface in a worker of its own, so that the map goes on being drawn. */
export async function saveSurface(source: SurfaceSource, format: SurfaceFile['format']): Promise<Blob> {
  checkChoice('format', format, ['landxml', 'dxf', 'geojson']);
  await source.settled();
  if (!source.loaded) throw new Error('There is no surface to export');
  const {tin, placement, whole} = source.loaded;
  const {projection, wkt, plane, surveyUnit, heightUnit, knowsUnits, valueUnit} = placement;
  const unit = knowsUnits && surveyUnit !== 'degree' ? surveyUnit : undefined;
  const file = {
    format,
    name: source.getSurfaceNames()[source.file?.chosen ?? 0],
    // The code of a projection that came from a file's WKT means nothing to another program.
    crs: wkt ? undefined : projection?.getCode(),
    wkt,
    plane,
    unit,
    heightUnit: knowsUnits && valueUnit === undefined && heightUnit !== unit ? heightUnit : undefined,
  };
  const state = whole.editor?.state;
  const client = new WorkerClient(source.options.worker);
  try {
    await sendSurface({...tin.parts, index: undefined}, client.call);
    const blob = await client.call('surfaceFile', file);
    whole.savedState = state ?? whole.savedState;
    return blob;
  } finally {
    client.stop();
  }
}
