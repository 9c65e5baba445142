import { AmbientLight, ClearColor, component, DirectionalLightShadowMap, t } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { glb, gltf, instance } from '../../support/gltf.ts';
import { open } from './project.ts';

const Health = component('Health', { max: t.number({ default: 10 }), armour: t.number() });
const Solid = component('Solid');
const types = [Health, Solid];
const close = (values: number[]) => values.map((value) => expect.closeTo(value, 5));
const namesOf = (entity) => entity.children.map(({ components }) => components.Name);

/** The tree of a file that must have no mistake. */
function spawned(files, path = Object.keys(files)[0]) {
  const project = open(files, { types });
  expect(project.diagnostics).toEqual([]);
  return project.spawn(path);
}

describe('nodes', () => {
  test.each([
    ['glb', glb],
    ['gltf', gltf],
  ])('of a .%s become named entities in place', (extension, write) => {
    const nodes = [{ name: 'Arm', translation: [1, 2, 3], children: [{ name: 'a/b#1' }, {}] }];
    const root = spawned({ [`props/Crane.v2.${extension}`]: write({ nodes }) });
    expect(root.components).toMatchObject({ Name: 'Crane.v2', Transform: { translation: [0, 0, 0] } });
    expect(root.children[0].components.Transform.translation).toEqual([1, 2, 3]);
    expect(namesOf(root.children[0])).toEqual(['a/b#1', 'GltfNode1']);
  });

  test.each([
    ['turned', [0, 0, -2, 0, 0, 3, 0, 0, 4, 0, 0, 0], [2, 3, 4]],
    ['mirrored', [0, 0, 2, 0, 0, 3, 0, 0, 4, 0, 0, 0], [-2, 3, 4]],
    ['flat', [0, 0, -2, 0, 0, 0, 0, 0, 4, 0, 0, 0], [2, 0, 4]],
  ])('with a %s matrix keep their pose', (_, axes, scale) => {
    const root = spawned({ 'a.gltf': gltf({ nodes: [{ matrix: [...axes, 5, 6, 7, 1] }] }) });
    const rotation = close([0, Math.SQRT1_2, 0, Math.SQRT1_2]);
    expect(root.children[0].components.Transform).toEqual({ translation: [5, 6, 7], rotation, scale });
  });

  test('that are holders give their components to the parent, whose own win', () => {
    const holder = { name: 'Orc_components.001', extras: { Health: '(max: 1)', Solid: '' } };
    const others = [{ name: 'components', mesh: {} }, instance('spare_components', 'b.gltf'), { name: 'Components' }];
    const root = spawned({
      'a.gltf': gltf({
        nodes: [holder, { name: 'Orc', extras: { Health: '(max: 2)' }, children: [holder] }, ...others],
      }),
      'b.gltf': gltf(),
    });
    expect(root.components).toMatchObject({ Health: { max: 1 }, Solid: {} });
    expect(root.children[0]).toMatchObject({ components: { Health: { max: 2 }, Solid: {} }, children: [] });
    expect(namesOf(root)).toEqual(['Orc', 'components', 'spare_components', 'Components']);
  });

  test('are named by warnings, once for what they share', () => {
    const mesh = { name: 'Rock', extras: { Soild: '' } };
    const nodes = [
      { name: 'A', mesh, children: [{ name: 'A_components', extras: { Health: '(max: true)' } }] },
      { mesh },
    ];
    const { diagnostics } = open({ 'a.gltf': gltf({ nodes, extras: { Helth: '' } }) }, { types });
    expect(diagnostics.map(({ node }) => node).sort()).toEqual(['(mesh Rock)', '(scene)', 'A_components']);
  });
});

