// Hands the package to the tests, which start their own games in this page.
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { Scene } from '@babylonjs/core/scene.js';
import * as spawnwright from 'spawnwright';
import * as adapter from 'spawnwright/babylon';

Object.assign(globalThis, { kit: { ...spawnwright, ...adapter, Scene, CreateBox, PBRMaterial } });
