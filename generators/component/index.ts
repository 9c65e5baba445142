import { existsSync, readFileSync } from 'node:fs';
import { SpawnwrightError } from '../../runtime/core/error.ts';
import { AdditionGenerator } from '../addition-generator.ts';
import { COMPONENTS_FOLDER, findDeclaration, isBuiltIn } from '../declarations.ts';
import { withExport } from '../index-exports.ts';
import { checkTypeName, toKebabCase } from '../names.ts';

const INDEX = `${COMPONENTS_FOLDER}/index.ts`;

function componentSource(name: string): string {
  return `import { component, t } from 'spawnwright';

export const ${name} = component('${name}', {
  strength: t.number({ default: 1, doc: 'An example. Replace it with the fields that this component needs.' }),
});
`;
}

/** Declares a component in a file of its own, and exports it from the index that the game registers. */
export default class ComponentGenerator extends AdditionGenerator {
  get #fileName(): string {
    return `${toKebabCase(this.given)}.ts`;
  }

  configuring(): void {
    const name = this.given;
    checkTypeName('component', name);
    if (!existsSync(this.destinationPath(INDEX))) {
      throw new SpawnwrightError(
        'no-index',
        `${this.destinationPath(INDEX)} is missing, so nothing would register ${name}.\n` +
          "Create it, and in src/game.ts add `import * as components from './components/index.ts'` and `app.register(components)`.",
      );
    }
    if (isBuiltIn(name)) throw new SpawnwrightError('name-taken', `${name} is built in. Choose another name.`);
    const location = findDeclaration(this.destinationRoot(), name);
    if (location) throw new SpawnwrightError('name-taken', `${name} is already declared at ${location}.`);
  }

  writing(): void {
    const file = `${COMPONENTS_FOLDER}/${this.#fileName}`;
    this.createFiles(this.destinationRoot(), new Map([[file, componentSource(this.given)]]));
    const index = this.destinationPath(INDEX);
    this.fs.write(index, withExport(readFileSync(index), this.#fileName));
  }

  end(): void {
    this.say(`Created ${COMPONENTS_FOLDER}/${this.#fileName} and exported it from ${INDEX}.`);
    this.say(`To use it in a prototype:\n\n  components:\n    ${this.given}: { strength: 2 }\n`);
  }
}
