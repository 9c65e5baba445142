// For every built-in component and resource: where it can be written to no effect, or why there is no such place.
import { gltf } from '../../support/gltf.ts';

/** The code of the one hint, a prototype that gets it, and one that is nearly the same and gets none. */
type Case = readonly [code: string, wrong: string, right: string];

const has = (components: string, children = '') => `components: { ${components} }\nchildren: [${children}]`;
const child = (components: string) => `{ name: Part, components: { ${components} } }`;
const sets = (resources: string, components = '') => `resources: { ${resources} }\n${has(components)}`;

/** `@` in the components stands for the wrong text, and then for the right one. */
const swap = (code: string, components: string, wrong: string, right: string): Case => [
  code,
  has(components.replace('@', wrong)),
  has(components.replace('@', right)),
];
const needs = (component: string, companion: string): Case[] => [
  ['missing-companion', has(component), has(`${component}, ${companion}`)],
  ['missing-companion', has(component, child(companion)), has('', child(`${component}, ${companion}`))],
];
const onCamera = (name: string): Case[] => [
  ...needs(`${name}: `, 'Camera3d: '),
  swap('missing-companion', `${name}: , @`, 'Camera2d: ', 'Camera3d: '),
];
const drawnWith = (camera: string, component: string): Case => [
  'wrong-renderer',
  has(component, child(`${camera === 'Camera2d' ? 'Camera3d' : 'Camera2d'}: `)),
  has(component, child(`${camera}: , ${camera === 'Camera3d' ? 'VolumetricFog: ' : ''}`)),
];
const only3d = (resource: string): Case => [
  'wrong-renderer',
  sets(resource, 'Camera2d: '),
  sets(resource, 'Camera3d: '),
];
/** A field that works only once `others` are set too. */
const field = (type: string, unused: string, others: string, companion = ''): Case =>
  swap('unused-field', `${type}: { ${unused}@ }, ${companion}`, '', `, ${others}`);
/** A field that `others` switch off. */
const outranked = (type: string, unused: string, others: string, companion = ''): Case =>
  swap('unused-field', `${type}: { ${unused}@ }, ${companion}`, `, ${others}`, '');
const material = (unused: string, others: string) => field('StandardMaterial', unused, others, 'Mesh3d: ');
const fromZero = (components: string): Case => swap('empty-range', components, '0', '1');
const BALL = 'Collider: { Ball: 1 }';
const CLIP = (marker = '') => `AnimationClips: { Walk: { asset: Face.gltf, duration: 1, markers: { ${marker} } } }`;
const FACE = 'Mesh3d: { Gltf: "Face.gltf#Mesh0/Primitive0" }';

export const FILES = {
  'a.png': '',
  'a.svg': '',
  'a.hdr': '',
  'a.ogg': '',
  'hash.json': JSON.stringify({ frames: { idle: {}, run: {} }, meta: { image: 'a.png' } }),
  'list.json': JSON.stringify({ frames: [{ filename: 'idle' }, { filename: 'run' }], meta: { image: 'a.png' } }),
  'cut.json': '{ "frames": {',
  'other.json': '{ "layers": [] }',
  'bare.json': JSON.stringify({ frames: { idle: {} } }),
  'art/moved.json': JSON.stringify({ frames: { idle: {} }, meta: { image: 'a.png' } }),
  'art/up.json': JSON.stringify({ frames: { idle: {} }, meta: { image: '../a.png' } }),
  'Rock.gltf': gltf({ nodes: [{ name: 'Stone', mesh: {} }] }),
  'Face.gltf': gltf({
    nodes: [{ mesh: { extras: { targetNames: ['Smile'] }, primitives: [{ targets: [{ POSITION: 0 }] } as object] } }],
  }),
};

