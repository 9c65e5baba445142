import { existsSync } from 'node:fs';
import path from 'node:path';
import { SpawnwrightError } from '../runtime/core/error.ts';

/** A program that installs a game's dependencies. */
export interface PackageManager {
  readonly name: string;
  readonly lockFiles: readonly string[];
  /** Extra flags for `install`. */
  readonly installFlags: readonly string[];
  /** The prefix that runs an installed package's command, such as `npx`. */
  readonly exec: string;
  /** Configuration files that a game needs only with this package manager. */
  readonly settings?: Readonly<Record<string, string>>;
}

const PACKAGE_MANAGERS: readonly PackageManager[] = [
  {
    name: 'npm',
    lockFiles: ['package-lock.json'],
    installFlags: ['--include=dev', '--no-audit', '--no-fund'],
    exec: 'npx',
  },
  { name: 'pnpm', lockFiles: ['pnpm-lock.yaml'], installFlags: ['--no-frozen-lockfile'], exec: 'pnpm exec' },
  {
    name: 'yarn',
    lockFiles: ['yarn.lock'],
    installFlags: [],
    exec: 'yarn',
    // Yarn 2 and later would keep packages in archives, where TypeScript's native compiler cannot read them.
    settings: { '.yarnrc.yml': 'nodeLinker: node-modules\n' },
  },
  { name: 'bun', lockFiles: ['bun.lock', 'bun.lockb'], installFlags: [], exec: 'bunx' },
];

/** In CI, package managers would otherwise skip devDependencies or refuse to write the lock file. */
export const INSTALL_ENVIRONMENT = { NODE_ENV: 'development', YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' };

const named = (name: string | undefined) => PACKAGE_MANAGERS.find((manager) => manager.name === name);

/**
 * Chooses, in order: the manager `asked` for, one whose lock file `game` has, the one that started this process, npm.
 */
export function choosePackageManager(asked: string | undefined, game?: string): PackageManager {
  if (asked !== undefined && !named(asked)) {
    const known = PACKAGE_MANAGERS.map(({ name }) => name).join(', ');
    throw new SpawnwrightError('usage', `There is no package manager "${asked}". Choose from: ${known}.`);
  }
  const starter = named(process.env.npm_config_user_agent?.split('/')[0]) ?? PACKAGE_MANAGERS[0]!;
  const hasLock = ({ lockFiles }: PackageManager) =>
    game !== undefined && lockFiles.some((file) => existsSync(path.join(game, file)));
  return named(asked) ?? [starter, ...PACKAGE_MANAGERS].find(hasLock) ?? starter;
}

/** Rewrites the npm commands in a text for `manager`. `run` stays, since `yarn check` and `bun test` are built in. */
export function rewriteCommands({ name, exec }: PackageManager, text: string): string {
  if (name === 'npm') return text;
  return text.replace(/\bnpm (run |(?=test\b|start\b))/g, `${name} run `).replace(/\bnpx (?=spawnwright)/g, `${exec} `);
}
