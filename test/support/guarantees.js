import {expect} from 'vitest';
import {crossingPairs, isValid} from './jsts.js';
import {pathsOf} from './shapes.js';

/** The pairs of features whose outlines cross. A feature that crosses itself is paired with itself. */
export function crossingFeatures({features}) {
  const owners = features.flatMap((each, index) => pathsOf(each).map(() => index));
  const ownersOf = (pair) => pair.split(' ').map((path) => owners[path]);
  return new Set([...crossingPairs(pathsOf(features))].map((pair) => ownersOf(pair).join(' ')));
}

/** The pairs of features that have a segment in common. */
export function neighbours({features}) {
  const users = new Map();
  const pairs = new Set();
  features.forEach((each, index) => {
    for (const path of pathsOf(each)) {
      for (let i = 1; i < path.length; i++) {
        const ends = [path[i - 1], path[i]].map(([x, y]) => `${x} ${y}`).sort();
        if (ends[0] === ends[1]) continue;
        const other = users.get(ends.join());
        if (other !== undefined && other !== index) pairs.add(`${other} ${index}`);
        users.set(ends.join(), index);
      }
    }
  });
  return pairs;
}

/** Checks what holds of every method, whether or not it joins rings. */
export function expectGuarantees(input, output, label = '') {
  const crossed = crossingFeatures(input);
  const indices = input.features.map((_, index) => index);
  const faults = {
    lost: indices.filter((i) => pathsOf(input.features[i]).length && !pathsOf(output.features[i]).length),
    invalid: indices.filter((i) => !isValid(output.features[i]) && isValid(input.features[i])),
    crossing: [...crossingFeatures(output)].filter((pair) => !crossed.has(pair)),
  };
  expect(faults, label).toEqual({lost: [], invalid: [], crossing: []});
  expect([...neighbours(output)].sort(), `${label} neighbours`).toEqual([...neighbours(input)].sort());
}
