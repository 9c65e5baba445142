import { readFileSync } from 'node:fs';
import { createApp } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { gltfFormat } from '../../../runtime/importers/gltf/format.ts';
import { Library } from '../../../runtime/prototypes/library/library.ts';
import { yamlFormat } from '../../../runtime/prototypes/read/yaml-format.ts';
import { BLUE, GREEN, GREY, png, RED } from './pictures.ts';
import {
  BLACK,
  box,
  CHALK,
  camera,
  counts,
  despawn,
  EXPOSURE,
  grey,
  insert,
  look,
  middle,
  near,
  placed,
  quarters,
  setResource,
  site,
  srgb,
  sun,
  tab,
  unlit,
  useStage,
  WHITE,
  wall,
} from './stage.ts';
import { flat, linear, panelModel, swatches } from './swatches.ts';

useStage();

/** Gives a matte white surface that faces it a brightness of 1. */
const FULL_SUN = Math.PI / EXPOSURE;
const CLEAR = { specularTransmission: 1, perceptualRoughness: 0, reflectance: 0 };

describe('the surface', () => {
  test('blended things are drawn from the back, also after they move', async () => {
    const pane = (colour, z) => box([1, 1, 0.1], [0, 0, z], unlit(colour, { alphaMode: 'Blend' }));
    const [front] = await tab.spawn(pane('rgba(255, 0, 0, 0.5)', 3), pane('rgba(0, 0, 255, 0.5)', 2));
    expect(await middle()).toEqual(near([srgb(0.5), 0, srgb(0.25)]));
    await insert(front, placed([0, 0, 1]));
    expect(await middle()).toEqual(near([srgb(0.25), 0, srgb(0.5)]));
  });

  test('a texture is upright, and uvTransform moves it for one material only', async () => {
    const textured = (uvTransform) => unlit('white', { baseColorTexture: 'quarters.png', uvTransform });
    const [front] = await tab.spawn(box([4, 4, 1], [0, 0, 2], textured({ offset: [0.5, 0] })), wall(textured({})));
    expect(await quarters()).toEqual([GREEN, RED, near(GREY, 1), BLUE]);
    await insert(front, { StandardMaterial: textured({ rotation: 90 }) });
    expect(await quarters()).toEqual([BLUE, RED, near(GREY, 1), GREEN]);
    await despawn(front);
    expect(await quarters()).toEqual([RED, GREEN, BLUE, near(GREY, 1)]);
  });

  test("a texture's alpha cuts a masked surface", async () => {
    site.files['hole.png'] = png([
      [
        [255, 255, 255, 0],
        [255, 255, 255, 255],
      ],
    ]);
    await tab.spawn(wall(unlit('white', { baseColorTexture: 'hole.png', alphaMode: { Mask: 0.5 } })));
    expect(await quarters()).toEqual([BLACK, WHITE, BLACK, WHITE]);
  });

  test('emissive, occlusion and metal textures take effect', async () => {
    await setResource('AmbientLight', { brightness: 1 / EXPOSURE });
    const [entity] = await tab.spawn(
      wall({ ...CHALK, baseColor: 'black', emissive: 'white', emissiveTexture: 'quarters.png' }),
    );
    expect(await quarters()).toEqual([RED, GREEN, BLUE, GREY].map((colour) => near(colour, 6)));
    await insert(entity, wall({ ...CHALK, occlusionTexture: 'quarters.png' }));
    expect(await quarters()).toEqual([WHITE, BLACK, BLACK, near(grey(128 / 255))]);

    await setResource('AmbientLight', { brightness: 0 });
    await tab.spawn(sun(2000, [0, 60, 0]));
    await insert(entity, wall({ ...CHALK, metallic: 1, metallicRoughnessTexture: 'quarters.png' }));
    const [, chalk, mirror] = await quarters();
    expect([chalk, mirror]).toEqual([near(grey((1000 * EXPOSURE) / Math.PI)), near(BLACK)]);
  });

  test('a normal map tilts the surface right and up, and flipNormalMapY turns up into down', async () => {
    const [right, up] = [
      [218, 128, 218],
      [128, 218, 218],
    ];
    site.files['tilts.png'] = png([[right, right, right, right, up, up, up, up]]);
    const bumpy = { ...CHALK, normalMapTexture: 'tilts.png' };
    const [entity, light] = await tab.spawn(wall(bumpy), sun(2000, [0, 45, 0]));
    const [facing, half] = [1, 0.5].map((cosine) => near(grey((2000 * cosine * EXPOSURE) / Math.PI), 4));
    expect((await quarters()).slice(0, 2)).toEqual([facing, half]);
    await insert(light, sun(2000, [-45, 0, 0]));
    expect((await quarters()).slice(0, 2)).toEqual([half, facing]);
    await insert(entity, wall({ ...bumpy, flipNormalMapY: true }));
    expect((await quarters())[1]).toEqual(near(BLACK, 20));
  });

  test('cullMode chooses the faces, and doubleSided lights the back ones', async () => {
    const back = (x, y, material) => ({
      Mesh3d: 'Plane',
      StandardMaterial: { ...CHALK, ...material },
      ...placed([x, y, 0], { rotation: { degrees: [-90, 0, 0] } }),
    });
    await tab.spawn(
      sun(2000),
      back(-1, 1, { emissive: 'red' }),
      back(1, 1, { emissive: 'red', cullMode: 'Front' }),
      back(-1, -1, { emissive: 'red', cullMode: null }),
      back(1, -1, { cullMode: null, doubleSided: true }),
    );
    expect(await quarters()).toEqual([BLACK, near(RED), near(RED), near(grey((2000 * EXPOSURE) / Math.PI))]);
  });
});

