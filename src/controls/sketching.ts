// The marks that controls draw over a map.

import type Feature from 'ol/Feature.js';
import VectorLayer from 'ol/layer/Vector.js';
import type OlMap from 'ol/Map.js';
import VectorSource from 'ol/source/Vector.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';

export const ACCENT = '#1c63b7';

/** A line with a white edge, which shows on any ground. */
export function casedLine(color = ACCENT): Style[] {
  return [
    new Style({stroke: new Stroke({color: '#fff', width: 4.5})}),
    new Style({stroke: new Stroke({color, width: 2})}),
  ];
}

/** Draws features over a map, and returns the way to stop. They stay out of its list of layers, and so out of layer switchers. */
export function showOver(map: OlMap, features: Feature[]): () => void {
  const source = new VectorSource({features, wrapX: false, useSpatialIndex: false});
  const layer = new VectorLayer({source, map, updateWhileInteracting: true});
  return () => {
    layer.setMap(null);
    source.clear();
  };
}
