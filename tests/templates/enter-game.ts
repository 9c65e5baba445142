// A game's tests are run from its folder, which is how `testGame` finds the assets. Each test file has its own process.
import path from 'node:path';
import { expect } from 'vitest';
import { findGameRoot } from '../../tools/project/game-root.ts';

const game = findGameRoot(path.dirname(expect.getState().testPath!));
if (game !== undefined) process.chdir(game);
