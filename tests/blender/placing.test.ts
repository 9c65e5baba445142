import { readFileSync } from 'node:fs';
import path from 'node:path';
import { validateBytes } from 'gltf-validator';
import { AnimationPlayer, GlobalTransform, Mesh3d, Name, query, Transform } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { describeBlender } from './blender.ts';
import { expectValid, gltfOf, model, near } from './exported.ts';

type Placed = [name: string, matrix: number[]];
const LEVEL = 'levels/World.glb';

/** Exports what the script builds. `before` is Blender's own answer, and the script may leave more in `later`. */
async function exported(script: string) {
  const { root, result } = await model<{ before: Placed[]; later: Placed[]; error: string; warnings: string[] }>(`
from placing import *
world, later = level(), None
${script}
result = {"later": later, **save(blend)}
bpy.ops.wm.open_mainfile(filepath=blend)
result["before"] = rendered()`);
  expect(result.error).toBe('');
  await expectValid(root);
  const play = testGame(() => {}, { root });
  const level = play.world.spawn(LEVEL);
  play.app.update(0);
  const warnedOf = (words: string) =>
    result.warnings.filter((each) => each.includes(words)).map((each) => each.match(/"(.*?)"/)[1]);
  return { ...result, root, play, level, warnedOf };
}

/** Each mesh of the game must be one of Blender's, in the same place, and the reverse. */
function expectPlaces({ world }: ReturnType<typeof testGame>, expected: Placed[]): void {
  const missing = [...expected];
  const extra: Placed[] = [];
  world.query(query(Name, GlobalTransform, Mesh3d)).each(({ value }, { xAxis, yAxis, zAxis, translation }) => {
    const matrix = [xAxis, yAxis, zAxis, translation].flatMap(({ x, y, z }) => [x, y, z]);
    const isSame = ([name, wanted]: Placed) =>
      name === value && wanted.every((number, index) => Math.abs(number - matrix[index]) < 2e-3);
    const index = missing.findIndex(isSame);
    if (index < 0) extra.push([value, matrix]);
    else missing.splice(index, 1);
  });
  expect(expected.length).toBeGreaterThan(0);
  expect(extra).toEqual(missing);
}

