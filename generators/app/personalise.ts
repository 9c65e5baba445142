import { createHash } from 'node:crypto';
import type { Manifest } from '../../tools/project/own-package.ts';
import type { GeneratedFiles } from '../game-generator.ts';

/** The values that distinguish one game from the template that it copies. */
export interface GameIdentity {
  /** Any text. */
  title: string;
  /** Where the game gets spawnwright from, as written in `dependencies`. */
  runtime: string;
}

const HTML_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const LONGEST_PACKAGE_NAME = 200;

function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (character) => HTML_ESCAPES[character]!);
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&#~$]/g, '\\$&');
}

/** Converts a title to a valid npm package name. */
function toPackageName(title: string): string {
  const plain = title
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '')
    .toLowerCase();
  return (
    plain
      .slice(0, LONGEST_PACKAGE_NAME)
      .match(/[a-z0-9]+/g)
      ?.join('-') ?? 'game'
  );
}

function patchManifest(text: string, { title, runtime }: GameIdentity): string {
  const { description: _aboutTheTemplate, ...manifest }: Manifest = JSON.parse(text);
  const dependencies = { ...manifest.dependencies, spawnwright: runtime };
  const name = toPackageName(title);
  // A package that has the name of one of its dependencies confuses npm and bundlers.
  const isTaken = Object.hasOwn({ ...dependencies, ...manifest.devDependencies }, name);
  return `${JSON.stringify({ ...manifest, name: isTaken ? `${name}-game` : name, dependencies }, null, 2)}\n`;
}

// The replacements are functions because `$&` and the like have a meaning in a replacement string.
const PATCHES: Record<string, (text: string, game: GameIdentity) => string> = {
  'package.json': patchManifest,
  'index.html': (text, { title }) =>
    text.replace(/<(title|h1)>.*<\/\1>/g, (_, tag) => `<${tag}>${escapeHtml(title)}</${tag}>`),
  'README.md': (text, { title }) => text.replace(/^# .*/, () => `# ${escapeMarkdown(title)}`),
};

/** The value of a `text:` in YAML, bare or in quotes. */
const TEXT_FIELD = /(?<=\btext: )(?:"([^"\n]*)"|'([^'\n]*)'|([^\s"',}#][^,}#\n]*?))(?= *(?:[,}#]|$))/gm;
/** The `game` that `savedGames` is given. */
const SAVE_KEY = /(?<=\bsavedGames\(\{[^}]*?\bgame: )'[^']*'/g;

function patchScreens(text: string, title: string, templateTitle: string | undefined): string {
  // JSON is YAML too. Text that starts with "=" could be read as a formula.
  const written = JSON.stringify(title.startsWith('=') ? { $literal: title } : title);
  return text.replace(TEXT_FIELD, (value, double?: string, single?: string, bare?: string) =>
    (double ?? single ?? bare)!.toLowerCase() === templateTitle?.toLowerCase() ? written : value,
  );
}

/** Includes a hash, since different titles may give the same package name, as all without Latin letters do. */
function toSaveKey(title: string): string {
  return `${toPackageName(title)}-${createHash('sha256').update(title).digest('hex').slice(0, 6)}`;
}

/** Writes the game's identity into the few files that carry it. All others stay byte for byte as they are. */
export function personalise(template: GeneratedFiles, game: GameIdentity): GeneratedFiles {
  const templateTitle = /<title>(.*)<\/title>/.exec(String(template.get('index.html')))?.[1];
  const patch = (name: string, contents: Buffer | string): Buffer | string => {
    if (/^assets\/.*\.yaml$/.test(name)) return patchScreens(String(contents), game.title, templateTitle);
    if (/^src\/.*\.ts$/.test(name)) return String(contents).replace(SAVE_KEY, `'${toSaveKey(game.title)}'`);
    return PATCHES[name]?.(String(contents), game) ?? contents;
  };
  return new Map([...template].map(([name, contents]) => [name, patch(name, contents)]));
}
