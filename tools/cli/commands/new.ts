import type { Command } from 'commander';
import { APP_HELP, type AppOptions } from '../../../generators/app/flags.ts';
import { DEFAULT_TEMPLATE, describeTemplates } from '../../../generators/app/templates.ts';

/** Adds `new`, which scaffolds a game. */
export function addNewCommand(program: Command): void {
  program
    .command('new')
    .description('scaffold a game and install it; on a terminal, asks for what no flag sets')
    .argument('[dir]', APP_HELP.directory)
    .option('--title <text>', APP_HELP.title)
    .option('-t, --template <name>', `${APP_HELP.template} (default: ${DEFAULT_TEMPLATE})`)
    .option('--install', APP_HELP.install)
    .option('--no-install', 'only write the files')
    .option('--git', APP_HELP.git)
    .option('--no-git', 'start no repository')
    .option('--package-manager <name>', APP_HELP.packageManager)
    .option('-y, --yes', APP_HELP.yes)
    .addHelpText('after', () => `\nTemplates:\n${describeTemplates()}`)
    .action(async (directory: string | undefined, flags: AppOptions) => {
      const { runGenerator } = await import('../../../generators/run.ts');
      await runGenerator('app', { ...flags, directory });
    });
}