describeBlender('the world matrices of an export are those of Blender', () => {
  test('with every kind of parent, constraint and driver', async () => {
    const { play, before, warnings, warnedOf } = await exported(`
for prefix, scale in (("Even", (2, 2, 2)), ("Mirrored", (-2, 2, 2)), ("Uneven", UNEVEN), ("Both", (1, -2, 3))):
    parents(prefix, scale)
delta = ctrl_p(added("Delta"), holder("Delta parent"))
delta.delta_location, delta.delta_rotation_euler, delta.delta_scale = (1, 0, 2), TURN, (1, -2, 1)
for kind in ("CHILD_OF", "COPY_ROTATION", "COPY_TRANSFORMS", "TRACK_TO"):
    ctrl_p(added(kind), holder(kind + " parent")).constraints.new(kind).target = delta
added("Uneven root").constraints.new("COPY_TRANSFORMS").target = ctrl_p(added("Uneven target"), holder("Lever", UNEVEN))
bpy.data.objects["Lever"].scale = (1, 4, 1)
delta["_reach"] = [1.0, 7.0]
driver = added("Driven").driver_add("location", 2).driver
target = driver.variables.new().targets[0]
target.id, target.data_path, driver.expression = delta, '["_reach"][1]', "var * 2"

rig = rigged_arm(new_collection("Arms"), (3, 1, 0))
rig.rotation_euler, rig.data.bones.active = TURN, rig.data.bones["Lower"]
ctrl_p(added("On skin"), bpy.data.objects["Sleeve"])
ctrl_p(added("Lens"), ctrl_p(added("Camera", add=bpy.ops.object.camera_add), rig, "BONE"))
ctrl_p(added("Boneless"), rig, "BONE").parent_bone = "Gone"

for name in ("Hidden", "Unrendered", "Excluded", "Elsewhere"):
    ctrl_p(added(name + " child"), holder(name))
bpy.data.objects["Hidden"].hide_render = bpy.data.objects["Hidden"].hide_viewport = True
for name in ("Unrendered", "Excluded", "Elsewhere"):
    move_to(bpy.data.objects[name], new_collection(name))
bpy.data.collections["Unrendered"].hide_render = bpy.data.objects["Unrendered"].hide_render = True
bpy.context.view_layer.layer_collection.children["Excluded"].exclude = True

shelf = blueprint("Shelf", (1, 2, 3))
book = ctrl_p(added("Uneven book"), holder("Board", UNEVEN))
for each in (book, book.parent):
    move_to(each, shelf)
for mode in ("split", "embed"):
    placed = ctrl_p(instance(world, "Uneven " + mode, shelf, (len(mode), 0, 0), _combine=mode), holder(mode, UNEVEN))
    ctrl_p(added("On " + mode), placed)`);
    expectPlaces(play, before);
    const sheared = warnedOf('needs an extra node');
    expect(sheared).toEqual(expect.arrayContaining(['Uneven object', 'Both BONE', 'Uneven root', 'Uneven book']));
    expect(sheared.filter((name) => /^(Even|Mirrored) (?!grandchild|under)|without inverse/.test(name))).toEqual([]);
    expect(warnings).toHaveLength(sheared.length);
  });

  test('with scales of zero, and through a clip', async () => {
    const { play, root, level, before, later, warnedOf } = await exported(`
for name, scale in (("Sheet", (1, 2, 0)), ("Rod", (0, -2, 0)), ("Dot", (0, 0, 0)), ("Driven", (1, 1, 1))):
    ctrl_p(added(name + " child"), holder(name)).parent.scale = scale
bpy.data.objects["Driven"].driver_add("scale", 0).driver.expression = "0"
ctrl_p(added("Stamp"), holder("Desk")).scale.z = 0
pop, blob = ctrl_p(added("Pop child"), holder("Pop")).parent, added("Blob", scale=(1, 2, 0))
ctrl_p(added("Label"), holder("Pin", (0.05, 0.05, 0.05))).scale.z = 0
added("Foil", scale=(1, 0, 0.0005))
speck, twin = added("Speck"), added("Twin")
door = ctrl_p(added("Door", rotation=TURN), holder("Wall", UNEVEN))
for thing, path, keys in (
    (pop, "scale", {0: (0, 0, 0), 24: (2, 2, 2)}),
    (speck, "scale", {0: (0, 0, 0), 24: (0.0005, 0.0005, 0.0005)}),
    (twin, "scale", {0: (0, 0, 0), 24: (2, 2, 2)}),
    (blob, "rotation_euler", {0: TURN, 24: (1, 0, 2)}),
    (door, "rotation_euler", {0: TURN, 24: (0, 1, 0)}),
):
    clip = action(thing, thing.name, thing, path, keys)
    track = thing.animation_data.nla_tracks.new()
    track.name = "Open"
    track.strips.new("Open", 0, clip)
    thing.animation_data.action = None
bpy.context.scene.frame_set(12)
later = rendered()
bpy.context.scene.frame_set(0)`);
    expectPlaces(play, before);
    expect(warnedOf('')).toEqual(['Door']);
    const { world } = play;
    const [dot, desk] = ['Dot', 'Desk'].map((name) => world.read(play.named(name), Transform));
    expect(Object.values(dot.rotation)).toEqual(near(Object.values(desk.rotation)));
    expect(dot.scale).toEqual({ x: 0, y: 0, z: 0 });
    world.insert(level, AnimationPlayer({ clip: 'Open', repeat: false, fade: 0 }));
    await play.ready();
    play.advance(30);
    expectPlaces(play, later);
    play.advance(60);
    const scaleOf = (name: string) => world.read(play.named(name), Transform).scale;
    const tiny = expect.closeTo(0.0005, 6);
    expect(scaleOf('Speck')).toEqual({ x: tiny, y: tiny, z: tiny });
    expect(scaleOf('Foil')).toEqual({ x: expect.closeTo(1), y: tiny, z: 0 });
    expect([scaleOf('Stamp').y, scaleOf('Label').y]).toEqual([0, 0]);
    const { issues } = await validateBytes(new Uint8Array(readFileSync(path.join(root, LEVEL))));
    const unused = issues.messages.filter(({ code, pointer }) => code.includes('UNUSED') && !/^.meshes/.test(pointer));
    expect(unused).toEqual([]);
  });

  test('with instances on vertices and faces, of particles and of geometry nodes', async () => {
    const { play, root, before, warnings } = await exported(`
plane = bpy.ops.mesh.primitive_plane_add
for kind in ("VERTS", "FACES"):
    ground = ctrl_p(added("On " + kind), holder(kind, UNEVEN, plane)).parent
    ground.instance_type, ground.show_instancer_for_render = kind, kind == "FACES"
tree = blueprint("Tree", (1, 0, 0))
move_to(added("Trunk"), tree)
for mode in ("split", "embed"):
    ctrl_p(instance(world, mode, tree, _combine=mode), holder(mode + " wood", add=plane)).parent.instance_type = "VERTS"
row = ctrl_p(added("Seat"), holder("Row", add=plane)).parent
ctrl_p(row, added("Hall", add=plane)).parent.instance_type = row.instance_type = "VERTS"
bed = blueprint("Bed")
move_to(scatter("Flowers", "GeometryNodeMeshCube"), bed)
ctrl_p(instance(world, "Bed", bed, _combine="embed"), holder("Garden", add=plane)).parent.instance_type = "FACES"
rock = added("Rock")
rock["NoInBlueprint"] = "()"
rock.data.materials.append(material("Stone"))
ctrl_p(added("Sign"), particles("Lawn", "HAIR", rock))
ctrl_p(added("Post"), scatter("Field", rock))
scatter("Heap", "GeometryNodeMeshCube", UNEVEN)
scatter("Forest", tree)
scatter("Letters", added("Text", add=bpy.ops.object.text_add))
added("Blob", add=bpy.ops.object.metaball_add)`);
    expectPlaces(play, before);
    expect(warnings).toEqual([
      expect.stringMatching(
        /"Sign" is rotated under "Lawn", which is scaled unevenly.* overrides and saves .* "Lawn\/Sign shear\/Sign".* select "Lawn" .* Apply > Scale/,
      ),
    ]);
    const { nodes, meshes, materials } = gltfOf(root, LEVEL);
    const rocks = nodes.filter(({ name }) => name === 'Rock');
    expect(rocks.map(({ extras }) => extras)).toEqual(Array(1 + 5 + 4).fill({ NoInBlueprint: '()' }));
    const used = [...new Set<number>(rocks.map(({ mesh }) => mesh))];
    expect(used.map((mesh) => materials[meshes[mesh].primitives[0].material].name)).toEqual(['Stone', 'Stone']);
    expect(nodes.filter(({ name }) => name === 'Rock shear')).toHaveLength(1);
    expect(nodes.filter(({ extras }) => extras?.BlueprintInfo)).toHaveLength(4);
  });

  test('with the instances of a render, or a warning names the object, also from the cache', async () => {
    const { root, result } = await model<{ warnings: string[]; skipped: string[] }[]>(`
from placing import *
world = level()
ctrl_p(added("Train"), holder("Track", add=bpy.ops.curve.primitive_bezier_curve_add), "FOLLOW")
particles("Fur", "HAIR")
particles("Fountain", "EMITTER", added("Drop"))
scatter("Cloud", "GeometryNodePoints")
added("Smoke", add=bpy.ops.object.volume_add)
def lawn(name):
    return particles(name + " lawn", "HAIR", added(name)).particle_systems[0].settings
lawn("Tenth").display_percentage = 10
lawn("Undisplayed").display_method = "NONE"
tufts = lawn("Tuft")
tufts.child_type, tufts.rendered_child_count = "SIMPLE", 10
setattr(tufts, "child_nbr" if hasattr(tufts, "child_nbr") else "child_percent", 2)
lawn("Off")
bpy.context.object.modifiers[0].show_viewport = False
scatter("Render only", added("Pebble")).modifiers[0].show_viewport = False
scatter("Viewport only", added("Guide")).modifiers[0].show_render = False
shrubs = new_collection("Shrubs")
move_to(added("Shrub"), shrubs).hide_viewport = True
scatter("Hedge", shrubs)
tree = scatter("Meadow", added("Daisy")).modifiers[0].node_group
negation = tree.nodes.new("FunctionNodeBooleanMath")
negation.operation = "NOT"
tree.links.new(tree.nodes.new("GeometryNodeIsViewport").outputs[0], negation.inputs[0])
tree.links.new(negation.outputs[0], tree.nodes["Instance on Points"].inputs["Selection"])
added("Fence").modifiers.new("Repeat", "ARRAY").show_viewport = False
kit = blueprint("Kit", AutoExport=True)
thing(kit, "Fan").driver_add("rotation_euler", 2).driver.expression = "frame / 10"
thing(kit, "Panel", data=bpy.data.lights.new("Panel", "AREA"))
spinner = thing(kit, "Spinner")
action(spinner, "Spin", spinner, "rotation_euler", {1: (0, 0, 0), 5: (1, 0, 0)})
spinner.keyframe_insert("rotation_quaternion")
save(blend)
bpy.ops.wm.open_mainfile(filepath=blend)
result = [save(blend), save(blend)]`);
    const { nodes } = gltfOf(root, LEVEL);
    const instances = { Tenth: 5, Undisplayed: 5, Tuft: 50, Off: 5, Pebble: 4, Guide: 0, Shrub: 4, Daisy: 4 };
    for (const [source, count] of Object.entries(instances))
      expect(nodes.filter(({ name }) => name === source).length - 1, source).toBe(count);
    expect(result[1].skipped).toEqual(['blueprints/Kit.glb']);
    for (const { warnings } of result)
      expect(warnings.toSorted()).toEqual(
        [
          /^blueprints\/Kit.glb: "Fan" is moved by .* standing still/,
          /"Panel" is an area light/,
          /exporter says: Multiple rotation mode detected for Spinner$/,
          /"Cloud" makes geometry of the type POINTCLOUD/,
          /"Smoke" is a volume/,
          /"Train" is moved by/,
          /modifier "Repeat" of "Fence" is on for Render but off for Realtime/,
          /particles of "Fountain" are exported as they are in frame 1/,
          /particles of "Fur" are not exported/,
        ].map((pattern) => expect.stringMatching(pattern)),
      );
  });
});
