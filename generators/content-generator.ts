import path from 'node:path';
import { stringify } from 'yaml';
import { SpawnwrightError } from '../runtime/core/error.ts';
import { createApp } from '../runtime/create-app.ts';
import { gameLayout } from '../tools/project/layout.ts';
import { openLibrary } from '../tools/project/open-library.ts';
import { readManifest } from '../tools/project/own-package.ts';
import { AdditionGenerator } from './addition-generator.ts';
import { findConflicts } from './destination.ts';
import { toFileStem, toPrototypeName } from './names.ts';
import { choosePackageManager } from './package-managers.ts';
import { quote } from './shell-commands.ts';

/** The initial content of a new prototype file. Each body is the YAML below its name. */
export interface InitialContent {
  kind: string;
  /** The prototype folder that it goes to, if the game has it. */
  folder: string;
  body2d: string;
  body3d: string;
}

/** The base class of the generators that write a prototype file. A file in a prototype folder needs no registration. */
export abstract class ContentGenerator extends AdditionGenerator {
  /** Stages the file, and returns the prototype's name and a message for the user. */
  protected writeContent({ kind, folder, body2d, body3d }: InitialContent): { name: string; report: string } {
    const name = toPrototypeName(kind, this.given);
    const layout = gameLayout(this.destinationRoot());
    // The built-in types are enough to learn the names, so this works while the game's code is broken.
    const library = openLibrary(layout, createApp());
    const blueprint = [...library.files].find(
      (file) => /\.gl(b|tf)$/i.test(file) && path.parse(file).name.normalize() === name,
    );
    if (library.names.includes(name) || blueprint) {
      const holder = library.names.includes(name) ? `a prototype called "${name}"` : `the blueprint ${blueprint}`;
      throw new SpawnwrightError('name-taken', `The game already has ${holder}. Choose another name.`);
    }

    const { prototypeFolders, root } = layout.game;
    const home = prototypeFolders.find((each) => path.basename(each) === folder) ?? prototypeFolders[0];
    if (home === undefined) {
      throw new SpawnwrightError('broken-manifest', `package.json lists no "prototypeFolders" to put a ${kind} in.`);
    }
    const file = freeFile(path.join(layout.assetsRoot, home), toFileStem(name, kind));
    const { dependencies, devDependencies } = readManifest(root);
    const packages = { ...dependencies, ...devDependencies };
    const body = 'pixi.js' in packages && !('@babylonjs/core' in packages) ? body2d : body3d;
    this.createFiles(root, new Map([[this.shown(file), stringify({ name }, { lineWidth: 0 }) + body]]));

    const view = `${choosePackageManager(undefined, root).exec} spawnwright view ${name.startsWith('-') ? '-- ' : ''}`;
    return { name, report: `Created ${this.shown(file)}. To look at it:\n\n  ${view}${quote(name)}\n` };
  }
}

/** Finds an unused file name. Different names may have the same stem, such as `Café` and `Cafe`. */
function freeFile(folder: string, stem: string): string {
  for (let count = 1; ; count++) {
    const file = path.join(folder, `${stem}${count > 1 ? `-${count}` : ''}.yaml`);
    if (!findConflicts(folder, [file]).includes(file)) return file;
  }
}
