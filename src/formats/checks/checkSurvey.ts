import {isNoData} from '../numbers.js';
import type {ReadOptions} from '../readOptions.js';
import type {Survey} from '../survey.js';
import {checkCrsAndUnits, checkDegrees, joinAcrossAntimeridian} from './coordinates.js';
import {leaveOut, leaveOutUnreadable} from './leaveOut.js';
import {warnOfOutliers} from './outliers.js';
import {sampleAxes} from './statistics.js';
import {checkUpright} from './upright.js';
import {checkOrigin, checkZeroHeights} from './zeros.js';

/**
 * Applies the options that every format shares, and asks whether what a reader found could be ground.
 * It leaves out what cannot be, and warns of what is doubtful. The corners of faces are never left out.
 */
export function checkSurvey(survey: Survey, options: ReadOptions): void {
  leaveOutUnreadable(survey);
  if (survey.error) return;
  if (options.unit) {
    survey.unit = options.unit;
    survey.hasDefaultUnit = false;
  }
  survey.heightUnit = options.heightUnit ?? survey.heightUnit;
  if (options.up === 'y' && !survey.grid) survey.turnUpright();
  if (!survey.hasFaces && !survey.grid) leaveOut(survey, (_x, _y, z) => isNoData(z), 'no-data-heights');
  turnDepthsToHeights(survey, options.depth);

  checkDegrees(survey);
  // A grid's cells have no doubtful places, and one at height 0 is the sea.
  if (!survey.grid) {
    joinAcrossAntimeridian(survey);
    checkOrigin(survey, options.keepOrigin);
    // A scanner measures every height.
    if (!survey.classes && !survey.isVoid) checkZeroHeights(survey, options.keepZeroHeights);
  }

  const sample = sampleAxes(survey);
  if (!survey.grid) warnOfOutliers(survey, sample);
  checkCrsAndUnits(survey, sample);
  checkUpright(survey, sample);
}

function turnDepthsToHeights(survey: Survey, option: boolean | undefined): void {
  const {depths} = survey;
  if (depths && option === undefined) {
    survey.warn(depths.arePositive ? 'depths-negated' : 'depths-negative', depths.location, {name: depths.name});
  }
  survey.isNegated = option ?? depths?.arePositive ?? false;
  // Subtracting keeps a depth of 0 from becoming -0.
  if (survey.isNegated) survey.transform((x, y, z) => [x, y, 0 - z]);
}