describe('an instance', () => {
  const orc = gltf({ nodes: [{ name: 'Body' }], extras: { Health: '(max: 50, armour: 3)', Solid: '()' } });

  test.each([
    [{ BlueprintName: '"Big Orc"', SpawnHere: '' }, 'models/library/Big Orc.gltf'],
    [{ BlueprintName: '("Big Orc")', SpawnHere: '()' }, 'levels/library/Big Orc.gltf'],
    [{ BlueprintName: 'Big Orc' }, 'blueprints/Big Orc.gltf'],
    [{ BlueprintInfo: String.raw`(name: "Orc", path: "units\new\tall.gltf")` }, 'units/new/tall.gltf'],
    [{ skein: [{ 'blenvy::BlueprintInfo': { name: 'Orc', path: 'units\\orc.gltf' } }] }, 'units/orc.gltf'],
  ])('written as %j is one entity with its blueprint', (extras, path) => {
    const nodes = [{ name: 'Orc.001', translation: [1, 0, 0], extras: { ...extras, Health: '(max: 5)' } }];
    const [entity] = spawned({ 'levels/a.gltf': gltf({ nodes }), [path]: orc }).children;
    expect(entity).toMatchObject({
      prototype: path,
      components: { Name: 'Orc.001', Transform: { translation: [1, 0, 0] }, Health: { max: 5, armour: 0 }, Solid: {} },
    });
    expect(namesOf(entity)).toEqual(['Body']);
  });

  test("switches off its blueprint's marker", () => {
    const root = spawned({
      'a.gltf': gltf({ nodes: [instance('Orc', 'orc.gltf', { Solid: false })] }),
      'orc.gltf': orc,
    });
    expect(root.children[0].components).not.toHaveProperty('Solid');
  });

  test('may switch off a marker that its blueprint lacks', () => {
    const root = spawned({
      'a.gltf': gltf({ nodes: [instance('Orc', 'orc.gltf', { Dynamic: false })] }),
      'orc.gltf': orc,
    });
    expect(root.children[0].components).not.toHaveProperty('Dynamic');
  });
});

