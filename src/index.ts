/**
 * Layers, sources, controls and devices for OpenLayers.
 * @module ol-cartograph
 */

// Generalising by scale
export {GeneralisedLayer, type GeneralisedLayerOptions} from './layers/generalised/GeneralisedLayer.js';
export {GeneralisedSource, type GeneralisedSourceOptions} from './layers/generalised/GeneralisedSource.js';
export type {VertexCounts} from './layers/generalised/Picture.js';
export type {GeneralisedSettings, Priority} from './layers/generalised/settings.js';

// Surfaces, and the layers that show them
export type {ElevationSource, Reading} from './layers/surface/ElevationSource.js';
export {SurfaceSource, type SurfaceSourceOptions} from './layers/surface/SurfaceSource.js';
export type {HeightFunction, SurfaceInput} from './layers/surface/SurfaceInput.js';
export type {Anchor} from './layers/surface/georeference.js';
export {TerrainSource} from './layers/terrain/TerrainSource.js';
export type {TerrainSourceOptions} from './layers/terrain/options.js';
export type {TileUrlOptions} from './layers/terrain/urlReader.js';
export type {HeightEncoding} from './algorithms/terrain/encodings.js';
export {ContourLayer, type ContourLayerOptions} from './layers/surface/ContourLayer.js';
export {ContourSource, type ContourSourceOptions} from './layers/surface/ContourSource.js';
export type {ContourSettings, LabelFormat} from './layers/surface/contourSettings.js';
export type {LabelHalo} from './layers/surface/contourLettering.js';
export {HillshadeLayer, type HillshadeLayerOptions} from './layers/surface/HillshadeLayer.js';
export {HillshadeSource, type HillshadeSourceOptions} from './layers/surface/HillshadeSource.js';
export type {ColorStop, HillshadeSettings} from './layers/surface/hillshadeSettings.js';
export {TinLayer, type TinLayerOptions} from './layers/surface/TinLayer.js';

// Earthworks
export {
  measureVolumes,
  type MeasuredVolumes,
  type MeasureOptions,
  type VolumeUnit,
} from './layers/earthworks/measureVolumes.js';
export type {BoundaryOptions, VolumeBase} from './layers/earthworks/comparison.js';
export {DifferenceSource, type DifferenceSourceOptions} from './layers/earthworks/DifferenceSource.js';
export {editorOf} from './layers/earthworks/editorOf.js';

// Traced images and packed files
export {TracedSource, type TracedSourceOptions} from './layers/traced/TracedSource.js';
export type {TraceableImage} from './layers/traced/loadImage.js';
export {tracedSymbol, type SymbolOptions} from './layers/traced/tracedSymbol.js';
export {PackedFormat, type PackedFormatOptions} from './layers/PackedFormat.js';

// Controls
export {Toolbar, type ToolbarControls, type ToolbarOptions} from './controls/Toolbar.js';
export {SurveyControl, type SurveyControlOptions} from './controls/survey/SurveyControl.js';
export type {NoticeCode, NoticeLabels} from './controls/survey/noticeLabels.js';
export {ReliefControl, type ReliefControlOptions} from './controls/ReliefControl.js';
export {LegendControl, type LegendControlOptions} from './controls/legend/LegendControl.js';
export {ReadoutControl, type ReadoutControlOptions} from './controls/ReadoutControl.js';
export {SectionControl, type SectionControlOptions} from './controls/section/SectionControl.js';
export {VolumeControl, type VolumeControlOptions, type VolumeSettings} from './controls/volume/VolumeControl.js';
export type {VolumeLabels} from './controls/volume/VolumeLabels.js';
export {EditControl, type EditControlOptions} from './controls/edit/EditControl.js';
export type {EditLabels} from './controls/edit/EditLabels.js';
export {EditInteraction, type EditInteractionOptions} from './controls/edit/EditInteraction.js';
export type {EditTool} from './controls/edit/ToolState.js';
export {PerspectivePanel, type PerspectivePanelOptions} from './controls/perspective/PerspectivePanel.js';
export type {PerspectiveSettings} from './controls/perspective/settings.js';
export {DeviceControl, type DeviceControlOptions, type Drawable} from './controls/device/DeviceControl.js';
export {GeneralisationControl, type GeneralisationControlOptions} from './controls/GeneralisationControl.js';
export type {ControlOptions, PanelControl} from './controls/PanelControl.js';
export type {
  DeviceLabels,
  GeneralisationLabels,
  LegendLabels,
  PerspectiveLabels,
  ReadoutLabels,
  ReliefLabels,
  SectionLabels,
  SurveyLabels,
} from './controls/labels.js';

// Devices
export {PenPlotter, type PenChoice, type PenPlotterOptions} from './renderers/plotter/PenPlotter.js';
export type {PaperName, Pen, PlotOptions} from './renderers/plotter/plotFiles.js';
export {StorageTube, type StorageTubeOptions} from './renderers/StorageTube.js';
export {LinePrinter, type LinePrinterOptions} from './renderers/printer/LinePrinter.js';
export {printRelief, type PrintOptions} from './renderers/printer/printRelief.js';
export {DotMatrix, type DotMatrixOptions, type DotMatrixOutput} from './renderers/DotMatrix.js';
export type {Machine, MachineOptions} from './renderers/Machine.js';
export type {Device, Drawing, Label, Stroke} from './renderers/Device.js';

// Options and events that several of the above share
export type {DeviceOptions} from './layers/devices/DeviceBinding.js';
export type {FailureEvent} from './layers/FailureEvent.js';
export type {WorkerOptions} from './worker/WorkerClient.js';
// Types from the other entries that their options name
export type {Method} from './algorithms/generalise/Simplifier.js';
export type {PerspectiveProjection} from './algorithms/perspective/Camera.js';
export type {Tint} from './algorithms/shade/tints.js';
export type {Notice} from './algorithms/notices.js';
export type {Unit} from './formats/units.js';
