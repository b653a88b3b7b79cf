// A whole program that contours a grid, to set beside gdal_contour. Given an output, it writes GeoJSON there.
import {readFileSync, writeFileSync} from 'node:fs';
import {contours} from '../dist/algorithms/index.js';
import {openSurfaces, writeContoursGeoJson} from '../dist/formats/index.js';

const [file, interval, output] = process.argv.slice(2);
const [surface] = await openSurfaces(readFileSync(file));
const lines = contours(surface.tin, {interval: Number(interval)});
if (output) writeFileSync(output, writeContoursGeoJson(lines, surface));
