import type {FeatureCollection, Position} from 'geojson';

/** world-atlas is drawn on a sphere, and some rings jump across the antimeridian. On a flat map they must run on. */
export function unwrapped(countries: FeatureCollection): FeatureCollection {
  for (const {geometry} of countries.features) {
    const rings =
      geometry.type === 'Polygon'
        ? geometry.coordinates
        : geometry.type === 'MultiPolygon'
          ? geometry.coordinates.flat()
          : [];
    rings.forEach(unwrap);
  }
  return countries;
}

function unwrap(ring: Position[]): void {
  for (let i = 1; i < ring.length; i++)
    ring[i] = [ring[i][0] + 360 * Math.round((ring[i - 1][0] - ring[i][0]) / 360), ring[i][1]];
  const [first, last] = [ring[0], ring[ring.length - 1]];
  // A ring round the pole is closed along the map's edge.
  if (Math.abs(first[0] - last[0]) > 180) ring.push([last[0], -89], [first[0], -89], first);
  // Most of a country should stay beside its neighbours.
  const shift = 360 * Math.round(ring.reduce((sum, [x]) => sum + x, 0) / ring.length / 360);
  if (shift) ring.forEach(([x, y], i) => (ring[i] = [x - shift, y]));
}
