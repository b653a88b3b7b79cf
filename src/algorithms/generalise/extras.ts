// The stages that only some options use. They are passed to what needs them, so that a layer loads them only on demand.
export {legibleLevel} from './legible/legibleLevel.js';
export {THINNING} from './legible/makeLegible.js';
export {withoutSpikes} from './legible/withoutSpikes.js';
export {eliminate} from './omit/elimination.js';
export {spacingLimits} from './omit/selection.js';
export {snapPaths} from './snap/snapPaths.js';
