import type { Command } from 'commander';

/** What can be added. Each kind is a generator of the same name. */
const KINDS = [
  { kind: 'component', description: 'declare a component in src/components/', example: 'HitPoints' },
  { kind: 'prototype', description: 'write a prototype in assets/prototypes/', example: '"Goblin Chief"' },
  { kind: 'system', description: 'write a system in src/systems/, and run it in Update', example: 'Regenerate' },
  { kind: 'level', description: 'write a level with a camera in assets/levels/', example: '"Dark Cave"' },
] as const;

/** Adds `add <kind> <name>`, which writes a file into the game and registers it. */
export function addAddCommand(program: Command): void {
  const add = program.command('add').description('add a file to the game, wired in');
  for (const { kind, description, example } of KINDS) {
    add
      .command(kind)
      .description(description)
      .argument('<name>', `its name, such as ${example}`)
      .action(async (name: string) => {
        const { runGenerator } = await import('../../../generators/run.ts');
        await runGenerator(kind, { name });
      });
  }
}
