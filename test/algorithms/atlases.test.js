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
  let input;
  let wasValid;
  let crossings;
  beforeAll(() => {
    input = atlas(file, name);
    wasValid = input.features.map(isValid);
    crossings = crossingPairs(pathsOf(input));
  });
  const expectGuarantees = (output) => {
    const newlyInvalid = output.features.filter((feature, i) => wasValid[i] && !isValid(feature)).map(({id}) => id);
    const newCrossings = [...crossingPairs(pathsOf(output))].filter((pair) => !crossings.has(pair));
    expect(newlyInvalid, 'features that became invalid').toEqual([]);
    expect(newCrossings, 'paths that came to cross').toEqual([]);
    expect(pathsOf(output)).toHaveLength(pathsOf(input).length);
  };

  test('the default method keeps the guarantees at zooms 0 to 8, for few vertices', () => {
    const generaliser = createGeneraliser(input);
    const paths = pathsOf(input).map((path) => path.map(([x, y]) => ({x, y})));
    const ratios = range(9, (zoom) => {
      const tolerance = resolutionAt(zoom) / 2;
      const output = generaliser.at(tolerance);
      expectGuarantees(output);
      const peerCount = paths.reduce((sum, path) => sum + Math.max(4, simplifyJs(path, tolerance, true).length), 0);
      return countVertices(output) / peerCount;
    });
    // At zooms 0 and 1, the counties' junctions alone, which must stay, come to more than 1.5 times.
    if (name === 'counties') expect(Math.max(...ratios.splice(0, 2))).toBeLessThan(1.7);
    expect(Math.max(...ratios), "vertices kept, against simplify-js's").toBeLessThanOrEqual(1.5);
  });

  test.each(METHODS.slice(1))('%s keeps the guarantees', (method) => {
    const generaliser = createGeneraliser(input, {method});
    const zooms = name === 'states' ? range(9) : [METHODS.indexOf(method) % 5];
    for (const zoom of zooms) expectGuarantees(generaliser.at(resolutionAt(zoom) / 2));
  });
});
