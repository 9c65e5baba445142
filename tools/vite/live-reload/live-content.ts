import { randomUUID } from 'node:crypto';
import type { App } from '../../../runtime/app/app.ts';
import { messageOf } from '../../../runtime/core/error.ts';
import type { Diagnostic } from '../../../runtime/prototypes/check/diagnostic.ts';
import type { Bundle, Definition } from '../../../runtime/prototypes/definition.ts';
import type { Library, Selection } from '../../../runtime/prototypes/library/library.ts';
import type { ProjectLayout } from '../../project/layout.ts';
import { formatDiagnostics, openLibrary } from '../../project/open-library.ts';
import { groupDiagnostics } from '../diagnostic-groups.ts';
import type { ContentUpdate, DiagnosticGroup } from '../protocol.ts';
import { DiskState } from './disk-state.ts';

/** Where a page's content comes from, and which part of it the page gets. */
export interface ContentSource {
  readonly layout: ProjectLayout;
  readonly keepUnknown?: boolean;
  /** Creates an app with the types that files may use. Called again when the game's code changes. */
  loadTypes(): Promise<App>;
  select(library: Library): Omit<Selection, 'names'>;
  /** Called by the dev server after each check. */
  onChecked?(library: Library): void;
}

/** How many errors a page shows. The terminal has them all. */
const ERRORS_IN_PAGE = 20;

/** A game's content under hot reload: the last valid version, and the diagnostics of the current one. */
export class LiveContent {
  library: Library | undefined;
  /** All diagnostics of the current version as text, including warnings. */
  report = '';
  readonly #source: ContentSource;
  #good: Map<string, Definition> | undefined;
  /**
   * The definitions that a page may have. It outlives `#good`, so that removals during a type reload are still sent.
   */
  #sentNames: readonly string[] = [];
  /** The parts of the last valid bundle that a page gets whole whenever they change, and their JSON. */
  #forMods: Pick<Bundle, 'moddable' | 'modFiles'> = {};
  #forModsText = '';
  /** Why the game's types or the list of files could not be read at the last attempt. */
  #readError: string | undefined;
  readonly #disk: DiskState;
  #revision = '';
  #problems = '';
  #groups: DiagnosticGroup[] = [];

  constructor(source: ContentSource) {
    this.#source = source;
    this.#disk = new DiskState(source.layout);
  }

  /** The full content, for a page that is loading. */
  get whole(): ContentUpdate {
    return {
      revision: this.#revision,
      bundle: this.#good && { definitions: [...this.#good.values()], ...this.#forMods },
      problems: this.#problems,
      groups: this.#groups,
    };
  }

  /** Reloads the game's types and all files. Drops the last valid version, which may not match the new types. */
  async open(): Promise<ContentUpdate> {
    const { layout, keepUnknown, loadTypes } = this.#source;
    this.#good = this.library = this.#readError = undefined;
    let changed: string[] = [];
    try {
      const app = await loadTypes();
      const found = this.#disk.recordAll();
      changed = found.changed;
      this.library = openLibrary(layout, app, { keepUnknown, files: found.files });
    } catch (error) {
      this.#readError = messageOf(error);
    }
    return { ...this.publish(), changed };
  }

  /** Rereads these files, and returns the update for a running page. */
  update(changed: readonly string[], mayHaveMoved: boolean): ContentUpdate {
    this.read(changed, mayHaveMoved);
    return this.publish();
  }

  /** Rereads these files and any others found changed, and returns them all. Publishes nothing. */
  read(changed: readonly string[], mayHaveMoved: boolean): readonly string[] {
    const { library } = this;
    if (!library) return changed;
    try {
      // On macOS and Windows, a rename that only changes letter case may be reported as changes to both names.
      const mustList =
        mayHaveMoved || this.#readError !== undefined || changed.some((file) => !library.files.has(file));
      this.#readError = undefined;
      if (!mustList) {
        this.#disk.record(changed);
        library.update(changed);
        return changed;
      }
      const { files, changed: found } = this.#disk.recordAll();
      const areSame = files.length === library.files.size && files.every((file) => library.files.has(file));
      const byComposedForm = new Map(files.map((file) => [file.normalize(), file]));
      const all = [...new Set([...changed, ...found])];
      const onDisk = all.map((file) =>
        library.files.has(file) ? file : (byComposedForm.get(file.normalize()) ?? file),
      );
      library.update(onDisk, areSame ? undefined : files);
      return all;
    } catch (error) {
      this.#readError = messageOf(error);
      return changed;
    }
  }

  /** Checks what has been read, and returns the update for a running page. */
  publish(): ContentUpdate {
    let bundle: Bundle | undefined;
    let failure = this.#readError;
    try {
      if (this.library && failure === undefined) bundle = this.#check(this.library);
    } catch (error) {
      failure = messageOf(error);
    }
    if (failure !== undefined) {
      this.report = this.#problems = failure;
      this.#groups = [];
    }
    return { revision: this.#revision, bundle, problems: this.#problems, groups: this.#groups };
  }

  /** The files that have changed on disk since they were read. */
  outdated(): string[] {
    try {
      return this.library ? this.#disk.differences() : [];
    } catch {
      // The assets root is missing, perhaps only during a git checkout.
      return [];
    }
  }

  /** Returns the difference from the last valid version. Undefined if there are errors or nothing changed. */
  #check(library: Library): Bundle | undefined {
    const { layout, select } = this.#source;
    const { bundle, diagnostics } = select(library);
    const print = (some: readonly Diagnostic[]): string =>
      formatDiagnostics(library, some, layout, layout.game?.root ?? layout.assetsRoot);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const more = errors.length > ERRORS_IN_PAGE ? `\n\nThe terminal lists ${errors.length - ERRORS_IN_PAGE} more.` : '';
    // Hide hints until the errors are fixed.
    const shown = errors.length > 0 ? diagnostics.filter(({ severity }) => severity !== 'hint') : diagnostics;
    this.report = print(shown);
    this.#groups = groupDiagnostics(shown, print);
    this.#problems = print(errors.slice(0, ERRORS_IN_PAGE)) + more;
    if (errors.length > 0) return undefined;

    const before = this.#good ?? new Map<string, Definition>();
    const good = new Map<string, Definition>();
    const definitions = bundle.definitions.filter((definition) => {
      const old = before.get(definition.name);
      good.set(definition.name, definition);
      return old !== definition && JSON.stringify(old) !== JSON.stringify(definition);
    });
    const removed = this.#sentNames.filter((name) => !good.has(name));
    this.#sentNames = [...good.keys()];
    this.#good = good;
    this.#forMods = { moddable: bundle.moddable ?? [], modFiles: bundle.modFiles };
    const text = JSON.stringify(this.#forMods);
    const forMods = text === this.#forModsText ? undefined : this.#forMods;
    this.#forModsText = text;
    if (definitions.length + removed.length === 0 && !forMods) return undefined;
    this.#revision = randomUUID();
    return { definitions, removed, ...forMods };
  }
}
