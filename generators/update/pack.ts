import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { packageRoot, readManifest } from '../../tools/project/own-package.ts';
import { createTar } from '../libraries.ts';
import { listSourceFiles } from '../source-files.ts';

/** The running copy of spawnwright, packed for a game to depend on. */
export interface PackedRuntime {
  /** Its path in the game. The name includes a content hash, because npm ignores a changed tarball of the same name. */
  file: string;
  /** The game's entry for it in `dependencies`. */
  specifier: string;
  contents: Buffer;
}

/** Matches a `specifier` from `packRuntime`, and captures the file. */
export const VENDORED_SPECIFIER = /^file:(vendor\/spawnwright-[\w.+-]+-[0-9a-f]{12}\.tgz)$/;

/** A fixed date, so that the same files give the same hash. */
const PACKED_AT = new Date('2000-01-01T00:00:00Z');

function publishedFiles(): Map<string, Buffer | string> {
  // A game cannot build the runtime, so npm must find no `prepare` script to run.
  const { scripts: _scripts, devDependencies: _devDependencies, ...manifest } = readManifest(packageRoot);
  const exists = (name: string): boolean => existsSync(path.join(packageRoot, name));
  const filesAt = (name: string): string[] =>
    statSync(path.join(packageRoot, name)).isFile()
      ? [name]
      : listSourceFiles(path.join(packageRoot, name)).map((file) => `${name}/${file}`);

  const files = new Map<string, Buffer | string>([['package.json', `${JSON.stringify(manifest, null, 2)}\n`]]);
  for (const name of ['LICENSE', 'README.md', ...(manifest.files ?? [])].filter(exists).flatMap(filesAt)) {
    files.set(name, readFileSync(path.join(packageRoot, name)));
  }
  return files;
}

async function archive(files: Map<string, Buffer | string>): Promise<Buffer> {
  const stage = mkdtempSync(path.join(tmpdir(), 'spawnwright-pack-'));
  try {
    for (const [name, contents] of files) {
      const file = path.join(stage, name);
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, contents);
      // Ignore the umask, for a stable hash. npm makes the command executable as it installs.
      chmodSync(file, 0o644);
    }
    return await createTar({ cwd: stage, prefix: 'package', portable: true, mtime: PACKED_AT }, [
      ...files.keys(),
    ]).concat();
  } finally {
    rmSync(stage, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Packs the running copy of spawnwright, which is in no registry. A checkout and an install of it give the same tarball. */
export async function packRuntime(): Promise<PackedRuntime> {
  const tar = await archive(publishedFiles());
  const hash = createHash('sha256').update(tar).digest('hex').slice(0, 12);
  const file = `vendor/spawnwright-${readManifest(packageRoot).version}-${hash}.tgz`;
  return { file, specifier: `file:${file}`, contents: gzipSync(tar) };
}
