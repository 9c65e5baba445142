import type { Command } from 'commander';
import { DEFAULT_TEMPLATE, describeTemplates } from '../../generators/app/templates.ts';

interface NewFlags {
  template?: string;
  install: boolean;
}

/** Adds `new`, which scaffolds a game. */
export function addNewCommand(program: Command): void {
  program
    .command('new')
    .description('scaffold a game and install it')
    .argument('<dir>', "the game's folder, which also gives it its name")
    .option('-t, --template <name>', `the game to start from (default: ${DEFAULT_TEMPLATE})`)
    .option('-y, --yes', 'take the default for whatever no flag sets')
    .option('--no-install', 'write the files, but do not install the dependencies')
    .addHelpText('after', () => `\nTemplates:\n${describeTemplates()}`)
    .action(async (directory: string, { template, install }: NewFlags) => {
      const { runGenerator } = await import('../../generators/run.ts');
      await runGenerator('app', { directory, template, skipInstall: !install });
    });
}
