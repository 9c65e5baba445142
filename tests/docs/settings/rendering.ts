export const setting: Setting = { page: 'docs/rendering.md', files: { 'textures/cloth.png': '' } };
