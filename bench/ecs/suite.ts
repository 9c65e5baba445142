import { type Figures, inNewProcess, medians, printTable, type Row } from '../measure.ts';

const WORKER = new URL('worker.js', import.meta.url);
const COUNT = 100_000;
const OURS = 'spawnwright';
const PEERS = ['bitecs', 'koota', 'miniplex', 'becsy'];
const COLUMNS = ['cold', 'warm', 'batch', 'tree', 'moveRaw', 'move', 'churn', 'despawn', 'bytes'];

const run = (contender: string, scenario: string, count = COUNT): Figures =>
  inNewProcess(WORKER, [contender, scenario, String(count)]);

/** Spawnwright beside four other libraries. */
export function benchEcs(rounds: number): Row[] {
  const samples = new Map<string, Figures[]>();
  const keep = (name: string, figures: Figures): unknown => samples.set(name, [...(samples.get(name) ?? []), figures]);
  for (let round = 1; round <= rounds; round++) {
    console.error(`ECS, round ${round} of ${rounds}`);
    for (const name of [OURS, ...PEERS]) keep(name, { ...run(name, 'life'), ...run(name, 'tree') });
    // These are close to each other and quick, so they get more samples.
    for (let i = 0; i < 3; i++) {
      keep('from data', run(OURS, 'cold'));
      for (const name of ['from code', 'in a game', 'without params', 'with params']) keep(name, run(name, 'cold'));
    }
  }
  const of = (name: string): Figures => medians(samples.get(name)!);
  printTable(
    ['ms for 100k', ...COLUMNS],
    [...samples.keys()].map((name) => [name, ...COLUMNS.map((column) => of(name)[column])]),
  );
  printGrowth();

  const against = (name: string, ours: number | undefined, figure: string, unit = 'ms'): Row => {
    const [baselineName] = PEERS.filter((peer) => figure in of(peer)).sort((a, b) => of(a)[figure]! - of(b)[figure]!);
    return { case: name, ours: ours!, baseline: of(baselineName!)[figure]!, baselineName: baselineName!, unit };
  };
  const ours = of(OURS);
  return [
    {
      case: 'spawn-vs-hand-written',
      ours: of('from data').cold!,
      baseline: of('from code').cold!,
      baselineName: 'world.spawn from code',
      unit: 'ms',
    },
    {
      case: 'spawn-with-params',
      ours: of('with params').cold!,
      baseline: of('without params').cold!,
      baselineName: 'world.spawn without params',
      unit: 'ms',
    },
    against('spawn-cold', of('from data').cold, 'cold'),
    against('spawn-warm', ours.warm, 'warm'),
    // None of the others has a batch form.
    against('spawn-batch', ours.batch, 'warm'),
    against('spawn-in-game', of('in a game').cold, 'cold'),
    against('spawn-tree', ours.tree, 'tree'),
    against('iterate-raw', ours.moveRaw, 'moveRaw', 'ms/frame'),
    against('iterate-ergonomic', ours.move, 'move', 'ms/frame'),
    against('churn', ours.churn, 'churn'),
    against('despawn', ours.despawn, 'despawn'),
    against('memory', ours.bytes, 'bytes', 'bytes/entity'),
  ];
}

function printGrowth(): void {
  const rows = [COUNT, 300_000, 1_000_000].map((count) => {
    const { cold, warm, move, despawn, bytes } = run(OURS, 'life', count);
    return [count.toLocaleString('en'), ...[cold, warm, move, despawn].map((ms) => (ms! * 1e6) / count), bytes];
  });
  printTable(['Entities', 'cold, ns each', 'warm', 'move', 'despawn', 'bytes each'], rows);
}