describe('meshes and materials', () => {
  const materialsOf = (entity) => entity.children.map(({ components }) => components.StandardMaterial?.metallic);
  const metal = (name, metallicFactor) => ({ name, pbrMetallicRoughness: { metallicFactor } });

  test('one primitive is on the node, and several are its children', () => {
    const pair = { primitives: [{ material: 0 }, {}], extensions: { BEVY_skein: { components: [{ Solid: {} }] } } };
    const nodes = [{ mesh: { primitives: [{ material: 0 }] } }, { mesh: pair }];
    const materials = [{ extras: { Health: '(max: 1)' } }];
    const [one, two] = spawned({ 'a.glb': glb({ nodes, materials }) }).children;
    expect(one.prototype).toBeUndefined();
    expect(one.components).toMatchObject({
      Mesh3d: { Gltf: 'a.glb#Mesh0/Primitive0' },
      StandardMaterial: { metallic: 1, perceptualRoughness: 1, reflectance: 0.5, cullMode: 'Back' },
      Health: { max: 1 },
    });
    expect(two.children[1].components).toMatchObject({ Mesh3d: { Gltf: 'a.glb#Mesh1/Primitive1' }, Solid: {} });
    expect(materialsOf(two)).toEqual([1, undefined]);
  });

  test('a material keeps its extensions and textures, and YAML can patch it', () => {
    const transform = { KHR_texture_transform: { offset: [0.5, 0], rotation: Math.PI / 2, scale: [2, 2] } };
    const material = {
      pbrMetallicRoughness: {
        baseColorFactor: [1, 0.5, 0, 0.25],
        roughnessFactor: 1.0001,
        baseColorTexture: { index: 1, extensions: transform },
      },
      normalTexture: { index: 0 },
      emissiveFactor: [0, 1, 0],
      alphaMode: 'MASK',
      doubleSided: true,
      extensions: {
        KHR_materials_unlit: {},
        KHR_materials_emissive_strength: { emissiveStrength: 7 },
        KHR_materials_ior: { ior: 2 },
        KHR_materials_specular: { specularFactor: 0.36 },
        KHR_materials_transmission: { transmissionFactor: 0.9 },
        KHR_materials_volume: { thicknessFactor: 0.2, attenuationDistance: 3 },
        KHR_materials_clearcoat: { clearcoatFactor: 1 },
        KHR_materials_anisotropy: { anisotropyStrength: 0.4, anisotropyRotation: Math.PI },
      },
    };
    const nodes = [{ name: 'Lid', mesh: { primitives: [{ material: 0 }] } }];
    const root = spawned(
      {
        'props/a.gltf': gltf({
          nodes,
          materials: [material],
          textures: [{ source: 0 }, { source: 0 }],
          images: [{ uri: '../my%20wood.png' }],
        }),
        'my wood.png': '',
        'Dull.yaml':
          'template: props/a.gltf\noverrides: { Lid: { components: { StandardMaterial: { metallic: 0.1 } } } }',
      },
      'Dull',
    );
    expect(root.children[0].components.StandardMaterial).toMatchObject({
      baseColor: { LinearRgba: { red: 1, green: 0.5, blue: 0, alpha: 0.25 } },
      baseColorTexture: 'props/a.gltf#Texture1',
      normalMapTexture: 'props/a.gltf#Texture0',
      uvTransform: { offset: [0.5, 0], rotation: 90, scale: [2, 2] },
      metallic: 0.1,
      perceptualRoughness: 1,
      emissive: { LinearRgba: { red: 0, green: 1 } },
      emissiveIntensity: 7,
      ior: 2,
      reflectance: expect.closeTo(0.5),
      specularTransmission: 0.9,
      thickness: 0.2,
      attenuationDistance: 3,
      clearcoat: 1,
      clearcoatPerceptualRoughness: 0,
      anisotropyStrength: 0.4,
      anisotropyRotation: 180,
      alphaMode: { Mask: 0.5 },
      doubleSided: true,
      cullMode: null,
      unlit: true,
    });
  });

  test('libraries give a material to all primitives, or one to each', () => {
    const mesh = { primitives: [{}, {}] };
    const infos =
      '([(name: "Tin, old", path: "materials/Tin.glb"), (name: "Wood #2", path: "materials/all_materials_library.glb")])';
    const nodes = [
      { mesh, extras: { MaterialInfo: '(name: "Wood #2", source: "all")' } },
      { mesh, extras: { bevy_components: JSON.stringify({ 'blenvy::blueprints::materials::MaterialInfos': infos }) } },
    ];
    const root = spawned({
      'a.glb': glb({ nodes }),
      'materials/Tin.glb': glb({ materials: [metal('Tin, old', 0.9)] }),
      'materials/all_materials_library.gltf': gltf({ materials: [metal('Stone', 0.1), metal('Wood #2', 0.2)] }),
    });
    expect(root.children.map(materialsOf)).toEqual([
      [0.2, 0.2],
      [0.9, 0.2],
    ]);
  });

  test('without its library a mesh keeps its own material', () => {
    const nodes = [
      { name: 'A', mesh: { primitives: [{ material: 0 }] }, extras: { MaterialInfo: '(name: "Wood", source: "all")' } },
    ];
    const project = open({ 'a.glb': glb({ nodes, materials: [metal('Own', 0.3)] }) });
    expect(project.diagnostics).toMatchObject([
      { severity: 'warning', node: 'A', message: expect.stringContaining('materials/all_materials_library.glb') },
    ]);
    expect(materialsOf(project.spawn('a.glb'))).toEqual([0.3]);
  });
});

