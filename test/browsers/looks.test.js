import {expect, test} from 'vitest';
import {LOOK_VIEWPORT, LOOKS, showLook} from '../support/looks.js';
import {differingShare, expectLook, referenceImage, TOLERATED_SHARE} from '../support/pictures.js';
import {useStage} from '../support/stage.js';

const open = useStage();

async function screenshotOf(look, font) {
  const page = await open({viewport: LOOK_VIEWPORT});
  if (font) await page.evaluate(useFont, font);
  await page.evaluate(showLook, look);
  return page.screenshot();
}

/** Runs in the page, and makes all its text use one family, as on a machine that lacks the fonts asked for. */
function useFont(family) {
  const {prototype} = CanvasRenderingContext2D;
  const {get, set} = Object.getOwnPropertyDescriptor(prototype, 'font');
  Object.defineProperty(prototype, 'font', {
    get,
    set(font) {
      set.call(this, font.replace(/px .*/, `px ${family}`));
    },
  });
  document.documentElement.style.setProperty('--cartograph-font', `13px/1.35 ${family}`);
}

test.each(Object.keys(LOOKS))('%s looks like its reference image', async (name) => {
  expectLook(name, await screenshotOf(LOOKS[name]));
});

test.each(
  ['relief', 'bands', 'toolbar'].flatMap((name) => [
    [name, 'serif'],
    [name, 'monospace'],
  ]),
)('%s is still within the tolerance in a %s font', async (name, font) => {
  const share = differingShare(await screenshotOf(LOOKS[name], font), referenceImage(name));
  expect(share).toBeLessThan(TOLERATED_SHARE);
});

test.each([
  ['a sun 15° further round', {shading: {azimuth: 330}}],
  ['contours half an interval higher', {contour: {base: 50}}],
  ['blue contours', {contour: {color: '#28548a'}}],
  ['flat facets', {shading: {flat: true}}],
])('%s would be noticed', async (_, look) => {
  const share = differingShare(await screenshotOf(look), referenceImage('relief'));
  expect(share).toBeGreaterThan(TOLERATED_SHARE);
});
