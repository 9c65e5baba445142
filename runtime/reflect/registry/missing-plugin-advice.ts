// What to do about a type or a resource that a game lacks. By name, since the module that declares it may not be loaded.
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

/** For a name that the registry lacks. A like name is no proof of a slip: Ship is close to Skin. `current` turns an alias into today's name. */
export function adviceOnType(name: string, known: Iterable<string>, current: (name: string) => string): string {
  if (PHYSICS_TYPES.includes(name)) return `${ADD_PHYSICS} Or, if it is the game's own, register it.`;
  const states = name.match(/^(.+)Scope$/)?.[1];
  const cure = states ? `app.addStates(${states}) called` : 'it registered in the game';
  const match = closest(name, known);
  if (match === undefined) return `Is ${cure}?`;
  const isSameWord = match.toLowerCase() === name.toLowerCase();
  return `Did you mean "${current(match)}"?${isSameWord ? '' : ` If not, is ${cure}?`}`;
}

/** For a resource that the world lacks. */
export function adviceOnResource(name: string): string {
  return CLASS_ADVICE.get(name) ?? 'Add it with insertResource.';
}
