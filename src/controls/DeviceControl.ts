import type Observable from 'ol/Observable.js';
import type {Device} from '../renderers/Device.js';
import {DotMatrix} from '../renderers/DotMatrix.js';
import {Machine} from '../renderers/Machine.js';
import {PenPlotter} from '../renderers/plotter/PenPlotter.js';
import {PAPER_NAMES, type PlotOptions} from '../renderers/plotter/plotFiles.js';
import {LinePrinter} from '../renderers/printer/LinePrinter.js';
import {StorageTube} from '../renderers/StorageTube.js';
import {create, save} from './dom.js';
import {pick, row} from './Form.js';
import {PanelControl, type ControlOptions} from './PanelControl.js';

const LABELS = {
  title: 'Output device',
  close: 'Close',
  device: 'Device',
  normal: 'Normal',
  plotter: 'Pen plotter',
  tube: 'Storage tube',
  printer: 'Line printer',
  screen: 'Dot matrix screen',
  dots: 'Dot matrix printer',
  other: 'Other',
  paper: 'Paper',
  grid: 'Grid',
  pens: 'Pens',
  black: 'Black ink',
  ballpoint: 'Ballpoint',
  survey: 'Survey colours',
  speed: 'Replay speed',
  replay: 'Replay',
  pause: 'Pause',
  resume: 'Resume',
  skip: 'Skip',
  size: 'Paper size',
  scale: 'Scale, 1 to',
  fit: 'Fit the paper',
  png: 'Save PNG',
  svg: 'Save SVG',
  hpgl: 'Save HPGL',
};

/** A layer or panel that a device can draw. */
export interface Drawable extends Observable {
  getDevice(): Device | null;
  setDevice(device: Device | null): void;
}

/** Options of `DeviceControl`. */
export interface DeviceControlOptions extends ControlOptions<typeof LABELS> {
  /** The layers and panels to switch. */
  layers: Drawable[];
  /** The devices on offer, by name. By default, the four machines. */
  devices?: Record<string, Device>;
}

/** Switches layers among devices, replays their drawing and saves it. */
export class DeviceControl extends PanelControl<typeof LABELS> {
  private readonly layers: Drawable[];

  constructor({layers, devices, ...options}: DeviceControlOptions) {
    super(
      {
        name: 'device',
        icon: 'M4.5 6V2h7v4M4.5 11.5h-3V6h13v5.5h-3M4.5 9.5h7V14h-7z',
        labels: LABELS,
        dock: 'tray',
        collapsed: true,
      },
      options,
    );
    if (!layers?.length) throw new TypeError('The layers option must list at least one layer or panel');
    this.layers = layers;
    const {form, labels} = this;
    const offered = Object.entries(
      devices ?? {
        [labels.plotter]: new PenPlotter(),
        [labels.tube]: new StorageTube(),
        [labels.printer]: new LinePrinter(),
        [labels.screen]: new DotMatrix(),
        [labels.dots]: new DotMatrix({output: 'printer'}),
      },
    );
    const choices = (): Record<string, Device | null> => {
      const device = this.getDevice();
      const all = Object.fromEntries([[labels.normal, null], ...offered]) as Record<string, Device | null>;
      if (Object.values(all).includes(device)) return all;
      // One that was set in code takes the place of its kind.
      const output = (each: Device | null): unknown => each instanceof DotMatrix && each.getOutput() === 'printer';
      const kin = offered.find(
        ([, each]) =>
          each instanceof Machine && each.constructor === device?.constructor && output(each) === output(device),
      );
      return {...all, [kin?.[0] ?? labels.other]: device};
    };
    const as = <Kind>(kind: abstract new () => Kind): Kind | undefined =>
      [this.getDevice()].find((device) => device instanceof kind) as Kind | undefined;
    const machine = (): Machine | undefined => as(Machine);
    const during = (playback: string, button: HTMLElement): HTMLElement =>
      form.when(() => playback.includes(machine()?.getPlayback() ?? '?'), button);
    const plot: PlotOptions = {paper: 'A4'};
    let replaySpeed = '10';
    this.body.append(
      form.select(
        labels.device,
        () => Object.fromEntries(Object.keys(choices()).map((name) => [name, name])),
        () => Object.entries(choices()).find(([, device]) => device === this.getDevice())?.[0] ?? '',
        (name) => this.setDevice(choices()[name]),
      ),
      form.when(
        machine,
        create(
          'div',
          'group',
          {},
          row(
            form.checkbox(
              labels.paper,
              () => !!machine()?.getPaper(),
              (paper) => machine()?.setPaper(paper),
            ),
            form.when(
              () => as(StorageTube),
              form.checkbox(
                labels.grid,
                () => !!as(StorageTube)?.getGrid(),
                (grid) => as(StorageTube)?.setGrid(grid),
              ),
            ),
          ),
          form.select(
            labels.speed,
            () => ({1: '1×', 10: '10×', 100: '100×'}) as Record<string, string>,
            () => replaySpeed,
            (speed) => (replaySpeed = speed),
          ),
          row(
            form.button(labels.replay, () => machine()?.replay(Number(replaySpeed))),
            during(
              'playing',
              form.button(labels.pause, () => machine()?.pause()),
            ),
            during(
              'paused',
              form.button(labels.resume, () => machine()?.resume()),
            ),
            during(
              'playing paused',
              form.button(labels.skip, () => machine()?.skip()),
            ),
            form.button(labels.png, async () => save((await machine()?.toPng()) ?? '', 'map.png')),
          ),
        ),
      ),
      form.when(
        () => as(PenPlotter),
        create(
          'div',
          'group',
          {},
          form.select(
            labels.pens,
            () => pick(labels, ['black', 'ballpoint', 'survey']),
            () => as(PenPlotter)?.getPens() as 'black',
            (pens) => as(PenPlotter)?.setPens(pens),
          ),
          form.select(
            labels.size,
            () => Object.fromEntries(PAPER_NAMES.map((name) => [name, name])),
            () => String(plot.paper),
            (paper) => Object.assign(plot, {paper}),
          ),
          form.number(
            labels.scale,
            () => plot.scale,
            (scale) => (plot.scale = scale),
            () => labels.fit,
          ),
          row(
            form.button(labels.svg, () => save(as(PenPlotter)?.toSvg(plot) ?? '', 'plot.svg')),
            form.button(labels.hpgl, () => save(as(PenPlotter)?.toHpgl(plot) ?? '', 'plot.hpgl')),
          ),
        ),
      ),
    );
  }

  /** That of the first layer. */
  getDevice(): Device | null {
    return this.layers[0].getDevice();
  }

  setDevice(device: Device | null): void {
    for (const layer of this.layers) layer.setDevice(device);
  }

  /** @internal */
  protected override open(): void {
    let unsubscribe: (() => void) | undefined;
    const follow = (): void => {
      unsubscribe?.();
      unsubscribe = this.getDevice()?.subscribe?.(() => this.form.sync());
      this.form.sync();
    };
    this.listen('open', this.layers[0], ['change:device'], follow);
    this.atEnd('open', () => unsubscribe?.());
    follow();
  }
}
