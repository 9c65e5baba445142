/** These limits are far above what games need, and low enough to reject a runaway file quickly. */
export const LIMITS = {
  /** Bytes in one YAML or JSON file. */
  fileSize: 16 * 2 ** 20,
  /** Nesting depth of maps and lists. */
  nesting: 128,
  /** Values that the aliases of one file expand to. */
  aliasExpansion: 1_000_000,
  /** Entities in one prototype. */
  entities: 250_000,
  /** Levels of children. */
  depth: 512,
  /** Templates that one prototype inherits from, directly or not. */
  templates: 1024,
} as const;
