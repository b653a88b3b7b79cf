import type {VolumeBase} from '../../layers/earthworks/comparison.js';
import {isSameOrigin} from '../../layers/surface/SurfaceInput.js';
import {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create} from '../dom.js';
import {row, type Form} from '../Form.js';
import type {SurveyLabels} from '../labels.js';
import {filePicker} from '../survey/fileInputs.js';
import type {NoticeLabels} from '../survey/noticeLabels.js';
import {surveyFields} from '../survey/surveyFields.js';
import {nameOf} from './report.js';
import type {VolumeLabels} from './VolumeLabels.js';

/** What has the base that is chosen. */
interface Owner {
  getBase(): VolumeBase;
  setBase(base: VolumeBase): void;
}

/** The choice of a base: the rim, a level, a surface that the program offers, another in the same file, or another file. */
export class BaseChooser {
  /** Reads whichever file the user gives. */
  readonly file: SurfaceSource;

  constructor(
    private readonly owner: Owner,
    private readonly surface: SurfaceSource,
    private readonly offered: Record<string, SurfaceSource>,
  ) {
    this.file = new SurfaceSource(surface.options);
  }

  read(files: File[]): void {
    void this.file.load({data: files.length === 1 ? files[0] : files});
    this.owner.setBase(this.file);
  }

  fields(form: Form, labels: VolumeLabels & SurveyLabels & NoticeLabels): HTMLElement[] {
    const {owner, file, surface} = this;
    const level = (): number | undefined => [owner.getBase()].find((base) => typeof base === 'number');
    const {status, settings} = surveyFields(form, labels, file);
    const reading = create('details', '', {}, create('summary', '', {}, labels.baseSettings), ...settings);
    const picker = filePicker(form, labels.chooseBase, (files) => form.attempt(() => this.read(files)));
    picker.append(create('span', 'note', {}, labels.dropBase));
    const sameGrid = form.button(labels.sameGrid, () => this.placeLikeSurface());
    const lacksPlace = (): unknown => surface.isPlaced() && file.getTin() && !file.isPlaced();
    return [
      form.select(
        labels.base,
        () => this.choices(labels),
        () => this.chosen,
        (key) => this.choose(key),
      ),
      form.when(
        () => level() !== undefined,
        form.number(labels.levelHeight, level, (height) => owner.setBase(height ?? NaN)),
      ),
      form.when(
        () => owner.getBase() === file,
        create(
          'div',
          'group',
          {},
          picker,
          ...status,
          form.when(lacksPlace, row(sameGrid)),
          form.when(() => file.file, reading),
        ),
      ),
    ];
  }

  /** The index of the base among the surfaces of the surface's own file, if it is one of them. */
  private get sibling(): number | undefined {
    const [own, other] = [this.surface.file, this.file.file];
    return own && other && isSameOrigin(own.input, other.input) && own.chosen !== other.chosen
      ? other.chosen
      : undefined;
  }

  private get chosen(): string {
    const base = this.owner.getBase();
    if (typeof base !== 'object') return base === 'rim' ? base : 'level';
    if (base === this.file) return this.sibling === undefined ? 'file' : `sibling ${this.sibling}`;
    const name = Object.keys(this.offered).find((key) => this.offered[key] === base);
    return name === undefined ? 'given' : `offered ${name}`;
  }

  private choices(labels: VolumeLabels): Record<string, string> {
    const {surface, file} = this;
    const base = this.owner.getBase();
    const choices: Record<string, string> = {rim: labels.rim, level: labels.level};
    for (const name of Object.keys(this.offered)) choices[`offered ${name}`] = name;
    surface.getSurfaceNames().forEach((name, i) => {
      if (i !== surface.file?.chosen) choices[`sibling ${i}`] = name;
    });
    if (this.chosen === 'given') choices.given = nameOf(base as SurfaceSource) || labels.given;
    return {...choices, file: (this.chosen === 'file' && nameOf(file)) || labels.file};
  }

  private choose(key: string): void {
    const {owner, surface, file} = this;
    const [, kind, name] = /^(\w+) ?(.*)/s.exec(key) ?? [];
    if (kind === 'sibling') void file.load({...surface.file?.input, surface: Number(name)});
    if (kind === 'file' && this.sibling !== undefined) this.dropSibling();
    if (kind === 'sibling' || kind === 'file') owner.setBase(file);
    if (kind === 'offered') owner.setBase(this.offered[name]);
    if (kind === 'rim') owner.setBase(kind);
    if (kind === 'level') owner.setBase(Math.floor(surface.getTin()?.elevationRange[0] ?? 0));
  }

  /** Empties the file's source, for the user to give it another. */
  private dropSibling(): void {
    const {file} = this;
    file.loaded?.client.stop();
    file.show(undefined);
    file.file = undefined;
    file.changed();
  }

  private placeLikeSurface(): unknown {
    const {projection, anchor, surveyUnit, heightUnit} = this.surface.loaded?.placement ?? {};
    const units = this.file.loaded?.placement.knowsUnits
      ? {}
      : {unit: surveyUnit === 'degree' ? undefined : surveyUnit, heightUnit};
    return this.file.reload({projection, anchor, ...units});
  }
}
