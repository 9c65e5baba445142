import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Assets, query, type World } from 'spawnwright';

setFlagsFromString('--expose-gc');
// Bytecode that is dropped as it ages would hide as much of a leak.
setFlagsFromString('--no-flush-bytecode');
const collectGarbage: () => void = runInNewContext('gc');

/** Follows which files a world's `Assets` holds, by the signal that says when nobody wants one any more. */
export function heldFiles(world: World): () => number {
  const assets = world.getResource(Assets);
  const { source } = assets;
  let held = 0;
  assets.source = (path, signal) => {
    held++;
    signal.addEventListener('abort', () => held--);
    return source(path, signal);
  };
  return () => held;
}

/** What is alive. `heap` leaves machine code out, and `external` holds array buffers and WebAssembly's memory. */
export async function measure(world: World, files: () => number) {
  let [heap, external] = [Infinity, Infinity];
  // The least of several, since buffers, finalizers and the compiler's work are let go of only after a while.
  for (let round = 0; round < 8; round++) {
    await setTimeout(10);
    collectGarbage();
    const spaces = getHeapSpaceStatistics().filter(({ space_name }) => !space_name.startsWith('code'));
    const used = spaces.reduce((sum, space) => sum + space.space_used_size, 0);
    [heap, external] = [Math.min(heap, used), Math.min(external, process.memoryUsage().external)];
  }
  const counts = {
    entities: world.query(query()).count,
    tables: world.internals.storage.tables.length,
    files: files(),
  };
  return { heap, external, counts };
}

type Measure = Awaited<ReturnType<typeof measure>>;

/** The same counts, hardly any more buffers, and at most `slack` more bytes of heap. */
export function expectFlat(before: Measure, after: Measure, slack: number): void {
  const line = ({ heap, external, counts }: Measure) =>
    `heap ${(heap / 1e6).toFixed(2)} MB, external ${(external / 1e6).toFixed(2)} MB, ${JSON.stringify(counts)}`;
  console.log(`From ${line(before)}\nto   ${line(after)}`);
  assert.deepEqual(after.counts, before.counts);
  assert.ok(after.heap - before.heap < slack, `The heap grew by ${after.heap - before.heap} bytes.`);
  assert.ok(after.external - before.external < 100_000, `Buffers grew by ${after.external - before.external} bytes.`);
}
