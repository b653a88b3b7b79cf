import {ContourLayer, HillshadeLayer, SurfaceSource, type SurfaceSourceOptions} from 'ol-cartograph';
import OlMap from 'ol/Map.js';
import {get as getProjection} from 'ol/proj.js';
import {register} from 'ol/proj/proj4.js';
import View from 'ol/View.js';
import proj4 from 'proj4';

// This alone places a file that carries its WKT.
register(proj4);

/** Registers a CRS from the definitions that the demo serves itself. */
async function lookUpProjection(code: string): Promise<void> {
  const number = Number(/^EPSG:(\d+)$/.exec(code)?.[1]);
  const response = await fetch(`epsg/${Math.floor(number / 100)}.json`);
  const definition = response.ok ? ((await response.json()) as Record<number, string>)[number] : undefined;
  if (!definition)
    throw new Error(`The viewer has no definition of ${code}. Give an EPSG code, or pin the site to the map.`);
  if (!getProjection(code)) proj4.defs(code, definition);
  register(proj4);
}

interface Survey {
  map: OlMap;
  surface: SurfaceSource;
  hillshade: HillshadeLayer;
  contours: ContourLayer;
}

/** A map of contours over relief, fitted to Cochrane's valley unless other options are given. */
export function surveyMap(target = 'map', options: SurfaceSourceOptions = {url: 'data/canoe-river.records'}): Survey {
  const surface = new SurfaceSource({...options, lookUpProjection});
  const hillshade = new HillshadeLayer({surface});
  const contours = new ContourLayer({surface});
  const map = new OlMap({target, layers: [hillshade, contours], view: new View({center: [0, 0], zoom: 13})});
  void surface.ready().then(() => map.getView().fit(surface.getExtent() ?? [], {padding: [24, 24, 24, 24]}));
  // For trying things in the console.
  Object.assign(window, {map, surface, hillshade, contours});
  return {map, surface, hillshade, contours};
}
