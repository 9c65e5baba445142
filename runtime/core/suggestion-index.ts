import { closest, suggest } from './suggest.ts';

/** Searches that are always made, and the comparisons that further ones may take. */
const [FREE_SEARCHES, MAX_COMPARISONS] = [20, 200_000];

/**
 * Suggestions from one list of names, for any number of mistakes. A search compares a word with every name, so each
 * word is searched for once, and after many different mistakes the rest go without a suggestion.
 */
export class SuggestionIndex {
  readonly #list: () => Iterable<string>;
  readonly #found = new Map<string, string | undefined>();
  #names: readonly string[] | undefined;

  /** `list` is called at the first mistake. */
  constructor(list: () => Iterable<string>) {
    this.#list = list;
  }

  /** As the function `suggest`. */
  suggest(word: string): string {
    return this.search(word, suggest) ?? '';
  }

  /** As the function `closest`. */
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
