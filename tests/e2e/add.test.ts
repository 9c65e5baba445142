import path from 'node:path';
import { expect, test } from 'vitest';
import { findTemplate, readTemplate } from '../../generators/app/templates.ts';
import { folder, readText, repository } from '../support/folder.ts';
import { cli, mustRun } from '../support/process.ts';
import { linkPackages } from '../tools/linked-game.ts';

test.each([
  ['arena', 'Camera2d'],
  ['blank-2d', 'Camera2d'],
  ['blank-3d', 'Camera3d'],
])('all that is added to %s passes the checks as it is', async (template, camera) => {
  const root = folder(Object.fromEntries(readTemplate(findTemplate(template))));
  linkPackages(root, ['spawnwright', 'vite', 'vitest']);
  const cwd = path.join(root, 'src/systems');
  const [level, prototype] = [`Zoë's "<b>" cave: #1, $&`, '007'];
  const additions = { component: 'Shiny', system: 'AIThink', prototype, level };
  for (const [kind, name] of Object.entries(additions)) {
    expect(await cli(['add', kind, name], { cwd })).toMatchObject({ status: 0, stderr: '' });
  }
  expect(readText(root, 'src/game.ts')).toContain(', aiThink });');
  expect(readText(root, '.spawnwright/names.d.ts')).toContain(JSON.stringify(level));
  expect(readText(root, 'assets/prototypes/007.yaml')).toContain(`name: "${prototype}"`);
  expect(await cli(['check', '--strict'], { cwd })).toMatchObject({ status: 0 });
  expect((await cli(['spawn', level, '--frames', '2'], { cwd })).stdout).toContain(camera);
  await mustRun(process.execPath, [path.join(repository, 'node_modules/typescript/bin/tsc')], { cwd: root });
});