describe('blending', () => {
  test('each alphaMode, as half of 0.5 over 0.4 in linear light', async () => {
    await tab.spawn(wall(unlit(linear(0.4))));
    const half = (alphaMode) => unlit(linear(0.5, 0.5), { alphaMode });
    await swatches([
      [half('Opaque'), 0.5],
      [half({ Mask: 0.49 }), 0.5],
      [half({ Mask: 0.51 }), 0.4],
      [half('Blend'), 0.45],
      [half('Add'), 0.65],
      [half('Premultiplied'), 0.7],
      [half('Multiply'), 0.3],
    ]);
  });

  test('depthBias settles surfaces in one plane, and reorders blended ones', async () => {
    const pane = (colour, z, depthBias) =>
      box([1, 1, 0.1], [1, 0, z], unlit(colour, { alphaMode: 'Blend', depthBias }));
    const [decal, back] = await tab.spawn(
      box(1, [-1, 0, 0], unlit('red', { depthBias: 100 })),
      pane('blue', 1, 1.5),
      box(1, [-1, 0, 0], unlit('lime')),
      pane('lime', 2, 0),
    );
    const before = await look();
    expect([before(-1, 0), before(1, 0)]).toEqual([RED, BLUE]);
    await insert(decal, { StandardMaterial: unlit('red', { depthBias: -100 }) });
    await insert(back, pane('blue', 1, 0.5));
    const after = await look();
    expect([after(-1, 0), after(1, 0)]).toEqual([GREEN, GREEN]);
  });

  test('the shadow of a masked surface follows its uvTransform', async () => {
    const leaf = {
      ...CHALK,
      baseColorTexture: 'hole.png',
      alphaMode: { Mask: 0.5 },
      uvTransform: { offset: [0.5, 0] },
    };
    site.files['hole.png'] = png([[[255, 255, 255, 0], WHITE]]);
    await tab.spawn(
      wall(),
      box([2, 2, 0.001], [1, 0, 2], { ...leaf, cullMode: 'Back' }),
      sun(FULL_SUN, [0, 45, 0], { shadowsEnabled: true }),
    );
    const at = await look();
    expect([at(-1.5, 0), at(-0.5, 0)]).toEqual([BLACK, near(grey(Math.SQRT1_2))]);
  });
});

