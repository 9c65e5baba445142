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
  /** Prototypes and patches that the loops of one file make. */
  prototypes: 100_000,
  /** Cells in one table. */
  tableCells: 2_000_000,
  /** Characters in one formula. */
  formulaLength: 2000,
  /** Nesting depth of one formula, where each operator is a level. */
  formulaDepth: 100,
  /** Values and characters in the result of one formula, and in one constant that has formulas. */
  resultSize: 1_000_000,
  /** Values and characters that all the formulas of one document give. */
  results: 20_000_000,
  /** Different sets of parameters that one prototype's tree needs. */
  variants: 50_000,
  /** Matches of the patterns in one entry's overrides, with the entities that those add. */
  matches: 1_000_000,
} as const;
