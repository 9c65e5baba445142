import { closest, suggest } from './suggest.ts';

/** The first searches always run. Later ones share a budget of comparisons. */
const [FREE_SEARCHES, MAX_COMPARISONS] = [20, 200_000];

/**
 * Caches "did you mean" searches over one list of names. A search compares the word with every name, so after many
 * different typos the rest get no suggestion.
 */
export class SuggestionIndex {
  readonly #list: () => Iterable<string>;
  readonly #found = new Map<string, string | undefined>();
  #names: readonly string[] | undefined;

  /** `list` is called at the first mistake. */
  constructor(list: () => Iterable<string>) {
    this.#list = list;
  }

  /** The cached form of `suggest`. */
  suggest(word: string): string {
    return this.search(word, suggest) ?? '';
  }

  /** The cached form of `closest`. */
  closest(word: string): string | undefined {
    return this.search(word, closest);
  }

  /** Results are cached by word, so use one `find` for all calls. */
  search(word: string, find: (word: string, names: readonly string[]) => string | undefined): string | undefined {
    this.#names ??= [...this.#list()];
    const searches = this.#found.size;
    const isAffordable = searches < FREE_SEARCHES || searches * this.#names.length < MAX_COMPARISONS;
    if (isAffordable && !this.#found.has(word)) this.#found.set(word, find(word, this.#names));
    return this.#found.get(word);
  }
}
