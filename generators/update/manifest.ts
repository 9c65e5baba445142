import { applyEdits, modify } from 'jsonc-parser';
import type { Manifest } from '../../tools/project/own-package.ts';

const PLAIN_RANGE = /^([\^~]?)(\d+\.\d+\.\d+)$/;

/** `range`, raised to the least version that `needed` allows. One that is newer, or is not a plain version, stays. */
function raised(range: string, needed: string): string {
  const [, prefix, version] = PLAIN_RANGE.exec(range) ?? [];
  const least = PLAIN_RANGE.exec(needed)?.[2];
  return version && least && version.localeCompare(least, 'en', { numeric: true }) < 0 ? prefix + least : range;
}

/** A game's package.json, asking for `runtime` and for peers that suit it. All else stays as its owner wrote it. */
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
