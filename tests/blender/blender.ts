import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe } from 'vitest';
import { findBlender } from '../../tools/cli/find-blender.ts';
import { folder, mustRun, repository } from '../support/index.ts';

const blender = findBlender();
if (!blender && process.env.CI) throw new Error('CI must run the Blender tests, but Blender was not found.');
if (!blender) process.stderr.write('Skipped the Blender tests: Blender is not on the PATH or in BLENDER_PATH.\n');

/** A suite that needs Blender. Without it the suite is skipped, but in CI that is an error. */
export const describeBlender = describe.skipIf(!blender);

export interface ScriptOptions {
  /** Is `given` in the script. */
  given?: unknown;
  /** Whether to enable the add-on, from its source. Default: yes. */
  addon?: boolean;
}

/**
 * Runs Python in an empty file of a background Blender that has preferences of its own. The script has `bpy`, `given`,
 * and can import the add-on as `spawnwright` and the modules of this folder. Gives what it leaves in `result`.
 */
export async function inBlender<Result = unknown>(
  script: string,
  { given = null, addon = true }: ScriptOptions = {},
): Promise<Result> {
  const home = folder({ 'script.py': script, 'given.json': JSON.stringify(given) });
  const runner = path.join(repository, 'tests/blender/run_script.py');
  const source = addon ? [path.join(repository, 'tools/blender')] : [];
  const flags = ['--background', '--factory-startup', '-noaudio', '--python-exit-code', '1'];
  const { output } = await mustRun(blender!, [...flags, '--python', runner, '--', home, ...source], {
    env: { BLENDER_USER_CONFIG: path.join(home, 'config'), BLENDER_USER_SCRIPTS: path.join(home, 'scripts') },
  });
  // Blender only prints what goes wrong in a handler, a timer or a property's callback.
  const file = path.join(home, 'result.json');
  if (output.includes('Traceback (most recent call last)') || !existsSync(file)) throw new Error(output);
  return JSON.parse(readFileSync(file, 'utf8'));
}
