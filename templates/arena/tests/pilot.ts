// A scripted player. It sees what is on screen, and has only the actions that a person has.
import { type QueryDefinition, query, type Vec2 } from 'spawnwright';
import type { TestGame } from 'spawnwright/testing';
import { Body, Damage, Enemy, Health, Motion, Pickup, Player, Rules } from '../src/components/index.ts';
import { ahead, angleTo, distance, ORIGIN, poseOf } from '../src/pose.ts';

const players = query(Player);
const dangers = query(Damage).with(Enemy);
const targets = query(Health).with(Enemy);
const pickups = query(Pickup);

/** Chooses what to hold until the next call. */
export function pilot({ world, actions }: Pick<TestGame, 'world' | 'actions'>): void {
  const see = (kind: QueryDefinition) =>
    world
      .query(kind)
      .entities()
      .map((entity) => {
        const [place, velocity] = [poseOf(world, entity), world.find(entity, Motion)?.velocity ?? ORIGIN];
        const after = (seconds: number) => ({ x: place.x + velocity.x * seconds, y: place.y + velocity.y * seconds });
        return { ...place, after, radius: world.get(entity, Body).radius };
      });
  const [me] = see(players);
  if (!me) return;
  const nearest = <T extends Vec2>(all: T[]) => all.sort((a, b) => distance(a, me) - distance(b, me))[0];
  const [threats, target, prize] = [see(dangers), nearest(see(targets)), nearest(see(pickups))];

  if (target) actions.hold('aim', ahead(angleTo(me, target.after(distance(me, target) / 1000)), 1));
  else actions.release('aim');

  // It tries twelve directions, and takes the one that stays clear of trouble and the rim, and nears a pick-up.
  const rim = world.getResource(Rules).radius;
  const risk = (angle: number): number => {
    let sum = distance(ahead(angle, 100, me), prize ?? ORIGIN) / (prize ? 150 : 1000);
    for (const seconds of [0.15, 0.4]) {
      const place = ahead(angle, 300 * seconds, me);
      sum += Math.max(0, distance(place, ORIGIN) - rim + 90) / 30;
      for (const threat of threats)
        sum += (55 / Math.max(5, distance(place, threat.after(seconds)) - threat.radius)) ** 2;
    }
    return sum;
  };
  const choices = Array.from({ length: 12 }, (_, i) => ({ angle: i * 30, risk: risk(i * 30) }));
  actions.hold('move', ahead(choices.reduce((a, b) => (b.risk < a.risk ? b : a)).angle, 1));
  if (threats.some((threat) => distance(threat, me) < threat.radius + 30)) actions.tap('dash');
}
