import {ContourLayer, HillshadeLayer, SurfaceSource, Toolbar} from 'ol-cartograph';
import {Tin} from 'ol-cartograph/algorithms';
import OlMap from 'ol/Map.js';

const PAD_LEVEL = 53;
/** The pad's banks rise or fall one metre in this many. */
const BANK_RUN = 2.5;
/** Wrong heights, by the numbers of their points. */
const BLUNDERS: Record<number, number> = {290: 4, 1528: -3, 1553: 2.5};

const groundAt = (x: number, y: number): number =>
  48 + 0.05 * x + 1.2 * Math.sin(x / 23 + 1) * Math.cos(y / 17) + 0.01 * y;

function designAt(x: number, y: number): number {
  const fromPad = Math.hypot(Math.max(0, Math.abs(x - 90) - 45), Math.max(0, Math.abs(y - 60) - 25));
  return Math.max(PAD_LEVEL - fromPad / BANK_RUN, Math.min(PAD_LEVEL + fromPad / BANK_RUN, groundAt(x, y)));
}

/** Points about 3.5 m apart, off their grid as a surveyor's would be. */
function survey(heightAt: (x: number, y: number) => number, blunders: Record<number, number> = {}): SurfaceSource {
  const points = Array.from({length: 52 * 35}, (_, i) => {
    const [x, y] = [3.5 * (i % 52) + Math.sin(i * i), 3.5 * Math.floor(i / 52) + Math.cos(3 * i * i)];
    return [x, y, heightAt(x, y) + (blunders[i] ?? 0)];
  });
  return new SurfaceSource({tin: Tin.fromPoints(points, {peelHull: true}), unit: 'meter'});
}

const ground = survey(groundAt);
const surface = survey(designAt, BLUNDERS);
const map = new OlMap({target: 'map', layers: [new HillshadeLayer({surface}), new ContourLayer({surface})]});
map.addControl(new Toolbar({surface, volume: {base: ground, bases: {Ground: ground}, collapsed: false}, edit: {}}));
Object.assign(window, {map, surface});
void surface
  .ready()
  .then(() => map.getView().fit(surface.getExtent() ?? [], {padding: [30, 30, 30, innerWidth > 900 ? 350 : 30]}));
