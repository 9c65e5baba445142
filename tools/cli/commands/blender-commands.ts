import type { Command } from 'commander';

/** Adds `export` and `addon`. */
export function addBlenderCommands(program: Command): void {
  program
    .command('export')
    .description('export the levels, blueprints and materials of a .blend, with Blender in the background')
    .argument('<file.blend>')
    .option('--root <dir>', "the folder to export to (default: the game's assets)")
    .addHelpText('after', '\nBlender is found on the PATH, or through BLENDER_PATH.')
    .action(async (file: string, flags: { root?: string }) => (await import('./export.ts')).exportBlend(file, flags));
  program
    .command('addon')
    .description('write the Blender add-on, ready to install')
    .argument('[file.zip]', 'where to write it', 'spawnwright-blender.zip')
    .action(async (file: string) => (await import('./addon.ts')).writeAddon(file));
}
