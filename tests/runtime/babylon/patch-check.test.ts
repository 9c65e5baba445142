import '@babylonjs/core/Shaders/pbr.fragment.js';
import '@babylonjs/core/Shaders/pbr.vertex.js';
import { ShaderStore } from '@babylonjs/core/Engines/shaderStore.js';
import { expect, onTestFinished, test } from 'vitest';
import { checkPatches } from '../../../runtime/babylon/materials/patch-check.ts';

test("each of our patches has its place in Babylon's shaders, and a release that rewords one is refused", () => {
  expect(checkPatches).not.toThrow();

  const includes = ShaderStore.IncludesShadersStore;
  const { lightFragment } = includes;
  onTestFinished(() => void Object.assign(includes, { lightFragment }));
  includes.lightFragment = lightFragment.replaceAll('aggShadow+=shadow;', 'aggShadow=aggShadow+shadow;');
  expect(checkPatches).toThrow(/cannot draw with Babylon\.js \d.*aggShadow/);
});
