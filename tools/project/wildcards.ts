/** Returns a predicate for names that match any of these patterns, in which `*` matches any text. */
export function matchesAny(patterns: readonly string[]): (name: string) => boolean {
  const sources = patterns.map((pattern) => pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*'));
  const expression = new RegExp(`^(?:${sources.join('|')})$`, 's');
  return (name) => patterns.length > 0 && expression.test(name);
}
