// The one interface through which layers and controls reach the ground, whether it is a TIN or a pyramid of tiles.
//
// Each method answers at once, from what is in hand. A model that has to fetch more starts doing so for the `user` that
// asked, drops whatever that user asked for before, and has its source fire `change` when there is more to show.

import type {Coordinate} from 'ol/coordinate.js';
import type {Extent} from 'ol/extent.js';
import type {Projection} from 'ol/proj.js';
import type {Pose} from '../../algorithms/perspective/CameraMover.js';
import type {ReliefPicture} from '../../algorithms/shade/relief.js';
import type {Station} from '../../algorithms/tin/profile.js';
import type {Tin} from '../../algorithms/tin/Tin.js';
import type {WorkerClient} from '../../worker/WorkerClient.js';
import type {ViewState} from '../viewState.js';
import type {ContourValues} from './contourSettings.js';
import type {HillshadeValues} from './hillshadeSettings.js';
import type {Placement} from './Placement.js';
import type {SheetPlan, SheetView} from './planSheet.js';
import type {ContourExport} from './saveContours.js';

/** The ground that a source has. A source has a new model whenever all that was drawn from the last is out of date. */
export interface ElevationModel {
  readonly units: HeightUnits;
  /** The heights that tints are spread over. */
  readonly elevationRange: number[];
  /** Whether those are the very lowest and highest, rather than an estimate. */
  readonly isRangeExact: boolean;
  /** Whether the heights are those of one surface over another, so that 0 means no change. */
  readonly isDifference?: boolean;
  /** The contour sheet that a view needs. It is the last one for as long as that has to serve. */
  planSheet(user: object, view: SheetView, settings: ContourValues, last?: SheetPlan): SheetPlan | undefined;
  /** How to shade a view and a margin around it, or `undefined` if the last picture has to serve for now. */
  planRelief(user: object, view: ViewState): ReliefPlan | undefined;
  /** @param view What the contours were last drawn for. */
  saveContours(request: ContourExport, view?: ViewState): Promise<Blob>;
  /** @param projection That of the line, which is the user projection if there is one. */
  cutSection(user: object, line: Coordinate[], projection: Projection, viewProjection: Projection): Section;
  /** The ground for a perspective to show. With no focus, nothing is fetched. */
  blockFor(user: object, focus?: Focus): Block | undefined;
  /** Gets ready to give readings at a view's scale, within its extent. */
  prepareReadings(user: object, view: ViewState): void;
  /** Ground metres in one pixel of a view. */
  metresPerPixel(view: ViewState): number;
}

export type HeightUnits = Pick<Placement, 'heightUnit' | 'valueUnit' | 'heightSymbol' | 'metresPerHeight'>;

/** How the x and y of a section or a block lie on the map, and what their units are. */
export type GroundPlane = HeightUnits &
  Pick<Placement, 'unit' | 'metres' | 'zScale' | 'knowsUnits' | 'surveyUnit' | 'toSurvey' | 'toMap' | 'fromMap'>;

/** What a picture of relief covers. Its `resolution` is that of its own pixels, of which `pixelRatio` make one of the map's. */
export type PictureView = ViewState & {pixelRatio: number};

export interface ReliefPlan {
  /** There is no ground beyond this extent of the map. */
  bounds: Extent;
  /** Pictures of one scale can be joined only if this is the same for both. */
  key?: string;
  /** Set while some of the ground has yet to come. What is drawn then serves only until this changes. */
  draft?: number;
  shade(view: PictureView, settings: HillshadeValues): Promise<ReliefPicture>;
}

export interface Section {
  /** One run of stations for each stretch of the line that is on the ground. */
  runs: Station[][];
  /** The length of the whole line. */
  length: number;
  placement: GroundPlane;
}

/** What a perspective is to show: the ground around its target or, until it has been moved, what the map shows. */
export interface Focus {
  view: ViewState;
  pose?: Pose;
}

/** A piece of ground for a perspective. */
export interface Block {
  tin: Tin;
  placement: GroundPlane;
  /** Runs tasks on the worker's own copy of it. */
  client: WorkerClient;
  /** What it was cut from. A camera goes on undisturbed from one piece of the same whole to the next. */
  whole?: object;
}
