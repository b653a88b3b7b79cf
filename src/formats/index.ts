/**
 * Readers and writers of survey, contour and packed files.
 * @module ol-cartograph/formats
 */

// Reading surveys
export {readSurfaces, type FileContent} from './readSurfaces.js';
export {openSurfaces, type OpenSurfacesOptions} from './open/openSurfaces.js';
export type {NamedFile} from './open/InputFile.js';
export type {OpenOptions, ReadOptions} from './readOptions.js';
export type {Surface} from './surface.js';
export type {Unit} from './units.js';
export {FormatError} from './FormatError.js';
export type {ErrorCode, Notice} from '../algorithms/notices.js';

// Writing surfaces and contours
export {writeLandXml, type WritableSurface} from './writers/landxml.js';
export {writeDxf} from './writers/dxfFaces.js';
export {writeGeoJson} from './writers/geojson.js';
export {writeRecords} from './writers/records.js';
export {writeContoursDxf, writeContoursGeoJson, type ContourFileOptions, type WritableContour} from './contourFiles.js';

// Packed files
export {encodePacked, type PackedOptions} from './packed/encode.js';
export {decodePacked} from './packed/decode.js';
