import Bar from 'ol-ext/control/Bar.js';
import Control from 'ol/control/Control.js';
import type OlMap from 'ol/Map.js';
import type {GeneralisedLayer} from '../layers/generalised/GeneralisedLayer.js';
import {ContourLayer} from '../layers/surface/ContourLayer.js';
import {HillshadeLayer} from '../layers/surface/HillshadeLayer.js';
import {checkSurface, type SurfaceSource} from '../layers/surface/SurfaceSource.js';
import {DeviceControl, type DeviceControlOptions} from './DeviceControl.js';
import {dockOf, removeEmptyDocks} from './dock.js';
import {create} from './dom.js';
import {GeneralisationControl, type GeneralisationControlOptions} from './GeneralisationControl.js';
import {PerspectivePanel, type PerspectivePanelOptions} from './perspective/PerspectivePanel.js';
import {ReadoutControl, type ReadoutControlOptions} from './ReadoutControl.js';
import {ReliefControl, type ReliefControlOptions} from './ReliefControl.js';
import {SectionControl, type SectionControlOptions} from './section/SectionControl.js';
import {SurveyControl, type SurveyControlOptions} from './survey/SurveyControl.js';

/** Options of `Toolbar`. Each control's entry takes its further options, or `false` to leave it out. */
export interface ToolbarOptions {
  surface: SurfaceSource;
  /** By default, the map's first that shows the surface when the toolbar is added. */
  contours?: ContourLayer;
  /** Likewise. */
  hillshade?: HillshadeLayer;
  /** Adds a `GeneralisationControl` for this layer. */
  generalised?: GeneralisedLayer;
  survey?: Partial<SurveyControlOptions> | false;
  relief?: Partial<ReliefControlOptions> | false;
  readout?: Partial<ReadoutControlOptions> | false;
  section?: Partial<SectionControlOptions> | false;
  perspective?: Partial<PerspectivePanelOptions> | false;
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
  readout?: ReadoutControl;
  section?: SectionControl;
  perspective?: PerspectivePanel;
  device?: DeviceControl;
  generalisation?: GeneralisationControl;
}

/** All the controls for a surface, on an ol-ext `Bar`. */
export class Toolbar extends Control {
  private readonly options: ToolbarOptions;
  private controls: ToolbarControls = {};
  private bar?: Bar;
  private housed: boolean;

  constructor(options: ToolbarOptions) {
    super({element: create('div', 'toolbar')});
    checkSurface(options?.surface);
    this.options = options;
    this.housed = false;
    if (options.target) this.setTarget(options.target);
  }

  /** They are made when the toolbar is first added to a map. */
  getControls(): ToolbarControls {
    return {...this.controls};
  }

  override setTarget(target: HTMLElement | string): void {
    this.housed = true;
    super.setTarget(target);
  }

  override setMap(map: OlMap | null): void {
    const before = this.getMap();
    if (map && !this.housed) super.setTarget(dockOf(map, 'dock'));
    super.setMap(map);
    if (map) this.bar ??= this.build(map);
    this.bar?.setMap(map);
    if (before) removeEmptyDocks(before);
  }

  private build(map: OlMap): Bar {
    const {surface, generalised, label = 'Survey tools', ...given} = this.options;
    const shown = map
      .getAllLayers()
      .filter(
        (layer) =>
          (layer instanceof ContourLayer || layer instanceof HillshadeLayer) &&
          layer.getSource()?.getSurface() === surface,
      );
    const {
      contours = shown.find((layer) => layer instanceof ContourLayer),
      hillshade = shown.find((layer) => layer instanceof HillshadeLayer),
    } = given;
    const controls: ToolbarControls = (this.controls = {});
    if (given.survey !== false) controls.survey = new SurveyControl({surface, ...given.survey});
    if (given.relief !== false && (contours || hillshade))
      controls.relief = new ReliefControl({contours, hillshade, ...given.relief});
    if (given.readout !== false) controls.readout = new ReadoutControl({surface, ...given.readout});
    if (given.section !== false) controls.section = new SectionControl({surface, ...given.section});
    if (given.perspective !== false)
      controls.perspective = new PerspectivePanel({surface, collapsed: true, ...given.perspective});
    const layers = [contours, hillshade, generalised, controls.perspective].filter((layer) => !!layer);
    if (given.device !== false && layers.length) controls.device = new DeviceControl({layers, ...given.device});
    if (given.generalisation !== false && generalised)
      controls.generalisation = new GeneralisationControl({layer: generalised, ...given.generalisation});

    // The settings panels share one place, so opening one closes the others.
    const settings = [controls.survey, controls.relief, controls.device, controls.generalisation].filter(
      (control) => !!control,
    );
    for (const control of settings) {
      control.addEventListener('change:active', () => {
        if (control.getActive()) for (const other of settings) if (other !== control) other.setActive(false);
      });
    }
    return new Bar({
      className: 'cartograph-bar',
      target: this.element as HTMLElement,
      controls: Object.values(controls) as Control[],
      attributes: {role: 'group', 'aria-label': label},
    });
  }
}
