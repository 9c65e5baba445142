import { type Command, InvalidArgumentError } from 'commander';

function wholeNumber(max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 0 to ${max}.`);
  };
}

/** Declares a command that works on the content of the current game, or on a standalone assets folder. */
function contentCommand(program: Command, nameAndArguments: string, description: string): Command {
  return program
    .command(nameAndArguments)
    .description(description)
    .option('--root <dir>', 'use a bare folder of assets, with the built-in types, instead of the game')
    .option('--registry <file>', 'add the types of a Bevy registry.json')
    .option('--keep-unknown', 'keep unregistered components as plain data, without a diagnostic');
}

const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];
const MOD = ['--mod <dir>', "apply a mod's folder; repeat it for several, in order", collect] as const;
const WITH = ['--with <name=value>', 'set a parameter; repeat it for several', collect] as const;

/** Adds the commands that read prototypes and blueprints. */
export function addContentCommands(program: Command): void {
  contentCommand(program, 'check', 'check every prototype and blueprint')
    .option(...MOD)
    .option('--strict', 'fail on warnings too, but not on hints')
    .option('--json', 'print the result as JSON')
    .action(async (options) => (await import('./check.ts')).check(options));

  contentCommand(program, 'show [name]', 'print a prototype with everything merged in')
    .option(...MOD)
    .option(...WITH)
    .option('--all', 'print every prototype')
    .option('--why', 'add the file, line and formula that set each value, and what fed it')
    .option('--json', 'print the result as JSON')
    .action(async (name, options) => (await import('./show.ts')).show(name, options));

  contentCommand(program, 'spawn <name>', 'spawn a prototype or blueprint headless, and print its entities')
    .option(...MOD)
    .option(...WITH)
    .option('--frames <count>', 'run the game for this many frames first', wholeNumber(1e9), 0)
    .option('--serve <port>', 'then keep the game running, behind the remote protocol', wholeNumber(65535))
    .option('--json', 'print the result as JSON')
    .action(async (name, options) => (await import('./spawn.ts')).spawn(name, options));

  contentCommand(program, 'view <name>', 'look at a prototype or blueprint in a browser, with live reload')
    .option(...MOD)
    .option(...WITH)
    .option('--port <number>', 'the port to serve on', wholeNumber(65535))
    .action(async (name, options) => (await import('./view.ts')).view(name, options));

  contentCommand(
    program,
    'schema',
    "write the editor's JSON Schema, the types of the prototype names, and registry.json",
  )
    .option('--out <dir>', 'write all three to this folder, instead of to their places in the game')
    .action(async (options) => (await import('./schema.ts')).schema(options));
}
