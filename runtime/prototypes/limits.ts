/** Far above what games need, and low enough that a runaway file is refused at once. */
export const LIMITS = {
  /** Bytes in one YAML or JSON file. */
  fileSize: 16 * 2 ** 20,
  /** Maps and lists inside each other. */
  nesting: 128,
  /** Values that the aliases of one file stand for. */
  aliasExpansion: 1_000_000,
  /** Entities in one prototype. */
  entities: 250_000,
  /** Levels of children. */
  depth: 512,
  /** Templates that one prototype inherits from, directly or not. */
  templates: 1024,
} as const;
