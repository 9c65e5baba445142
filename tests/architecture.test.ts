import { isBuiltin } from 'node:module';
import path from 'node:path';
import { parseSync, Visitor } from 'vite';
import { expect, test } from 'vitest';
import { listFiles, readText, repository } from './support/folder.ts';

/** A folder of runtime/ may import only from those before it. The files directly in runtime/ sit above them all. */
const LAYERS = [
  'core',
  'math',
  'reflect',
  'ecs',
  'app',
  'assets',
  'gltf',
  'scene',
  'prototypes',
  'importers',
  'animation',
  'save',
  'platform',
  'input',
  'audio',
  'physics',
  'remote',
  'ui',
  'rules',
  'babylon',
  'pixi',
];
const RENDERERS = [
  { folder: 'runtime/babylon/', packages: /^(@babylonjs\/|babylonjs)/ },
  { folder: 'runtime/pixi/', packages: /^(@pixi\/|pixi\.js)/ },
];

interface Import {
  from: string;
  /** A path from the root of the repository if `isLocal`, otherwise the name of a package or built-in module. */
  to: string;
  isLocal: boolean;
  typeOnly: boolean;
}

function importsOf(from: string): Import[] {
  const found: Import[] = [];
  const add = (source, typeOnly: boolean) => {
    if (typeof source?.value !== 'string') return;
    const isLocal = source.value.startsWith('.');
    const to = isLocal ? path.posix.join(from, '..', source.value) : /^(@[^/]+\/)?[^/]+/.exec(source.value)![0];
    found.push({ from, to, isLocal, typeOnly });
  };
  new Visitor({
    ImportDeclaration: (node) => add(node.source, node.importKind === 'type'),
    ExportNamedDeclaration: (node) => add(node.source, node.exportKind === 'type'),
    ExportAllDeclaration: (node) => add(node.source, node.exportKind === 'type'),
    ImportExpression: (node) => add(node.source, false),
    TSImportType: (node) => add(node.source, true),
  }).visit(parseSync(from, readText(repository, from)).program);
  return found;
}

const sources = ['runtime', 'tools', 'generators']
  .flatMap((top) => listFiles(path.join(repository, top)).map((file) => `${top}/${file}`))
  .filter((file) => file.endsWith('.ts'));
const imports = sources.flatMap(importsOf);
const inRuntime = imports.filter(({ from }) => from.startsWith('runtime/'));

const lines = (list: Import[]) => list.map(({ from, to }) => `${from} imports ${to}`);

function layerOf(file: string): number {
  const [, folder, below] = file.split('/');
  return below === undefined ? LAYERS.length : LAYERS.indexOf(folder!);
}

/** The imports that run, or end up in a bundle, when `entry` is imported. */
function reachableFrom(entry: string): Import[] {
  const files = new Set([entry]);
  const reached: Import[] = [];
  for (const file of files) {
    for (const found of imports.filter(({ from, typeOnly }) => from === file && !typeOnly)) {
      reached.push(found);
      if (found.isLocal) files.add(found.to);
    }
  }
  return reached;
}

test('every folder of the runtime has a place in the order', () => {
  expect(sources.filter((file) => file.startsWith('runtime/') && layerOf(file) < 0)).toEqual([]);
});

test('a folder of the runtime imports only from the folders before it', () => {
  const local = inRuntime.filter(({ isLocal }) => isLocal);
  expect(local).not.toEqual([]);
  expect(lines(local.filter(({ from, to }) => layerOf(to) > layerOf(from)))).toEqual([]);
});

test('the runtime imports nothing from the tools, the generators or Node', () => {
  const leaves = ({ to, isLocal }: Import) => (isLocal ? !to.startsWith('runtime/') : isBuiltin(to));
  expect(lines(inRuntime.filter(leaves))).toEqual([]);
});

test.each(RENDERERS)('only $folder imports its renderer', ({ folder, packages }) => {
  const direct = imports.filter(({ to }) => packages.test(to));
  const throughAdapter = inRuntime.filter(({ to }) => to.startsWith(folder));
  expect(lines([...direct, ...throughAdapter].filter(({ from }) => !from.startsWith(folder)))).toEqual([]);
});

test('the main entry point brings no YAML parser, validator, renderer or physics engine into a game', () => {
  const reached = reachableFrom('runtime/index.ts');
  const isHeavy = (name: string) =>
    ['yaml', 'ajv', '@dimforge/rapier3d-compat'].includes(name) ||
    RENDERERS.some(({ packages }) => packages.test(name));
  expect(reached).not.toEqual([]);
  expect(lines(reached.filter(({ to }) => isHeavy(to)))).toEqual([]);
});

// Vite would find a package only when the inspector is opened, and then reload the game to bundle it.
test.each(['vite/client/client', 'vite/client/live-client', 'vite/client/remote-client', 'development/plugin'])(
  "the dev server's %s brings no package into the page",
  (name) => {
    expect(sources).toContain(`tools/${name}.ts`);
    expect(lines(reachableFrom(`tools/${name}.ts`).filter(({ isLocal }) => !isLocal))).toEqual([]);
  },
);

test('what ships imports only packages that are installed or bundled with it', () => {
  const { name, dependencies, peerDependencies, imports: bundled } = JSON.parse(readText(repository, 'package.json'));
  const isAvailable = (to: string) =>
    to === name || to in { ...dependencies, ...peerDependencies, ...bundled } || isBuiltin(to);
  const unbundled = imports.filter(
    ({ from, isLocal, typeOnly }) => !isLocal && !typeOnly && from !== 'generators/libraries.ts',
  );
  expect(lines(unbundled.filter(({ to }) => !isAvailable(to) && !to.startsWith('virtual:')))).toEqual([]);
});
