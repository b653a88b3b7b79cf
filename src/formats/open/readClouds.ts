// From the points of clouds to those of a surface: by class, or the lowest, and then thinned to the budget.

import {noticeOf} from '../../algorithms/notices.js';
import {partOf, type Progress} from '../../algorithms/progress.js';
import {sampleSizeFor} from '../../algorithms/thin/fitStream.js';
import {lowestPoints} from '../../algorithms/thin/lowestPoints.js';
import {streamOf} from '../../algorithms/thin/PointStream.js';
import {CloudSample, thinCloud} from '../../algorithms/thin/thinCloud.js';
import {isInDegrees} from '../crs.js';
import {METRES_PER_DEGREE} from '../degrees.js';
import {formatError} from '../FormatError.js';
import {budgetOf, type OpenOptions} from '../readOptions.js';
import type {Survey} from '../survey.js';
import {metresPerUnit} from '../units.js';
import {ClassFilter} from './ClassFilter.js';
import {CloudSet, type Sampled} from './CloudSet.js';
import {warnOfThinning} from './warnOfThinning.js';

/** The share of the progress that the first reading gets, if there are so many points that more may follow. */
const FIRST_READING = 0.25;

/** Gives a survey its points from the clouds of its parts. */
export async function readClouds(
  survey: Survey,
  parts: Survey[],
  options: OpenOptions,
  progress: Progress,
): Promise<void> {
  const budget = budgetOf(options);
  const clouds = new CloudSet(parts, sampleSizeFor(budget));
  const share = clouds.count > budget ? FIRST_READING : 0.95;
  const chosen = options.classes && new ClassFilter(options.classes);
  let points = await clouds.readFirst(chosen, partOf(progress, 0, share));
  let rest = partOf(progress, share, 1);
  clouds.report(survey);

  if (!points.sample.total) {
    const message = chosen
      ? `No points are in the classes [${options.classes}]. The file has: ${survey.classes?.map(({code}) => code).join(', ')}`
      : 'The file has no points, other than noise and withheld ones';
    return survey.refuse(formatError(chosen ? 'nothing-in-classes' : 'no-ground', message));
  }
  if (clouds.lacksGround) {
    points = await takeLowest(survey, points, options, partOf(rest, 0, 0.5));
    rest = partOf(rest, 0.5, 1);
  }
  if (points.sample.total <= budget) return survey.setPoints(points.sample.points);
  await thin(survey, points, options, rest);
}

async function takeLowest(
  survey: Survey,
  {stream, sample}: Sampled,
  options: OpenOptions,
  progress: Progress,
): Promise<Sampled> {
  const capacity = sampleSizeFor(budgetOf(options));
  const metres = isInDegrees(survey) ? METRES_PER_DEGREE : metresPerUnit(options.unit ?? survey.unit ?? 'meter');
  const limits = {minCellSize: 1 / metres, maxCells: capacity / 2};
  const {points, cellSize} = await lowestPoints(
    sample.isWhole ? streamOf(sample.points) : stream,
    sample,
    limits,
    progress,
  );
  survey.warn('no-ground-class', undefined, {size: cellSize});
  const lowest = new CloudSample(capacity, points.length / 3);
  lowest.add(points);
  return {stream: streamOf(points), sample: lowest};
}

async function thin(
  survey: Survey,
  {stream, sample}: Sampled,
  options: OpenOptions,
  progress: Progress,
): Promise<void> {
  try {
    const {points, triangles, fit} = await thinCloud(stream, sample, budgetOf(options), progress);
    survey.setPoints(points);
    // On a map, degrees would be triangulated in metres, and the error holds only for these triangles.
    if (isInDegrees(survey)) {
      survey.faces.assign(Float64Array.from(triangles));
      survey.faceLocations.assign(new Float64Array(triangles.length / 3));
    }
    survey.heightError = fit.maxError;
    warnOfThinning(survey, sample.total, survey.pointCount, fit, options);
  } catch (error) {
    const {code, message} = noticeOf(error as Error);
    if (code !== 'collinear-points') throw error;
    survey.refuse(formatError(code, message));
  }
}
