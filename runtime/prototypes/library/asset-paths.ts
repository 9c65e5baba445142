import { homeOf, modPrefixOf, spellingsOf, splitSource } from '../../assets/paths.ts';
import { closest, suggest } from '../../core/suggest.ts';
import { SuggestionIndex } from '../../core/suggestion-index.ts';

/** Why a name or path could not be resolved. */
export interface LookupError {
  readonly code: string;
  readonly message: string;
}

/** Returns the extension in lower case, without the dot. */
export function extensionOf(path: string): string {
  return /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
}

/** A file's name without its folder and extension. */
export function stemOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/\.[^.]+$/, '');
}

/** The files under the assets root, with lookup by the paths that users write. */
export class AssetPaths {
  readonly all: ReadonlySet<string>;
  /** Keyed by NFC, since macOS stores é as two code points where a keyboard types one. */
  readonly #byComposedForm = new Map<string, string>();
  readonly #suggestions = new SuggestionIndex(() => this.all);

  /** The names that the game has given to `addSource`. */
  readonly #sources: readonly string[];

  /** In a running game: the files of the mods that it was built with. They cannot be read, but paths lead to them. */
  readonly #inGame: ReadonlySet<string> | undefined;
  #modFiles: readonly string[] | undefined;

  constructor(files: Iterable<string>, sources: readonly string[] = [], inGame?: ReadonlySet<string>) {
    this.#inGame = inGame;
    this.#sources = sources;
    this.all = new Set(files);
    for (const file of this.all) this.#byComposedForm.set(file.normalize(), file);
  }

  /** The files in the folders of mods. */
  get modFiles(): readonly string[] {
    this.#modFiles ??= [...this.all].filter(modPrefixOf);
    return this.#modFiles;
  }

  /**
   * Resolves a path against the assets root or a named source. A path that starts with `./` or `../` is relative to the
   * file `from`. If `from` is in a named source or a mod, any other path is tried there first.
   */
  normalise(written: string, from: string): string | LookupError {
    const { source, prefix, path } = splitSource(written.replaceAll('\\', '/'));
    if ((source !== undefined && !this.#sources.includes(source)) || /^([a-z][a-z\d+.-]*:|\/\/)/i.test(path))
      return this.#outside(written, source);
    const home = homeOf(from);
    const isRelative = source === undefined && /^\.\.?\//.test(path);
    const steps = isRelative ? from.slice(home.length).split('/').slice(0, -1) : [];
    for (const step of path.split('/')) {
      if (step === '..' && steps.pop() === undefined)
        return { code: 'outside-assets', message: `"${written}" leaves the assets root.` };
      if (step !== '..' && step !== '.' && step !== '') steps.push(step);
    }
    const inside = steps.join('/');
    if (source !== undefined || home === '') return prefix + inside;
    const own = home + inside;
    const isOwn =
      isRelative || this.existing(own) !== undefined || spellingsOf(own).some((each) => this.#inGame?.has(each));
    return isOwn ? own : inside;
  }

  /** The file's path as it is on disk, if there is such a file. */
  existing(path: string): string | undefined {
    return this.all.has(path) ? path : this.#byComposedForm.get(path.normalize());
  }

  find(written: string, from: string): string | LookupError {
    const path = this.normalise(written, from);
    if (typeof path !== 'string') return path;
    return (
      this.existing(path) ?? {
        code: 'missing-file',
        message: `There is no file "${written}" ${modPrefixOf(from) && "in the mod's folder or "}under the assets root.${this.#hint(path).replace(`"${modPrefixOf(from)}`, '"')}`,
      }
    );
  }

  #outside(written: string, source: string | undefined): LookupError {
    const message =
      source === undefined || /^(https?|file)$/.test(source)
        ? `"${written}" is not under the assets root. Copy the file there, and give its path from there.`
        : `The game has no asset source named "${source}".${suggest(source, this.#sources) || ' Add it with addSource.'}`;
    return { code: 'outside-assets', message };
  }

  #hint(path: string): string {
    if (/\p{Cc}/u.test(path))
      return ' A backslash inside "double quotes" starts an escape. In a path, write / instead.';
    return this.#suggestions.search(path, suggestFile) ?? '';
  }
}

function suggestFile(path: string, files: readonly string[]): string {
  const lower = path.toLowerCase();
  const sameLetters = files.find((file) => file.toLowerCase() === lower);
  if (sameLetters) return ` Did you mean "${sameLetters}"? Letter case matters on a web server.`;
  const name = lower.slice(lower.lastIndexOf('/') + 1);
  const stem = lower.replace(/\.[^./]+$/, '');
  const match =
    files.find((file) => `/${file.toLowerCase()}`.endsWith(`/${name}`)) ??
    files.find((file) => file.toLowerCase().replace(/\.[^./]+$/, '') === stem) ??
    closest(path, files);
  return match === undefined ? '' : ` Did you mean "${match}"?`;
}
