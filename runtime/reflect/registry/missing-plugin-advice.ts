// Advice for a type or resource that a game lacks. These are listed by name because the plugin that declares them is
// not loaded, and so cannot register anything.
import { closest } from '../../core/suggest.ts';

const ADD_PHYSICS = 'Call app.addPlugins(physics), from spawnwright/physics.';
const IN_A_PAGE = 'It exists only in a page: ask for it with optional(...).';

export const PHYSICS_TYPES = [
  ...['RigidBody', 'RigidBodyProxy', 'BodySettings', 'Collider', 'Sensor', 'CollisionLayers'],
  ...['PhysicsMaterial', 'CharacterController', 'Gravity'],
];

const CLASS_ADVICE = new Map([
  ['Physics', ADD_PHYSICS],
  ['Saves', "Call app.addPlugins(savedGames({ game: 'my-game' }))."],
  ['Page', IN_A_PAGE],
  ['Overlay', IN_A_PAGE],
]);

/**
 * Advises on a type name that the registry lacks. A similar name does not prove a typo: Ship is close to Skin.
 * `current` resolves an alias.
 */
export function adviceOnType(name: string, known: Iterable<string>, current: (name: string) => string): string {
  if (PHYSICS_TYPES.includes(name)) return `${ADD_PHYSICS} Or, if it is the game's own, register it.`;
  const states = name.match(/^(.+)Scope$/)?.[1];
  const fix = states ? `app.addStates(${states}) called` : 'it registered in the game';
  const match = closest(name, known);
  if (match === undefined) return `Is ${fix}?`;
  const isSameWord = match.toLowerCase() === name.toLowerCase();
  return `Did you mean "${current(match)}"?${isSameWord ? '' : ` If not, is ${fix}?`}`;
}

/** Advises on a resource that the world lacks. */
export function adviceOnResource(name: string): string {
  return CLASS_ADVICE.get(name) ?? 'Add it with insertResource.';
}
