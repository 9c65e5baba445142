import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli, folder, repository, STACK_TRACE } from '../support/index.ts';
import { describeBlender, inBlender } from './blender.ts';
import { exportedFiles, gltfOf, model } from './exported.ts';

const [LEVEL, HILL, ARM] = ['levels/World.glb', 'blueprints/Hill.glb', 'blueprints/Arm.glb'];

/** Each edit, and the one file that it must rewrite. */
const EDITS = [
  ['placed.location.x = 4', LEVEL],
  ['ground.data.vertices[50].co.z = 0.5', HILL],
  ['ground.data.uv_layers[0].data[70].uv = (0.3, 0.3)', HILL],
  ['ground.data.polygons.foreach_set("use_smooth", [True] * 40); ground.data.vertices[4].co.z = 9', HILL],
  ['ground.data.color_attributes[0].data[60].color = (1, 0, 0, 1)', HILL],
  ['ground.data.color_attributes.render_color_index = 1', HILL],
  ['ground.modifiers["Row"].count = 3', HILL],
  ['grass.node_tree.nodes["Principled BSDF"].inputs["Roughness"].default_value = 0.1', HILL],
  ['picture(home + "/grass.png", [0, 0, 1, 1])', HILL],
  ['ground.delta_scale.z = 2', HILL],
  ['hill.instance_offset.x = 1', HILL],
  ['hill["NoInBlueprint"] = "()"', HILL],
  ['wave.fcurves[0].keyframe_points[1].co.y = 0.2', ARM],
  ['wave.pose_markers.new("Step").frame = 3', ARM],
  ['bpy.data.objects["Sleeve"].vertex_groups["Lower"].add([5], 0.5, "REPLACE")', ARM],
  ['bpy.data.shape_keys[0].key_blocks["Bulge"].data[2].co.y = 3', ARM],
] as const;

