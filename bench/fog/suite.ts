import { ok } from 'node:assert';
import { median, type Row } from '../measure.ts';
import { withPages } from '../page.ts';
import type { Result } from './result.ts';

const VIEWPORT = { width: 320, height: 180 };

/** The time that fog adds to a frame at the default quality, against full resolution. */
export async function benchFog(rounds: number): Promise<Row[]> {
  const { times, error, effect } = await withPages('fog/page.ts', (open) => open<Result>(rounds, VIEWPORT));
  console.error(
    `fog-frame: the default quality is ${error.toFixed(2)}/255 from the full one, and no fog ${effect.toFixed(0)}/255.`,
  );
  ok(effect > 20, 'The fog hardly shows.');
  ok(error <= 2, 'The default quality is more than 2/255 from the full one.');
  const clear = median(times.none);
  const [ours, baseline] = [median(times.standard) - clear, median(times.full) - clear];
  return [{ case: 'fog-frame', ours, baseline, baselineName: 'full resolution, 64 steps', unit: 'ms/frame' }];
}
