import { parseSync } from 'vite';
import { expect, test } from 'vitest';
import { listTemplates, readTemplate } from '../../generators/app/templates.ts';
import { parseModule, withSystem } from '../../generators/system/schedule.ts';

const wire = (text: string) => withSystem(parseModule(parseSync, 'game.ts', text)!, 'heal', './heal.ts');
const HEAD = "import { Update } from 'spawnwright';\n";
const HEAL = "import { heal } from './heal.ts';\n";

test.each(listTemplates())('a system can be wired into $name', (template) => {
  expect(wire(String(readTemplate(template).get('src/game.ts')))).toMatch(/addSystems\(Update, \{[^}]*\bheal\b/);
});

test.each([
  [
    'a chain, after a comment and a string that look like one',
    `${HEAD}// Zoë 🐟 app.addSystems(Update, { a })\nexport default (g) => { g.say('addSystems(Update, { a })').addSystems(Update, { a }); };`,
    `${HEAD}${HEAL}// Zoë 🐟 app.addSystems(Update, { a })\nexport default (g) => { g.say('addSystems(Update, { a })').addSystems(Update, { a, heal }); };`,
  ],
  [
    'a byte-order mark, tabs, double quotes, no semicolons and Windows line ends',
    '\uFEFFimport { Update as U } from "spawnwright"\r\nfunction game(app) {\r\n\tapp.addSystems(U, {\r\n\t\ta // why\r\n\t})\r\n}\r\nexport default game',
    '\uFEFFimport { Update as U } from "spawnwright"\r\nimport { heal } from "./heal.ts"\r\nfunction game(app) {\r\n\tapp.addSystems(U, {\r\n\t\ta, // why\r\n\t\theal\r\n\t})\r\n}\r\nexport default game',
  ],
  [
    'systems that run only on a condition',
    `${HEAD}export default function (app) {\n  if (x) app.addSystems(Update, { a });\n  app.addSystems(Update, { b }, { when });\n}`,
    `${HEAD}${HEAL}export default function (app) {\n  if (x) app.addSystems(Update, { a });\n  app.addSystems(Update, { b }, { when });\n  app.addSystems(Update, { heal });\n}`,
  ],
  [
    'no Update yet',
    "import { type App } from 'spawnwright';\nexport default function (app: App) {\n  app.register(a);\n}",
    `import { type App, Update } from 'spawnwright';\n${HEAL}export default function (app: App) {\n  app.register(a);\n  app.addSystems(Update, { heal });\n}`,
  ],
])('wires into a plugin with %s', (_, before, after) => {
  expect(wire(before)).toBe(after);
});

test.each([
  `${HEAD}export default makeGame();`,
  `${HEAD}export default ({ world }) => { world.spawn(); };`,
  `${HEAD}export default (app) => { return app; };`,
  "import { Update } from './mine.ts';\nexport default (app) => { app.addSystems(Update, { a }); };",
])('leaves alone %j', (text) => {
  expect(wire(text)).toBeUndefined();
});
