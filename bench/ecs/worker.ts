// One library, one scenario: `worker.js <contender> <scenario> <entities>`. It prints its figures as JSON.
import { deepStrictEqual } from 'node:assert';
import { cpuTime, type Figures, median, memoryInUse } from '../measure.ts';
import { type Arena, type Census, DELTA, emptyCensus, type MakeArena, TREE_PARENTS } from './contender.ts';

const CONTENDERS: Record<string, () => Promise<unknown>> = {
  spawnwright: async () => (await import('./spawnwright.ts')).fromData,
  'from code': async () => (await import('./spawnwright.ts')).fromCode,
  'in a game': async () => (await import('./spawnwright.ts')).inGame,
  'without params': async () => (await import('./spawnwright.ts')).ranked(false),
  'with params': async () => (await import('./spawnwright.ts')).ranked(true),
  bitecs: async () => (await import('./bitecs.ts')).bitecs,
  koota: async () => (await import('./koota.ts')).koota,
  miniplex: async () => (await import('./miniplex.ts')).miniplex,
  becsy: async () => (await import('./becsy.ts')).becsy,
};

/** Short measurements are repeated, and the median taken. */
const REPEATS = 5;
const FRAMES = 10;

const [contender = '', scenario = '', size = ''] = process.argv.slice(2);
const count = Number(size);
const makeArena = (await CONTENDERS[contender]!()) as MakeArena;
const handles = new Array<unknown>(count).fill(0);
const memoryBefore = await memoryInUse();
const arena = await makeArena(handles);
// Compiling and collecting left over from setting up must not be billed to the first measurement.
await memoryInUse();

/** The checksum: the world must hold exactly what the work so far should have made of it. */
async function expectWorld(movers: number, frames: number, more: Partial<Census> = {}): Promise<void> {
  const expected = {
    ...emptyCensus(),
    movers,
    distance: movers * (6 + 7 * DELTA * frames),
    health: movers * 10,
    ...more,
  };
  deepStrictEqual(await arena.census(), expected, `${contender} did not do the work of ${scenario}`);
}

async function cold(): Promise<Figures> {
  const time = await cpuTime(() => arena.spawn(count));
  const bytes = ((await memoryInUse()) - memoryBefore) / count;
  await expectWorld(count, 0);
  return { cold: time, bytes };
}

async function tree(): Promise<Figures> {
  const trees = count / TREE_PARENTS.length;
  const time = await cpuTime(() => arena.spawnTrees(trees));
  await expectWorld(count, 0, { children: count - trees });
  return { tree: time };
}

async function life(): Promise<Figures> {
  const figures = await cold();
  const samples: Record<string, number[]> = {};
  const sample = async (name: string, work: () => unknown): Promise<void> => {
    samples[name] = [...(samples[name] ?? []), await cpuTime(work)];
  };
  let frames = 0;
  for (const method of (['moveRaw', 'move'] satisfies (keyof Arena)[]).filter((name) => arena[name])) {
    for (let i = 0; i < REPEATS; i++, frames += FRAMES) {
      await sample(method, async () => {
        for (let frame = 0; frame < FRAMES; frame++) await arena[method]!();
      });
    }
  }
  for (let i = 0; i < REPEATS; i++) {
    await sample('churn', async () => {
      await arena.stun();
      await arena.recover();
    });
  }
  await expectWorld(count, frames);
  for (let i = 0; i < REPEATS; i++) {
    await sample('despawn', () => arena.despawn());
    await sample('warm', () => arena.spawn(count));
  }
  for (let i = 0; i < REPEATS && arena.spawnBatch; i++) {
    await arena.despawn();
    await sample('batch', () => arena.spawnBatch!(count));
  }
  await arena.stun();
  await expectWorld(count, 0, { stunned: count });
  await arena.despawn();
  await expectWorld(0, 0);
  for (const [name, times] of Object.entries(samples))
    figures[name] = median(times) / (name.startsWith('move') ? FRAMES : 1);
  return figures;
}

console.log(JSON.stringify(await { cold, tree, life }[scenario as 'cold']()));
