import type { App } from '../app/app.ts';

export function savePlugin(_app: App): void {}
