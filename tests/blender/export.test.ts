import {
  AnimationClips,
  AnimationMarkerReached,
  AnimationPlayer,
  GlobalTransform,
  Mesh3d,
  Name,
  PointLight,
  query,
  StandardMaterial,
} from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { describeBlender } from './blender.ts';
import { expectValid, exportedFiles, gltfOf, model, near } from './exported.ts';

function spawned(root: string, name: string) {
  const play = testGame(() => {}, { root });
  const entity = play.world.spawn(name);
  play.app.update(0);
  const positionOf = (each) => {
    const { x, y, z } = play.world.get(each, GlobalTransform).translation;
    return [x, y, z];
  };
  const meshes = () => {
    const found = [];
    play.world.query(query(Name, Mesh3d)).each((named, _, each) => found.push([named.value, positionOf(each)]));
    return found;
  };
  return { play, world: play.world, entity, positionOf, meshes };
}

function expectMeshes(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  for (const [name, position] of expected) expect(actual).toContainEqual([name, near(position)]);
}

const nodeNamed = (gltf, name: string) => gltf.nodes.find((node) => node.name === name);

describeBlender('exporting', () => {
  test('nested, offset and embedded instances spawn where Blender has them, with their components', async () => {
    const { root, result } = await model(`
world = level()
lamp = blueprint("Lamp", (5, 0, 0), FogVolume="(density_factor: 0.5)", spawnwright_note="x", NoInBlueprint="()")
triangles(lamp, "Bulb", (5, 0, 1), _private=1, components_meta="{}").data["spawnwright_ui"] = 1
glow = thing(lamp, "Glow", (5, 0, 2), bpy.data.lights.new("Glow", "POINT"))
glow.data.energy = 10
tower = blueprint("Tower", (0, 10, 1))
triangles(tower, "Wall", (0, 11, 0), parent=thing(blueprint("Elsewhere"), "Outside", (1, 1, 1), Dynamic="()"))
instance(tower, "TowerLamp", lamp, (1, 10, 4)).rotation_euler = (0.5, 0, 0)
instance(tower, "SetInLamp", lamp, (2, 10, 4), _combine="Embed").scale = (1, 2, 3)
for name, mode in (("Split", "split"), ("Embedded", "embed")):
    made = instance(world, name, tower, (len(name), 2, 0), _combine=mode)
    made.rotation_euler, made.scale = (0, 0.3, 1.2), (2, 2, 2)
    triangles(world, name + "Flag", (0, 0, 3), parent=made)
instance(world, "Own", lamp, _combine="embed", bevy_components='{"FogVolume": "(density_factor: 0.1)"}')

pivot = triangles(world, "Pivot", (0, 0, 7), NoInBlueprint="()")
action(pivot, "Turn", pivot, "rotation_euler", {1: (0, 0.8, 0), 9: (0, 0, 0)})
triangles(world, "Vane", (1, 0, 0), parent=pivot)
pivot.hide_render = triangles(world, "Guide").hide_render = True
props = bpy.data.collections.new("Props")
props["NoInBlueprint"] = "()"
world.children.link(props)
triangles(props, "Barrel", (4, 4, 4))
blueprint("Asset").asset_mark()
blueprint('a/b: "CON"?', AutoExport=True)
blueprint("NUL", AutoExport=True)
blueprint("Unused", AutoExport=False)
bpy.data.scenes.new("Cave")
bpy.data.scenes.new("Sketch").spawnwright_export.role = "ignore"
result = drawn_meshes()

sketches = bpy.data.collections.new("Sketches")
sketches.hide_render = True
world.children.link(sketches)
triangles(sketches, "Doodle")
scene = bpy.context.scene
scene.world = bpy.data.worlds.new("Sky")
scene.world.use_nodes = True
scene.world.node_tree.nodes["Background"].inputs[1].default_value = 0.5
scene.view_settings.view_transform = "Filmic"
if bpy.app.version < (4, 2):
    scene.eevee.use_bloom = True
assert not save(blend)["error"]`);
    expect(exportedFiles(root)).toEqual([
      ...['Asset', 'Lamp', 'NUL_', 'Tower', 'a_b_ _CON__'].map((name) => `blueprints/${name}.glb`),
      'levels/Cave.glb',
      'levels/World.glb',
    ]);
    await expectValid(root);
    const { world, meshes } = spawned(root, 'levels/World.glb');
    expectMeshes(meshes(), result);
    const lights = [];
    world.query(query(PointLight)).each(({ intensity, shadowsEnabled }) => lights.push([intensity, shadowsEnabled]));
    expect(lights).toEqual(Array(5).fill([expect.closeTo(6830, 0), true]));

    const [level, lamp] = [gltfOf(root, 'levels/World.glb'), gltfOf(root, 'blueprints/Lamp.glb')];
    expect(lamp.scenes[0].extras).toEqual({ FogVolume: '(density_factor: 0.5)', NoInBlueprint: '()' });
    expect(JSON.stringify([level, lamp])).not.toMatch(/spawnwright[_ ]|_private|components_meta|_combine|Guide|Doodle/);
    expect(nodeNamed(level, 'Split').extras).toEqual({
      BlueprintInfo: '(name: "Tower", path: "blueprints/Tower.glb")',
      SpawnBlueprint: '()',
    });
    expect(nodeNamed(level, 'Own').extras).toEqual({
      NoInBlueprint: '()',
      bevy_components: '{"FogVolume": "(density_factor: 0.1)"}',
    });
    expect(nodeNamed(level, 'Outside').extras).toBeUndefined();
    expect(nodeNamed(level, 'Props')).toMatchObject({ extras: { NoInBlueprint: '()' }, children: [expect.anything()] });
    expect(nodeNamed(level, 'Pivot').extras).toEqual({ NoInBlueprint: '()' });
    expect(level.nodes[level.animations[0].channels[0].target.node].name).toBe('Pivot');
    expect(level.scenes[0].extras).toMatchObject({
      BlenderToneMapping: 'Filmic',
      BlenderBackgroundShader: expect.stringContaining('strength: 0.5'),
    });
  });

  test('the material library serves every slot and stores a picture once', async () => {
    const { root } = await model(`
world = level()
write_settings(material_library=True, materials_folder="art/looks", gltf={"export_tangents": True})
picture(home + "/old bricks.png", [1, 0, 0, 1])
brick, mossy = (material(name, image=home + "/old bricks.png") for name in ("Brick", "Mossy"))
red, blue = material('Red "hot"', (1, 0, 0, 1)), material("Blue", (0, 0, 1, 1))
wall = triangles(blueprint("Wall", AutoExport=True), "Wall", count=4)
for each in (material("Unused"), brick, None, red, mossy):
    wall.data.materials.append(each)
for face in wall.data.polygons:
    face.material_index = face.index + 1
wall.data.color_attributes.new("Paint", "BYTE_COLOR", "CORNER")
wall.data.color_attributes.render_color_index = 0
twin = thing(world, "Twin", data=wall.data)
twin.material_slots[3].link = "OBJECT"
twin.material_slots[3].material = blue
assert not save(blend)["error"]`);
    expect(exportedFiles(root).filter((file) => file.startsWith('art/'))).toEqual(
      ['Blue.glb', 'Brick.glb', 'Mossy.glb', 'Red _hot_.glb', 'textures/world/old bricks.png'].map(
        (name) => `art/looks/${name}`,
      ),
    );
    await expectValid(root);
    for (const [file, color] of [
      ['blueprints/Wall.glb', { red: 1, blue: 0 }],
      ['levels/World.glb', { red: 0, blue: 1 }],
    ] as const) {
      const { materials, images, meshes } = gltfOf(root, file);
      expect([materials, images]).toEqual([undefined, undefined]);
      expect(Object.keys(meshes[0].primitives[0].attributes)).toEqual(
        expect.arrayContaining(['TEXCOORD_0', 'TANGENT', 'COLOR_0']),
      );
      const { play, world } = spawned(root, file);
      await play.ready();
      const look = (index: number) => world.get(play.named(`Primitive${index}`), StandardMaterial);
      expect(look(0).baseColorTexture).toBe('art/looks/Brick.glb#Texture0');
      expect(world.has(play.named('Primitive1'), StandardMaterial) && look(1).baseColorTexture).toBeFalsy();
      expect({ red: look(2).baseColor.red, blue: look(2).baseColor.blue }).toEqual(color);
      expect(look(3).baseColorTexture).toBe('art/looks/Mossy.glb#Texture0');
    }
  });

  test.each(['split', 'embed'])(
    'a rig plays with its bones where Blender has them, and reports markers: %s',
    async (mode) => {
      const { root, result } = await model<Record<string, Record<string, number[]>>>(`
world = level()
write_settings(combine="${mode}")
arm = blueprint("Arm", (4, 0, 0))
for scene in bpy.data.scenes:
    scene.render.fps = 30
rig = rigged_arm(arm, (4, 1, 0))
rig.rotation_euler.z = 0.7
torch = triangles(arm, "Torch", (0.3, 0, 0), parent=rig)
torch.parent_type, torch.parent_bone = "BONE", "Lower"
triangles(arm, "Base", (4, 0, 0)).modifiers.new("Row", "ARRAY").count = 3
upper, lower = rig.pose.bones
holder = instance(world, "Holder", arm, (1, 2, 3))
holder.rotation_euler.x = 0.4
clips = {
    "Hop": (action(rig, "Hop", rig, "location", {1: (4, 1, 0), 31: (4, 1, 2)}), 1),
    "Lean": (action(rig, "Lean", upper, "rotation_euler", {-5: (0, 0, 0), 25: (0, 0, 1)}), -5),
    "Wave": (action(rig, "Wave", lower, "rotation_euler", {10: (0.5, 0, 0), 40: (1.5, 0, 0)}, [(16, 'Say "hi"'), (40, "Done")]), 10),
}
rig.animation_data.nla_tracks.new().strips.new("Hop", 1, clips["Hop"][0])
rig.animation_data.use_nla = False
stranger = bpy.data.actions.new("Stranger")
stranger.use_fake_user = True
stranger.fcurves.new('pose.bones["Tail"].location').keyframe_points.insert(1, 1)

result = {}
for name, (clip, start) in clips.items():
    rig.location, upper.rotation_euler, lower.rotation_euler = (4, 1, 0), (0, 0, 0), (0, 0, 0)
    rig.animation_data.action = clip
    bpy.context.scene.frame_set(start + 15)
    result[name] = {}
    for each in bpy.context.evaluated_depsgraph_get().object_instances:
        if each.object.name == "Rig":
            result[name].update({bone.name: y_up(each.matrix_world @ bone.head) for bone in each.object.pose.bones})
        if each.object.name == "Torch":
            result[name]["Torch"] = y_up(each.matrix_world.translation)
assert not save(blend)["error"]`);
      await expectValid(root);
      const { meshes, accessors } = gltfOf(root, mode === 'split' ? 'blueprints/Arm.glb' : 'levels/World.glb');
      const [sleeve, base] = ['Sleeve', 'Base'].map((name) => meshes.find((mesh) => mesh.name === name).primitives[0]);
      expect(sleeve.targets).toHaveLength(1);
      expect(accessors[base.indices].count).toBe(9);

      for (const [clip, places] of Object.entries(result)) {
        const { play, world, entity, positionOf } = spawned(root, 'levels/World.glb');
        const player = mode === 'split' ? play.named('Holder') : entity;
        const clips = world.get(player, AnimationClips).value;
        expect([...clips].map(([name, { duration }]) => [name, duration])).toEqual(
          ['Hop', 'Lean', 'Wave'].map((name) => [name, expect.closeTo(1, 4)]),
        );
        const reached = [];
        world.observe(AnimationMarkerReached, ({ marker, frame, time }) => reached.push([marker, frame, time]), player);
        world.insert(player, AnimationPlayer({ clip, repeat: false, fade: 0 }));
        await play.ready();
        play.advance(30);
        expect(Object.keys(places).sort()).toEqual(['Lower', 'Torch', 'Upper']);
        for (const [name, place] of Object.entries(places)) {
          expect(positionOf(play.named(name)), `${name} in ${clip}`).toEqual(near(place));
        }
        play.advance(40);
        const markers = [
          ['Say "hi"', ...near([16, 0.2])],
          ['Done', ...near([40, 1])],
        ];
        expect(reached).toEqual(clip === 'Wave' ? markers : []);
      }
    },
  );

  test('the dynamic half has what is Dynamic itself or by its blueprint, and is emptied when the split ends', async () => {
    const { root, result } = await model(`
from pathlib import Path
from spawnwright.export.gltf.glb import read_json
world = level()
write_settings(split_dynamic=True)
crate = blueprint("Crate", bevy_components='{"blenvy::save_load::Dynamic": "()"}')
instance(world, "Loose", crate)
instance(world, "Nailed", crate, Dynamic=False)
triangles(world, "Tail", parent=triangles(world, "Cat", Dynamic=True))
triangles(world, "Floor")
def halves():
    save(blend)
    files = [read_json(Path(home, "assets/levels", name)) for name in ("World.glb", "World_dynamic.glb")]
    return [sorted(node["name"] for node in each.get("nodes", [])) for each in files]
result = [halves()]
write_settings(split_dynamic=False)
result.append(halves())`);
    expect(result).toEqual([
      [
        ['Floor', 'Nailed'],
        ['Cat', 'Loose', 'Tail'],
      ],
      [['Cat', 'Floor', 'Loose', 'Nailed', 'Tail'], []],
    ]);
    await expectValid(root);
  });

  test('a linked collection is written until its own file exports it, or is embedded', async () => {
    const { root, result } = await model<{ reports: object[]; meshes: unknown[] }>(`
level("Library")
write_settings(export_on_save=False, material_library=True)
tree = blueprint("Tree", (1, 0, 0), AutoExport=True, NoInBlueprint="()")
triangles(tree, "Trunk", (1, 0, 2)).data.materials.append(material("Bark"))
reports = [save(home + "/props.blend")]

world = level()
write_settings(material_library=True)
with bpy.data.libraries.load(home + "/props.blend", link=True) as (_, wanted):
    wanted.collections = ["Tree"]
for x in (3, 6):
    instance(world, "Tree", wanted.collections[0], (x, 0, 0))
instance(world, "Local", blueprint("Rock"))
meshes = drawn_meshes()
reports.append(save(blend))

bpy.ops.wm.open_mainfile(filepath=home + "/props.blend")
write_settings(export_on_save=True)
reports.append(save(home + "/props.blend"))
bpy.ops.wm.open_mainfile(filepath=blend)
reports.append(save(blend))
write_settings(combine="embed-external")
reports.append(save(blend))
os.remove(home + "/props.blend")
reports.append(save(blend))
result = {"reports": reports, "meshes": meshes}`);
    const linked = ['materials/Bark.glb', 'blueprints/Tree.glb'];
    expect(result.reports).toMatchObject([
      null,
      { error: '', written: ['materials/Bark.glb', 'blueprints/Rock.glb', 'blueprints/Tree.glb', 'levels/World.glb'] },
      { written: linked, warnings: [] },
      { written: [], stale: [] },
      { written: ['levels/World.glb'] },
      { error: expect.stringMatching(/collection "Tree" of .*props.blend, which is missing/) },
    ]);
    await expectValid(root);
    expectMeshes(spawned(root, 'levels/World.glb').meshes(), result.meshes);
    const level = gltfOf(root, 'levels/World.glb');
    expect(nodeNamed(level, 'Tree.001').extras).toEqual({ NoInBlueprint: '()' });
    expect(nodeNamed(level, 'Local').extras.BlueprintInfo).toContain('blueprints/Rock.glb');
  });
});
