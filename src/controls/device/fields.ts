import type {Device} from '../../renderers/Device.js';
import {Machine} from '../../renderers/Machine.js';
import {PenPlotter} from '../../renderers/plotter/PenPlotter.js';
import {PAPER_NAMES, type PaperName, type PlotOptions} from '../../renderers/plotter/plotFiles.js';
import {StorageTube} from '../../renderers/StorageTube.js';
import {create, save} from '../dom.js';
import {pick, row, type Form} from '../Form.js';
import type {DeviceLabels} from '../labels.js';

const REPLAY_SPEEDS: Record<string, string> = {1: '1×', 10: '10×', 100: '100×'};

/** A way to get the current device, if it is of one class. */
function ofKind<Kind>(getDevice: () => Device | null, kind: abstract new () => Kind): () => Kind | undefined {
  return () => {
    const device = getDevice();
    return device instanceof kind ? device : undefined;
  };
}

/** Paper, replaying and saving, which show while the device is one of the machines. */
export function machineFields(form: Form, labels: DeviceLabels, getDevice: () => Device | null): HTMLElement {
  const machine = ofKind(getDevice, Machine);
  const tube = ofKind(getDevice, StorageTube);
  const playback = (): string | undefined => machine()?.getPlayback();
  let replaySpeed = '10';

  const paper = form.checkbox(
    labels.paper,
    () => !!machine()?.getPaper(),
    (shown) => machine()?.setPaper(shown),
  );
  const grid = form.checkbox(
    labels.grid,
    () => !!tube()?.getGrid(),
    (shown) => tube()?.setGrid(shown),
  );
  const speed = form.select(
    labels.speed,
    () => REPLAY_SPEEDS,
    () => replaySpeed,
    (chosen) => {
      replaySpeed = chosen;
    },
  );
  const pause = form.button(labels.pause, () => machine()?.pause());
  const resume = form.button(labels.resume, () => machine()?.resume());
  const skip = form.button(labels.skip, () => machine()?.skip());
  const buttons = row(
    form.button(labels.replay, () => machine()?.replay(Number(replaySpeed))),
    form.when(() => playback() === 'playing', pause),
    form.when(() => playback() === 'paused', resume),
    form.when(() => playback() !== 'still', skip),
    form.button(labels.png, async () => save((await machine()?.toPng()) ?? '', 'map.png')),
  );
  return form.when(machine, create('div', 'group', {}, row(paper, form.when(tube, grid)), speed, buttons));
}

/** Pens and plot files, which show while the device is a plotter. */
export function plotterFields(form: Form, labels: DeviceLabels, getDevice: () => Device | null): HTMLElement {
  const plotter = ofKind(getDevice, PenPlotter);
  const plot: PlotOptions = {paper: 'A4'};
  const pens = form.select(
    labels.pens,
    () => pick(labels, ['black', 'ballpoint', 'survey']),
    () => plotter()?.getPens() as 'black',
    (chosen) => plotter()?.setPens(chosen),
  );
  const paper = form.select(
    labels.size,
    () => Object.fromEntries(PAPER_NAMES.map((name) => [name, name])),
    () => String(plot.paper),
    (name) => {
      plot.paper = name as PaperName;
    },
  );
  const scale = form.number(
    labels.scale,
    () => plot.scale,
    (denominator) => {
      plot.scale = denominator;
    },
    () => labels.fit,
  );
  const buttons = row(
    form.button(labels.svg, () => save(plotter()?.toSvg(plot) ?? '', 'plot.svg')),
    form.button(labels.hpgl, () => save(plotter()?.toHpgl(plot) ?? '', 'plot.hpgl')),
  );
  return form.when(plotter, create('div', 'group', {}, pens, paper, scale, buttons));
}
