import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readText, repository, run, writeFiles } from './index.ts';

const SAMPLE = `import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { linkedGame } from '../../tests/tools/linked-game.ts';
import { openPage } from '../../tests/support/index.ts';

test('a hidden process', () => { try { spawnSync(process.execPath, ['--version']); } catch {} });
test('a browser', () => openPage('about:blank'));
test('a read of dist', () => void readFileSync('dist/runtime/index.js'));
test('an import of dist', () => import('../../dist/runtime/index.js'));
test('a link to the package', () => void linkedGame());
test('the source', () => import('spawnwright'));
`;

const CONFIG = `import config from '../../vitest.config.ts';

const [unit] = config.test.projects;
const include = [process.env.SAMPLE];
export default { resolve: config.resolve, test: { ...unit.test, include, testTimeout: config.test.testTimeout } };
`;

test('a unit test fails if it uses a process, a browser or dist/', async () => {
  mkdirSync(path.join(repository, '.cache'), { recursive: true });
  const root = mkdtempSync(path.join(repository, '.cache/unit-tier-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFiles(root, { 'sample.test.ts': SAMPLE, 'vitest.config.ts': CONFIG });
  const vitest = path.join(repository, 'node_modules/vitest/vitest.mjs');
  const flags = ['--config', path.join(root, 'vitest.config.ts'), '--outputFile', path.join(root, 'report.json')];
  const env = { SAMPLE: `.cache/${path.basename(root)}/sample.test.ts` };
  await run(process.execPath, [vitest, 'run', '--reporter=json', ...flags], { cwd: repository, env });

  const [{ assertionResults }] = JSON.parse(readText(root, 'report.json')).testResults;
  const refused = (what: string) => expect.stringContaining(`A unit test may not ${what}`);
  expect(assertionResults.map(({ failureMessages }) => failureMessages.join())).toEqual([
    refused('start a process'),
    refused('start a process'),
    refused('read dist/'),
    refused('import'),
    refused('link the built package'),
    '',
  ]);
});
