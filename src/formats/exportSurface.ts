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
/** Rounding to these gives back a survey's own digits after going to a plane and back, if it had no more. */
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
  const mappings = mappingsOf(plane);
  const toSurvey = (planeX: number, planeY: number): [number, number] => {
    const [unwrappedX, y] = mappings.fromPlane(planeX, planeY);
    const x = plane.from === 'degrees' ? wrapLongitude(unwrappedX) : unwrappedX;
    const [roundX, roundY] = [x, y].map((value) => Number(value.toFixed(DECIMALS[plane.from])));
    // Rounding a coordinate that the survey gave in full could turn a sliver over.
    return String(mappings.toPlane(roundX, roundY)) === String([planeX, planeY]) ? [roundX, roundY] : [x, y];
  };
  mapEach(moved, toSurvey, 3);
  return new Tin({points: moved, triangles, breaks: parts.breaks, notices: []});
}
