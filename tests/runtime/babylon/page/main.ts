// Hands the package to the tests, which start their own games in this page.
import { Scene } from '@babylonjs/core/scene.js';
import * as spawnwright from 'spawnwright';
import { babylon } from 'spawnwright/babylon';

Object.assign(globalThis, { kit: { ...spawnwright, babylon, Scene } });
