// Rigid bodies, colliders and characters, simulated by Rapier.
export {
  BodySettings,
  CharacterController,
  Collider,
  CollisionEnded,
  CollisionLayers,
  CollisionStarted,
  Gravity,
  PhysicsMaterial,
  RigidBody,
  Sensor,
  Velocity,
} from './components.ts';
export { Physics, type RayHit, type RayOptions } from './physics.ts';
export { physics, Simulating } from './plugin.ts';
