// Builds the explorer template's .blend with the scripts in explorer/, and exports it as a game's artist would.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { node, root, setUpCheckout } from '../checkout.mjs';

const game = path.join(root, 'templates/explorer');
const blend = path.join(game, 'art/explorer.blend');
const BUILD = `
import sys
sys.dont_write_bytecode = True
sys.path.append(sys.argv[-2])
from explorer.build import build
build(sys.argv[-1])
`;

await setUpCheckout();
const { findBlender } = await import(new URL('../../dist/tools/cli/find-blender.js', import.meta.url).href);
const blender = findBlender();
if (!blender) {
  console.error("The explorer's art needs Blender. Put it on the PATH, or set BLENDER_PATH.");
  process.exit(1);
}
const options = ['--background', '--factory-startup', '--python-exit-code', '1', '--python-expr', BUILD];
execFileSync(blender, [...options, '--', path.join(root, 'scripts/art'), blend], { stdio: 'inherit' });
await node([path.join(root, 'dist/tools/cli/main.js'), 'export', blend, '--root', path.join(game, 'assets')]);
