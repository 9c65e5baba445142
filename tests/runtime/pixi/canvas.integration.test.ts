import { expect, onTestFinished, test } from 'vitest';
import { Site } from '../babylon/site.ts';

test("the pointer and the widgets belong to the canvas that is drawn on, though it is not the page's first", async () => {
  const site = new Site();
  onTestFinished(() => site.stop());
  await site.start('pixi');
  const tab = await site.open();
  await tab.run((kit) => {
    const [, canvas] = [0, 80].map((left) => {
      const each = document.body.appendChild(document.createElement('canvas'));
      each.style.cssText = `position: fixed; left: ${left}px; top: 0; width: 80px; height: 80px`;
      return each;
    });
    kit.world = kit.play(kit.pixi({ canvas })).world;
    kit.world.spawn(kit.UiText({ text: 'Hi' }));
  });
  await tab.reaches('running');
  expect((await tab.page.getByText('Hi').boundingBox()).x).toBe(80);

  const pointer = () =>
    tab.run(({ world, Pointer }) => {
      const { position, isOnCanvas } = world.getResource(Pointer);
      return [position.x, isOnCanvas];
    });
  await tab.page.mouse.move(100, 40);
  await expect.poll(pointer).toEqual([20, true]);
  await tab.page.mouse.move(40, 40);
  await expect.poll(pointer).toEqual([-40, false]);
});
