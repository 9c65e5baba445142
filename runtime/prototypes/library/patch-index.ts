import type { Diagnostic } from '../check/diagnostic.ts';
import { Linker } from './linker.ts';
import type { SourceDocument } from './source-file.ts';
import type { GameDefinitions, Sources } from './sources.ts';

/** The documents with `patch`, by the prototype that they change. The game's come first, by path, and then each mod's. */
export class PatchIndex {
  /** Errors and hints about the names of their targets. */
  diagnostics: Diagnostic[] = [];
  /** Those without a target, which are only checked. */
  unapplied: SourceDocument[] = [];
  readonly #sources: Sources;
  readonly #base: GameDefinitions | undefined;
  #byTarget = new Map<string, SourceDocument[]>();

  constructor(sources: Sources, base: GameDefinitions | undefined) {
    this.#sources = sources;
    this.#base = base;
    this.rebuild();
  }

  of(name: string): readonly SourceDocument[] {
    return this.#byTarget.get(name) ?? [];
  }

  targets(): Iterable<string> {
    return this.#byTarget.keys();
  }

  /** Looks up every target again, and returns the names of the prototypes whose patches have changed. */
  rebuild(): string[] {
    const before = this.#byTarget;
    [this.#byTarget, this.diagnostics, this.unapplied] = [new Map(), [], []];
    for (const file of this.#sources.inLayerOrder(({ patches }) => patches.length > 0))
      for (const entry of file.patches) this.#add(entry);
    const isSame = (name: string): boolean => {
      const [old = [], now] = [before.get(name), this.of(name)];
      return old.length === now.length && old.every((entry, i) => entry === now[i]);
    };
    return [...new Set([...before.keys(), ...this.targets()])].filter((name) => !isSame(name));
  }

  #add(entry: SourceDocument): void {
    const { file, index, target, targetCell: position } = entry;
    const found = target === undefined ? undefined : new Linker(this.#sources, file.home, this.#base).prototype(target);
    const report = (severity: Diagnostic['severity'], code: string, message: string): void =>
      void this.diagnostics.push(
        file.diagnostic({ file: file.path, path: [index, 'patch'], part: 'value', position }, severity, code, message),
      );
    if (!found || 'code' in found) {
      if (found) report('error', found.code, found.message);
      this.unapplied.push(entry);
      return;
    }
    if (found.isAlias) report('hint', 'old-name', `"${target}" is a former name. Write "${found.name}".`);
    if (!this.#byTarget.get(found.name)?.push(entry)) this.#byTarget.set(found.name, [entry]);
  }
}