describe('light on the surface', () => {
  test('highlights head on are those of GGX: F0 / (4 alpha squared)', async () => {
    await tab.spawn(sun(FULL_SUN));
    const peak = (f0, roughness) => f0 / (4 * roughness ** 4);
    const black = { baseColor: 'black' };
    const coat = { ...black, reflectance: 0, clearcoat: 1 };
    const tilted = flat(218, 128, 218);
    await swatches(
      [
        [black, peak(0.04, 0.5)],
        [{ ...black, reflectance: 0.8 }, peak(0.1024, 0.5)],
        [{ ...black, perceptualRoughness: 0.4 }, peak(0.04, 0.4)],
        [{ ...black, perceptualRoughness: 1, metallicRoughnessTexture: flat(0, 102, 0) }, peak(0.04, 0.4)],
        [{ baseColor: linear(0.1), metallic: 1 }, peak(0.1, 0.5)],
        [coat, peak(0.04, 0.5)],
        [{ ...coat, clearcoat: 0.5, clearcoatPerceptualRoughness: 0.4 }, peak(0.02, 0.4)],
        [{ ...coat, clearcoatTexture: flat(51, 0, 0) }, peak(0.008, 0.5)],
        [{ ...coat, clearcoatPerceptualRoughness: 1, clearcoatRoughnessTexture: flat(0, 102, 0) }, peak(0.04, 0.4)],
        [
          { ...coat, clearcoatNormalTexture: tilted },
          (0.04 * Math.SQRT1_2 * 0.25 ** 2) / 4 / (0.5 + 0.25 ** 2 / 2) ** 2,
        ],
        [{ ...CHALK, normalMapTexture: tilted, normalMapScale: 0.5 }, Math.cos(Math.atan(0.5))],
        [{ ...black, reflectance: 0, emissive: linear(0.1), emissiveIntensity: 3 }, 0.3],
      ],
      4,
    );
  });

  test('anisotropy stretches the highlight along its direction', async () => {
    // From the upper right, 40 degrees off the normal.
    await tab.spawn(sun(FULL_SUN, [-27, 30.7, 0]));
    const metal = { metallic: 1, perceptualRoughness: 0.3 };
    const brushed = { ...metal, anisotropyStrength: 0.6 };
    const [plain, along, across, bumpy, mapped, masked] = await swatches([
      [metal],
      [{ ...brushed, anisotropyRotation: 45 }],
      [{ ...brushed, anisotropyRotation: -45 }],
      [{ ...brushed, anisotropyRotation: 45, normalMapTexture: flat(128, 128, 255) }],
      [{ ...brushed, anisotropyTexture: flat(218, 218, 255) }],
      [{ ...brushed, anisotropyTexture: flat(218, 218, 0) }],
    ]);
    expect([along[0] > plain[0] + 50, across[0] < plain[0] - 20]).toEqual([true, true]);
    expect([bumpy, mapped, masked]).toEqual([near(along), near(along), near(plain)]);
  });

  test('diffuse transmission trades the light in front for the light behind', async () => {
    await tab.spawn(sun(0.2 * FULL_SUN), sun(0.8 * FULL_SUN, [0, 180, 0]));
    const leaf = { ...CHALK, diffuseTransmission: 1 };
    const wax = { ...leaf, thickness: 2, attenuationDistance: 1, attenuationColor: linear(0.5) };
    await swatches([
      [CHALK, 0.2],
      [leaf, 0.8],
      [{ ...leaf, diffuseTransmission: 0.5, baseColor: linear(0.5) }, 0.25],
      [{ ...leaf, diffuseTransmissionTexture: flat(0, 0, 0, 51) }, 0.32],
      [wax, 0.2],
    ]);
  });

  test('a lightmap is light on the albedo, and follows the exposure', async () => {
    await insert(camera, { Exposure: { ev100: 10.7 } });
    const baked = { ...CHALK, lightmap: flat(188, 188, 188) };
    await swatches([
      [baked, 0.25],
      [{ ...baked, baseColor: linear(0.5) }, 0.125],
      [{ ...baked, lightmapExposure: 3 }, 0.75],
      [{ ...baked, metallic: 1 }, 0],
    ]);
  });

  test('the second UV set carries the lightmap, and occlusion on request, past uvTransform', async () => {
    site.files['Panel.glb'] = await panelModel();
    const shifted = { ...CHALK, uvTransform: { offset: [0, 0.5] } };
    const [panel] = await tab.spawn({
      Mesh3d: { Gltf: 'Panel.glb' },
      StandardMaterial: { ...shifted, lightmap: 'quarters.png' },
    });
    expect(await quarters()).toEqual([GREEN, RED, near(GREY), BLUE]);
    await insert(panel, wall({ ...shifted, lightmap: 'quarters.png' }));
    expect(await quarters()).toEqual([RED, GREEN, BLUE, near(GREY)]);

    await setResource('AmbientLight', { brightness: 1 / EXPOSURE });
    const occluded = { ...shifted, occlusionTexture: 'quarters.png', occlusionChannel: 'Uv1', occlusionStrength: 0.5 };
    await insert(panel, { Mesh3d: { Gltf: 'Panel.glb' }, StandardMaterial: occluded, ...placed([0, 0, 0]) });
    expect((await quarters()).slice(0, 2)).toEqual([near(grey(0.5)), WHITE]);
  });

  test('flipNormalMapY works on a mesh with tangents too', async () => {
    site.files['Panel.glb'] = await panelModel();
    const bumpy = { ...CHALK, normalMapTexture: flat(128, 218, 218) };
    const [panel] = await tab.spawn(
      { Mesh3d: { Gltf: 'Panel.glb' }, StandardMaterial: bumpy },
      sun(FULL_SUN / 2, [-45, 0, 0]),
    );
    expect(await middle()).toEqual(near(grey(0.5)));
    await insert(panel, { StandardMaterial: { ...bumpy, flipNormalMapY: true } });
    expect(await middle()).toEqual(near(BLACK, 20));
  });
});

