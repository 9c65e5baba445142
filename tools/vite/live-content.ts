import { randomUUID } from 'node:crypto';
import type { App } from '../../runtime/app/app.ts';
import { spellingIn } from '../../runtime/assets/paths.ts';
import type { Diagnostic } from '../../runtime/prototypes/check/diagnostic.ts';
import type { Library, Selection } from '../../runtime/prototypes/check/library.ts';
import type { Bundle, Definition } from '../../runtime/prototypes/definition.ts';
import { messageOf } from '../../runtime/reflect/error.ts';
import type { Layout } from '../project/layout.ts';
import { listFiles } from '../project/list-files.ts';
import { openLibrary, printAll } from '../project/open-library.ts';
import { groupDiagnostics } from './diagnostic-groups.ts';
import type { ContentUpdate, DiagnosticGroup } from './protocol.ts';

/** What content a page gets. */
export interface ContentSource {
  readonly layout: Layout;
  readonly keepUnknown?: boolean;
  /** An app with the types that files may use. It is asked again when the game's code changes. */
  loadTypes(): Promise<App>;
  select(library: Library): Omit<Selection, 'names'>;
  /** Told by the dev server after each check. */
  onChecked?(library: Library): void;
}

/** How many errors a page shows. The terminal has them all. */
const ERRORS_IN_PAGE = 20;

/** The content of a game while its files are being edited: the last good version, and what is wrong with the present one. */
export class LiveContent {
  library: Library | undefined;
  /** All diagnostics of the present version, warnings too, as text. */
  report = '';
  readonly #source: ContentSource;
  #good: Map<string, Definition> | undefined;
  #revision = '';
  #problems = '';
  #groups: DiagnosticGroup[] = [];

  constructor(source: ContentSource) {
    this.#source = source;
  }

  /** What a page that is just loading gets. */
  get whole(): ContentUpdate {
    return {
      revision: this.#revision,
      bundle: this.#good && { definitions: [...this.#good.values()] },
      problems: this.#problems,
      groups: this.#groups,
    };
  }

  /** Starts afresh with the game's present types. What was good for the old ones may not fit them, so it is dropped. */
  async open(): Promise<void> {
    const { layout, keepUnknown, loadTypes } = this.#source;
    this.#good = this.library = undefined;
    try {
      this.library = openLibrary(layout, await loadTypes(), { keepUnknown });
      this.#check(this.library);
    } catch (error) {
      this.report = this.#problems = messageOf(error);
      this.#groups = [];
    }
  }

  /** Reads these files again, and gives what a running page needs to catch up. */
  update(changed: readonly string[], mayHaveMoved: boolean): ContentUpdate {
    const { library } = this;
    let bundle: Bundle | undefined;
    try {
      if (library) {
        // On macOS and Windows, a rename that only changes letter case may be reported as changes to both names.
        const isAnyNew = changed.some((file) => !library.files.has(file));
        const files = mayHaveMoved || isAnyNew ? listFiles(this.#source.layout.assetsRoot) : undefined;
        const areSame = files?.length === library.files.size && files.every((file) => library.files.has(file));
        const onDisk = changed.map((file) => spellingIn(library.files, file) ?? file);
        library.update(onDisk, areSame ? undefined : files);
        bundle = this.#check(library);
      }
    } catch (error) {
      this.report = this.#problems = messageOf(error);
      this.#groups = [];
    }
    return { revision: this.#revision, bundle, problems: this.#problems, groups: this.#groups };
  }

  /** Returns what differs from the last good version, when this one is good and anything does. */
  #check(library: Library): Bundle | undefined {
    const { layout, select } = this.#source;
    const { bundle, diagnostics } = select(library);
    const print = (some: readonly Diagnostic[]): string =>
      printAll(library, some, layout, layout.game?.root ?? layout.assetsRoot);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const more = errors.length > ERRORS_IN_PAGE ? `\n\nThe terminal lists ${errors.length - ERRORS_IN_PAGE} more.` : '';
    // Hints can wait until the errors are mended.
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
    const removed = [...before.keys()].filter((name) => !good.has(name));
    this.#good = good;
    if (definitions.length + removed.length === 0) return undefined;
    this.#revision = randomUUID();
    return { definitions, removed };
  }
}
