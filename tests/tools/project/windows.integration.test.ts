// What differs on Windows, with Node's own Windows paths and a file system that refuses as that one does.
import { renameSync } from 'node:fs';
import { fileStore } from 'spawnwright';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { writeAtomically } from '../../../tools/project/write-file.ts';
import { folder, readFiles } from '../../support/folder.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});

beforeEach(() => void vi.spyOn(process, 'platform', 'get').mockReturnValue('win32'));
afterEach(() => {
  vi.restoreAllMocks();
  vi.mocked(renameSync).mockReset();
  vi.doUnmock('node:path');
});

describe('a file that another program has open', () => {
  const refuse = (): never => {
    throw Object.assign(new Error('EPERM: operation not permitted, rename'), { code: 'EPERM' });
  };

  test('is replaced by the tools once it is let go, and left whole if it never is', () => {
    const root = folder({ 'a.yaml': 'old' });
    vi.mocked(renameSync).mockImplementationOnce(refuse).mockImplementationOnce(refuse);
    writeAtomically(`${root}/a.yaml`, 'new');
    vi.mocked(renameSync).mockImplementation(refuse);
    expect(() => writeAtomically(`${root}/a.yaml`, 'newer')).toThrow('EPERM');
    expect(readFiles(root)).toEqual({ 'a.yaml': 'new' });
  });

  test('is replaced by a save once it is let go, and left whole if it never is', async () => {
    const root = folder({ 'slot-a.json': 'old' });
    const rename = vi.spyOn(process.getBuiltinModule('fs/promises'), 'rename');
    rename.mockImplementationOnce(async () => refuse());
    await fileStore(root).write('a', 'new');
    rename.mockImplementation(async () => refuse());
    await expect(fileStore(root).write('a', 'newer')).rejects.toThrow('EPERM');
    expect(readFiles(root)).toEqual({ 'slot-a.json': 'new' });
  });
});

describe('paths', () => {
  beforeEach(async () => {
    const { win32 } = await vi.importActual<typeof import('node:path')>('node:path');
    vi.resetModules();
    vi.doMock('node:path', () => ({ default: win32 }));
  });

  test.each([
    ['c:\\Game\\assets', 'C:/game/assets/props/a.glb', 'props/a.glb'],
    ['D:\\', 'D:\\a.glb', 'a.glb'],
    ['\\\\nas\\art\\', '\\\\nas\\art\\props\\a.glb', 'props/a.glb'],
    ['C:\\game\\assets', 'D:\\game\\assets\\a.glb', undefined],
    ['C:\\game\\assets', 'C:\\game\\assets-old\\a.glb', undefined],
  ])('from %s, %s is %s', async (root, file, expected) => {
    const { isWithin, pathWithin } = await import('../../../tools/project/list-files.ts');
    expect([pathWithin(root, file), isWithin(root, file)]).toEqual([expected, expected !== undefined]);
  });

  test("an error is placed in the game's code whatever the case of the drive", async () => {
    const { errorLocationIn: placeIn } = await import('../../../tools/project/import-game.ts');
    const error = Object.assign(new Error(), { stack: 'Error\n    at move (C:/My%20Games/quest/src/move.ts:12:3)' });
    expect(placeIn('c:\\My Games\\quest', error)).toBe(' (src/move.ts:12)');
  });

  test('the way to a new game works in cmd.exe, PowerShell and Git Bash', async () => {
    const { nextSteps } = await import('../../../generators/shell-commands.ts');
    const { choosePackageManager } = await import('../../../generators/package-managers.ts');
    vi.spyOn(process, 'cwd').mockReturnValue('C:\\home');
    const firstStep = (game: string) =>
      nextSteps(game, choosePackageManager('npm'), { installed: true }).split('\n')[0];
    expect(['C:\\home\\quest', 'C:\\home\\games\\quest', 'D:\\quest'].map(firstStep)).toEqual([
      '  cd quest',
      '  cd "games\\quest"',
      '  pushd "D:\\quest"',
    ]);
  });
});
