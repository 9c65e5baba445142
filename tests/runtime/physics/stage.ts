import { Assets, GlobalTransform, Name, Transform } from 'spawnwright';
import { Collider, CollisionEnded, CollisionStarted, Physics, physics, RigidBody } from 'spawnwright/physics';
import { game } from '../prototypes/fixtures.ts';

export const at = (x, y, z = 0, rest = {}) => Transform({ translation: [x, y, z], ...rest });
export const box = (x, y, z) => Collider({ Cuboid: [x, y, z] });
export const BALL = [RigidBody, Collider({ Ball: 0.5 })];

export async function start(files = {}) {
  const made = game();
  const { app, world } = made;
  const assets = world.getResource(Assets);
  const warnings = [];
  const heard = [];
  world.onWarning = (message) => warnings.push(message);
  assets.source = async (path) => files[path];
  app.addPlugins(physics);
  made.load(files);
  const names = new Map();
  world.onAdd(Name, (entity) => names.set(entity, world.read(entity, Name)));
  for (const type of [CollisionStarted, CollisionEnded])
    world.observe(type, ({ entity, other }) =>
      heard.push(`${names.get(entity)} ${type === CollisionStarted ? 'meets' : 'leaves'} ${names.get(other)}`),
    );
  const settle = async () => {
    app.update(0);
    await assets.ready();
    app.update(0);
  };
  await settle();
  const run = (seconds, rate = 60) => {
    app.update(0);
    for (let frame = 0; frame < seconds * rate; frame++) app.update(1 / rate);
  };
  const place = (entity) => world.read(entity, GlobalTransform).translation;
  const floor = () => world.spawn(Name('Floor'), box(50, 0.5, 50), at(0, -0.5));
  return { ...made, settle, run, place, floor, heard, warnings, physics: world.getResource(Physics) };
}
