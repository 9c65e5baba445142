import { Name, Transform } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { cli, folder, writeFiles } from '../support/index.ts';
import { describeBlender, inBlender } from './blender.ts';

const WOLF = `
name: Wolf
params:
  level: { default: 1, min: 1, max: 9, doc: How strong. }
  size: 1.5
  element: { default: Fire, oneOf: [Fire, Ice] }
  tame: false
  motto: Howl
  den: [0, 0, 0]
children:
  - { name: '= element + " " + level + " " + size + " " + tame + " " + motto', at: = den }
`;

describeBlender('an empty that stands for a prototype', () => {
  test('sets its parameters from the panel, and a wrong one is reported at its node', async () => {
    const home = folder({ 'assets/wolf.yaml': WOLF });
    const root = `${home}/assets`;
    await cli(['schema', '--root', root], { cwd: home });
    const result = await inBlender<{
      shown: string[];
      range: number[];
      refusal: string;
      tooHigh: string;
      stale: string[];
    }>(
      `
import os, shutil
from components_panel import *
from drawing import draw_sidebar
from modelling import level, save
from spawnwright.components.ui.parameters import attribute_of
os.environ["XDG_CACHE_HOME"] = given + "/cache"
shutil.copy(given + "/.spawnwright/registry.json", given + "/assets")
level()
open_game(given)
fields = {each.name: attribute_of(each) for each in game.registry.parameters["Wolf"]}

def wolf(name, **values):
    bpy.ops.object.empty_add()
    bpy.context.object.name = name
    state().prototype = "Wolf"
    for key, value in values.items():
        setattr(state().parameters, fields[key], value)

wolf("Alpha", level=7, size=0.1, element="1", tame=True, motto="= level", den="[1, 2, 3]")
declared = state().parameters.bl_rna.properties[fields["level"]]
result = {"shown": draw_sidebar()["Components"], "range": [declared.hard_min, declared.hard_max]}
setattr(state().parameters, fields["level"], 30)
result["tooHigh"] = state().refusal
wolf("Cub", level=4, den="north")
result["refusal"] = state().refusal
ops.parameter_reset(key="level")
wolf("Stray")
bpy.context.object["BlueprintParams"] = '{"levl": 2}'
result["stale"] = draw_sidebar()["Components"]
save(given + "/world.blend")`,
      { given: home },
    );
    expect(result.shown).toEqual(expect.arrayContaining(['Level', 'Element', 'Tame']));
    expect(result.range).toEqual([1, 9]);
    expect(result.tooHigh).toContain('level must be at most 9');
    expect(result.refusal).toContain('den is written as JSON');
    expect(result.stale).toContain('Its prototype has no levl');
    const { output } = await cli(['check', '--root', root]);
    expect(output).toMatch(/World\.glb \(node "Stray"\): error .*"levl".*"level"/);

    writeFiles(root, { 'wolf.yaml': WOLF.replace('params:', 'params:\n  levl: 0') });
    const { world } = testGame(() => {}, { root });
    const dens = world.childrenOf(world.spawn('levels/World.glb')).map((wolf) => world.childrenOf(wolf)[0]);
    expect(dens.map((den) => world.read(den, Name))).toEqual([
      'Ice 7 0.1 true = level',
      'Fire 1 1.5 false Howl',
      'Fire 1 1.5 false Howl',
    ]);
    expect(world.read(dens[0], Transform).translation).toMatchObject({ x: 1, y: 2, z: 3 });
  });
});
