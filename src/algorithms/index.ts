/**
 * Generalising, surfaces, packing and tracing, with no map and no DOM.
 * @module ol-cartograph/algorithms
 */

// Generalising
export {createGeneraliser, generalise} from './generalise/generalise.js';
export type {GeneraliseOptions, Generaliser, GeneraliserOptions} from './generalise/generalise.js';
export type {LevelOptions} from './generalise/FeatureGeneraliser.js';
export {simplify, type SimplifyOptions} from './generalise/simplify.js';
export type {Method, MethodOptions} from './generalise/Simplifier.js';
export {smooth, type SmoothOptions} from './smooth/smooth.js';

// Surfaces
export {Tin} from './tin/Tin.js';
export type {TriangulationOptions} from './tin/triangulate.js';
export type {ErrorCode, Notice} from './notices.js';
export type {Box} from './geometry/plane.js';
export type {CriticalPoints} from './tin/criticalPoints.js';
export type {Station} from './tin/profile.js';
export {contourBands, contours, type Contour, type ContourOptions} from './contour/contours.js';
export type {Band} from './contour/bands.js';
export {shade, type ShadeOptions} from './shade/shade.js';
export {perspective, type PerspectiveOptions, type ProfilePiece} from './perspective/perspective.js';
export type {PerspectiveProjection} from './perspective/Camera.js';

// Earthworks
export {volumes, type VolumeOptions, type Volumes} from './earthworks/volumes.js';
export {difference} from './earthworks/difference.js';
export {TinEditor} from './edit/TinEditor.js';

// Packing curves
export {pack, unpack, type PackedCurve, type PackOptions} from './pack/pack.js';

// Tracing
export {toBitmap, type ThresholdOptions} from './trace/threshold.js';
export type {Bitmap} from './trace/bitmap.js';
export {trace, type TraceOptions} from './trace/trace.js';
export type {CurveFit} from './trace/segment.js';
export {toSvgPath, type Outline, type OutlineRing} from './trace/outline.js';
export {toPolygons, type PolygonOptions} from './trace/toPolygons.js';
export {ink, type InkOptions} from './trace/ink.js';
export {chainCodes, chainPoints, type ChainCode} from './trace/chainCode.js';
