export * from './spin.ts';
export * from './swimmer.ts';
