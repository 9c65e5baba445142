import { glb } from '../../support/gltf.ts';

export const setting: Setting = {
  page: 'docs/materials.md',
  files: {
    'models/Sign.glb': glb({ nodes: [{ name: 'Face', mesh: {} }] }),
    'textures/bricks.svg': '',
    'textures/bricks-normal.svg': '',
    'textures/bricks-depth.svg': '',
  },
};
