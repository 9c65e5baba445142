import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { type Files, folder, repository } from '../support/folder.ts';

/** The source of a `Health` component with these fields. */
export const health = (fields = 'max: t.number({ default: 10 })') =>
  `import { component, t } from 'spawnwright';\nexport const Health = component('Health', { ${fields} });\n`;

/** A game without a renderer. It spawns a Goblin, moves all that has Health along x, and lets a test reach its world. */
const GAME: Files = {
  'package.json': JSON.stringify({ type: 'module', dependencies: { spawnwright: '*' } }),
  'vite.config.js': `import { spawnwright } from 'spawnwright/vite';
export default { plugins: [spawnwright()], base: './', server: { host: '127.0.0.1' } };`,
  'index.html': `<!doctype html><html data-state="loading"><link rel="icon" href="data:,">
<body><script type="module" src="/src/main.ts"></script>`,
  'src/health.ts': health(),
  'src/game.ts': `import { type App, query, Startup, system, Transform, Update } from 'spawnwright';
import { Health } from './health.ts';

const begin = system(({ commands }) => {
  commands.spawn('Goblin', Transform.patch({ translation: [0, 7, 0] }));
});
const march = system({ marchers: query(Transform).with(Health) }, ({ marchers }) => {
  marchers.each((transform) => {
    transform.translation.x += 1;
  });
});

export default function game(app: App): void {
  app.register(Health).addSystems(Startup, { begin }).addSystems(Update, { march });
}
`,
  'src/main.ts': `import content from 'virtual:spawnwright';
import { Assets, play, Prototypes, query, Transform } from 'spawnwright';
import game from './game.ts';
import { Health } from './health.ts';

const app = play(content, game);
const { world } = app;
Object.assign(globalThis, {
  app,
  names: () => world.getResource(Prototypes).names.filter((name) => !name.startsWith('stock/')),
  load: async (path) => new TextDecoder().decode(await world.getResource(Assets).load(path).value),
  goblin() {
    const [entity] = world.query(query(Health)).entities();
    return { entity, ...world.read(entity, Health), y: world.read(entity, Transform).translation.y };
  },
});
`,
  'assets/prototypes/creature.yaml': 'name: Creature\nabstract: true\ncomponents:\n  Health: { max: 20 }\n',
  'assets/prototypes/goblin.yaml': 'name: Goblin\ntemplates: [Creature]\ncomponents:\n  Transform:\n',
};

/** Puts packages of this checkout, or the checkout itself, in the `node_modules` of a folder. */
export function linkPackages(root: string, names: string[]): void {
  for (const name of names) {
    const link = path.join(root, 'node_modules', name);
    mkdirSync(path.dirname(link), { recursive: true });
    symlinkSync(name === 'spawnwright' ? repository : path.join(repository, 'node_modules', name), link, 'junction');
  }
}

/** Copies the built package into the `node_modules` of a folder, as an install would, and links its dependencies. */
export function copyPackage(root: string): void {
  for (const part of ['package.json', 'dist', 'prototypes', 'types'])
    cpSync(path.join(repository, part), path.join(root, 'node_modules/spawnwright', part), { recursive: true });
  linkPackages(root, Object.keys(manifest.dependencies));
}

/** A small game in a temporary folder, with `files` over its own. It links the built checkout instead of installing it. */
export function linkedGame(files: Files = {}): string {
  const root = folder({ ...GAME, ...files });
  linkPackages(root, ['spawnwright', 'vite', '@babylonjs']);
  return root;
}

/** Vite's command, to be run with Node. */
export const vite = path.join(repository, 'node_modules/vite/bin/vite.js');
