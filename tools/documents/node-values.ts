import { getKey, isMap, type Plain } from '../../runtime/core/plain.ts';
import type { Component } from '../../runtime/ecs/component.ts';
import { Name } from '../../runtime/ecs/component.ts';
import type { Packed } from '../../runtime/ecs/values/stored-type.ts';
import { Compiler } from '../../runtime/prototypes/compile/compiler.ts';
import { BlueprintTags } from '../../runtime/prototypes/instances/tags.ts';
import type { ResolvedNode } from '../../runtime/prototypes/resolve/node.ts';
import { fieldNamed } from '../../runtime/prototypes/resolve/patcher.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { toPlain } from '../../runtime/reflect/serialize/values.ts';
import { patchName } from '../../runtime/remote/wire/names.ts';
import { addRequired } from '../../runtime/save/snapshot/baseline.ts';

/** Complete values in plain form, keyed by the type names that patches use. */
export type NodeValues = ReadonlyMap<string, Plain>;

/** The components and resources that spawning a node creates, including recipe output and required components. */
export function valuesOf(node: ResolvedNode, registry: TypeRegistry): NodeValues {
  const contents = new Compiler(registry, new BlueprintTags()).contentsOf(node, node.origin.name);
  const required = new Map<Component, Packed>([[Name, Name(node.origin.name) as Packed]]);
  for (const [type] of contents) if ('requires' in type) addRequired(required, type as Component);
  const all = [...[...required].map(([type, value]) => [type, value.unpack()] as const), ...contents];
  return new Map(all.map(([type, value]) => [patchName(type), toPlain(type.field, value, registry)]));
}

export function defaultOf(type: string, registry: TypeRegistry): Plain {
  const field = fieldNamed(type, registry);
  return toPlain(field, field.initial, registry);
}

export function partAt(value: Plain | undefined, steps: readonly (string | number)[]): Plain | undefined {
  return steps.reduce(
    (at, step) => (isMap(at) ? getKey(at, String(step)) : Array.isArray(at) ? at[Number(step)] : undefined),
    value,
  );
}

/** Returns a copy with one part changed. Copies along the path, since YAML aliases share objects within a document. */
export function changedAt(
  value: Plain | undefined,
  [step, ...rest]: readonly (string | number)[],
  change: (part: Plain | undefined) => Plain,
): Plain {
  if (step === undefined) return change(value);
  const part = changedAt(partAt(value, [step]), rest, change);
  return Array.isArray(value) ? value.with(Number(step), part) : { ...(isMap(value) && value), [step]: part };
}
