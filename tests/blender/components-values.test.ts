import { readFileSync } from 'node:fs';
import path from 'node:path';
import { createApp, readPlain, writePlain } from 'spawnwright';
import { expect, test } from 'vitest';
import { open } from '../runtime/importers/project.ts';
import { listFiles } from '../support/index.ts';
import { describeBlender, inBlender } from './blender.ts';
import { gameFolder, types } from './components-game.ts';

const AWKWARD = `It's "True" {a}, (b) \\n @ \\ é 𝄞 // c\n\t`;

const script = `
from math import inf, radians
from components_panel import *
open_game(given["root"])
text = given["text"]
empty("Door")
empty("All")
c = Component.add("game::Everything")
for path, value in {
    "/ratio": 0.1, "/reach": -inf, "/count": -7, "/huge": "9007199254740991", "/lit": False, "/motto": text,
    "/flat": (1.1, 2.2), "/wide": (1, 2, 3, 1e-7), "/turn": (radians(120), radians(-45), radians(10.5)),
    "/tint": (4, 0.2, 0.3, 0.5), "/fuse/mode": "Repeating", "/watch/elapsed": 1.5, "/target": "../Door",
    "/picture": "art/é.png", "/drop": "Coin", "/inner/b": 5, "/pair/0": 0.3, "/pair/1": text, "/mood": "very angry",
    "/maybe": True, "/never": False, "/extra": '{"a": [1, None, true]}', "/own": '"y"',
}.items():
    c[path] = value
c["/place"].y = 2.7
for i, variant in enumerate(["Point", "Ball", "Ball", "Box", "Path", "Pair"]):
    c.press("/shapes", "ADD")
    c[f"/shapes/{i}"] = variant
c["/shapes/2/Ball/0"] = inf
c["/shapes/3/Box/hollow"] = True
c.press("/shapes/4/Path/0", "ADD")
c["/shapes/4/Path/0/0"] = (3, 4)
c["/shapes/5/Pair/0/1"] = "two"
for _ in range(2):
    c.press("/spares", "ADD")
    c.press("/waves", "ADD")
c["/spares/1"] = True
c["/spares/1/Some"] = "Goblin"
c["/waves/0:key"] = text
c.press("/waves/0", "ADD")
c["/waves/0/0/shape"] = "Box"
c["/waves/0/0/shape/Box/size"].z = 9
c.press("/tags", "UP", 2)
c.press("/tags", "DOWN", 0)
c.press("/tags", "REMOVE", 1)
result = c.entry.problems

single = ["Speed", "Motto", "Tint", "Velocity", "Form", "Loot", "Key", "Follows", "Enemy"]
empty("Untouched")
for name in single:
    Component.add("game::" + name)
empty("Edited")
speed, motto, tint, velocity, form, loot, key, follows, enemy = (Component.add("game::" + name) for name in single)
speed["/0"], motto["/0"], tint["/0"], velocity["/0"], form["/0"] = 0, "", (0, 0.5, 1, 1), (0, 1, 0), "Ball"
loot.press("/0", "REMOVE")
key["/0"] = False
follows["/0"] = "../Door"
follows["/0"] = ""
ops.component_toggle(**enemy.at)

for name in ("Properties", "Adopted"):
    empty(name, Speed=2.5, Motto='Old "chest"', Tint="#ff8800", Velocity=[1.0, 2.0, 3.0], Enemy=0, life="(most: 5)")
ops.components_adopt()
empty("Spawn")
state().prototype = "Goblin"
state().scope = "scenes"
Component.add("game::Wind")["/force"] = 3
bpy.ops.wm.save_mainfile()
`;

describeBlender('the components panel', () => {
  test('every kind of field reaches the ECS with an equal value', async () => {
    const root = gameFolder();
    expect(await inBlender(script, { given: { root, text: AWKWARD } })).toEqual([]);
    const assets = path.join(root, 'assets');
    const names = listFiles(assets).filter((name) => name !== 'registry.json');
    const files = Object.fromEntries(names.map((name) => [name, readFileSync(path.join(assets, name))]));
    const { app, spawn, diagnostics } = open(files, { types });
    expect(diagnostics).toEqual([]);
    const level = spawn('levels/Scene.glb');
    const of = (name: string) => {
      const { components } = level.children.find((each) => each.components.Name === name);
      const { Name, Transform, GlobalTransform, ...rest } = components;
      return rest;
    };

    const { registry } = createApp();
    const Transform = registry.get('Transform');
    const turned = readPlain(Transform, { rotation: { degrees: [120, -45, 10.5] } }, registry);
    const { target, ...all } = of('All').Everything;
    expect(app.world.read(target, app.registry.get('Name'))).toBe('Door');
    expect(all).toEqual({
      ratio: 0.1,
      reach: '-Infinity',
      depth: 'Infinity',
      count: -7,
      huge: Number.MAX_SAFE_INTEGER,
      lit: false,
      motto: AWKWARD,
      flat: [1.1, 2.2],
      place: [0.123456789012, 2.7, 0],
      wide: [1, 2, 3, 1e-7],
      turn: writePlain(Transform, turned, registry).rotation,
      tint: { LinearRgba: { red: 4, green: 0.2, blue: 0.3, alpha: 0.5 } },
      fuse: { duration: 2, mode: 'Repeating', elapsed: 0, paused: false, finished: false, timesFinished: 0 },
      watch: { elapsed: 1.5, paused: false },
      picture: 'art/é.png',
      drop: 'Coin',
      inner: { a: 1, b: 5 },
      pair: [0.3, AWKWARD],
      mood: 'very angry',
      shapes: [
        'Point',
        { Ball: 0.5 },
        { Ball: 'Infinity' },
        { Box: { size: [1, 1, 1], hollow: true } },
        { Path: [[3, 4]] },
        { Pair: [0, 'two'] },
      ],
      maybe: 7,
      never: null,
      spares: [null, 'Goblin'],
      waves: { [AWKWARD]: [{ size: 1, shape: { Box: { size: [1, 1, 9], hollow: false } } }], key2: [] },
      tags: ['c', 'b'],
      extra: { a: [1, null, true] },
      own: 'y',
    });
    expect(of('Untouched')).toEqual({
      Speed: 4,
      Motto: 'Onward',
      Tint: { LinearRgba: { red: 1, green: 1, blue: 1, alpha: 1 } },
      Velocity: [0, 0, 0],
      Form: 'Point',
      Loot: ['Rags'],
      Key: 'Brass',
      Follows: null,
      Enemy: {},
    });
    expect(of('Edited')).toEqual({
      Speed: 0,
      Motto: '',
      Tint: { LinearRgba: { red: 0, green: 0.5, blue: 1, alpha: 1 } },
      Velocity: [0, 1, 0],
      Form: { Ball: 0.5 },
      Loot: [],
      Key: null,
      Follows: null,
    });
    expect(of('Adopted')).toEqual(of('Properties'));
    expect(of('Adopted')).toMatchObject({ Speed: 2.5, Motto: 'Old "chest"', Health: { max: 5 } });
    expect(of('Spawn')).toEqual({ Speed: 9 });
    expect(app.world.getResource(app.registry.get('Wind')).force).toBe(3);
  });
});
