import { splitReference, splitSource } from '../../assets/paths.ts';
import { isMap } from '../../core/plain.ts';
import type { FieldOf } from '../../reflect/fields/field.ts';
import type { LinkTarget, NameResolver } from '../check/document-context.ts';
import { blueprintPaths, lookupKey } from '../definition.ts';
import { extensionOf, type LookupError, stemOf } from './asset-paths.ts';
import type { Checked, SourceDocument, SourceFile } from './source-file.ts';
import type { GameDefinitions, Sources } from './sources.ts';

/** The document that a linker works for. */
export interface LinkerUser {
  readonly owner: Checked;
  /** Is told of each name and path that is looked up, for invalidation. */
  note(key: string): void;
}

/** Resolves the names and paths in one document. */
export class Linker implements NameResolver {
  /** Broken files that probably define a name that was not found. */
  awaits: Set<SourceFile> | undefined;
  readonly #sources: Sources;
  readonly #from: string;
  readonly #base: GameDefinitions | undefined;
  readonly #user: LinkerUser | undefined;

  constructor(sources: Sources, from: string, base: GameDefinitions | undefined, user?: LinkerUser) {
    this.#sources = sources;
    this.#from = from;
    this.#base = base;
    this.#user = user;
  }

  get isWaiting(): boolean {
    return this.awaits !== undefined;
  }

  /** Resolves a name or path. Returns undefined if it is probably in a broken file, which has its own diagnostic. */
  prototype(written: string): LinkTarget | LookupError | undefined {
    const found = this.#findPrototype(written);
    if (found && 'name' in found) this.#record('prototype', written, found.name);
    return found;
  }

  #findPrototype(written: string): LinkTarget | LookupError | undefined {
    if (written.trim() === '')
      return { code: 'unknown-prototype', message: 'The name of a prototype cannot be blank.' };
    const named = this.#named(written.normalize());
    if (named) return named;
    const [path, fragment] = this.#sources.splitDocumentName(written);
    if (this.#sources.hasFormat(path)) return this.#atPath(path, fragment);
    for (const candidate of blueprintPaths(written, this.#from)) {
      if (this.#sources.paths.existing(candidate) !== undefined) return this.#atPath(candidate, '');
      const inBase = this.#named(candidate);
      if (inBase) return inBase;
    }
    const broken = this.#sources.broken().filter((file) => file.mayDefine(written));
    for (const file of broken) this.#await(file);
    return broken.length > 0 ? undefined : this.#unknown(written);
  }

  has(name: string): boolean {
    return this.#named(name) !== undefined;
  }

  hasConstant(name: string): boolean {
    this.#user?.note(`=${name}`);
    return this.#sources.constants.has(name);
  }

  aliasesOf(name: string): readonly string[] | undefined {
    const [entry] = this.#sources.definitionsNamed(name);
    return entry ? entry.aliases : this.#base?.definitionOf(name)?.root.aliases;
  }

  asset(written: string, { extensions }: FieldOf<'asset'>): string | LookupError {
    const [path, fragment] = splitFragment(written);
    const { paths } = this.#sources;
    // Named sources and a running game's assets cannot be listed, so those paths are not checked to exist.
    const isUnlisted = this.#base || splitSource(path).source !== undefined;
    const found = isUnlisted ? paths.normalise(path, this.#from) : paths.find(path, this.#from);
    if (typeof found !== 'string') return found;
    if (extensions === undefined || extensions.includes(extensionOf(found)))
      return this.#record('asset', written, found + fragment);
    return {
      code: 'wrong-file-type',
      message: `"${written}" is not a kind of file that fits here: ${extensions.map((each) => `.${each}`).join(', ')}.`,
    };
  }

  /** Keeps what a running game could not work out for itself, when it expands the document again. */
  #record(kind: 'prototype' | 'asset', written: string, found: string): string {
    const resolved = this.#user?.owner.resolved;
    if (resolved && found !== written) resolved[lookupKey(kind, this.#from, written)] = found;
    return found;
  }

  #await(file: SourceFile): void {
    this.awaits = (this.awaits ?? new Set()).add(file);
    const owner = this.#user?.owner;
    if (owner) owner.awaits = (owner.awaits ?? new Set()).add(file);
  }

  #named(name: string): LinkTarget | undefined {
    this.#user?.note(name);
    const [entry] = this.#sources.definitionsNamed(name);
    if (entry) return targetOf(entry);
    const definition = this.#base?.definitionOf(name);
    const [renamed] = definition?.name === name ? [] : this.#sources.formerlyNamed(name);
    if (renamed) return { ...this.#named(renamed.name!)!, isAlias: true };
    return (
      definition && {
        name: definition.name,
        entityName: definition.root.name,
        abstract: definition.abstract === true,
        isAlias: definition.name !== name,
      }
    );
  }

  #atPath(written: string, fragment: string): LinkTarget | LookupError | undefined {
    const path = this.#sources.paths.find(written, this.#from);
    if (typeof path !== 'string') {
      const normal = this.#sources.paths.normalise(written, this.#from);
      return (typeof normal === 'string' && this.#named(normal + fragment)) || path;
    }
    this.#user?.note(path);
    const file = this.#sources.file(path);
    if (!file)
      return { code: 'unknown-prototype', message: `"${path}" is not in a folder that prototypes are read from.` };
    const only = file.entries.length === 1 ? file.entries[0]!.name : undefined;
    const found = this.#named(file.policy.namedByPath ? path + fragment : (only ?? path));
    if (found) return found;
    if (file.isBroken) return void this.#await(file);
    if (fragment) return { code: 'missing-part', message: `"${path}" has no part "${fragment.slice(1)}".` };
    const message =
      file.entries.length === 1
        ? `The prototype in "${path}" has a name that is blank or not text. Correct it.`
        : `"${path}" holds ${file.entries.length} prototypes, so its path does not name one.`;
    return { code: 'unknown-prototype', message };
  }

  #unknown(written: string): LookupError {
    const match = this.#sources.unknownNames.closest(written);
    const folders = new Set(blueprintPaths('', this.#from).map((path) => path.slice(0, path.lastIndexOf('/') + 1)));
    let hint =
      match === undefined
        ? ` There is no ${written}.glb in ${[...folders].join(' or ')} either.`
        : ` Did you mean "${match}"?`;
    if (written.includes(',')) hint = ' Each item of a list names one prototype.';
    return { code: 'unknown-prototype', message: `There is no prototype named "${written}".${hint}` };
  }
}

function targetOf({ name, file, document }: SourceDocument): LinkTarget {
  const entityName = file.policy.namedByPath ? stemOf(file.path) : name!;
  return { name: name!, entityName, abstract: isMap(document) && document.abstract === true };
}

/** Splits an asset reference into its path and its `#` fragment. */
function splitFragment(written: string): [path: string, fragment: string] {
  const { path, part } = splitReference(written);
  return [path, part === undefined ? '' : `#${part}`];
}
