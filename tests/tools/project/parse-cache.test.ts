import { expect, test } from 'vitest';
import { cli, folder, listFiles, writeFiles } from '../../support/index.ts';

const padding = `# ${'-'.repeat(120_000)}\n`;
const lamp = (range: string) =>
  `${padding}name: Lamp\ncomponents:\n  PointLight: { range: ${range} }\n  Odd: { __proto__: 1 }\n`;

test('a second run gives what the first did, whatever has happened to the files or the cache', async () => {
  const [root, cache] = [folder({ 'lamp.yaml': lamp('.inf') }), folder()];
  const show = () =>
    cli(['show', 'Lamp', '--root', root, '--keep-unknown', '--why'], { env: { XDG_CACHE_HOME: cache } });
  const first = await show();
  expect(first.stdout).toMatch(/range: Infinity +# lamp\.yaml:4/);
  expect(first.stdout).toContain('__proto__: 1');
  const [kept, ...others] = listFiles(cache);
  expect([kept.startsWith('spawnwright/'), others, listFiles(root)]).toEqual([true, [], ['lamp.yaml']]);
  expect(await show()).toEqual(first);

  writeFiles(cache, { [kept]: 'not a cache at all, though long enough to look like the start of one' });
  expect(await show()).toEqual(first);

  // Of the same size, and perhaps of the same time.
  writeFiles(root, { 'lamp.yaml': lamp('oops') });
  const broken = await show();
  expect(broken.stderr).toContain('lamp.yaml:4:24');
  expect(await show()).toEqual(broken);
});
