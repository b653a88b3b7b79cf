import type {Extras} from '../../algorithms/generalise/FeatureGeneraliser.js';
import type {GeneralisedValues} from './settings.js';

let loaded: Extras | undefined;

/** The code that only some settings use, if these do and it has been loaded. */
export function extrasFor(settings: GeneralisedValues): Extras | undefined {
  return usesExtras(settings) ? loaded : undefined;
}

function usesExtras({method, snap, spacing, eliminate}: GeneralisedValues): boolean {
  return method === 'legible' || snap > 0 || spacing > 0 || eliminate > 0;
}

/** Loads that code for one layer, when its settings first need it. */
export class ExtrasLoader {
  private hasFailed = false;

  /** Whether some settings must wait for `load`. */
  isNeededFor(settings: GeneralisedValues): boolean {
    return usesExtras(settings) && !loaded && !this.hasFailed;
  }

  async load(): Promise<void> {
    try {
      loaded = await import('../../algorithms/generalise/extras.js');
    } catch (cause) {
      this.hasFailed = true;
      const options = 'snap, spacing, eliminate and the legible method';
      throw new Error(`The code for ${options} did not load, so features are drawn without them`, {cause});
    }
  }
}
