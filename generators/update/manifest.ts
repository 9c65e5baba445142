import { applyEdits, modify } from 'jsonc-parser';
import type { Manifest } from '../../tools/project/own-package.ts';

const PLAIN_RANGE = /^([\^~]?)(\d+\.\d+\.\d+)$/;

/** Raises `range` to the lowest version that `needed` allows. A newer or more complex range is left unchanged. */
function raised(range: string, needed: string): string {
  const [, prefix, version] = PLAIN_RANGE.exec(range) ?? [];
  const least = PLAIN_RANGE.exec(needed)?.[2];
  return version && least && version.localeCompare(least, 'en', { numeric: true }) < 0 ? prefix + least : range;
}

/** Updates a game's package.json to `runtime` and compatible peers, and preserves the rest of its text. */
export function withRuntime(
  original: string,
  runtime: string,
  peers: Readonly<Record<string, string>>,
): { text: string; changes: string[] } {
  let json = original.trimStart();
  const lead = original.slice(0, original.length - json.length);
  const manifest: Manifest = JSON.parse(json);
  const changes: string[] = [];
  for (const group of ['dependencies', 'devDependencies'] as const) {
    for (const [name, range] of Object.entries(manifest[group] ?? {})) {
      const wanted = name === 'spawnwright' ? runtime : raised(range, peers[name] ?? '');
      if (wanted === range) continue;
      json = applyEdits(json, modify(json, [group, name], wanted, {}));
      changes.push(`${name}: ${range} -> ${wanted}`);
    }
  }
  return { text: lead + json, changes };
}