describe('parallax', () => {
  test('the ray meets the carved surface where geometry says', async () => {
    // Seen from 45 degrees to the right, each step down is one step left. Emissive shows the U at which the ray ends.
    await insert(camera, placed([7, 0, 7], { rotation: { degrees: [0, 45, 0] } }));
    const row = (shade) => png([Array.from({ length: 256 }, (_, x) => Array(3).fill(shade(x / 255)))]);
    Object.assign(site.files, {
      'ramp.png': row(srgb),
      'ridge.png': row((u) => (u > 0.3 && u < 0.42 ? 0 : 255)),
      'cliff.png': row((u) => (u < 0.42 ? 0 : 255)),
    });
    const shown = { baseColor: 'black', reflectance: 0, emissive: 'white', emissiveTexture: 'ramp.png' };
    const carved = { ...shown, parallaxDepthScale: 0.3 };
    const coarse = { ...carved, depthMap: 'cliff.png', maxParallaxLayerCount: 1 };
    const cases = [
      [{ ...carved, depthMap: flat(255, 255, 255) }, 0.2],
      [{ ...carved, depthMap: flat(255, 255, 255), parallaxDepthScale: 0.1 }, 0.4],
      [{ ...carved, depthMap: flat(85, 85, 85), normalMapTexture: flat(128, 128, 255) }, 0.4],
      [unlit('white', { baseColorTexture: 'ramp.png', depthMap: flat(255, 255, 255) }), 0.4],
      [coarse, 0.35],
      [{ ...coarse, parallaxMappingMethod: { Relief: { maxSteps: 8 } } }, 0.42],
      [{ ...carved, depthMap: 'ridge.png', maxParallaxLayerCount: 1 }, 0.2],
      [{ ...carved, depthMap: 'ridge.png', maxParallaxLayerCount: 64 }, 0.42],
    ];
    const heightOf = (i) => 1.75 - i / 2;
    // Each is scaled to a strip, whose texture stays square by repeating less.
    const strip = ([material], i) =>
      box([2, 0.5, 0.01], [0, heightOf(i), -0.005], { ...material, uvTransform: { scale: [1, 0.25] } });
    await tab.spawn(...cases.map(strip));
    const at = await look();
    expect(cases.map((_, i) => at(0, heightOf(i)))).toEqual(cases.map(([, u]) => near(grey(u), 4)));
  });
});

