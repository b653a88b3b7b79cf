import simplifyJs from 'simplify-js';
import {beforeAll, describe, expect, test} from 'vitest';
import {METHODS} from '../../src/algorithms/generalise/Simplifier.ts';
import {createGeneraliser} from '../../src/algorithms/index.ts';
import {atlas, resolutionAt} from '../support/files.js';
import {crossingPairs, isValid} from '../support/jsts.js';
import {range} from '../support/random.js';
import {countVertices, pathsOf} from '../support/shapes.js';

describe.each([
  ['world-atlas/countries-10m.json', 'countries'],
  ['us-atlas/states-10m.json', 'states'],
  ['us-atlas/counties-10m.json', 'counties'],
])('%s', (file, name) => {
  let input, valid, crossings;
  beforeAll(() => {
    input = atlas(file, name);
    valid = input.features.map(isValid);
    crossings = crossingPairs(pathsOf(input));
  });
  const check = (output) => {
    expect(output.features.filter((feature, i) => valid[i] && !isValid(feature)).map(({id}) => id)).toEqual([]);
    expect([...crossingPairs(pathsOf(output))].filter((pair) => !crossings.has(pair))).toEqual([]);
    expect(pathsOf(output)).toHaveLength(pathsOf(input).length);
  };

  test('the default method keeps the guarantees at zooms 0 to 8, for few vertices', () => {
    const generaliser = createGeneraliser(input);
    const paths = pathsOf(input).map((path) => path.map(([x, y]) => ({x, y})));
    const ratios = range(9, (zoom) => {
      const tolerance = resolutionAt(zoom) / 2;
      const output = generaliser.at(tolerance);
      check(output);
      return (
        countVertices(output) /
        paths.reduce((sum, path) => sum + Math.max(4, simplifyJs(path, tolerance, true).length), 0)
      );
    });
    // At zooms 0 and 1, the counties' junctions alone, which must stay, come to more than 1.5 times.
    if (name === 'counties') expect(Math.max(...ratios.splice(0, 2))).toBeLessThan(1.7);
    expect(Math.max(...ratios)).toBeLessThanOrEqual(1.5);
  });

  test.each(METHODS.slice(1))('%s keeps the guarantees', (method) => {
    const generaliser = createGeneraliser(input, {method});
    for (const zoom of name === 'states' ? range(9) : [METHODS.indexOf(method) % 5])
      check(generaliser.at(resolutionAt(zoom) / 2));
  });
});
