import type * as Runtime from '../../runtime/index.ts';
import type { DevelopmentCheck } from './check.ts';

/** Warns of an entity that was spawned during a level, and still exists after the level is unloaded. */
export const levelSurvivors: DevelopmentCheck = ({ runtime, app, world, warn, ignores }) => {
  if (ignores('outlives-level')) return;
  const { Camera2d, Camera3d, ChildOf, Dynamic, Levels, Name, query, Transform, UiNode, Unsaved } = runtime;
  const levels = world.getResource(Levels);
  const roots = query().with(Transform).without(ChildOf, Dynamic, Unsaved, Camera2d, Camera3d, UiNode);
  let older = new Set<Runtime.Entity>();
  const remember = (): void => {
    older = new Set(world.query(roots).entities());
  };

  const load = levels.load.bind(levels);
  levels.load = (name, options) => {
    if (levels.current === undefined) remember();
    return load(name, options);
  };
  const clear = levels.clear.bind(levels);
  levels.clear = (errors, keep = []) => {
    const level = levels.current;
    clear(errors, keep);
    // A state-scoped entity is despawned when its state ends.
    const scopes = [...app.registry].flatMap((type) => ('Scope' in type ? (type.Scope as Runtime.Component) : []));
    for (const entity of level === undefined ? [] : world.query(roots).entities()) {
      if (older.has(entity) || keep.includes(entity) || scopes.some((scope) => world.has(entity, scope))) continue;
      const name = world.prototypeOf(entity) ?? world.find(entity, Name)?.value;
      const subject = name === undefined ? `Entity ${entity}` : `"${name}"`;
      const advice = 'Make it Dynamic to end it with the level and save it, or Unsaved if it is meant to stay.';
      warn(`${subject} was spawned during the level "${level}", and outlives it. ${advice}`, `outlives ${name}`);
    }
    remember();
  };
};
