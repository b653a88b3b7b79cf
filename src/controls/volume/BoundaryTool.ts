import type {Coordinate} from 'ol/coordinate.js';
import type Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type LineString from 'ol/geom/LineString.js';
import type MultiLineString from 'ol/geom/MultiLineString.js';
import type MultiPolygon from 'ol/geom/MultiPolygon.js';
import type Polygon from 'ol/geom/Polygon.js';
import Draw, {type DrawEvent} from 'ol/interaction/Draw.js';
import Interaction from 'ol/interaction/Interaction.js';
import type OlMap from 'ol/Map.js';
import type MapBrowserEvent from 'ol/MapBrowserEvent.js';
import {takePointer} from '../takePointer.js';

/** Pixels by which a click may miss a line. */
const HIT_TOLERANCE = 6;

/** Lets the user draw a ring on a map, or pick one from its features. */
export class BoundaryTool {
  mode?: 'draw' | 'pick';
  private end?: () => void;

  /** @param onRings Is given the outer ring and then any holes. There are none if a pick found nothing. */
  constructor(private readonly onRings: (rings: Coordinate[][]) => void) {}

  start(map: OlMap, mode: 'draw' | 'pick'): void {
    this.stop();
    const interaction = mode === 'draw' ? this.createDraw() : this.createPick();
    map.addInteraction(interaction);
    const release = takePointer(map, interaction);
    this.mode = mode;
    this.end = () => {
      map.removeInteraction(interaction);
      release();
    };
  }

  stop(): void {
    this.end?.();
    this.end = undefined;
    this.mode = undefined;
  }

  private createDraw(): Draw {
    const draw = new Draw({type: 'Polygon', stopClick: true});
    draw.on('drawend', ({feature}: DrawEvent) => this.onRings((feature.getGeometry() as Polygon).getCoordinates()));
    return draw;
  }

  private createPick(): Interaction {
    const handleEvent = ({type, map, pixel, coordinate}: MapBrowserEvent): boolean => {
      // Two quick tries count as a double click wherever they are, and the map would zoom between them.
      if (type !== 'click') return type !== 'dblclick';
      // The features of vector tiles are cut at the tiles' edges, and have no geometry that can be copied.
      const rings = map
        .getFeaturesAtPixel(pixel, {
          hitTolerance: HIT_TOLERANCE,
          layerFilter: (layer) => map.getAllLayers().includes(layer),
        })
        .map((feature) =>
          'setGeometry' in feature ? ringsOf((feature as Feature).getGeometry(), coordinate) : undefined,
        );
      // A pick ends this interaction, which must first see any double click that comes with it.
      queueMicrotask(() => this.onRings(rings.find(Boolean) ?? []));
      return false;
    };
    return new Interaction({handleEvent});
  }
}

/** The rings of a geometry's polygon or closed line that is nearest to a click. */
function ringsOf(geometry: Geometry | undefined, click: Coordinate): Coordinate[][] | undefined {
  const gapTo = (part: Geometry): number => {
    const [x, y] = part.intersectsCoordinate(click) ? click : part.getClosestPoint(click);
    return Math.hypot(x - click[0], y - click[1]);
  };
  const nearest = (parts: Geometry[]): Coordinate[][] | undefined =>
    ringsOf(parts.sort((a, b) => gapTo(a) - gapTo(b))[0], click);
  switch (geometry?.getType()) {
    case 'Polygon':
      return (geometry as Polygon).getCoordinates();
    case 'MultiPolygon':
      return nearest((geometry as MultiPolygon).getPolygons());
    case 'MultiLineString':
      return nearest((geometry as MultiLineString).getLineStrings());
    case 'LineString': {
      const line = (geometry as LineString).getCoordinates();
      return String(line[0]) === String(line.at(-1)) ? [line] : undefined;
    }
    default:
      return undefined;
  }
}
