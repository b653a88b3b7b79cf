/** Evaluates engine.ts and all it imports. The build makes this one self-contained function, so its text can start a worker. */
export default function loadEngine(): typeof import('./engine.js');
