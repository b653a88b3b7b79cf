import Bar from 'ol-ext/control/Bar.js';
import Control from 'ol/control/Control.js';
import type OlMap from 'ol/Map.js';
import type {GeneralisedLayer} from '../layers/generalised/GeneralisedLayer.js';
import {ContourLayer} from '../layers/surface/ContourLayer.js';
import {HillshadeLayer} from '../layers/surface/HillshadeLayer.js';
import {checkElevation, type ElevationSource} from '../layers/surface/ElevationSource.js';
import {SurfaceSource} from '../layers/surface/SurfaceSource.js';
import {DeviceControl, type DeviceControlOptions} from './device/DeviceControl.js';
import {dockOf, removeEmptyDocks} from './dock.js';
import {create} from './dom.js';
import {EditControl, type EditControlOptions} from './edit/EditControl.js';
import {GeneralisationControl, type GeneralisationControlOptions} from './GeneralisationControl.js';
import {LegendControl, type LegendControlOptions} from './legend/LegendControl.js';
import {PerspectivePanel, type PerspectivePanelOptions} from './perspective/PerspectivePanel.js';
import {ReadoutControl, type ReadoutControlOptions} from './ReadoutControl.js';
import {ReliefControl, type ReliefControlOptions} from './ReliefControl.js';
import {SectionControl, type SectionControlOptions} from './section/SectionControl.js';
import {SurveyControl, type SurveyControlOptions} from './survey/SurveyControl.js';
import {VolumeControl, type VolumeControlOptions} from './volume/VolumeControl.js';

/** Options of `Toolbar`. Each control's entry takes its further options, or `false` to leave it out. */
export interface ToolbarOptions<Surface extends ElevationSource = SurfaceSource> {
  /** The surface that the control works on. */
  surface: Surface;
  /** The contour layer to control. By default, the map's first that shows the surface when the toolbar is added. */
  contours?: ContourLayer<Surface>;
  /** The hillshade layer to control, found in the same way by default. */
  hillshade?: HillshadeLayer<Surface>;
  /** Adds a `GeneralisationControl` for this layer. */
  generalised?: GeneralisedLayer;
  /** A terrain has no files to open, and so no such control. */
  survey?: Partial<SurveyControlOptions> | false;
  relief?: Partial<ReliefControlOptions<Surface>> | false;
  /** The legend is there only if this is given, as `{}` or with options. */
  legend?: Partial<LegendControlOptions<Surface>> | false;
  readout?: Partial<ReadoutControlOptions<Surface>> | false;
  section?: Partial<SectionControlOptions<Surface>> | false;
  /** Cut and fill is there only if this is given, as `{}` or with options, and never for a terrain. */
  volume?: Partial<VolumeControlOptions> | false;
  /** So is editing. */
  edit?: Partial<EditControlOptions> | false;
  perspective?: Partial<PerspectivePanelOptions<Surface>> | false;
  device?: Partial<DeviceControlOptions> | false;
  generalisation?: Partial<GeneralisationControlOptions> | false;
  /** An element outside the map for the buttons, or its id. */
  target?: HTMLElement | string;
  /** The toolbar's name, for screen readers. */
  label?: string;
}

/** The controls of a toolbar. */
export interface ToolbarControls {
  survey?: SurveyControl;
  relief?: ReliefControl;
  legend?: LegendControl;
  readout?: ReadoutControl;
  section?: SectionControl;
  volume?: VolumeControl;
  edit?: EditControl;
  perspective?: PerspectivePanel;
  device?: DeviceControl;
  generalisation?: GeneralisationControl;
}

/** All the controls for a surface, on an ol-ext `Bar`. */
export class Toolbar extends Control {
  private readonly options: ToolbarOptions<ElevationSource>;
  private controls: ToolbarControls = {};
  private bar?: Bar;
  private hasTarget = false;

  constructor(options: ToolbarOptions<ElevationSource>) {
    super({element: create('div', 'toolbar')});
    checkElevation(options?.surface);
    this.options = options;
    if (options.target) this.setTarget(options.target);
  }

  /** The toolbar's controls, which are made when it is first added to a map. */
  getControls(): ToolbarControls {
    return {...this.controls};
  }

  /** @hidden */
  override setTarget(target: HTMLElement | string): void {
    this.hasTarget = true;
    super.setTarget(target);
  }

  /** @hidden */
  override setMap(map: OlMap | null): void {
    const before = this.getMap();
    if (map && !this.hasTarget) super.setTarget(dockOf(map, 'dock'));
    super.setMap(map);
    if (map) this.bar ??= this.createBar(map);
    this.bar?.setMap(map);
    if (before) removeEmptyDocks(before);
  }

  private createBar(map: OlMap): Bar {
    this.controls = createControls(this.options, map);
    // The settings panels share one place.
    const {survey, relief, volume, edit, device, generalisation} = this.controls;
    keepOneOpen([survey, relief, device, generalisation].filter((control) => !!control));
    // Volumes may stay open beside editing, to follow it.
    for (const tool of [volume, edit]) {
      for (const other of [survey, relief, device, generalisation]) if (tool && other) keepOneOpen([tool, other]);
    }
    return new Bar({
      className: 'cartograph-bar',
      target: this.element as HTMLElement,
      controls: Object.values(this.controls) as Control[],
      attributes: {role: 'group', 'aria-label': this.options.label ?? 'Survey tools'},
    });
  }
}

function createControls(options: ToolbarOptions<ElevationSource>, map: OlMap): ToolbarControls {
  const {surface, generalised, survey, relief, legend, readout, section, perspective, device, generalisation} = options;
  const showsSurface = (layer: ContourLayer | HillshadeLayer): boolean => layer.getSource()?.getSurface() === surface;
  const mapLayers = map.getAllLayers();
  const {
    contours = mapLayers.filter((layer) => layer instanceof ContourLayer).find(showsSurface),
    hillshade = mapLayers.filter((layer) => layer instanceof HillshadeLayer).find(showsSurface),
  } = options;

  const controls: ToolbarControls = {};
  if (survey !== false && surface instanceof SurfaceSource) controls.survey = new SurveyControl({surface, ...survey});
  if (relief !== false && (contours || hillshade))
    controls.relief = new ReliefControl({contours, hillshade, ...relief});
  if (legend && (contours || hillshade)) controls.legend = new LegendControl({contours, hillshade, ...legend});
  if (readout !== false) controls.readout = new ReadoutControl({surface, ...readout});
  if (section !== false) controls.section = new SectionControl({surface, ...section});
  if (surface instanceof SurfaceSource) {
    if (options.volume) controls.volume = new VolumeControl({surface, section: controls.section, ...options.volume});
    if (options.edit) controls.edit = new EditControl({surface, ...options.edit});
  }
  if (perspective !== false) controls.perspective = new PerspectivePanel({surface, collapsed: true, ...perspective});
  const layers = [contours, hillshade, generalised, controls.perspective].filter((layer) => !!layer);
  if (device !== false && layers.length) controls.device = new DeviceControl({layers, ...device});
  if (generalisation !== false && generalised) {
    controls.generalisation = new GeneralisationControl({layer: generalised, ...generalisation});
  }
  return controls;
}

/** Makes opening one of some controls close the others. */
function keepOneOpen(controls: NonNullable<ToolbarControls[keyof ToolbarControls]>[]): void {
  for (const control of controls) {
    control.addChangeListener('active', () => {
      if (!control.getActive()) return;
      for (const other of controls) if (other !== control) other.setActive(false);
    });
  }
}
