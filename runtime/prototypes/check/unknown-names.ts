import { SuggestionIndex } from '../../core/suggestion-index.ts';
import { stemOf } from '../library/asset-paths.ts';

/** Suggests corrections for unknown prototype names. */
export class UnknownNames {
  readonly #blueprintsByStem = new Map<string, string>();
  readonly #suggestions: SuggestionIndex;

  constructor(blueprints: readonly string[], names: () => string[]) {
    for (const path of blueprints.toReversed()) this.#blueprintsByStem.set(stemOf(path).toLowerCase(), path);
    this.#suggestions = new SuggestionIndex(() => [...names(), ...blueprints.map(stemOf)]);
  }

  /** The prototype or blueprint that was probably meant. */
  closest(written: string): string | undefined {
    return this.#blueprintsByStem.get(stemOf(written).toLowerCase()) ?? this.#suggestions.closest(written);
  }
}
