import type { App } from '../app/app.ts';

export function animationPlugin(_app: App): void {}
