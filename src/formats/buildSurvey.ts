import type {Position} from 'geojson';
import type {Mapping} from '../algorithms/geometry/localPlane.js';
import {mapEach} from '../algorithms/geometry/mapping.js';
import {noticeOf, type Place} from '../algorithms/notices.js';
import {assemble} from '../algorithms/tin/assemble.js';
import {dropUnusedPoints} from '../algorithms/tin/dropUnusedPoints.js';
import type {TinParts} from '../algorithms/tin/parts.js';
import {triangulate, type TriangulationOptions} from '../algorithms/tin/triangulate.js';
import type {Survey} from './survey.js';

/**
 * Makes a survey's TIN, from its faces if it has any. The TIN's warnings start with the survey's own.
 * @param transform Takes x and y to the plane that the surface is to be built on.
 */
export function buildSurvey(survey: Survey, options: TriangulationOptions, transform?: Mapping): TinParts {
  if (survey.error) throw survey.error;
  const points = survey.points.toArray();
  if (transform) mapEach(points, transform, 3);
  const toPlane = (line: Position[]): Position[] =>
    transform ? line.map(([x, y, ...rest]) => [...transform(x, y), ...rest]) : line;
  const givenToPlane = (line: Position[]): Position[] =>
    toPlane(survey.crossesAntimeridian ? line.map(([x, ...rest]) => [x < 0 ? x + 360 : x, ...rest]) : line);
  const breaklines = [
    ...survey.breaklines.map(({positions}) => toPlane(positions)),
    ...(options.breaklines ?? []).map(givenToPlane),
  ];

  let parts: TinParts;
  try {
    if (survey.hasFaces) {
      const locate = (face: number): Place => survey.placeOf(survey.faceLocations.values[face]);
      parts = assemble(points, survey.faces.toArray(), breaklines, locate);
      if (survey.repeatsCorners) dropUnusedPoints(parts);
      if (options.boundary || options.holes || options.maxEdgeLength) survey.warn('own-faces');
    } else {
      // The caller's boundary takes the place of the file's.
      const rings = survey.rings
        .filter(({kind}) => kind !== 'outer' || !options.boundary)
        .map(({kind, trims, positions, location}) => ({
          kind,
          trims,
          positions: toPlane(positions),
          place: survey.placeOf(location),
        }));
      const constraints = {
        breaklines,
        rings,
        holes: options.holes?.map(givenToPlane),
        boundary: options.boundary && givenToPlane(options.boundary),
        maxEdgeLength: options.maxEdgeLength,
        peelHull: options.peelHull,
        swapFlatTriangles: options.swapFlatTriangles,
        budget: survey.budget,
      };
      parts = triangulate(points, constraints, {
        point: (index) => survey.placeOf(survey.pointLocations.values[index]),
        breakline: (index) => placeOfBreakline(survey, index),
      });
    }
  } catch (error) {
    const {message, code} = noticeOf(error as Error);
    throw survey.errorAt(message, survey.firstLocation ?? 1, code);
  }
  parts.notices.unshift(...survey.notices);
  return parts;
}

/** The caller's breaklines follow the file's. */
function placeOfBreakline(survey: Survey, index: number): Place {
  const line = survey.breaklines.at(index);
  return line ? survey.placeOf(line.location) : {name: 'the breaklines option'};
}