describe('glass', () => {
  test('it passes what is behind, less what it mirrors and absorbs', async () => {
    await tab.spawn(wall(unlit(linear(0.8))));
    const tinted = { ...CLEAR, thickness: 0.2, attenuationDistance: 0.1, attenuationColor: linear(0.5) };
    await swatches([
      [CLEAR, 0.8],
      [{ ...CLEAR, reflectance: 1 }, 0.8 * 0.84],
      [{ ...CLEAR, specularTransmission: 0.5 }, 0.4],
      [{ ...CLEAR, baseColor: linear(0.25) }, 0.2],
      [{ ...CLEAR, specularTransmissionTexture: flat(51, 255, 255) }, 0.16],
      [tinted, 0.2],
      [{ ...tinted, thicknessTexture: flat(0, 128, 0) }, 0.4],
      [{ ...tinted, attenuationDistance: 0 }, 0],
      [{ ...CLEAR, metallic: 1 }, 0],
    ]);
  });

  test("it bends by Snell's law and blurs by roughness, in each view", async () => {
    const pane = (y, material) => ({
      ...box([4, 0.8, 0.01], [0, y, 0], { ...CLEAR, ...material }),
      ...placed([0, y, 3], { rotation: { degrees: [0, 45, 0] } }),
    });
    await tab.spawn(
      box([2, 4, 0.1], [1, 0, 0], unlit('white')),
      pane(1.5, {}),
      pane(0.5, { thickness: 2 }),
      pane(-0.5, { thickness: 2, ior: 1.2 }),
      pane(-1.5, { perceptualRoughness: 0.7 }),
    );
    const edgeFor = (ior) => 2 * Math.sin(Math.PI / 4 - Math.asin(Math.SQRT1_2 / ior));
    const expectEdges = (at) => {
      for (const [y, x] of [
        [1.5, 0],
        [0.5, edgeFor(1.5)],
        [-0.5, edgeFor(1.2)],
      ]) {
        expect([at(x - 0.1, y), at(x + 0.1, y)]).toEqual([near(BLACK), near(WHITE)]);
      }
      expect([at(-0.1, -1.5)[0], at(0.1, -1.5)[0]]).toEqual([near([150], 60)[0], near([205], 35)[0]]);
    };
    expectEdges(await look());

    const Camera3d = {
      order: 1,
      projection: { Orthographic: { height: 4 } },
      viewport: { x: 0.5, y: 0.5, width: 0.5, height: 0.5 },
    };
    await insert(camera, placed([0.7, 0, 10]));
    await tab.spawn({ Camera3d, Tonemapping: 'None', ...placed([0, 0, 10]) });
    const at = await look();
    expectEdges((x, y) => at(1 + x / 2, -1 + y / 2));
    expect([at(-0.8, 1.5), at(-0.6, 1.5)]).toEqual([near(BLACK), near(WHITE)]);
  });

  test('what stands in front does not show in it, and what is blended is drawn over it', async () => {
    await tab.spawn(
      wall(unlit('blue')),
      {
        ...box([4, 4, 0.01], [0, 0, 0], { ...CLEAR, thickness: 2 }),
        ...placed([0, 0, 3], { rotation: { degrees: [0, 45, 0] } }),
      },
      box(0.4, [0, 0, 6], unlit('red')),
      box(0.4, [0, 1, 6], unlit('lime', { alphaMode: 'Add' })),
    );
    const at = await look();
    expect([at(0.58, 0), at(0, 1)]).toEqual([near(BLUE), near([0, 255, 255])]);
  });
});

describe('distance fog', () => {
  // The swatches are 9 m from the camera, and the wall 10 m.
  test.each([
    [{ Linear: { start: 5, end: 15 } }, (metres) => (metres - 5) / 10],
    [{ Exponential: { density: 0.1 } }, (metres) => 1 - Math.exp(-0.1 * metres)],
    [{ ExponentialSquared: { density: 0.08 } }, (metres) => 1 - Math.exp(-((0.08 * metres) ** 2))],
  ])('%j', async (falloff, hazeAt) => {
    await insert(camera, { DistanceFog: { color: linear(0.8), falloff } });
    await tab.spawn(wall(unlit('black')));
    const [haze, behind] = [hazeAt(9), 0.8 * hazeAt(10)];
    const [fog, own] = [0.8 * haze, 0.2 * (1 - haze)];
    const half = (alphaMode) => unlit(linear(0.2, 0.5), { alphaMode });
    await swatches([
      [unlit(linear(0.2)), fog + own],
      [{ emissive: linear(0.2) }, fog + own],
      [unlit(linear(0.2), { fogEnabled: false }), 0.2],
      [half('Blend'), (fog + own + behind) / 2],
      [half('Add'), own / 2 + behind],
      [half('Premultiplied'), own + (fog + behind) / 2],
      [half('Multiply'), behind * (1 - 0.4 * (1 - haze))],
      [CLEAR, behind],
    ]);
  });

  test('each view has its own, by the distance from the eye', async () => {
    const DistanceFog = { falloff: { Linear: { start: 0, end: 40 } } };
    const Camera3d = { order: 1, projection: { Perspective: { fov: 90 } }, viewport: { width: 0.5, height: 0.5 } };
    await tab.spawn(box([40, 40, 1], [0, 0, -0.5], unlit('black')), {
      Camera3d,
      DistanceFog,
      Tonemapping: 'None',
      ...placed([0, 0, 10]),
    });
    const at = await look();
    expect([at(-1, 1), at(-0.25, 1), at(1, -1)]).toEqual([near(grey(10 / 40)), near(grey(12.5 / 40)), BLACK]);
  });
});