describe('cameras, lights and scene settings', () => {
  const camera = { type: 'perspective', perspective: { yfov: Math.PI / 3, znear: 0.5, zfar: 50 } };
  const world = (strength) => `(color: LinearRgba((red: 0, green: 0.5, blue: 1, alpha: 1)), strength: ${strength})`;

  test('take our units', () => {
    const nodes = [
      { camera },
      { camera: { type: 'orthographic', orthographic: { xmag: 4, ymag: 3, znear: 0, zfar: 9 } } },
      {
        light: {
          type: 'directional',
          intensity: 1366,
          extras: { BlenderLightShadows: '(enabled: true, buffer_bias: 1.0)' },
        },
      },
      { light: { type: 'point', intensity: 9000, color: [1, 0, 0] } },
      {
        light: {
          type: 'spot',
          intensity: 100,
          range: 4,
          spot: { innerConeAngle: Math.PI / 18, outerConeAngle: Math.PI / 2 },
        },
      },
    ];
    expect(spawned({ 'a.gltf': gltf({ nodes }) }).children.map(({ components }) => components)).toMatchObject([
      { Camera3d: { active: true, projection: { Perspective: { fov: expect.closeTo(60), near: 0.5, far: 50 } } } },
      { Camera3d: { active: false, projection: { Orthographic: { height: 6, near: 0, far: 9 } } } },
      { DirectionalLight: { illuminance: 1366, shadowsEnabled: true } },
      {
        PointLight: {
          intensity: expect.closeTo(36_000 * Math.PI),
          range: 30,
          color: { LinearRgba: { green: 0 } },
          shadowsEnabled: false,
        },
      },
      {
        SpotLight: {
          intensity: expect.closeTo(400 * Math.PI),
          range: 4,
          innerAngle: expect.closeTo(10),
          outerAngle: 90,
        },
      },
    ]);
  });

  test('effects move to the cameras, which keep their own', () => {
    const holder = {
      name: 'lighting_components_A',
      extras: { SSAOSettings: 'SSAOSettings()', BloomSettings: 'BloomSettings(intensity: 0.05)' },
    };
    const extras = { BlenderToneMapping: 'Filmic', BlenderColorGrading: '(exposure: 1.0, gamma: 2.0)' };
    const root = spawned({
      'a.gltf': gltf({ extras, nodes: [holder, { camera }, { camera, extras: { Tonemapping: 'None' } }] }),
    });
    const shared = { Bloom: { intensity: 0.05 }, AmbientOcclusion: {}, ColorGrading: { exposure: 1, gamma: 2 } };
    expect(root.children).toMatchObject([
      { components: { ...shared, Tonemapping: 'BlenderFilmic' } },
      { components: { ...shared, Tonemapping: 'None' } },
    ]);
    expect(root.components).not.toHaveProperty('Bloom');
  });

  test("a level sets the world's resources, and a prop only those written for it", () => {
    const older = { AmbientLightSettings: '(brightness: 9)', ShadowmapSettings: '(size: 512)' };
    const { diagnostics, spawn, app } = open({
      'levels/a.gltf': gltf({
        extras: { BlenderBackgroundShader: world(0.5), BlenderShadowSettings: '(cascade_size: 4096)', ...older },
      }),
      'blueprints/b.gltf': gltf({
        extras: { BlenderBackgroundShader: world(7), DirectionalLightShadowMap: '(size: 64)' },
      }),
    });
    expect(diagnostics).toEqual([]);
    spawn('levels/a.gltf');
    expect(app.world.getResource(DirectionalLightShadowMap).size).toBe(4096);
    spawn('blueprints/b.gltf');
    expect(app.world.getResource(DirectionalLightShadowMap).size).toBe(64);
    expect(app.world.getResource(AmbientLight).brightness).toBe(200);
    expect(app.world.getResource(ClearColor).green).toBe(0.25);
  });
});

test("an index of refraction of 0 is an endless one, and a texture's transform may choose its UV set", () => {
  const material = {
    occlusionTexture: { index: 0, extensions: { KHR_texture_transform: { texCoord: 1 } } },
    extensions: { KHR_materials_ior: { ior: 0 }, KHR_materials_specular: { specularColorFactor: [0.04, 0.04, 0.04] } },
  };
  const file = gltf({
    nodes: [{ name: 'Lid', mesh: { primitives: [{ material: 0 }] } }],
    materials: [material],
    textures: [{ source: 0 }],
    images: [{ uri: 'a.png' }],
  });
  expect(spawned({ 'a.gltf': file, 'a.png': '' }).children[0].components.StandardMaterial).toMatchObject({
    reflectance: expect.closeTo(0.5),
    occlusionChannel: 'Uv1',
  });
});
