import { expect, test } from 'vitest';
import { cli, folder } from '../../support/index.ts';

test('check reports a misspelt clip in a file', async () => {
  const root = folder({
    'A.yaml': 'components: { SpriteAnimation: { clip: wakl, clips: { walk: { frames: [0] } } } }',
  });
  const { status, output } = await cli(['check', '--root', root]);
  expect([status, output]).toEqual([1, expect.stringMatching(/no clip "wakl".*"walk"/)]);
});
