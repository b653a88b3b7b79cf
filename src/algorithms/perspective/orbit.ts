export {scaleOf} from './Camera.js';
export {naturalExaggeration, viewOfWhole} from './defaultView.js';
export {pickGround} from './pick.js';
export {alongSightline, sightlineOf} from './sightline.js';
