/** Positions from text such as '0 0, 10 0'. */
export const line = (text) => text.split(',').map((position) => position.trim().split(/\s+/).map(Number));
export const ring = (text) => [...line(text), line(text)[0]];
export const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: {type, coordinates},
});
export const polygon = (...rings) => feature('Polygon', rings.map(ring));
export const collection = (...features) => ({type: 'FeatureCollection', features});

export function chunks(flat, size = 2) {
  return Array.from({length: flat.length / size}, (_, i) => Array.from(flat.slice(size * i, size * i + size)));
}

/** Every line and ring of a geometry, a feature or a collection. */
export function pathsOf(thing) {
  if (!thing) return [];
  if (Array.isArray(thing))
    return typeof thing[0]?.[0] === 'number'
      ? [thing]
      : typeof thing[0] === 'number'
        ? [[thing]]
        : thing.flatMap(pathsOf);
  return pathsOf(thing.features ?? thing.geometries ?? thing.coordinates ?? thing.geometry);
}

export const countVertices = (thing) => pathsOf(thing).reduce((sum, path) => sum + path.length, 0);
export const lengthOf = (path) =>
  path.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - path[i][0], y - path[i][1]), 0);
export const areaOf = (path) =>
  path
    .slice(1)
    .reduce(
      (sum, [x, y], i) =>
        sum + (path[i][0] - path[0][0]) * (y - path[0][1]) - (x - path[0][0]) * (path[i][1] - path[0][1]),
      0,
    ) / 2;

export function distanceToPath([x, y], path) {
  let least = Math.hypot(x - path[0][0], y - path[0][1]) ** 2;
  for (let i = 1; i < path.length; i++) {
    const dx = path[i][0] - path[i - 1][0];
    const dy = path[i][1] - path[i - 1][1];
    const px = x - path[i - 1][0];
    const py = y - path[i - 1][1];
    const part = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, (px - part * dx) ** 2 + (py - part * dy) ** 2);
  }
  return Math.sqrt(least);
}

/** The greatest distance from a vertex of one path to another path, by brute force. */
export const worstDistance = (from, to) =>
  from.reduce((worst, position) => Math.max(worst, distanceToPath(position, to)), 0);
