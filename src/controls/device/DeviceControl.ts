import type Observable from 'ol/Observable.js';
import type {Device} from '../../renderers/Device.js';
import {DotMatrix} from '../../renderers/DotMatrix.js';
import {Machine} from '../../renderers/Machine.js';
import {PenPlotter} from '../../renderers/plotter/PenPlotter.js';
import {LinePrinter} from '../../renderers/printer/LinePrinter.js';
import {StorageTube} from '../../renderers/StorageTube.js';
import {DeviceLabels} from '../labels.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import {machineFields, plotterFields} from './fields.js';

const ICON = 'M4.5 6V2h7v4M4.5 11.5h-3V6h13v5.5h-3M4.5 9.5h7V14h-7z';

/** A layer or panel that a device can draw. */
export interface Drawable extends Observable {
  getDevice(): Device | null;
  setDevice(device: Device | null): void;
}

/** Options of `DeviceControl`. */
export interface DeviceControlOptions extends ControlOptions<DeviceLabels> {
  /** The layers and panels to switch. */
  layers: Drawable[];
  /** The devices on offer, by name. By default, the four machines. */
  devices?: Record<string, Device>;
}

/** Switches layers among devices, replays their drawing and saves it. */
export class DeviceControl extends PanelControl<DeviceLabels> {
  private readonly layers: Drawable[];
  private readonly devices: Record<string, Device>;

  constructor({layers, devices, ...options}: DeviceControlOptions) {
    super({name: 'device', icon: ICON, labels: new DeviceLabels(), dock: 'tray', collapsed: true}, options);
    if (!layers?.length) throw new TypeError('The layers option must list at least one layer or panel');
    const {form, labels} = this;
    this.layers = layers;
    this.devices = {...(devices ?? defaultDevices(labels))};
    this.body.append(
      form.select(
        labels.device,
        () => Object.fromEntries(Object.keys(this.choices()).map((name) => [name, name])),
        () => Object.entries(this.choices()).find(([, device]) => device === this.getDevice())?.[0] ?? '',
        (name) => this.setDevice(this.choices()[name]),
      ),
      machineFields(form, labels, () => this.getDevice()),
      plotterFields(form, labels, () => this.getDevice()),
    );
  }

  /** The device of the first layer. The layers own this setting, so it is they that fire `change:device`. */
  getDevice(): Device | null {
    return this.layers[0].getDevice();
  }

  /** Gives every layer a device, or with `null` their normal look. */
  setDevice(device: Device | null): void {
    for (const layer of this.layers) layer.setDevice(device);
  }

  /** @internal */
  protected override onOpen(): void {
    let unsubscribe: (() => void) | undefined;
    const followDevice = (): void => {
      unsubscribe?.();
      unsubscribe = this.getDevice()?.subscribe?.(() => this.form.sync());
      this.form.sync();
    };
    this.listen('open', this.layers[0], ['change:device'], followDevice);
    this.addCleanUp('open', () => unsubscribe?.());
    followDevice();
  }

  /** The devices to list, by name. One that was set in code takes the place of its kind. */
  private choices(): Record<string, Device | null> {
    const device = this.getDevice();
    const choices = {[this.labels.normal]: null, ...this.devices};
    if (Object.values(choices).includes(device)) return choices;
    const sameKind = Object.keys(this.devices).find((name) => isSameKind(this.devices[name], device));
    return {...choices, [sameKind ?? this.labels.other]: device};
  }
}

function defaultDevices(labels: DeviceLabels): Record<string, Device> {
  return {
    [labels.plotter]: new PenPlotter(),
    [labels.tube]: new StorageTube(),
    [labels.printer]: new LinePrinter(),
    [labels.screen]: new DotMatrix(),
    [labels.dots]: new DotMatrix({output: 'printer'}),
  };
}

function isSameKind(offered: Device, device: Device | null): boolean {
  const isDotPrinter = (each: Device | null): boolean => each instanceof DotMatrix && each.getOutput() === 'printer';
  return (
    offered instanceof Machine &&
    offered.constructor === device?.constructor &&
    isDotPrinter(offered) === isDotPrinter(device)
  );
}
