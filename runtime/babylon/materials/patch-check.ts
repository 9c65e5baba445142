// Babylon ignores a shader patch whose anchor it cannot find, and then renders wrongly with no error. This detects
// that.
import { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import { ShaderStore } from '@babylonjs/core/Engines/shaderStore.js';
import { SpawnwrightError } from '../../core/error.ts';
import { FRAGMENT, VERTEX } from './shader-patches.ts';

const SHADERS = { pbrVertexShader: VERTEX, pbrPixelShader: FRAGMENT };

/** Returns a shader's source and those of its includes. Per-light code is expanded for light 0. */
function sourcesOf(shader: string): string[] {
  const sources = new Set([ShaderStore.ShadersStore[shader] ?? '']);
  for (const source of sources) {
    for (const [, name] of source.matchAll(/#include<(\w+)>/g))
      sources.add(ShaderStore.IncludesShadersStore[name!] ?? '');
  }
  return Array.from(sources, (source) => source.replaceAll('{X}', '0'));
}

/** Throws unless Babylon's PBR shaders, which must have loaded, contain the anchor of each of our patches. */
export function checkPatches(): void {
  for (const [shader, patches] of Object.entries(SHADERS)) {
    const sources = sourcesOf(shader);
    for (const anchor of Object.keys(patches)) {
      const pattern = new RegExp(anchor.startsWith('!') ? anchor.slice(1) : `#define ${anchor}\\b`);
      if (sources.some((source) => pattern.test(source))) continue;
      throw new SpawnwrightError(
        'shader-failed',
        `Spawnwright cannot draw with Babylon.js ${AbstractEngine.Version}, whose ${shader} has no ${pattern}. ` +
          "Install the oldest @babylonjs/core that Spawnwright's peerDependencies allow.",
      );
    }
  }
}
