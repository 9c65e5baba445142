import { component, createApp, resource, t } from 'spawnwright';
import { blenvyRegistry } from '../../tools/schema/blenvy-registry.ts';
import { folder } from '../support/index.ts';

const shape = t.enum({
  Point: null,
  Ball: t.number({ default: 0.5 }),
  Box: { size: t.vec3({ default: [1, 1, 1] }), hollow: t.boolean() },
  Path: t.list(t.vec2()),
  Pair: t.tuple([t.int(), t.string()]),
});

export const types = [
  component('Everything', {
    ratio: t.number({ min: 0, max: 1, default: 0.5, doc: 'How much of it.' }),
    reach: t.number(),
    depth: t.number({ default: Number.POSITIVE_INFINITY }),
    count: t.int({ default: 3 }),
    huge: t.int({ default: 2 ** 40 }),
    lit: t.boolean({ default: true }),
    motto: t.string({ default: 'Hello' }),
    flat: t.vec2(),
    place: t.vec3({ default: [0.123456789012, 0, 0] }),
    wide: t.vec4(),
    turn: t.rotation(),
    tint: t.color(),
    fuse: t.timer({ default: 2 }),
    watch: t.stopwatch(),
    target: t.entity(),
    picture: t.asset({ extensions: ['png'] }),
    drop: t.prototype(),
    inner: t.struct({ a: t.number(), b: t.number() }, { default: { a: 1, b: 2 } }),
    pair: t.tuple([t.number(), t.string()]),
    mood: t.enum(['Calm', 'None', 'very angry']),
    shapes: t.list(shape),
    maybe: t.option(t.number({ default: 7 })),
    never: t.option(t.string(), { default: 'set' }),
    spares: t.list(t.option(t.prototype())),
    waves: t.map(t.list({ size: t.int({ default: 1 }), shape })),
    tags: t.list(t.string(), { default: ['a', 'b', 'c'] }),
    extra: t.data(),
    own: t.custom({ default: 'x', read: String, write: String }),
  }),
  component(
    'Health',
    { max: t.int({ min: 1, max: 500, default: 100, aliases: ['most'] }), regenRate: t.number() },
    { aliases: ['Life'] },
  ),
  component('Enemy'),
  component('Speed', t.number({ default: 4 })),
  component('Motto', t.string({ default: 'Onward' })),
  component('Tint', t.color()),
  component('Velocity', t.vec3()),
  component('Form', shape),
  component('Loot', t.list(t.string(), { default: ['Rags'] })),
  component('Key', t.option(t.string(), { default: 'Brass' })),
  component('Follows', t.entity()),
  resource('Wind', { force: t.number() }),
];

/** A game's folder, as the dev server leaves it. */
export function gameFolder(): string {
  const { registry } = createApp().register(...types);
  return folder({
    'assets/registry.json': JSON.stringify(blenvyRegistry(registry, ['Coin', 'Goblin'])),
    'assets/things.yaml': '- name: Coin\n- name: Goblin\n  components: { Speed: 9 }\n',
    'assets/art/é.png': '',
  });
}
