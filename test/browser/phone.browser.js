import { expect, test } from 'vitest';
import { view } from './visit.js';

test('on a phone, every tab and every control is within the screen', async () => {
  const { page, example, press, settle } = await view();
  await page.setViewportSize({ width: 320, height: 640 });
  const cutOff = () =>
    page.$$eval('button, input, select', (controls) =>
      controls
        .filter((control) => {
          const { left, right } = control.getBoundingClientRect();
          const isClipped = control.matches('button') && control.scrollWidth > control.clientWidth;
          return left < 0 || right > innerWidth || isClipped;
        })
        .map(({ outerHTML }) => outerHTML),
    );
  await example('Parcels and zones');
  for (const tab of ['Boolean', 'Cells', 'Gaps', 'Steps', 'Modeller', 'Examples']) {
    await press(tab);
    await settle();
    expect([tab, await cutOff()]).toEqual([tab, []]);
  }
});

test('on a phone, the picture stays in sight while the controls scroll', async () => {
  const { page, canvas, control, example } = await view();
  await page.setViewportSize({ width: 360, height: 640 });
  await example('Gaps and overlaps');
  const before = await canvas.boundingBox();
  await control('Tolerance').click();
  expect(await canvas.boundingBox()).toEqual(before);
});

test('on a phone on its side, the picture is beside the controls, at the full height', async () => {
  const { page, canvas, control, example } = await view();
  await page.setViewportSize({ width: 667, height: 375 });
  await example('A bracket');
  await control('Rule text').click();
  const [picture, text] = [await canvas.boundingBox(), await control('Rule text').boundingBox()];
  expect(picture.height).toBeGreaterThan(320);
  expect(text.x + text.width).toBeLessThan(picture.x);
});
