import type { Command } from 'commander';

/** Adds `update`, which vendors the running copy of Spawnwright into a game. */
export function addUpdateCommand(program: Command): void {
  program
    .command('update')
    .description("replace the game's vendored Spawnwright with the one that is running")
    .option('--package-manager <name>', 'npm, pnpm, yarn or bun (default: the one whose lock file the game has)')
    .addHelpText(
      'after',
      '\nRun it from the newer copy, inside the game:\n  npx --yes <git URL or file:tarball> update',
    )
    .action(async (flags: { packageManager?: string }) => {
      const { runGenerator } = await import('../../../generators/run.ts');
      await runGenerator('update', flags);
    });
}