export const DECISIONS: Record<string, string | readonly Case[]> = {
  AddToGameWorld: 'The running game warns while there is not exactly one GameWorldTag.',
  AmbientLight: [only3d('AmbientLight: ')],
  AmbientOcclusion: onCamera('AmbientOcclusion'),
  AnimatedNode: 'Only blueprints set it.',
  AnimationClips: [
    swap('misplaced-marker', CLIP('Step: { frames: [@] }'), '48', '24'),
    swap('misplaced-marker', CLIP('Step: { @ }'), '', 'seconds: [1]'),
  ],
  AnimationPlayer: [
    ['unknown-clip', `template: Rock.gltf\n${has('AnimationPlayer: { clip: Walk }')}`, has('AnimationPlayer: ')],
    [
      'unknown-clip',
      has('AnimationPlayer: { clip: Walk }', child(CLIP())),
      has(CLIP(), child('AnimationPlayer: { clip: Walk }')),
    ],
  ],
  AntiAliasing: onCamera('AntiAliasing'),
  Bloom: onCamera('Bloom'),
  BodySettings: [
    ...needs('BodySettings: ', `RigidBody: Dynamic, ${BALL}`),
    swap('unused-component', `BodySettings: , ${BALL}, RigidBodyProxy: @`, 'Fixed', 'Dynamic'),
  ],
  Bounds: [
    ['missing-companion', has('Bounds: '), has('Bounds: ', child('Mesh3d: '))],
    swap('unused-field', 'Mesh3d: , Bounds: { @ }', 'min: [1, 1, 1], max: [5, 5, 5]', ''),
  ],
  Camera2d: [swap('empty-range', 'Camera2d: { viewport: { x: @ } }', '1', '0.5')],
  Camera3d: [
    swap('empty-range', 'Camera3d: { viewport: { height: @ } }', '0', '0.5'),
    swap('empty-range', 'Camera3d: { projection: { Perspective: { near: @ } } }', '2000', '2'),
  ],
  CameraFollow: [
    swap('missing-companion', 'CameraFollow: , @', 'Sprite: ', 'Camera2d: '),
    [
      'missing-companion',
      has('Transform: ', child('CameraFollow: { target: .. }')),
      has('Transform: ', child('CameraFollow: { target: .. }, Text: ')),
    ],
    [
      'conflicting-components',
      has('Camera2d: , CameraFollow: { target: Part }', child('Transform: ')),
      has('Transform: ', child('Camera2d: , CameraFollow: { target: .. }')),
    ],
    swap('conflicting-components', 'CameraFollow: , @', 'Camera3d: ', 'Camera2d: '),
    ['conflicting-components', has('CameraFollow: ', child('Camera3d: ')), has('CameraFollow: ', child('Camera2d: '))],
    swap('empty-range', 'Camera2d: , CameraFollow: { limits: { min: [@, 0] } }', '5', '-5'),
  ],
  CharacterController: [
    ['missing-companion', has('CharacterController: '), has('CharacterController: ', child(BALL))],
    swap('missing-companion', `CharacterController: , ${BALL}, @`, 'Sensor: ', ''),
  ],
  ChildOf: 'A file that sets it has an error.',
  ClearColor: 'Both renderers draw it.',
  Collider: 'One without a mesh or a size is the error empty-collider.',
  CollisionLayers: [
    ...needs('CollisionLayers: ', BALL),
    swap('empty-range', `${BALL}, CollisionLayers: { hits: [@] }`, '', 'Default'),
    swap('unknown-layer', `${BALL}, CollisionLayers: { layer: Enemy, hits: [Default, @] }`, 'Enemey', 'Enemy'),
    [
      'limit',
      ...([17, 16].map((length) =>
        has('', `${Array.from({ length }, (_, i) => child(`${BALL}, CollisionLayers: { layer: L${i} }`))}`),
      ) as [string, string]),
    ],
  ],
  ColorGrading: onCamera('ColorGrading'),
  DirectionalLight: [drawnWith('Camera3d', 'DirectionalLight: ')],
  DirectionalLightShadowMap: [
    only3d('DirectionalLightShadowMap: '),
    [
      'missing-companion',
      sets('DirectionalLightShadowMap: ', 'DirectionalLight: '),
      sets('DirectionalLightShadowMap: ', 'DirectionalLight: { shadowsEnabled: true }'),
    ],
  ],
  DistanceFog: [
    ...onCamera('DistanceFog'),
    swap('empty-range', 'Camera3d: , DistanceFog: { falloff: { Linear: { start: @ } } }', '200', '20'),
    swap('empty-range', 'Camera3d: , DistanceFog: { falloff: { Linear: { start: 10, end: @ } } }', '10', '11'),
  ],
  Dynamic: 'It works on any entity. Beside Unsaved it still ends the entity with its level.',
  EnvironmentLight: [
    only3d('EnvironmentLight: '),
    [
      'unused-field',
      sets('EnvironmentLight: { rotation: 9 }'),
      sets('EnvironmentLight: { rotation: 9, image: a.hdr }'),
    ],
  ],
  Exposure: onCamera('Exposure'),
  FogVolume: [
    drawnWith('Camera3d', 'FogVolume: '),
    field('FogVolume', 'densityTextureScroll: [1, 0, 0]', 'densityNoise: {}'),
    swap('missing-companion', 'FogVolume: , Camera3d: , @', '', 'VolumetricFog: '),
  ],
  GameWorldTag: 'The running game warns of a second one when it matters.',
  GlobalTransform: 'A file that sets it has an error.',
  Gravity: 'It works wherever physics does, and without the plugin it is an unknown type.',
  HideUntilReady: 'It works on any entity.',
  InBlueprint: 'A file that sets it has an error.',
  InputMap: 'Its keys and buttons are checked as values, and an action needs none.',
  Invisible: 'A file that sets it has an error.',
  Mesh3d: [
    drawnWith('Camera3d', 'Mesh3d: '),
    swap('unused-component', 'Mesh3d: @', '{ Custom: null }', 'Sphere'),
    fromZero('Mesh3d: { Sphere: { radius: @ } }'),
    fromZero('Mesh3d: { Plane: { size: [1, @] } }'),
    swap('empty-range', 'Mesh3d: { Cuboid: { size: @ } }', '0', '[1, 0, 1]'),
  ],
  MorphWeights: [
    ...needs('MorphWeights: ', FACE),
    swap('unknown-morph-target', 'MorphWeights: , @', 'Mesh3d: { Gltf: Rock.gltf }', FACE),
    swap('unknown-morph-target', `${FACE}, MorphWeights: { weights: [@] }`, '1, 1', '1'),
    swap('unknown-morph-target', `${FACE}, MorphWeights: { names: [@] }`, 'Frown', 'Smile'),
  ],
  Name: 'It works on any entity.',
  NoInBlueprint: 'It works on any entity, also for what is attached later.',
  NotPickable: 'It works on any entity, also for what is attached later.',
  NotShadowCaster: needs('NotShadowCaster: ', 'Mesh3d: '),
  NotShadowReceiver: needs('NotShadowReceiver: ', 'Mesh3d: '),
  PhysicsMaterial: [
    ...needs('PhysicsMaterial: ', BALL),
    swap('unused-field', `PhysicsMaterial: { friction: 0 }, ${BALL}, @`, 'Sensor: ', ''),
  ],
  PointLight: [drawnWith('Camera3d', 'PointLight: '), fromZero('PointLight: { range: @ }')],
  RenderScale: [only3d('RenderScale: 0.5')],
  RigidBody: [
    ['missing-companion', has('RigidBody: Dynamic'), has('RigidBody: Dynamic', child(BALL))],
    swap('missing-companion', 'RigidBody: @', 'Fixed', 'KinematicVelocityBased'),
    swap('conflicting-components', `RigidBody: Dynamic, ${BALL}, @`, 'CharacterController: ', ''),
  ],
  RigidBodyProxy: [swap('missing-companion', 'RigidBodyProxy: Dynamic, @', '', BALL)],
  Sensor: needs('Sensor: ', BALL),
  Shape2d: [
    fromZero('Shape2d: { shape: { Circle: { radius: @ } } }'),
    fromZero('Shape2d: { shape: { Rectangle: { size: [@, 5] } } }'),
    fromZero('Shape2d: { shape: { Line: { points: [[0, 0], [1, 1]] } }, strokeWidth: @ }'),
    drawnWith('Camera2d', 'Shape2d: '),
    field('Shape2d', 'strokeWidth: 5', 'stroke: red'),
    outranked('Shape2d', 'stroke: red', 'strokeWidth: 0'),
    swap('empty-range', 'Shape2d: { shape: { @: { points: [[0, 0], [1, 1]] } } }', 'Polygon', 'Line'),
  ],
  Skin: needs('Skin: { asset: Face.gltf }', 'Mesh3d: '),
  Sound: [
    swap('unused-field', 'Sound: { asset: a.ogg, range: 5 }, @', '', 'PointLight: '),
    swap('empty-range', 'Transform: , Sound: { asset: a.ogg, range: @ }', '0', '5'),
  ],
  SoundListener: 'Only the running game can tell that there are two, and in development it does.',
  SoundVolume: 'It always works.',
  SpotLight: [
    drawnWith('Camera3d', 'SpotLight: '),
    swap('empty-range', 'SpotLight: { innerAngle: @ }', '60', '30'),
    fromZero('SpotLight: { outerAngle: @ }'),
    fromZero('SpotLight: { range: @ }'),
  ],
  Sprite: [
    fromZero('Sprite: { size: [@, 5] }'),
    swap('bad-atlas', 'Sprite: { image: a.png, atlas: @ }', 'cut.json', 'hash.json'),
    swap('bad-atlas', 'Sprite: { image: a.png, atlas: @ }', 'other.json', 'hash.json'),
    swap('bad-atlas', 'Sprite: { atlas: bare.json@ }', '', ', image: a.png'),
    swap('bad-atlas', 'Sprite: { atlas: @ }', 'art/moved.json', 'art/up.json'),
    drawnWith('Camera2d', 'Sprite: '),
    ['wrong-renderer', has('Sprite: ', child('Mesh3d: ')), has('Sprite: ')],
    swap('unknown-frame', 'Sprite: { atlas: hash.json, frameName: @ }', 'nope', 'run'),
    swap('unknown-frame', 'Sprite: { atlas: list.json, frameName: @ }', 'nope', 'run'),
    swap('unknown-frame', 'Sprite: { atlas: list.json, frame: @ }', '2', '1'),
    swap('unknown-frame', 'Sprite: { image: a.png, frameName: run@ }', '', ', atlas: hash.json'),
    swap('unknown-frame', 'Sprite: { image: a.png, columns: 2, rows: 2, frame: @ }', '4', '3'),
    field('Sprite', 'frameName: run', 'atlas: hash.json'),
    outranked('Sprite', 'image: a.png, columns: 2', 'atlas: hash.json'),
    outranked('Sprite', 'atlas: hash.json, frame: 1', 'frameName: idle'),
    swap('unused-field', 'Sprite: { resolution: 2, image: @ }', 'a.png', 'a.svg'),
  ],
  SpriteAnimation: [
    swap('unknown-clip', 'SpriteAnimation: { @ }', 'clip: go', ''),
    swap(
      'unused-component',
      'SpriteAnimation: { clip: go, clips: { go: { frames: [0] } } }, @',
      '',
      'Sprite: { image: a.png }',
    ),
    swap(
      'unused-component',
      'Sprite: { image: a.png }, SpriteAnimation: { clips: { go: { frames: [0] } }@ }',
      '',
      ', clip: ""',
    ),
    ...[
      ['image: a.png', 'frames: [0, 1]', 'frames: [0]'],
      ['image: a.png', 'frameNames: [run]', 'frames: [0]'],
      ['image: a.png', '', 'frames: [0]'],
      ['atlas: hash.json', 'frameNames: [idle, rnu]', 'frameNames: [idle, run]'],
      ['atlas: hash.json', 'frames: [2]', 'frames: [1]'],
    ].map(([sprite, wrong, right]) =>
      swap('unknown-frame', `Sprite: { ${sprite} }, SpriteAnimation: { clip: go, clips: { go: { @ } } }`, wrong, right),
    ),
  ],
  StandardMaterial: [
    ...needs('StandardMaterial: ', 'Mesh3d: '),
    material('baseColor: "#ff000080"', 'alphaMode: Blend'),
    material('emissiveTexture: a.png', 'emissive: white'),
    material('emissiveIntensity: 5', 'emissive: red'),
    material('doubleSided: true', 'cullMode: null'),
    material('flipNormalMapY: true', 'normalMapTexture: a.png'),
    material('occlusionStrength: 0.5', 'occlusionTexture: a.png'),
    material('lightmapExposure: 2', 'lightmap: a.png'),
    material('parallaxDepthScale: 0.2', 'depthMap: a.png'),
    material('uvTransform: { scale: [2, 2] }', 'emissive: white, emissiveTexture: a.png'),
    material('clearcoatNormalTexture: a.png', 'clearcoat: 1'),
    material('anisotropyRotation: 90', 'anisotropyStrength: 1'),
    material('ior: 1.3', 'specularTransmission: 1'),
    material('thickness: 1', 'diffuseTransmission: 1'),
    material('specularTransmission: 1, attenuationColor: red', 'attenuationDistance: 1'),
    outranked('StandardMaterial', 'metallic: 1, baseColorTexture: a.png', 'unlit: true', 'Mesh3d: '),
    swap('unused-field', 'Mesh3d: , StandardMaterial: { opaqueRenderMethod: @ }', 'Deferred', 'Auto'),
  ],
  Text: [drawnWith('Camera2d', 'Text: '), field('Text', 'stroke: red', 'strokeWidth: 2')],
  TiledSprite: [
    fromZero('TiledSprite: { image: a.png, size: [@, 5] }'),
    drawnWith('Camera2d', 'TiledSprite: { image: a.png }'),
    swap('unused-field', 'TiledSprite: { resolution: 2, image: @ }', 'a.png', 'a.svg'),
  ],
  Tonemapping: onCamera('Tonemapping'),
  Transform: [
    swap('unused-component', 'Transform: { translation: [9, 9] }, @', 'UiText: ', 'Text: '),
    field('Transform', 'translation: [5, 9, 0]', 'rotation: { lookAt: [0, 0, 0] }', 'DirectionalLight: '),
  ],
  UiBar: [outranked('UiBar', 'value: 0.5', 'from: SoundVolume.master')],
  UiButton: [field('UiButton', 'hold: true', 'action: jump')],
  UiImage: 'One without a picture is the error missing-field.',
  UiNode: [outranked('UiNode', 'anchor: Fill, width: 30', 'height: 30')],
  UiPanel: [swap('unused-field', 'UiPanel: { background: red }, @', 'UiBar: ', '')],
  UiText: [outranked('UiText', 'text: Hi', 'format: "{SoundVolume.master}"')],
  Unready: 'A file that sets it has an error.',
  Unsaved: 'It works on any entity.',
  Velocity: [
    ...needs('Velocity: ', 'RigidBody: KinematicVelocityBased'),
    swap('unused-component', `Velocity: , ${BALL}, RigidBody: @`, 'KinematicPositionBased', 'Dynamic'),
    swap('conflicting-components', `Velocity: , ${BALL}, @`, 'CharacterController: ', 'RigidBody: Dynamic'),
  ],
  Visibility: [swap('unused-component', 'Visibility: Hidden, UiNode: { @ }', 'showIf: SoundVolume.master', '')],
  VolumetricFog: onCamera('VolumetricFog'),
  VolumetricLight: [
    ...needs('VolumetricLight: ', 'SpotLight: '),
    swap('missing-companion', 'SpotLight: , VolumetricLight: , Camera3d: , @', '', 'VolumetricFog: '),
  ],
};
