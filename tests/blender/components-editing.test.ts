import { expect, test } from 'vitest';
import { describeBlender, inBlender } from './blender.ts';
import { gameFolder } from './components-game.ts';

const prelude = `
import json
from components_panel import *
from spawnwright.components import owners
from spawnwright.components.ui import problems, suggestions
open_game(given)
result = {}
def stored(owner, place="bevy_components"):
    return json.loads(owner.get(place, "{}"))
def holding(components):
    return {"bevy_components": json.dumps(components)}
`;

const inPanel = (script: string) => inBlender(prelude + script, { given: gameFolder() });

describeBlender('the components panel', () => {
  test('every panel draws, with each kind of field and with mistakes', async () => {
    const result = await inPanel(`
from drawing import draw_sidebar
empty("Damaged", bevy_components="{")
empty("A", Speed=3, **holding({"Nobody": "()", "Health": "(max: 9000)"}))
everything = Component.add("game::Everything")
for path in ("/shapes", "/spares", "/waves"):
    everything.press(path, "ADD")
result = draw_sidebar()
state().scope = "scenes"
Component.add("game::Wind")
result["Scene"] = draw_sidebar()["Components"]
`);
    const showing = (...texts: unknown[]) => expect.arrayContaining(texts);
    expect(result).toEqual({
      Export: showing('Export on Save', '1 written, 0 unchanged'),
      'What Is Exported': showing('levels/Scene.glb'),
      Settings: showing('Assets', 'Split Dynamic', 'Draco Compression'),
      Components: showing('Prototype', 'Everything', 'Ratio', 'Waves', 'Speed (property)', 'Adopt Custom Properties'),
      'Component Problems': showing('Damaged', 'Nobody', expect.stringContaining('at most 500')),
      Scene: showing('Wind', 'Force'),
    });
  });

  test('an edit changes only what was edited, and the buttons do what they say', async () => {
    const result = await inPanel(`
a = empty("A", **holding({"Life": "Health(later: [0x10, /* soon */ 2], regen_rate: 0.123456789012)", "x::Y": "(("}))
health = Component("Life")
health["/regenRate"] = health["/regenRate"]
result["same"] = stored(a)["Life"]
health["/max"] = 9000
result["edited"] = stored(a)
health["/max"] = 100
health.press("/later", "RESET")
result["atDefault"] = stored(a)["Life"]
result["twice"] = refusal(ops.component_add, choice="game::Health")
result["badText"] = refusal(ops.component_text, text="(max: ", **health.at)
ops.component_text(text="(max: 7)", **health.at)
ops.component_toggle(**health.at)
off = Component("Life", store.OFF)
off["/max"] = 8
result["off"] = [stored(a), stored(a, store.OFF)]
ops.component_toggle(**off.at)
ops.component_copy(**health.at)
b, c = empty("B", Health="(max: 1)"), empty("C")
select(b, c)
ops.component_paste()
result["pasted"] = [stored(b), list(b.keys()), stored(c)]
ops.component_remove(key="game::Health")
result["removed"] = list(b.keys())
ops.component_fold(key="game::Health")
result["folded"] = state().folded.keys()

b.parent = a
everything = Component.add("game::Everything")
ratio = everything.declared("/ratio")
result["ratio"] = [ratio.hard_min, ratio.hard_max, ratio.default, ratio.description, everything["/ratio"]]
result["needs"] = everything.entry.problems
result["offers"] = [suggestions.suggestions(bpy.context, *each) for each in [["entity"], ["prototype"], ["asset", ("png",)]]]
for _ in range(2):
    everything.press("/waves", "ADD")
everything["/waves/1:key"] = "key1"
result["sameKey"] = [state().refusal, everything.entry.text]

crate = bpy.data.collections.new("Crate")
bpy.context.scene.collection.children.link(crate)
ops.problem_jump(owner=owners.address(crate))
Component.add("game::Speed")["/0"] = 0.7
result["collection"] = stored(crate)
bpy.context.scene.collection.objects.unlink(c)
crate.objects.link(c)
state().scope = "objects"
result["intoCollection"] = suggestions.suggestions(bpy.context, "entity")
state().scope = "collections"
bpy.ops.ed.undo_push()
Component("game::Speed")["/0"] = 9
bpy.ops.ed.undo_push()
bpy.ops.ed.undo()
result["undone"] = Component("game::Speed").entry.text
`);
    expect(result).toEqual({
      same: 'Health(later: [0x10, /* soon */ 2], regen_rate: 0.123456789012)',
      edited: { Life: 'Health(later: [0x10, /* soon */ 2], regen_rate: 0.123456789012, max: 500)', 'x::Y': '((' },
      atDefault: 'Health(regen_rate: 0.123456789012)',
      twice: 'Error: "A" already has Health',
      badText: 'Error: expected a value, at character 7',
      off: [{ 'x::Y': '((' }, { Life: '(max: 8)' }],
      pasted: [{ 'game::Health': '(max: 8)' }, ['bevy_components'], { 'game::Health': '(max: 8)' }],
      removed: [],
      folded: ['game::Health'],
      ratio: [0, 1, 0.5, 'How much of it', 0.5],
      needs: ['picture needs a file', 'drop needs a prototype'],
      offers: [['.', '..', '../../C'], ['Coin', 'Goblin'], ['art/é.png']],
      sameKey: ['Not changed: The key "key1" is already in use', '(waves: {"key1": [], "key2": []})'],
      collection: { 'game::Speed': '(0.7)' },
      intoCollection: ['.', '..', '../../Crate/C'],
      undone: '(0.7)',
    });
  });

  test('faulty components are listed, found, renamed and removed, but linked and damaged data is left alone', async () => {
    const result = await inPanel(`
def listed():
    return [f"{owner.name} {entry.name}: {entry.problems[0]}" for owner, entry in problems.faulty()]
library = given + "/library.blend"
source = empty("Linked", Vigour="(max: 4)")
bpy.data.libraries.write(library, {source})
bpy.data.objects.remove(source)
with bpy.data.libraries.load(library, link=True) as (_, wanted):
    wanted.objects = ["Linked"]
linked = wanted.objects[0]
bpy.context.scene.collection.objects.link(linked)
a = empty("A", Vigour="Vigour(max: 2)", Speed="(1", BlueprintName="Coin", radius=2, _Mine=1)
b = empty("B", Junk=1, **holding({"game::Health": "(max: 0)", "game::Form": "(Cone)"}))
c = empty("C", bpy.data.scenes.new("Other"), Junk=1, **holding({"Vigour": "(max: 3)"}))
d = empty("D", Junk=1, bevy_components="{oops")
result["listed"] = listed()
result["damaged"] = [refusal(ops.component_add, choice="game::Enemy"), d["bevy_components"]]
select(linked)
result["linked"] = refusal(ops.component_add, choice="game::Enemy")
ops.problem_rename(path="Vigour", choice="game::Health", owner=owners.address(a))
result["one"] = [stored(a), stored(c)]
ops.problem_rename(path="Vigour", choice="game::Health")
ops.problem_remove(path="Junk", owner=owners.address(b))
result["junk"] = ["Junk" in each for each in (b, c, d)]
ops.problem_remove(path="Junk")
result["left"] = [listed(), stored(c)]
ops.problem_jump(owner=owners.address(c))
window = bpy.context.window_manager.windows[0]
result["jumped"] = [window.scene.name, window.view_layer.objects.active.name]
`);
    const unknown = 'The game has no such component';
    const invalid = [
      'A Speed: It cannot be read: expected "," or ")", at character 3',
      'B Form: It must be one of Point, Ball, Box, Path, Pair',
      'B Health: max must be at least 1 and at most 500, not 0',
    ];
    const unregistered = ['A Vigour', 'B Junk', 'C Junk', 'C Vigour', 'D Junk', 'Linked Vigour'];
    expect(result).toEqual({
      listed: [...invalid, ...unregistered.map((each) => `${each}: ${unknown}`)].sort(),
      damaged: [expect.stringContaining('not a JSON object'), '{oops'],
      linked: expect.stringContaining('linked from another file'),
      one: [{ 'game::Health': '(max: 2)' }, { Vigour: '(max: 3)' }],
      junk: [false, true, true],
      left: [[...invalid, `Linked Vigour: ${unknown}`], { 'game::Health': '(max: 3)' }],
      jumped: ['Other', 'C'],
    });
  });

  test("the registry is followed as it changes, breaks, goes and becomes Bevy's", async () => {
    const result = await inPanel(`
file = Path(given, "assets/registry.json")
ours = file.read_text()
def replace(text):
    file.write_text(text)
    poll_registry()
a = empty("A")
health = Component.add("game::Health")
health["/regenRate"] = 2
changed = json.loads(ours)
changed["$defs"]["game::Health"]["properties"]["max"]["default"] = 33
replace(json.dumps(changed))
result["newDefault"] = health["/max"]
for name, text in {"half": ours[:500], "other": "[]"}.items():
    replace(text)
    result[name] = [game.notice, health["/max"]]
file.unlink()
poll_registry()
result["missing"] = [game.notice, stored(a)]

to = lambda path: {"type": {"$ref": "#/$defs/" + path}}
fields = {"turn": "glam::Quat", "level": "u8", "wait": "bevy_utils::Duration", "next": "alloc::vec::Vec<rust::Node>"}
replace(json.dumps({"$defs": {
    "rust::Node": {"isComponent": True, "typeInfo": "Struct", "properties": {k: to(v) for k, v in fields.items()}},
    "alloc::vec::Vec<rust::Node>": {"typeInfo": "List", "items": to("rust::Node")},
    "u8": {"typeInfo": "Value", "type": "uint"},
}}))
node = Component.add("rust::Node")
node["/level"], node["/wait"] = 300, 1.5
result["bevy"] = [game.notice, node.entry.text]
bpy.ops.preferences.addon_disable(module="spawnwright")
bpy.ops.preferences.addon_enable(module="spawnwright")
result["enabledAgain"] = node["/level"]
`);
    const advice = expect.stringContaining('npx spawnwright schema');
    expect(result).toEqual({
      newDefault: 33,
      half: [advice, 33],
      other: [advice, 33],
      missing: [advice, { 'game::Health': '(regenRate: 2.0)' }],
      bevy: [
        '',
        '(turn: Quat(x: 0.0, y: 0.0, z: 0.0, w: 1.0), level: 255, wait: (secs: 1, nanos: 500000000), next: [])',
      ],
      enabledAgain: 255,
    });
  });
});
