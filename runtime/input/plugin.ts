import type { App } from '../app/app.ts';
import { PreUpdate } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import { Keyboard } from './keyboard.ts';
import { NotPickable, Picking, pick } from './picking.ts';
import { Pointer } from './pointer.ts';

const readInput = system({ keyboard: Keyboard, pointer: Pointer }, ({ keyboard, pointer }) => {
  keyboard.beginFrame();
  pointer.beginFrame();
});

/** Adds the keyboard and the pointer, and brings them up to date at the start of each frame. */
export function inputPlugin(app: App): void {
  app.insertResource(new Keyboard()).insertResource(new Pointer()).addSystems(PreUpdate, { readInput, pick });
  app.register(NotPickable).insertResource(new Picking(app.world));
}
