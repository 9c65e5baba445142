import type { Material } from '@babylonjs/core/Materials/material.js';
import { MaterialPluginBase } from '@babylonjs/core/Materials/materialPluginBase.js';

/** Lets surfaces mirror the ambient light. Babylon only scatters it, which leaves metal black in the shade. */
export class AmbientReflection extends MaterialPluginBase {
  constructor(material: Material) {
    super(material, 'AmbientReflection', 200, {}, true, true);
  }

  override getClassName(): string {
    return 'AmbientReflection';
  }

  override getCustomCode(shaderType: string): Record<string, string> | null {
    if (shaderType !== 'fragment') return null;
    return {
      CUSTOM_FRAGMENT_BEFORE_FINALCOLORCOMPOSITION: `
        #ifndef UNLIT
          finalAmbient += vAmbientColor * colorSpecularEnvironmentReflectance * aoOut.ambientOcclusionColor;
        #endif
      `,
    };
  }
}
