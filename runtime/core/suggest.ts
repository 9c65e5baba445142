import { closestMatch } from 'leven';

/** Returns the known word that `word` is probably a typo of, by edit distance. */
export function closest(word: string, known: Iterable<string>): string | undefined {
  const byLowerCase = new Map<string, string>();
  for (const name of known) byLowerCase.set(name.toLowerCase(), name);
  const maxDistance = word.length < 4 ? 1 : Math.min(4, Math.max(2, Math.floor(word.length / 3)));
  const match = closestMatch(word.toLowerCase(), [...byLowerCase.keys()], { maxDistance });
  return match === undefined ? undefined : byLowerCase.get(match);
}

/** Returns a "Did you mean" sentence to append to a message. Without a match it lists the choices, if they are few. */
export function suggest(word: string, known: Iterable<string>): string {
  const choices = [...known];
  const match =
    word && choices.length > 12
      ? (containing(word, choices, 'endsWith') ?? closest(word, choices) ?? containing(word, choices, 'startsWith'))
      : closest(word, choices);
  if (match !== undefined) return ` Did you mean "${match}"?`;
  return choices.length > 0 && choices.length <= 12 ? ` Choose from: ${choices.join(', ')}.` : '';
}

/** Finds the choice that equals or contains the word: KeyW for W, ArrowLeft for Left, ShiftLeft for Shift. */
function containing(word: string, choices: readonly string[], where: 'startsWith' | 'endsWith'): string | undefined {
  const part = word.charAt(0).toUpperCase() + word.slice(1);
  const same = choices.find((choice) => choice.toLowerCase() === word.toLowerCase());
  return same ?? choices.find((choice) => choice[where](part));
}
