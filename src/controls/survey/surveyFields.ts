import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import type {Form} from '../Form.js';
import type {SurveyLabels} from '../labels.js';
import {columnFields, edgeLengthField, layerFields, tidyingFields} from './fileFields.js';
import type {NoticeLabels} from './noticeLabels.js';
import {placeFields} from './placeFields.js';
import {heightFields, occasionalFields} from './readingFields.js';
import {statusFields} from './statusFields.js';
import {bandField, classFields, maxPointsField} from './terrainFields.js';

/** How the reading of a file went, and the settings that change how it is read. */
export function surveyFields(
  form: Form,
  labels: SurveyLabels & NoticeLabels,
  surface: SurfaceSource,
): {status: HTMLElement[]; settings: HTMLElement[]} {
  const fileFields = {
    columns: columnFields(form, labels, surface),
    layers: layerFields(form, labels, surface),
    classes: classFields(form, labels, surface),
    band: bandField(form, labels, surface),
    maxPoints: maxPointsField(form, labels, surface),
    ...occasionalFields(form, labels, surface),
    maxEdgeLength: edgeLengthField(form, labels, surface),
  };
  const heights = heightFields(form, labels, surface);
  const crs = placeFields(form, labels, surface);
  return {
    // These are made last, since they point only to the fields that show.
    status: statusFields(form, labels, surface, {...fileFields, ...heights.fields, crs}),
    settings: [...Object.values(fileFields), tidyingFields(form, labels, surface), heights.section, crs],
  };
}
