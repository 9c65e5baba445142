import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { gameLayout } from '../../tools/project/layout.ts';
import { packageRoot } from '../../tools/project/own-package.ts';
import { importVite, isInstalledIn } from '../../tools/project/peer-dependencies.ts';
import { AdditionGenerator } from '../addition-generator.ts';
import { findInCode } from '../declarations.ts';
import { toKebabCase, toSystemName } from '../names.ts';
import { mentions, parseModule, withSystem } from './schedule.ts';

function systemSource(name: string): string {
  return `import { query, system, Transform } from 'spawnwright';

// Narrow the query to what this system is about, as in \`query(Transform).with(Player)\`.
export const ${name} = system({ things: query(Transform) }, ({ things }) => {
  things.each((_transform) => {
    // Runs for each of them in every frame. Beside \`things\` there are \`time\` and \`commands\`.
  });
});
`;
}

/** Writes a system in a file of its own, and adds it to the game's `Update` schedule. */
export default class SystemGenerator extends AdditionGenerator {
  #report = '';

  async writing(): Promise<void> {
    const name = toSystemName(this.given);
    const { root, entry } = gameLayout(this.destinationRoot()).game;
    const location = findInCode(root, () => String.raw`\b(const|let)\s+${name}\s*=\s*system\b`);
    if (location) throw new SpawnwrightError('name-taken', `${name} is already declared at ${location}.`);

    const from = `./systems/${toKebabCase(name)}.ts`;
    const [file, plugin] = [this.shown(path.join(entry, '..', from)), this.shown(entry)];
    const wired = await this.#wired(entry, name, from);
    this.createFiles(root, new Map([[file, systemSource(name)]]));
    if (wired !== undefined) this.fs.write(entry, wired);
    this.#report =
      wired !== undefined
        ? `Created ${file} and added it to Update in ${plugin}.`
        : `Created ${file}, but could not safely edit ${plugin}. Add these lines there, with Update from 'spawnwright':\n\n` +
          `  import { ${name} } from '${from}';\n  app.addSystems(Update, { ${name} });\n`;
  }

  end(): void {
    this.say(this.#report);
  }

  /** Returns the plugin's source with the system added. It uses Vite's parser, which an installed game has. */
  async #wired(entry: string, name: string, from: string): Promise<string | undefined> {
    const home = [this.destinationRoot(), packageRoot].find((folder) => isInstalledIn(folder, 'vite'));
    if (home === undefined || !existsSync(entry)) return undefined;
    const bytes = readFileSync(entry);
    const text = bytes.toString();
    // Writing it back would corrupt a file that is not UTF-8.
    if (!Buffer.from(text).equals(bytes)) return undefined;
    const { parseSync } = await importVite(home);
    const module = parseModule(parseSync, entry, text);
    if (module && mentions(module.body, name)) {
      throw new SpawnwrightError('name-taken', `${this.shown(entry)} already uses the name ${name}. Choose another.`);
    }
    const edited = module && withSystem(module, name, from);
    return edited !== undefined && parseModule(parseSync, entry, edited) ? edited : undefined;
  }
}
