import {BUNDLES, sizeOf} from '../../scripts/size.js';
import {report} from '../measure.js';

const kilobytes = async (name) => (await sizeOf(name, BUNDLES[name])).bytes / 1000;
report('GeneralisedLayer alone, kB', await kilobytes('layer'), '<= 20');
report('Everything in ol-cartograph, with the worker, kB', await kilobytes('everything'), '<= 120');
report('The same with all of /algorithms and /formats beside it, kB', await kilobytes('entries'));