describeBlender('exporting again', () => {
  test('each kind of edit rewrites its own file alone, and the exporter is spared the others', async () => {
    const { root, home, result } = await model<object[]>(`
world = level()
hill, arm = blueprint("Hill"), blueprint("Arm")
picture(home + "/grass.png", [0, 1, 0, 1])
grass = material("Grass", image=home + "/grass.png")
ground = triangles(hill, "Ground", count=40)
ground.data.materials.append(grass)
ground.data.color_attributes.new("Paint", "BYTE_COLOR", "CORNER")
ground.data.color_attributes.new("Moss", "BYTE_COLOR", "CORNER").data[0].color = (0, 1, 0, 1)
ground.data.color_attributes.render_color_index = 0
ground.modifiers.new("Row", "ARRAY")
rig = rigged_arm(arm, (0, 0, 0))
wave = action(rig, "Wave", rig.pose.bones[1], "rotation_euler", {1: (0, 0, 0), 5: (1, 0, 0)})
placed, waving = instance(world, "Placed", hill), instance(world, "Waving", arm)
save(blend)
result = [save(blend)]
${EDITS.map(([edit]) => `${edit}\nresult.append(save(blend))`).join('\n')}
os.remove(home + "/assets/${HILL}")
result.append(save(blend))
bpy.data.objects.remove(waving)
result.append(save(blend))`);
    const all = [HILL, ARM, LEVEL];
    const only = (file: string) => ({ written: [file], skipped: all.filter((other) => other !== file) });
    expect(result).toMatchObject([
      { written: [], skipped: all },
      ...EDITS.map(([, file]) => only(file)),
      only(HILL),
      { written: [LEVEL], stale: [ARM] },
    ]);

    // With no cache, the exporter runs and arrives at the same bytes.
    const times = () => exportedFiles(root).map((file) => [file, statSync(path.join(root, file)).mtimeMs]);
    const before = times();
    const { output } = await cli(['export', 'world.blend', '--root', root], {
      cwd: home,
      env: { XDG_CACHE_HOME: folder() },
    });
    expect(output).toContain('0 written, 2 unchanged');
    expect(output).toContain(`${ARM} is no longer exported`);
    expect(times()).toEqual(before);
    expect(before).toHaveLength(3);
  });

  // Blender 3.4 has no meshopt and ignores the render engine, so these stand in for what later releases do with them.
  test("the exporter gets the artist's render engine, and meshopt's second buffer is kept", async () => {
    const { result } = await model(`
from pathlib import Path
from spawnwright.export.gltf.glb import Glb
from spawnwright.export.staging.pipeline import export_outline
from spawnwright.export.planning.outline import Outliner
triangles(level(), "Floor")
save(blend)
scene, engines = bpy.context.scene, []
scene.render.engine = "BLENDER_WORKBENCH"
result = {"skipped": save(blend)["skipped"]}
bpy.app.handlers.frame_change_post.append(lambda staged, _: engines.append(staged.render.engine))
with bpy.context.temp_override(window=bpy.context.window_manager.windows[0]):
    export_outline(Outliner("split", None).scene(scene), scene, {}, Path(home), print)
result["engine"] = engines[-1]

packed = {"EXT_meshopt_compression": {"buffer": 0, "byteLength": 4}}
glb = Glb({
    "extensionsUsed": ["EXT_meshopt_compression", "KHR_mesh_quantization"],
    "buffers": [{"byteLength": 4}, {"byteLength": 64, "extensions": {"EXT_meshopt_compression": {"fallback": True}}}],
    "bufferViews": [{"buffer": 1, "byteLength": 64, "extensions": packed}],
    "accessors": [{"bufferView": 0}],
}, bytearray(4))
result["gltf"] = Glb.parse(glb.to_bytes()).json
result["compressed"] = [glb.has_compressed_keyframes()]
glb.add("animations", {"samplers": [{"input": 0, "output": 0}]})
result["compressed"].append(glb.has_compressed_keyframes())`);
    expect(result).toMatchObject({
      skipped: [],
      engine: 'BLENDER_WORKBENCH',
      gltf: {
        buffers: [{ byteLength: 4 }, { byteLength: 64, extensions: { EXT_meshopt_compression: { fallback: true } } }],
        extensionsUsed: ['EXT_meshopt_compression', 'KHR_mesh_quantization'],
      },
      compressed: [false, true],
    });
  });

  test('a mistake is named, and nothing is written', async () => {
    const { root, result } = await model(`
result = []
def attempt():
    result.append(save(blend)["error"])
    return level()
world = level()
blueprint("Door", AutoExport=True), blueprint("door", AutoExport=True)
world = attempt()
instance(world, "Odd", blueprint("Door"), _combine="melt")
world = attempt()
write_settings(levels_folder="../outside")
world = attempt()
write_settings(combine=3)
world = attempt()
write_settings(material_library=True)
for name in ("a/b", "a:b"):
    triangles(world, name).data.materials.append(material(name))
world = attempt()
triangles(blueprint("Fine", AutoExport=True), "Fine")
write_settings(gltf={"export_image_format": "BMP"})
world = attempt()

from spawnwright.errors import ExportError
from spawnwright.export.planning.plan import make_plan
from spawnwright.settings import Settings
hen, egg = blueprint("Hen", AutoExport=True), blueprint("Egg")
instance(hen, "Egg", egg)
chick = instance(egg, "Chick", blueprint("Other"))
# Blender refuses to make a cycle directly, but not by remapping.
bpy.data.collections["Other"].user_remap(hen)
try:
    make_plan(Settings())
except ExportError as error:
    result.append(str(error))`);
    expect(result).toEqual(
      [
        /collection "[Dd]oor" and the collection "[Dd]oor" would be written to blueprints/,
        /_combine of "Odd" is "melt"/,
        /"\.\.\/outside".*inside the assets root/,
        /setting "combine".*cannot be 3/,
        /material "a\/b" and the material "a:b"/,
        /blueprints\/Fine.glb: .*BMP/,
        /Hen > Egg > Hen/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(exportedFiles(root)).toEqual([]);
  });
});

describeBlender('the add-on', () => {
  test('installs from its zip, exports on save and on demand, and leaves the file as it was', async () => {
    const home = folder({
      'package.json': '{ "dependencies": { "spawnwright": "*" } }',
      'assets/.keep': '',
      'assets/blueprints/Treasure.glb': 'The only copy',
      'art/assets/.keep': '',
    });
    expect((await cli(['addon', 'addon.zip'], { cwd: home })).status).toBe(0);
    const result = await inBlender(
      `
import os
from modelling import *
os.environ["XDG_CACHE_HOME"] = given + "/cache"
bpy.ops.preferences.addon_install(filepath=given + "/addon.zip")
bpy.ops.preferences.addon_enable(module="spawnwright")
world = level()
chest = triangles(world, "Chest", (2, 3, 0))
triangles(world, "Lid", (0, 0, 1), parent=chest)
bpy.context.view_layer.update()
chest.select_set(True)
bpy.context.view_layer.objects.active = chest
places = sorted(drawn_meshes())
bpy.ops.spawnwright.create_blueprint(name="Treasure")
result = {"stays": sorted(drawn_meshes()) == places, "left": [each.name for each in world.objects]}
bpy.context.scene.frame_set(7)

def state():
    kinds = [getattr(bpy.data, each.identifier) for each in bpy.data.bl_rna.properties if each.type == "COLLECTION"]
    data = [(each.name, each.users, list(each.keys())) for kind in kinds for each in kind]
    return data, bpy.context.selected_objects, bpy.context.scene, bpy.context.scene.frame_current
for step in (1, 2, 3):
    bpy.context.scene["_step"] = step
    bpy.ops.ed.undo_push(message=f"Step {step}")
before = state()
result["saved"] = save(given + "/art/world.blend")["written"]
result["untouched"] = state() == before

triangles(world, "Unsaved")
before, saved = state(), open(bpy.data.filepath, "rb").read()
bpy.ops.spawnwright.export()
result["untouched on demand"] = state() == before and saved == open(bpy.data.filepath, "rb").read()
bpy.data.objects["Treasure"]["_combine"] = "melt"
before = state()
try:
    bpy.ops.spawnwright.export()
except RuntimeError as error:
    result["failure"] = [str(error), state() == before]
result["undone"] = []
with bpy.context.temp_override(window=bpy.context.window_manager.windows[0]):
    while bpy.ops.ed.undo.poll() and len(result["undone"]) < 2:
        bpy.ops.ed.undo()
        result["undone"].append(bpy.data.scenes["World"]["_step"])
bpy.ops.preferences.addon_disable(module="spawnwright")
result["handlers"] = [each for each in bpy.app.handlers.save_post if "spawnwright" in each.__module__]`,
      { given: home, addon: false },
    );
    expect(result).toEqual({
      stays: true,
      left: ['Treasure'],
      saved: ['blueprints/Treasure.glb', LEVEL],
      untouched: true,
      'untouched on demand': true,
      failure: [expect.stringContaining('melt'), true],
      undone: [2, 1],
      handlers: [],
    });
    const backup = 'blueprints/.Treasure.glb.bak';
    expect(exportedFiles(path.join(home, 'assets'))).toEqual([backup, 'blueprints/Treasure.glb', LEVEL]);
    expect(readFileSync(path.join(home, 'assets', backup), 'utf8')).toBe('The only copy');
    const { nodes } = gltfOf(path.join(home, 'assets'), LEVEL);
    expect(nodes.map(({ name }) => name)).toEqual(['Treasure', 'Unsaved']);
  });

  test('the Save Copy that later releases export from starts no second export, and finds relative files', async () => {
    const { root, result } = await model(`
from spawnwright.export.ui import jobs, monitor
world = level()
write_settings(export_on_save=False)
save(blend)
write_settings(export_on_save=True)
picture(home + "/grass.png", [0, 1, 0, 1])
triangles(world, "Unsaved").data.materials.append(material("Grass", image="//grass.png"))
jobs._write_as_library = jobs._save_copy
started, start = [], monitor.start
monitor.start = lambda root, from_memory: started.append(from_memory) or start(root, from_memory=from_memory)
bpy.ops.spawnwright.export()
result = [started, monitor.reports[bpy.data.filepath].warnings, bpy.data.images[0].filepath]`);
    expect(result).toEqual([[true], [], '//grass.png']);
    expect(exportedFiles(root)).toEqual([LEVEL]);
    expect(gltfOf(root, LEVEL)).toMatchObject({ nodes: [{ name: 'Unsaved' }], images: [{ name: 'grass' }] });
  });

  test('`export` finds the game around the file, runs none of its scripts, and explains a bad file', async () => {
    const home = folder({
      'package.json': '{ "dependencies": { "spawnwright": "*" } }',
      'assets/.keep': '',
      'broken.blend': 'not a blend',
    });
    await inBlender(
      `
text = bpy.data.texts.new("start.py")
text.write(f"open({given + '/assets/ran.txt'!r}, 'w')")
text.use_module = True
bpy.ops.wm.save_as_mainfile(filepath=given + "/world.blend")`,
      { given: home, addon: false },
    );
    const options = { cwd: folder(), env: { XDG_CACHE_HOME: folder() } };
    expect((await cli(['export', path.join(home, 'world.blend')], options)).status).toBe(0);
    expect(exportedFiles(path.join(home, 'assets'))).toEqual(['levels/Scene.glb']);
    const broken = await cli(['export', path.join(home, 'broken.blend')], options);
    expect(broken).toMatchObject({ status: 1, stderr: expect.stringContaining('Blender cannot open broken.blend') });
  });
});

test('the add-on has the version of the package, as a legacy add-on and as an extension', () => {
  const read = (file: string) => readFileSync(path.join(repository, file), 'utf8');
  const { version } = JSON.parse(read('package.json'));
  const numbers = version.match(/\d+/g).slice(0, 3).join(', ');
  expect(read('tools/blender/spawnwright/__init__.py')).toContain(`"version": (${numbers}),`);
  expect(read('tools/blender/spawnwright/blender_manifest.toml')).toContain(`\nversion = "${version}"`);
});

test('`export` says how to get Blender, and what else it lacks', async () => {
  const cwd = folder({ 'world.blend': '' });
  const attempt = async (args: string[], env = {}) => {
    const { status, stderr } = await cli(['export', ...args], { cwd, env });
    expect(status).toBe(1);
    expect(stderr).not.toMatch(STACK_TRACE);
    return stderr;
  };
  const args = ['world.blend', '--root', 'out'];
  if (process.platform === 'linux')
    expect(await attempt(args, { PATH: cwd, BLENDER_PATH: '' })).toContain('blender.org');
  expect(await attempt(args, { BLENDER_PATH: path.join(cwd, 'nothing') })).toContain('BLENDER_PATH is');
  expect(await attempt(['world.blend'])).toContain('--root');
  expect(await attempt(['other.blend', '--root', 'out'])).toContain('There is no file');
});
