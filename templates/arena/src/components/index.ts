export * from './combat.ts';
export * from './effects.ts';
export * from './movement.ts';
export * from './run.ts';
