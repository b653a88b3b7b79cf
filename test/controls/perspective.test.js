/* global lib, stage, map, surface, panel */
import {expect, test} from 'vitest';
import {drag, saved, useStage} from '../support/stage.js';

const open = useStage();

async function openPanel(options = {}, pageOptions = {}) {
  const page = await open(pageOptions);
  await page.evaluate(async (given) => {
    await stage.survey();
    map.getView().setResolution(60);
    window.panel = new lib.PerspectivePanel({surface, ...given});
    window.events = [];
    panel.on(['change', 'change:viewpoint'], ({type}) => window.events.push(type));
    map.addControl(panel);
    await panel.toPng();
  }, options);
  const box = await page.locator('.cartograph-view').boundingBox();
  const view = () =>
    page.evaluate(() => {
      const [dx, dy, dz] = panel.getLookAt().map((value, axis) => value - panel.getViewpoint()[axis]);
      return {
        heading: (Math.atan2(dx, dy) * 180) / Math.PI,
        distance: Math.hypot(dx, dy, dz),
        eye: panel.getViewpoint(),
        target: panel.getLookAt(),
      };
    });
  return {page, box, centre: [box.x + box.width / 2, box.y + box.height / 2], view};
}

test('it opens on the whole surface, and saves PNG and SVG', async () => {
  const {page, box} = await openPanel({look: 'lines'});
  await page.getByText('View settings').click();
  const numbers = [...String(await saved(page, 'Save SVG')).matchAll(/d="M([^"]*)/g)].flatMap(([, path]) =>
    path.split(' ').map(Number),
  );
  const fills = [box.width, box.height].map((side, axis) => {
    const values = numbers.filter((_, i) => i % 2 === axis);
    expect(Math.min(...values)).toBeGreaterThan(0);
    expect(Math.max(...values)).toBeLessThan(side);
    return (Math.max(...values) - Math.min(...values)) / side;
  });
  expect(Math.max(...fills)).toBeGreaterThan(0.7);
  expect(String((await saved(page, 'Save PNG')).subarray(1, 4))).toBe('PNG');
});

test('dragging, the wheel and the keys move the view and not the map', async () => {
  const {page, centre, view} = await openPanel();
  const start = await view();
  await drag(page, centre, [centre[0] + 100, centre[1]]);
  expect(await view()).toMatchObject({heading: expect.closeTo(start.heading + 40), target: start.target});
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await view()).distance / start.distance).toBeCloseTo(0.85);
  for (const key of ['ArrowLeft', '-']) await page.keyboard.press(key);
  expect(await view()).toMatchObject({
    heading: expect.closeTo(start.heading + 46),
    distance: expect.closeTo(start.distance),
  });
  await page.keyboard.press('Home');
  expect(await view()).toEqual(start);
  expect(
    await page.evaluate(() => ({
      center: map.getView().getCenter(),
      resolution: map.getView().getResolution(),
      events: [...new Set(window.events)].sort(),
    })),
  ).toEqual({center: [0, 0], resolution: 60, events: ['change', 'change:viewpoint']});
});

test('on a phone, one finger orbits and two pinch', async () => {
  const {page, centre, view} = await openPanel(
    {},
    {viewport: {width: 360, height: 640}, hasTouch: true, isMobile: true},
  );
  const devtools = await page.context().newCDPSession(page);
  const gesture = async (...stages) => {
    for (const [i, offsets] of [...stages, []].entries()) {
      const touchPoints = offsets.map((offset, id) => ({x: centre[0] + offset, y: centre[1], id}));
      await devtools.send('Input.dispatchTouchEvent', {
        type: !i ? 'touchStart' : offsets.length ? 'touchMove' : 'touchEnd',
        touchPoints,
      });
    }
  };
  const start = await view();
  await gesture([0], [25], [50]);
  await expect.poll(async () => (await view()).heading).toBeCloseTo(start.heading + 20);
  await gesture([-30, 30], [-45, 45], [-60, 60]);
  await expect.poll(async () => (await view()).distance).toBeLessThan(0.7 * start.distance);
});

test('a walker stays at eye height', async () => {
  const {page, view} = await openPanel({eyeHeight: 25});
  await page.getByLabel('Walk').check();
  const places = [];
  for (const key of ['ArrowUp', 'ArrowRight', 'ArrowUp', 'Shift+ArrowLeft']) {
    await page.locator('.cartograph-view').press(key);
    const {eye} = await view();
    expect(eye[2] - (await page.evaluate(([x, y]) => surface.getTin().elevationAt(x, y), eye))).toBeCloseTo(25);
    places.push(String(eye.map(Math.round)));
  }
  expect(new Set(places).size).toBe(3);
});

test('the markers can be dragged, pointing marks the map, and the view can follow it', async () => {
  const {page, centre, view} = await openPanel({viewpoint: [-6500, -500, 6000], lookAt: [3500, 3500, 750]});
  const pixelOf = ([x, y]) => page.evaluate((place) => map.getPixelFromCoordinate(place), [x - 3500, y - 3500]);
  await page.mouse.move(...centre);
  await page.evaluate(() => stage.settle());
  const mark = await page.locator('.cartograph-pointer').getAttribute('d');
  expect(mark.slice(1, -2).split(',').map(Number)).toEqual([expect.closeTo(450, -1), expect.closeTo(350, -1)]);
  await drag(page, await pixelOf([-6500, -500]), await pixelOf([-6500, 5500]));
  await page.evaluate(() => stage.settle());
  await drag(page, await pixelOf([3500, 3500]), await pixelOf([2300, 5900]));
  expect(await view()).toMatchObject({
    eye: [-6500, 5500, 6000].map((value) => expect.closeTo(value, -2.5)),
    target: [expect.closeTo(2300, -2.5), expect.closeTo(5900, -2.5), expect.any(Number)],
  });
  await page.getByLabel('Follow map').check();
  await page.evaluate(
    () => (map.getView().setCenter([1000, -2000]), map.getView().setRotation(Math.PI / 6), stage.settle()),
  );
  expect(await view()).toMatchObject({heading: expect.closeTo(-30), target: [4500, 1500, expect.any(Number)]});
});

test('it resizes by pointer and by key, collapses, and refuses a bad view', async () => {
  const {page, box} = await openPanel();
  const grip = page.getByRole('button', {name: 'Resize'});
  const {x, y} = await grip.boundingBox();
  await drag(page, [x + 9, y + 9], [x - 51, y - 21]);
  await grip.press('ArrowLeft');
  await expect
    .poll(() => page.locator('.cartograph-view').evaluate(({width, height}) => [width, height]))
    .toEqual([box.width + 80, box.height + 30]);
  expect(await page.evaluate(() => stage.thrown(() => panel.setView([1, 2, 3], [1, 2, 3])))).toMatch(/must differ/);
  await page.keyboard.press('Escape');
  expect(await page.locator('.cartograph-view').isVisible(), 'the picture shows').toBe(false);
  expect(await page.evaluate(() => document.activeElement.title)).toBe('Perspective');
});

test('it renders into an element outside the map', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    await stage.survey();
    const target = document.body.appendChild(document.createElement('aside'));
    target.style.width = '602px';
    const outside = new lib.PerspectivePanel({surface, target});
    map.addControl(outside);
    const {width} = await createImageBitmap(await outside.toPng());
    map.removeControl(outside);
    return {width, elementsLeft: target.childElementCount};
  });
  expect(result).toEqual({width: 600, elementsLeft: 0});
});
