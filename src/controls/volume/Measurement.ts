import type {BoundaryOptions, VolumeBase} from '../../layers/earthworks/comparison.js';
import {measureVolumes, type MeasuredVolumes, type VolumeUnit} from '../../layers/earthworks/measureVolumes.js';
import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';

/** All that decides a surface's volumes, but the surface. */
export interface Question extends BoundaryOptions {
  base: VolumeBase;
  unit: VolumeUnit;
}

/** The latest measurement of a surface. A result never outlasts its question, so an old one cannot pass for a new one. */
export class Measurement {
  answer?: {question: Question; volumes: MeasuredVolumes};
  error?: Error;
  /** From 0 to 1 while it is measuring. */
  progress?: number;
  private attempt?: AbortController;

  constructor(
    private readonly surface: SurfaceSource,
    private readonly onChange: () => void,
  ) {}

  start(question: Question): void {
    this.attempt?.abort();
    this.attempt = new AbortController();
    const {signal} = this.attempt;
    const update = (state: Pick<Measurement, 'answer' | 'error' | 'progress'>): void => {
      if (!signal.aborted) this.show(state);
    };
    update({progress: 0});
    measureVolumes(this.surface, question.base, {
      ...question,
      signal,
      onProgress: (progress) => update({progress}),
    }).then(
      (volumes) => update({answer: {question, volumes}}),
      (error: Error) => update({error}),
    );
  }

  /** Stops, and forgets any result. */
  clear(): void {
    this.attempt?.abort();
    this.show({});
  }

  private show({answer, error, progress}: Pick<Measurement, 'answer' | 'error' | 'progress'>): void {
    Object.assign(this, {answer, error, progress});
    this.onChange();
  }
}
