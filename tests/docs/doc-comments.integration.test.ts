// Compiles the @example blocks of the published types, which are what an editor's hover shows, and checks those in YAML.
import { rmSync } from 'node:fs';
import path from 'node:path';
import { createApp } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { physics } from 'spawnwright/physics';
import { expect, test } from 'vitest';
import { listFiles, readText, repository, run, writeFiles } from '../support/index.ts';

const namesIn = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]!);

const examples = listFiles(path.join(repository, 'dist'))
  .filter((file) => file.endsWith('.d.ts'))
  .flatMap((file) =>
    namesIn(readText(repository, `dist/${file}`), /^ *\* @example\b([\s\S]*?)(?=^ *\* @|\*\/)/gm).flatMap((tag) => {
      const blocks = [...tag.replace(/^ *\* ?/gm, '').matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)];
      if (blocks.length === 0) return [{ file, language: 'unfenced', text: tag }];
      return blocks.map(([, language, text]) => ({ file, language: language!, text: text! }));
    }),
  )
  .map((example, i) => ({ ...example, slug: `${example.file.replace(/\W+/g, '-')}-${i}` }));

const { exports } = JSON.parse(readText(repository, 'package.json'));
const entryPoints = Object.entries<{ types?: string; default?: string }>(exports)
  .filter(([, target]) => target.default)
  .map(([subpath, { types }]) => {
    const text = readText(repository, types!);
    const listed = namesIn(text, /^export (?:type )?\{([^}]*)\}/gm).flatMap((list) =>
      namesIn(list, /(\w+)\s*(?:,|$)/g),
    );
    const names = [...listed, ...namesIn(text, /^export (?:declare )?\w+ (\w+)/gm)];
    return {
      from: `spawnwright${subpath.slice(1)}`,
      folder: path.posix.dirname(types!).slice('./dist/'.length),
      names,
    };
  });
const setting = readText(repository, 'tests/docs/settings/doc-comments.ts');
const shared = { from: './setting.ts', folder: '', names: namesIn(setting, /^export (?:declare )?\w+ (\w+)/gm) };

/** Imports each name that the example uses and does not declare. Its own entry point wins, as for `drawWith`. */
function moduleOf({ file, text }: { file: string; text: string }): string {
  const imported = namesIn(text, /^import (.*) from/gm).flatMap((list) => namesIn(list, /(\w+)/g));
  const missing = new Set(namesIn(text, /(\w+)/g));
  for (const name of [...imported, ...namesIn(text, /^(?:export )?(?:const|let|function|class) (\w+)/gm)])
    missing.delete(name);
  const sources = [...entryPoints.filter(({ folder }) => file.startsWith(`${folder}/`)), ...entryPoints, shared];
  const imports = sources.map(
    ({ from, names }) => `import { ${names.filter((name) => missing.delete(name))} } from '${from}';`,
  );
  return `${imports.join(' ')} import content from 'virtual:spawnwright';\n${text}`;
}

test('every example is a fenced block of TypeScript or YAML', () => {
  expect(examples.filter(({ language }) => language !== 'ts' && language !== 'yaml')).toEqual([]);
});

test('the TypeScript examples compile, with the options of a new game', async () => {
  // It is inside the package, so that tsc finds the built types by name. It stays, since failures point into it.
  const root = path.join(repository, '.cache/doc-comments');
  rmSync(root, { recursive: true, force: true });
  const code = examples.filter(({ language }) => language === 'ts');
  expect(code).not.toEqual([]);
  writeFiles(root, {
    ...Object.fromEntries(code.map((example) => [`${example.slug}.ts`, moduleOf(example)])),
    'setting.ts': setting,
    'tsconfig.json': JSON.stringify({
      extends: '../../templates/shared/tsconfig.json',
      compilerOptions: { types: ['node'], verbatimModuleSyntax: false },
      include: ['*.ts', '../../types'],
    }),
  });
  const tsc = path.join(repository, 'node_modules/typescript/bin/tsc');
  expect(await run(process.execPath, [tsc], { cwd: root })).toMatchObject({ output: '', status: 0 });
});

test.each(examples.filter(({ language }) => language === 'yaml'))('$slug is a valid prototype', async ({ text }) => {
  const { Health, Speed, Player, Enemy, Score } = await import('./settings/doc-comments.ts');
  const app = createApp((game) => game.register(Health, Speed, Player, Enemy, Score).addPlugins(physics));
  // A block that starts with a component's name is what stands under `components`.
  const file = /^[A-Z]/.test(text) ? `components:\n${text.replace(/^(?=.)/gm, '  ')}` : text;
  const { ok, report } = loadPrototypes(app, { 'Example.yaml': file });
  expect(ok, report).toBe(true);
});
