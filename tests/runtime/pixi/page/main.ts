// Hands the package to the tests, which start their own games in this page.
import { Graphics } from 'pixi.js';
import * as spawnwright from 'spawnwright';
import * as adapter from 'spawnwright/pixi';

Object.assign(globalThis, { kit: { ...spawnwright, ...adapter, Graphics } });
