export * from './spin.ts';
export * from './walker.ts';
