import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { SpawnwrightError } from '../../../runtime/core/error.ts';
import { findGameRoot } from '../../project/game-root.ts';
import { gameLayout } from '../../project/layout.ts';
import { findBlender } from '../find-blender.ts';

const WORKER = fileURLToPath(new URL('../../blender/spawnwright/export/worker.py', import.meta.url));
/** Ignore the user's preferences, and do not run scripts embedded in the file. */
const FLAGS = ['--background', '--factory-startup', '--disable-autoexec', '-noaudio'];

/** The worker's report.json. It mirrors the add-on's `report.py`. */
interface ExportReport {
  readonly written: string[];
  readonly unchanged: string[];
  readonly stale: string[];
  readonly warnings: string[];
  readonly error: string;
}

/** Exports a .blend with the add-on's own code, which need not be installed. */
export function exportBlend(file: string, { root }: { readonly root?: string }): void {
  const blend = path.resolve(file);
  if (!statSync(blend, { throwIfNoEntry: false })?.isFile()) {
    throw new SpawnwrightError('no-blend', `There is no file at ${blend}.`);
  }
  const assetsRoot = root ?? gameLayout(findGameRoot(path.dirname(blend)) ?? process.cwd()).assetsRoot;
  const { written, unchanged, stale, warnings, error } = runWorker(blend, path.resolve(assetsRoot));
  for (const each of written) console.log(`Wrote ${each}`);
  for (const each of warnings) console.error(`warning: ${each}`);
  for (const each of stale) console.error(`warning: ${each} is no longer exported. Delete it if nothing uses it.`);
  if (error) throw new SpawnwrightError('export-failed', error);
  if (written.length + unchanged.length > 0) console.log(`${written.length} written, ${unchanged.length} unchanged.`);
  else console.log('Nothing to export: there is no level, and no collection is marked as an asset or AutoExport.');
}

function runWorker(blend: string, root: string): ExportReport {
  const blender = findBlender();
  if (!blender) {
    throw new SpawnwrightError(
      'no-blender',
      'Blender was not found. Get 3.4 or later from https://www.blender.org/download/, then put it on the PATH or set BLENDER_PATH to its program.',
    );
  }
  const scratch = mkdtempSync(path.join(tmpdir(), 'spawnwright-export-'));
  try {
    const { error, signal, status, stdout, stderr } = spawnSync(
      blender,
      [...FLAGS, '--python', WORKER, '--', blend, path.basename(blend), root, scratch],
      { encoding: 'utf8', maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'pipe'] },
    );
    if (error) throw error;
    const report = path.join(scratch, 'report.json');
    if (existsSync(report)) return JSON.parse(readFileSync(report, 'utf8'));
    const outputTail = `${stdout}${stderr}`.trim().split('\n').slice(-15).join('\n');
    throw new SpawnwrightError(
      'export-failed',
      `${blender} stopped with ${signal ?? `exit code ${status}`}. Was ${blend} saved by a newer Blender?\n${outputTail}`,
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
