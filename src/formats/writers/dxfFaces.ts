import {checkTin} from '../../algorithms/tin/checkTin.js';
import {unitOfCrs} from '../crs.js';
import * as code from '../dxfCodes.js';
import {checkUnits, metresPerUnit, scaleBetween} from '../units.js';
import {dxfEnd, dxfStart, group} from './dxfParts.js';
import type {WritableSurface} from './landxml.js';

const LAYER = {name: 'SURFACE', colour: 8};
/** A line of release 12 may have 255 characters, and a WKT has more. */
const COMMENT_LINE = /.{1,200}/g;

/**
 * Writes a surface as release 12 DXF, with a `3DFACE` for each triangle on the layer `SURFACE`. A drawing has one unit,
 * so heights are converted to that of x and y, or beside degrees to metres.
 */
export function writeDxf(surface: WritableSurface): string {
  return [...dxfPieces(surface)].join('');
}

/** The same in pieces, since a large one is too long for one string. */
export function* dxfPieces(surface: WritableSurface): Generator<string> {
  checkTin(surface?.tin);
  checkUnits(surface);
  const {tin, crs, heightUnit} = surface;
  const planUnit = surface.unit ?? unitOfCrs(crs) ?? heightUnit;
  const unit = planUnit === 'degree' ? undefined : planUnit;
  const zScale = heightUnit ? scaleBetween(metresPerUnit(heightUnit), metresPerUnit(unit ?? 'meter')) : 1;
  const description = (crs ?? surface.wkt ?? '').replace(/\s*\n\s*/g, '');
  const comments = description.match(COMMENT_LINE)?.map((line) => code.CRS_COMMENT + line);
  yield dxfStart(comments ?? [], unit, [LAYER]);
  const start = group(code.TYPE, '3DFACE') + group(code.LAYER, LAYER.name);
  for (let at = 0; at < tin.triangles.length; at += 3) {
    // A face has four corners, and a triangle repeats its last.
    const corners = [0, 1, 2, 2].map((corner, k) => {
      const [x, y, z] = tin.points.subarray(3 * tin.triangles[at + corner]);
      return group(code.X + k, x) + group(code.Y + k, y) + group(code.Z + k, zScale * z);
    });
    yield start + corners.join('');
  }
  yield dxfEnd();
}
