import type { App } from '../app/app.ts';
import { local, removed } from '../app/params.ts';
import { FixedUpdate, PostUpdate, Startup, systemSet, Update } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import { Assets } from '../assets/assets.ts';
import { ChildOf } from '../ecs/component.ts';
import { query } from '../ecs/query/query-definition.ts';
import { Mesh3d } from '../scene/3d/mesh.ts';
import { Propagating } from '../scene/transform/propagate.ts';
import { GlobalTransform, Transform } from '../scene/transform/transform.ts';
import * as components from './components.ts';
import {
  BodySettings,
  CharacterController,
  Collider,
  CollisionLayers,
  Gravity,
  PhysicsMaterial,
  RigidBody,
  Sensor,
} from './components.ts';
import { Physics } from './physics.ts';
import { loadRapier } from './rapier.ts';
import { Simulation } from './simulation.ts';

/** The system set of the physics step, in `FixedUpdate`, and of the interpolation between steps, in `Update`. */
export const Simulating = systemSet('Simulating');

const startPhysics = system({ physics: Physics, assets: Assets }, ({ physics, assets, world }) => {
  void assets.track('the physics engine', async () => {
    physics.simulation = new Simulation(await loadRapier(), world, assets);
  });
});

const colliders = query().with(Collider);

const followColliders = system(
  {
    physics: Physics,
    everything: query().with(GlobalTransform),
    bodies: query().changed(RigidBody),
    characters: query().added(CharacterController),
    reparented: query().changed(ChildOf),
    detached: removed(ChildOf),
    lostBodies: removed(RigidBody),
    lostCharacters: removed(CharacterController),
    reshaped: colliders.changed(Collider, Sensor, CollisionLayers, PhysicsMaterial),
    lostColliders: removed(Collider),
    lostSensors: removed(Sensor),
    lostLayers: removed(CollisionLayers),
    lostMaterials: removed(PhysicsMaterial),
    meshes: query().changed(Mesh3d),
    lostMeshes: removed(Mesh3d),
    movedParts: query().with(ChildOf).changed(Transform),
    changedSettings: query().changed(BodySettings),
    lostSettings: removed(BodySettings),
    movedColliders: colliders.changed(GlobalTransform),
    movedBodies: query().with(RigidBody).without(Collider).changed(GlobalTransform),
    state: local(() => ({ hasBegun: false })),
  },
  ({ physics: { simulation }, state, ...on }) => {
    if (!simulation) return;
    // The first run catches up on everything that was spawned while Rapier was loading.
    const early = state.hasBegun ? [] : on.everything.entities();
    state.hasBegun = true;
    const trees = [
      on.bodies.entities(),
      on.characters.entities(),
      on.reparented.entities(),
      on.detached,
      on.lostBodies,
      on.lostCharacters,
    ];
    simulation.markTrees(trees.flat());
    for (const entity of [
      early,
      on.reshaped.entities(),
      on.lostColliders,
      on.lostSensors,
      on.lostLayers,
      on.lostMaterials,
    ].flat())
      simulation.markCollider(entity);
    for (const entity of [...on.meshes.entities(), ...on.lostMeshes]) simulation.markMesh(entity);
    for (const entity of on.movedParts.entities()) simulation.markMoved(entity);
    simulation.update([...on.movedColliders.entities(), ...on.movedBodies.entities()]);
    for (const entity of [...on.changedSettings.entities(), ...on.lostSettings])
      simulation.bodies.get(entity)?.applySettings();
  },
);

const step = system({ physics: Physics }, ({ physics, time, world }) => {
  const { simulation, impulses } = physics;
  if (!simulation || simulation.isWaiting) return;
  for (const pending of impulses.splice(0)) {
    const { entity, impulse } = pending;
    const body = simulation.bodies.get(entity)?.rapierBody;
    // Otherwise the body's mass is unknown until after its first step.
    body?.recomputeMassPropertiesFromColliders();
    body?.applyImpulse(impulse, true);
    if (!body && (world.has(entity, RigidBody) || world.access.isReserved(entity))) impulses.push(pending);
  }
  simulation.step(time.delta);
});

const interpolate = system({ physics: Physics }, ({ physics, time }) => {
  if (physics.isReady) physics.simulation!.interpolate(time.fixedFraction);
});

/**
 * The plugin that simulates 3D bodies and colliders with Rapier, in a page or headless. Add it before your own systems,
 * so that they see its results. The game must install `@dimforge/rapier3d-compat`.
 *
 * @example
 * ```ts
 * app.addPlugins(physics);
 * app.world.spawn(Collider({ Cuboid: [10, 0.5, 10] }));
 * app.world.spawn(RigidBody('Dynamic'), Collider({ Ball: 0.5 }), Transform({ translation: [0, 5, 0] }));
 * ```
 */
export function physics(app: App): void {
  app
    .register(components)
    .insertResource(Gravity)
    .insertResource(new Physics(app.world))
    .addSystems(Startup, { startPhysics })
    .addSystems(FixedUpdate, { stepPhysics: step }, { in: Simulating })
    .addSystems(Update, { interpolate }, { in: Simulating })
    .addSystems(PostUpdate, { followColliders }, { after: Propagating });
}
