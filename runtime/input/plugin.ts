import type { App } from '../app/app.ts';
import { PreUpdate, systemSet } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import { Actions, InputMap } from './actions.ts';
import { GamepadAndTouch } from './gamepad-touch.ts';
import { Keyboard } from './keyboard.ts';
import { NotPickable, Picking, pick } from './picking.ts';
import { Pointer } from './pointer.ts';

/** The `PreUpdate` system set that updates devices and actions. */
export const ReadingInput = systemSet('ReadingInput');

const readInput = system(
  { keyboard: Keyboard, pointer: Pointer, devices: GamepadAndTouch, actions: Actions },
  ({ keyboard, pointer, devices, actions, time }) => {
    for (const each of [keyboard, pointer, devices, actions]) each.beginFrame(time);
  },
);

/** Adds the input resources, and updates them at the start of each frame. */
export function inputPlugin(app: App): void {
  const { world } = app;
  for (const resource of [new Keyboard(), new Pointer(), new GamepadAndTouch(), new Actions(world), new Picking(world)])
    app.insertResource(resource);
  app.register(InputMap, NotPickable).addSystems(PreUpdate, { readInput, pick }, { in: ReadingInput });
}
