import { ok } from 'node:assert';
import { median, type Row } from '../measure.ts';
import { withPages } from '../page.ts';
import type { Drawn } from './frames.ts';

const CASES = [
  { name: 'draw-10k-moving', page: 'draw/meshes-page.ts', baselineName: 'InstancedMesh by hand' },
  { name: 'draw-10k-sprites', page: 'draw/sprites-page.ts', baselineName: 'Pixi Sprites by hand' },
];
const VIEWPORT = { width: 160, height: 160 };

/** The main thread's time for a frame in which everything moves, against the renderer used directly. */
export async function benchDrawing(rounds: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { name, page, baselineName } of CASES) {
    const [ours, theirs]: [number[], number[]] = [[], []];
    await withPages(page, async (open) => {
      for (let round = 1; round <= rounds; round++) {
        console.error(`${name}, round ${round} of ${rounds}`);
        const [a, b] = [await open<Drawn>('ours', VIEWPORT), await open<Drawn>('by hand', VIEWPORT)];
        ok(a.covered > 0.1 && Math.abs(a.covered - b.covered) < 0.02, `Covered ${a.covered} and ${b.covered}.`);
        ours.push(a.time);
        theirs.push(b.time);
      }
    });
    rows.push({ case: name, ours: median(ours), baseline: median(theirs), baselineName, unit: 'ms/frame' });
  }
  return rows;
}
