import type { TypeName } from './rule.ts';

/** A game is drawn in 2D, by `pixi`, or in 3D, by `babylon`. */
export type Dimension = '2D' | '3D';

/** The components that only one renderer draws. Their companions, such as a material, have other rules. */
export const DRAWN_ONLY_IN: Readonly<Record<Dimension, readonly TypeName[]>> = {
  '2D': ['Camera2d', 'Sprite', 'TiledSprite', 'Shape2d', 'Text'],
  '3D': ['Camera3d', 'Mesh3d', 'DirectionalLight', 'PointLight', 'SpotLight', 'FogVolume'],
};

/** The resources that only the 3D renderer reads. */
export const RESOURCES_FOR_3D: readonly TypeName[] = [
  'AmbientLight',
  'EnvironmentLight',
  'DirectionalLightShadowMap',
  'RenderScale',
];

const ALTERNATIVES: Partial<Record<TypeName, string>> = {
  Camera2d: 'a Camera3d',
  Camera3d: 'a Camera2d',
  Sprite: 'a UiImage, or a Plane with a baseColorTexture',
  TiledSprite: 'a Plane with a baseColorTexture and a uvTransform',
  Shape2d: 'a Mesh3d or a UiPanel',
  Text: 'a UiText',
  Mesh3d: 'a Sprite or a Shape2d',
};

export const otherThan = (dimension: Dimension): Dimension => (dimension === '2D' ? '3D' : '2D');

/** The dimension that a set of cameras shows. Undefined with both kinds, or neither. */
export function dimensionOf(has: (camera: TypeName) => boolean): Dimension | undefined {
  return has('Camera2d') === has('Camera3d') ? undefined : has('Camera2d') ? '2D' : '3D';
}

/** Explains why a type has no effect in a game of this dimension. */
export function wrongDimension(type: TypeName, dimension: Dimension): string {
  const fix = ALTERNATIVES[type] ? `Use ${ALTERNATIVES[type]}.` : 'Remove it.';
  return `has no effect, since it is for ${otherThan(dimension)} and the game is drawn in ${dimension}. ${fix}`;
}
