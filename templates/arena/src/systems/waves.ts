import { query, system, Transform, type Vec2 } from 'spawnwright';
import { Enemy, Leaves, Mode, Player, Rules, Run, Shot, Temporary, Waves } from '../components/index.ts';
import { ahead, angleTo, distance, ORIGIN } from '../pose.ts';
import { Random } from '../random.ts';
import { spawnAt } from '../spawning.ts';

/** Spawns each group on time, starts the next wave when one is cleared, and decides the result. */
export const runWaves = system(
  {
    run: Run,
    waves: Waves,
    rules: Rules,
    mode: Mode,
    random: Random,
    players: query(Transform).with(Player),
    enemies: query().with(Enemy).without(Shot),
  },
  ({ run, waves, rules, mode, random, players, enemies, world, time }) => {
    const player = players.first()?.[0].translation;
    const before = run.clock;
    run.clock += time.delta;

    let isMoreToCome = false;
    for (const { spawn, count, after, every, warning } of waves.value[run.wave - 1]?.groups ?? []) {
      for (let i = 0; i < count; i++) {
        const due = after + i * every;
        if (due < before || !player) continue;
        isMoreToCome = true;
        if (due >= run.clock) continue;
        const place = entrance(player, rules.radius, rules.safeDistance, random);
        spawnAt(world, warning, { ...place, angle: 0 }, Leaves([{ spawn }]));
      }
    }

    run.quiet = player && (isMoreToCome || enemies.count > 0) ? 0 : run.quiet + time.delta;
    if (run.quiet <= rules.rest) return;
    if (!player) mode.next = 'Lost';
    else if (run.wave >= waves.value.length) mode.next = 'Won';
    else {
      Object.assign(run, { wave: run.wave + 1, clock: 0, quiet: 0 });
      world.spawn(rules.banner, Temporary);
    }
  },
);

/** A spawn point in the outer part of the arena. One that is too near the player moves to the far side. */
function entrance(player: Vec2, radius: number, safeDistance: number, random: Random): Vec2 {
  const reach = radius * random.between(0.55, 0.85);
  const place = ahead(random.between(0, 360), reach);
  return distance(place, player) >= safeDistance ? place : ahead(angleTo(place, ORIGIN), reach);
}
