import { glb } from '../../support/gltf.ts';

export const setting: Setting = {
  page: 'README.md',
  types: [component('Spin', { speed: t.number() })],
  files: { 'blueprints/Shrine.glb': glb({ nodes: [{ name: 'Crystal', mesh: {} }] }) },
};
