// What an @example in a doc comment may use without declaring it, besides the package's exports.
import { type App, type Commands, component, type Entity, event, resource, t, type World } from 'spawnwright';

export declare const app: App;
export declare const world: World;
export declare const commands: Commands;
export declare const entity: Entity;
export declare const player: Entity;
export declare function game(app: App): void;
export declare const defineConfig: typeof import('vite').defineConfig;

export const Health = component('Health', { current: t.number({ default: 100 }), max: t.number({ default: 100 }) });
export const Speed = component('Speed', t.number({ default: 1 }));
export const Player = component('Player');
export const Enemy = component('Enemy');
export const Score = resource('Score', { points: t.number() });
export const Damaged = event('Damaged', { amount: t.number() });
