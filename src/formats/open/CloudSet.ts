import {partsOf, type Progress} from '../../algorithms/progress.js';
import type {PointStream} from '../../algorithms/thin/PointStream.js';
import {CloudSample} from '../../algorithms/thin/thinCloud.js';
import {inFile} from '../FormatError.js';
import {WITHHELD, type Cloud, type Survey} from '../survey.js';
import {ClassFilter, GROUND, NOISE} from './ClassFilter.js';

/** Points, as a stream that can be read again and the sample that its first reading gave. */
export interface Sampled {
  stream: PointStream;
  sample: CloudSample;
}

/** Fewer ground points than this make no surface. */
const MIN_GROUND = 3;

/** The clouds of several files, read as one. */
export class CloudSet {
  /** How many points all the files have. */
  readonly count: number;
  private readonly parts: Survey[];
  /** For each part, how many points it has in each class. */
  private readonly tallies: Float64Array[];
  private filter = new ClassFilter();

  constructor(
    parts: Survey[],
    private readonly capacity: number,
  ) {
    // Those with classes come first, since what has been sampled is dropped when the first ground is met.
    this.parts = parts.toSorted((a, b) => Number(!a.cloud?.hasClasses) - Number(!b.cloud?.hasClasses));
    this.tallies = parts.map(() => new Float64Array(WITHHELD + 1));
    this.count = parts.reduce((sum, {cloud}) => sum + (cloud as Cloud).count, 0);
  }

  /** Whether no classes were chosen, and the files have classes but no ground. */
  get lacksGround(): boolean {
    return !this.filter.classes && !!this.parts[0].cloud?.hasClasses;
  }

  /** Counts the classes and takes a sample. With no filter, it takes all but noise until it meets ground, and then only that. */
  async readFirst(chosen: ClassFilter | undefined, progress: Progress): Promise<Sampled> {
    let sample = new CloudSample(this.capacity, this.count);
    this.filter = chosen ?? this.filter;
    await this.eachBatch((points, classes, part) => {
      const tally = this.tallies[part];
      for (let point = 0; classes && point < classes.length; point++) tally[classes[point]]++;
      if (!this.filter.classes && tally[GROUND]) {
        this.filter = new ClassFilter([GROUND]);
        sample = new CloudSample(this.capacity, this.count);
      }
      sample.add(this.filter.pick(points, classes));
    }, progress);

    const stream: PointStream = (visit, again) =>
      this.eachBatch((points, classes) => visit(this.filter.pick(points, classes)), again);
    if (!chosen && this.filter.classes && sample.total < MIN_GROUND) {
      this.filter = new ClassFilter();
      sample = new CloudSample(this.capacity, this.count);
      await stream((batch) => sample.add(batch), progress);
    }
    return {stream, sample};
  }

  /** Lists the classes in a survey, and warns of what was left out. */
  report(survey: Survey): void {
    const {parts, tallies, filter} = this;
    if (!parts[0].cloud?.hasClasses) return;
    const totalOf = (code: number): number => tallies.reduce((sum, tally) => sum + tally[code], 0);
    survey.classes = Array.from({length: WITHHELD}, (_, code) => ({
      code,
      count: totalOf(code),
      isRead: filter.wants(code),
    })).filter(({count}) => count);
    if (totalOf(WITHHELD)) survey.warn('withheld-points', undefined, undefined, totalOf(WITHHELD));
    const noise = NOISE.reduce((sum, code) => sum + totalOf(code), 0);
    if (noise && !filter.classes) survey.warn('noise-points', undefined, undefined, noise);
    parts.forEach((part, i) => {
      const hasAny = tallies[i].some((count, code) => count && filter.wants(code));
      if (!hasAny && part.cloud?.hasClasses && parts.length > 1) part.warn('no-chosen-points');
    });
  }

  private async eachBatch(
    visit: (points: Float64Array, classes: Uint16Array | undefined, part: number) => void,
    progress: Progress,
  ): Promise<void> {
    const clouds = this.parts.map(({cloud}) => cloud as Cloud);
    const stages = partsOf(
      progress,
      clouds.map(({count}) => count),
    );
    for (const [part, cloud] of clouds.entries()) {
      try {
        await cloud.read((points, classes) => visit(points, classes, part), stages[part]);
      } catch (error) {
        throw inFile(error, this.parts[part].file);
      }
    }
  }
}
