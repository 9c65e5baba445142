// A world as plainly as it can be written, for the real one to be held against.
import { ChildOf, component, t } from 'spawnwright';

const fields = { n: t.number({ default: 1 }), at: t.vec2(), tag: t.string({ default: 'none' }), list: t.list(t.int()) };
const DEFAULTS = { n: 1, at: { x: 0, y: 0 }, tag: 'none', list: [] };

const A = component('A', fields);
const B = component('B', fields);
const Sparse = component('Sparse', fields, { storage: 'sparse' });
const Needy = component('Needy', fields, { requires: [A, Sparse] });
const SparseNeedy = component('SparseNeedy', fields, { storage: 'sparse', requires: [Needy, B] });
export const TYPES = [A, B, Sparse, Needy, SparseNeedy];

const withRequired = (type) => [type, ...type.requires.flatMap(withRequired)];

export class Model {
  /** For each id: `{ parent, children, parts }`, where `parts` maps a type to `{ value, added, changed }`. */
  entities = new Map();
  /** Goes up by one at each look, so that what is newer than the last look is new. */
  moment = 1;
  /** `[moment, type, id]` for each hook that is due. */
  hookCalls = [];

  spawn(id, gifts, parent) {
    this.entities.set(id, { parent: undefined, children: [], parts: new Map() });
    this.insert(id, gifts);
    if (parent !== undefined) this.attach(id, parent);
  }

  insert(id, gifts) {
    const { parts } = this.entities.get(id);
    for (const type of gifts.filter(({ type }) => !parts.has(type)).flatMap(({ type }) => withRequired(type))) {
      if (!parts.has(type)) this.#gain(id, type, structuredClone(DEFAULTS));
    }
    for (const { type, input, isPatch } of gifts) {
      const part = parts.get(type);
      part.value = structuredClone({ ...(isPatch ? part.value : DEFAULTS), ...input });
      part.changed = this.moment;
    }
  }

  write(id, type, change) {
    const part = this.entities.get(id).parts.get(type);
    change(part.value);
    part.changed = this.moment;
  }

  remove(id, type) {
    if (type === ChildOf) this.#unlink(id);
    if (this.entities.get(id).parts.delete(type)) this.hookCalls.push(['remove', type, id]);
  }

  attach(id, parent) {
    const entity = this.entities.get(id);
    if (!entity.parts.has(ChildOf)) this.#gain(id, ChildOf, parent);
    Object.assign(entity.parts.get(ChildOf), { value: parent, changed: this.moment });
    if (entity.parent === parent) return;
    this.#unlink(id);
    entity.parent = parent;
    this.entities.get(parent).children.push(id);
  }

  despawn(id) {
    const { children, parts } = this.entities.get(id);
    for (const child of [...children]) this.despawn(child);
    for (const type of [...parts.keys()]) this.remove(id, type);
    this.entities.delete(id);
  }

  treeOf(id) {
    return [id, ...this.entities.get(id).children.flatMap((child) => this.treeOf(child))];
  }

  /** `[id, ...values]` for each match, with `added` and `changed` counted from the last look. */
  select({ terms, having, without, added, changed }) {
    const isNew = (parts, types, stamp) =>
      types.length === 0 || types.some((type) => parts.get(type)?.[stamp] === this.moment);
    return [...this.entities]
      .filter(([, { parts }]) => terms.every(({ type, isOptional }) => isOptional || parts.has(type)))
      .filter(([, { parts }]) => having.every((type) => parts.has(type)) && !without.some((type) => parts.has(type)))
      .filter(([, { parts }]) => isNew(parts, added, 'added') && isNew(parts, changed, 'changed'))
      .map(([id, { parts }]) => [id, ...terms.map(({ type }) => parts.get(type)?.value)]);
  }

  #gain(id, type, value) {
    this.entities.get(id).parts.set(type, { value, added: this.moment, changed: this.moment });
    this.hookCalls.push(['add', type, id]);
  }

  #unlink(id) {
    const entity = this.entities.get(id);
    const parent = this.entities.get(entity.parent);
    if (parent) parent.children = parent.children.filter((child) => child !== id);
    entity.parent = undefined;
  }
}
