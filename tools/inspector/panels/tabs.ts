// The tabs that consist of a list and a property panel.

import { messageOf } from '../../../runtime/core/error.ts';
import type { PlainMap } from '../../../runtime/core/plain.ts';
import { shortName } from '../../../runtime/reflect/registry/short-name.ts';
import type { PrototypeParameters } from '../../../runtime/remote/messages.ts';
import { el, setText } from '../dom/elements.ts';
import { splitter } from '../dom/splitters.ts';
import type { Call } from '../rpc/client.ts';
import type { Poll } from '../rpc/poll.ts';
import { Details } from './details.ts';
import { EntityTree } from './entity-tree.ts';
import { NameList } from './name-list.ts';
import { SpawnRow } from './spawn-row.ts';

export interface Tab {
  readonly name: string;
  readonly parts: readonly HTMLElement[];
  /** These run only while the tab is visible. */
  readonly polls: readonly Poll[];
}

type Select = (entity: number | undefined) => void;

export function entitiesTab(call: Call, select: Select): Tab & { tree: EntityTree } {
  const details = new Details(call, select, 'Select an entity above, or Alt+click it in the scene.');
  const tree = new EntityTree(call, (entity) => details.show(entity === undefined ? undefined : { entity }));
  return {
    name: 'Entities',
    parts: [tree.element, splitter(), details.element],
    polls: [tree.poll, details.poll],
    tree,
  };
}

export function resourcesTab(call: Call, select: Select): Tab {
  const details = new Details(call, select, 'Select a resource above.');
  let current: { resource: string; row: HTMLElement } | undefined;
  const list = new NameList({
    what: 'resources',
    load: async () => (await call('world.list_resources')).toSorted((a, b) => shortName(a).localeCompare(shortName(b))),
    create(resource) {
      const row = el('button', 'row', { title: resource }, el('span', 'cut', {}, shortName(resource)));
      const mark = (): void => {
        if (current) current.row.ariaCurrent = null;
        current = { resource, row };
        row.ariaCurrent = 'true';
      };
      if (current?.resource === resource) mark();
      row.onclick = () => {
        mark();
        details.show({ resource });
      };
      return row;
    },
  });
  return { name: 'Resources', parts: [list.element, splitter(), details.element], polls: [list.poll, details.poll] };
}

export function prototypesTab(call: Call, select: Select): Tab {
  const error = el('p', 'problem', { role: 'alert' });
  const spawn = async (prototype: string, params?: PlainMap): Promise<void> => {
    const spawning = call('spawnwright.spawn_prototype', { prototype, params }).then(({ entity }) => select(entity));
    setText(error, await spawning.then(() => '', messageOf));
  };
  const isStock = (name: string): number => Number(name.startsWith('stock/'));
  const rows = new Map<string, SpawnRow>();
  let parameters = new Map<string, PrototypeParameters[string]>();
  const list = new NameList({
    what: 'prototypes',
    async load() {
      const [names, all] = await Promise.all([
        call('spawnwright.list_prototypes'),
        call('spawnwright.list_parameters'),
      ]);
      parameters = new Map(Object.entries(all));
      for (const [name, row] of rows) row.show(parameters.get(name));
      return names.toSorted((a, b) => isStock(a) - isStock(b));
    },
    create(name) {
      const row = rows.get(name) ?? new SpawnRow(name, (params) => spawn(name, params));
      rows.set(name, row);
      row.show(parameters.get(name));
      return row.element;
    },
  });
  return { name: 'Prototypes', parts: [list.element, error], polls: [list.poll] };
}
