export * from './actors.ts';
export * from './effects.ts';
export * from './journey.ts';
export * from './view.ts';
