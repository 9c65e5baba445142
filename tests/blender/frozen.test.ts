import { cpSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FORMAT_1, opened, recorded } from '../frozen/stored.ts';
import { cli, folder } from '../support/index.ts';
import { describeBlender } from './blender.ts';

const BLEND = path.join(FORMAT_1, 'cellar.blend');

describeBlender('a .blend of format version 1', () => {
  test('exports what it did then', async () => {
    const home = folder({});
    const root = path.join(home, 'assets');
    cpSync(path.join(FORMAT_1, 'assets/prototypes'), path.join(root, 'prototypes'), { recursive: true });
    const { status, output } = await cli(['export', BLEND, '--root', root], { env: { XDG_CACHE_HOME: home } });
    expect(status, output).toBe(0);
    const { world, tree } = opened(root);
    for (const [name, expected] of Object.entries(recorded('spawned.json')))
      expect(tree(world.spawn(name)), name).toMatchObject(expected);
  });
});
