import {mappingsOf, type LocalPlane} from '../algorithms/geometry/localPlane.js';
import {wrapLongitude} from '../algorithms/geometry/antimeridian.js';
import {mapEach} from '../algorithms/geometry/mapping.js';
import {Tin} from '../algorithms/tin/Tin.js';
import {dxfPieces} from './writers/dxfFaces.js';
import {geoJsonPieces} from './writers/geojson.js';
import {landXmlPieces, type WritableSurface} from './writers/landxml.js';

/** How to write a surface. */
export interface SurfaceFile extends Omit<WritableSurface, 'tin'> {
  format: 'landxml' | 'dxf' | 'geojson';
  /** The plane that it was moved to, and is to be taken back from. */
  plane?: LocalPlane;
}

const TYPES = {landxml: 'application/xml', dxf: 'image/vnd.dxf', geojson: 'application/geo+json'};
/** Rounding to these takes away the error of going to a plane and back. Both are about a ten-thousandth of a millimetre. */
const DECIMALS = {degrees: 12, mercator: 7};
/** Characters that are gathered before they are handed to a Blob. */
const CHUNK_LENGTH = 1e7;

/** A file of a surface, in the coordinates that it came in. */
export function writeSurfaceFile(onPlane: Tin, {format, plane, ...facts}: SurfaceFile): Blob {
  const surface = {...facts, tin: plane ? fromPlane(onPlane, plane) : onPlane};
  const hasCode = /^EPSG:\d+$/i.test(surface.crs ?? '');
  const writers = {
    landxml: () => landXmlPieces(hasCode ? surface : {...surface, crs: undefined}, surface.crs),
    dxf: () => dxfPieces(surface),
    geojson: () => geoJsonPieces({...surface, crs: surface.crs ?? surface.wkt?.replace(/\s*\n\s*/g, '')}),
  };
  const chunks: BlobPart[] = [];
  let text = '';
  for (const piece of writers[format]()) {
    text += piece;
    if (text.length < CHUNK_LENGTH) continue;
    chunks.push(new Blob([text]));
    text = '';
  }
  return new Blob([...chunks, text], {type: TYPES[format]});
}

function fromPlane({points, triangles, parts}: Tin, plane: LocalPlane): Tin {
  const moved = points.slice();
  const mapping = mappingsOf(plane).fromPlane;
  const round = (value: number): number => Number(value.toFixed(DECIMALS[plane.from]));
  const toSurvey = (planeX: number, planeY: number): [number, number] => {
    const [x, y] = mapping(planeX, planeY);
    return [round(plane.from === 'degrees' ? wrapLongitude(x) : x), round(y)];
  };
  mapEach(moved, toSurvey, 3);
  return new Tin({points: moved, triangles, breaks: parts.breaks, notices: []});
}
