import path from 'node:path';
import { expect, test } from 'vitest';
import { folder, mustRun, openPage, readText, repository, serve, writeFiles } from '../support/index.ts';
import { packedTarball } from './packages.ts';

const blocks = [...readText(repository, 'docs/tutorial.md').matchAll(/^```(\w+)\n(.*?)^```/gms)];

test('the tutorial, followed to the letter, gives a game that is played, saved and loaded', async () => {
  const tarball = await packedTarball();
  let cwd = folder();
  let url: string | undefined;
  for (const [, language, text] of blocks) {
    if (language !== 'sh') {
      writeFiles(cwd, { [/^(?:\/\/|#) (\S+)\n/.exec(text)![1]]: text });
      continue;
    }
    for (const line of text.trim().split('\n')) {
      const words = line.replace('<git URL>', 'PACKAGE').split(' ');
      const [command, ...args] = words.map((word) => (word === 'PACKAGE' ? `file:${tarball}` : word));
      if (command === 'cd') cwd = path.join(cwd, args[0]);
      else if (line === 'npm run dev') ({ url } = await serve(command, [...args, '--'], { cwd }));
      else await mustRun(command, args, { cwd });
    }
  }

  const { page, errors, screenshot } = await openPage(url, { viewport: { width: 400, height: 225 } });
  await page.getByText('0 points').waitFor();
  const rubyShare = async () => (await screenshot()).share(([red, green]) => red > 150 && green < red / 3);
  const before = await rubyShare();
  await page.keyboard.down('ArrowRight');
  await page.getByText('5 points').waitFor();
  await page.keyboard.up('ArrowRight');
  await page.keyboard.press('KeyK');
  // Two screenshots take two frames at least, by when the save is on its way.
  await screenshot();
  expect(await rubyShare()).toBeLessThan(before / 2);

  await page.reload();
  await page.waitForSelector('html[data-state=running]');
  await page.getByText('0 points').waitFor();
  await page.keyboard.press('KeyL');
  await page.getByText('5 points').waitFor();
  await expect.poll(rubyShare).toBeLessThan(before / 2);

  await page.keyboard.press('F2');
  await page.getByRole('treeitem', { name: 'Hunt' }).click();
  await page.getByText('hunt.yaml').first().waitFor({ state: 'attached' });
  expect(errors).toEqual([]);
});