describe('edits', () => {
  test('numbers that change in every frame show at once, and compile and make nothing', async () => {
    const material = { ...CHALK, baseColorTexture: 'quarters.png', alphaMode: { Mask: 0.41 }, clearcoat: 0.1 };
    const [entity] = await tab.spawn(wall(material), sun(0, [0, 0, 0], { shadowsEnabled: true }));
    const before = await counts();
    const { shades, links, materials } = await tab.run(
      async ({ world, Scene, StandardMaterial }, [id, base]) => {
        const gl = document.querySelector('canvas').getContext('webgl2');
        const found = { shades: [], links: 0, materials: 0 };
        const watch = world.getResource(Scene).onNewMaterialAddedObservable.add(() => found.materials++);
        gl.linkProgram = (program) => WebGL2RenderingContext.prototype.linkProgram.call(gl, program, found.links++);
        await new Promise(requestAnimationFrame);
        for (let i = 1; i <= 8; i++) {
          const changes = {
            emissive: 'white',
            emissiveIntensity: i / 8,
            clearcoat: i / 8,
            alphaMode: { Mask: 0.41 + i / 100 },
            uvTransform: { offset: [i / 9, 0] },
          };
          world.insert(id, StandardMaterial({ ...base, ...changes }));
          await new Promise(requestAnimationFrame);
          const pixel = new Uint8Array(4);
          gl.readPixels(80, 80, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
          found.shades.push(pixel[0]);
        }
        delete gl.linkProgram;
        watch.remove();
        return found;
      },
      [entity, material],
    );
    expect([links, materials]).toEqual([0, 0]);
    expect(shades).toEqual(near([1, 2, 3, 4, 5, 6, 7, 8].map((i) => srgb(i / 8))));
    expect(await counts()).toEqual(before);
  });

  test('an edit leaves those that shared the material alone, and equal values share again', async () => {
    const [left, right, hidden] = await tab.spawn(box(1, [-1, 0, 0], unlit('red')), box(1, [1, 0, 0], unlit('red')), {
      ...box(1, [0, 1, 0], unlit('red')),
      Visibility: 'Hidden',
    });
    const before = await counts();
    for (const [entity, colour] of [
      [left, 'white'],
      [left, 'blue'],
      [right, 'lime'],
    ]) {
      await insert(entity, { StandardMaterial: unlit(colour) });
      await tab.settle();
    }
    await insert(hidden, { Visibility: 'Visible' });
    const at = await look();
    expect([at(-1, 0), at(1, 0), at(0, 1)]).toEqual([BLUE, GREEN, RED]);
    for (const entity of [left, right]) await insert(entity, { StandardMaterial: unlit('red') });
    expect(await counts()).toEqual(before);
  });

  test('YAML patches the material of a glTF node, and a saved edit follows', async () => {
    site.files['Panel.glb'] = await panelModel();
    const install = (yaml) => {
      const files = { 'Panel.glb': site.files['Panel.glb'], 'Sign.yaml': yaml };
      const read = (path) => Buffer.from(files[path]);
      const library = new Library({
        registry: createApp().registry,
        formats: [gltfFormat, yamlFormat],
        files: Object.keys(files),
        read,
      });
      const { bundle, diagnostics } = library.checkAll();
      expect(diagnostics).toEqual([]);
      return tab.run(({ world, Prototypes }, content) => void world.getResource(Prototypes).install(content), bundle);
    };
    const sign = (patch) =>
      `{ name: Sign, templates: [Panel.glb], overrides: { Face: { components: { StandardMaterial: ${patch} } } } }`;
    await install(sign('{ unlit: true }'));
    const read = await tab.run(({ world, Transform, StandardMaterial }) => {
      const [face] = world.childrenOf(world.spawn('Sign', Transform));
      return world.read(face, StandardMaterial);
    });
    expect(read).toMatchObject({ normalMapScale: 0.5, occlusionStrength: 0.25, occlusionChannel: 'Uv1' });
    expect(await middle()).toEqual(RED);
    await install(sign('{ unlit: true, baseColor: blue }'));
    expect(await middle()).toEqual(BLUE);
  });
});

describe('bad input', () => {
  test('a game starts with placeholders for textures that are missing or cannot be decoded, and names them', async () => {
    Object.assign(site.files, { 'junk.png': 'not a picture', 'packed.ktx2': Buffer.from('\xabKTX 20\xbb', 'latin1') });
    const other = await site.open();
    await other.play(
      { Camera3d: { projection: { Orthographic: { height: 4 } } }, Tonemapping: 'None', ...placed([0, 0, 10]) },
      sun(FULL_SUN / 2),
      box(2, [-1, 1, 0], unlit('white', { baseColorTexture: 'gone.png' })),
      box(2, [1, 1, 0], { ...CHALK, normalMapTexture: 'junk.png', depthMap: 'packed.ktx2' }),
    );
    await other.reaches('running');
    const text = await other.page.getByRole('alert').innerText();
    for (const part of ['"gone.png"', '"junk.png": It is not an image', '"packed.ktx2": KTX2'])
      expect(text).toContain(part);
    await other.page.addStyleTag({ content: '[role=alert] { display: none !important }' });
    const picture = await other.look();
    await other.page.close();
    expect([picture.at(1 / 32, 1 / 32), picture.at(3 / 32, 1 / 32)]).toEqual([[255, 0, 255], near([32, 0, 32])]);
    expect(picture.at(0.75, 0.25)).toEqual(near(grey(0.58), 5));
  });

  test('a texture that is cut short or damaged has a placeholder and an error, in a model too', async () => {
    const image = (name) => readFileSync(new URL(`../assets/images/${name}`, import.meta.url));
    const uri = `data:image/png;base64,${image('whole.png').subarray(0, 300).toString('base64')}`;
    Object.assign(site.files, {
      'cut.gltf': JSON.stringify({ asset: { version: '2.0' }, images: [{ uri }], textures: [{ source: 0 }] }),
      'cut.jpg': image('whole.jpg').subarray(0, -40),
      'cut.webp': image('whole.webp').subarray(0, -40),
      'damaged.png': image('whole.png').fill(0, 100, 300),
    });
    const paths = ['cut.gltf#Texture0', 'cut.jpg', 'cut.webp', 'damaged.png'];
    await tab.spawn(
      ...paths.map((baseColorTexture, i) => box(1, [i - 1.5, -1.5, 0], unlit('white', { baseColorTexture }))),
    );
    await tab.settle();
    const failures = await tab.run(({ world, Assets }) => world.getResource(Assets).failures.map(String));
    expect(failures.sort()).toEqual([
      expect.stringMatching(/"cut.gltf#Texture0": It is a PNG image that is cut short/),
      expect.stringMatching(/"cut.jpg": It is a JPEG image that is cut short/),
      expect.stringMatching(/"cut.webp": It is a WebP image that is cut short/),
      expect.stringMatching(/"damaged.png": It is not an image/),
    ]);
    const hidden = await tab.page.addStyleTag({ content: '[role=alert] { display: none !important }' });
    const at = await look();
    await hidden.evaluate((style) => style.remove());
    expect(paths.map((_, i) => at(i - 2 + 1 / 16, -1 - 1 / 16))).toEqual(Array(4).fill([255, 0, 255]));
    // The browser has its own words for the damaged one.
    tab.errors.length = 0;
  });

  test('a material with more textures than samplers is drawn, with warnings', async () => {
    const fields = await tab.run(({ StandardMaterial }) =>
      Object.keys(StandardMaterial.field.initial).filter((name) => /(Texture|Map|map)$/.test(name)),
    );
    const layers = { clearcoat: 0.1, anisotropyStrength: 0.1, specularTransmission: 0.1, diffuseTransmission: 0.1 };
    const textures = Object.fromEntries(fields.map((field) => [field, flat(255, 255, 255)]));
    const shadowing = sun(100, [0, 0, 0], { shadowsEnabled: true });
    await tab.spawn(wall({ ...layers, ...textures, emissive: 'white' }), shadowing, shadowing);
    expect(await middle()).toEqual(WHITE);
    expect(tab.errors.splice(0)).toEqual([
      expect.stringContaining('drawn without clearcoatNormalTexture and clearcoatRoughnessTexture'),
      expect.stringContaining('shadows from only 1 of the lights'),
    ]);
  });
});
