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

/** All that other layers may import from runtime/ecs/. The rest knows how tables, indices and ticks are laid out. */
const ECS_INTERFACE =
  /^runtime\/ecs\/(world|component|resource|entity-map|storage-access|ancestors|optional-reads|values\/.*|commands\/commands|events\/event|query\/(query|query-definition|raw-column|kept-views)|spawn\/(compiled-prototype|params|row-template))\.ts$/;

/** The only groups of files that import each other. docs/architecture.md says why. */
const CYCLES = [
  ['runtime/ecs/commands/commands.ts', 'runtime/ecs/world.ts'],
  ['runtime/ecs/storage/archetype.ts', 'runtime/ecs/storage/component-store.ts', 'runtime/ecs/storage/table.ts'],
  ['runtime/reflect/fields/field.ts', 'runtime/reflect/registry/named-type.ts', 'runtime/reflect/registry/registry.ts'],
];

interface Import {
  from: string;
  /** A path from the root of the repository if `isLocal`, otherwise the name of a package or built-in module. */
  to: string;
  isLocal: boolean;
  typeOnly: boolean;
}

const sources = ['runtime', 'tools', 'generators']
  .flatMap((top) => listFiles(path.join(repository, top)).map((file) => `${top}/${file}`))
  .filter((file) => file.endsWith('.ts'));
const programs = new Map(sources.map((file) => [file, parseSync(file, readText(repository, file)).program]));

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
  }).visit(programs.get(from)!);
  return found;
}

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

test('code outside ecs/ reaches storage only through StorageAccess', () => {
  const isOutside = (file: string) => !file.startsWith('runtime/ecs/');
  const intoEcs = imports.filter(({ from, to }) => isOutside(from) && !isOutside(to));
  expect(intoEcs).not.toEqual([]);
  expect(lines(intoEcs.filter(({ to }) => !ECS_INTERFACE.test(to)))).toEqual([]);

  // These two properties lead to tables without an import: `world.internals` and a row template's `plan`.
  const leadsToTables = /\binternals\b(?=[.;,)]| \})|\b(?:row|origin|rows\[\w+\]!?)\.plan\b/;
  const users = sources.filter((file) =>
    leadsToTables.test(readText(repository, file).replace(/^\s*(\/\/|\/?\*).*/gm, '')),
  );
  expect(users).toContain('runtime/ecs/commands/commands.ts');
  expect(users.filter(isOutside)).toEqual([]);
});

test('no files import each other in a circle, not even for types, but for the listed groups', () => {
  const targets = new Map(sources.map((file) => [file, [] as string[]]));
  for (const { from, to, isLocal } of imports) if (isLocal) targets.get(from)!.push(to);
  const reach = new Map(
    sources.map((file) => {
      const reached = new Set(targets.get(file));
      for (const other of reached) for (const next of targets.get(other) ?? []) reached.add(next);
      return [file, reached];
    }),
  );
  const inCycles = sources.filter((file) => reach.get(file)!.has(file)).sort();
  const groups = inCycles.map((file) => inCycles.filter((it) => reach.get(file)!.has(it) && reach.get(it)!.has(file)));
  expect(groups.filter((group, i) => group[0] === inCycles[i])).toEqual(CYCLES);
});

test('each type name has one meaning', () => {
  const declaredIn = new Map<string, string[]>();
  for (const [file, { body }] of programs) {
    for (const statement of body) {
      const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
      if (!/^(Class|TSInterface|TSTypeAlias)Declaration$/.test(node?.type ?? '')) continue;
      declaredIn.set(node.id.name, [...(declaredIn.get(node.id.name) ?? []), file]);
    }
  }
  expect(declaredIn.get('World')).toEqual(['runtime/ecs/world.ts']);
  expect([...declaredIn].filter(([, files]) => files.length > 1)).toEqual([]);
});
