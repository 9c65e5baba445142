/** The options of the `app` generator. On a terminal, it asks for those that are left out. */
export interface AppOptions {
  /** The game's folder. It may exist, if nothing in it would be overwritten. */
  directory?: string;
  title?: string;
  template?: string;
  install?: boolean;
  git?: boolean;
  packageManager?: string;
  /** Accepts the default for each question. */
  yes?: boolean;
  /** For a caller that takes the next steps itself. */
  skipNextSteps?: boolean;
}

/** The help text of each option, shared by `spawnwright new` and `yo spawnwright`. */
export const APP_HELP = {
  directory: "the game's folder",
  title: "the name that players see (default: the folder's)",
  template: 'the game to start from',
  install: 'install the dependencies (default)',
  git: 'start a git repository, unless inside one (default)',
  packageManager: 'npm, pnpm, yarn or bun (default: the one that started this command)',
  yes: 'take the default for whatever no flag sets',
};
