import type { Component } from '../../ecs/component.ts';
import type { Value } from '../../ecs/values/stored-type.ts';
import { BUILT_IN } from '../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { fromPlain } from '../../reflect/serialize/values.ts';
import { isRecipe } from '../recipe.ts';
import { isDamaged, type ResolvedNode } from '../resolve/node.ts';
import { ChecksEntity, type EntityOutline } from './entity-check.ts';
import type { MergedValueError } from './tree-checker.ts';

/** What the checks that types bring find wrong with a merged entity. */
export function checkEntity(node: ResolvedNode, registry: TypeRegistry): MergedValueError[] {
  const findings: MergedValueError[] = [];
  for (const [type, { code, check }] of registry.withData(ChecksEntity)) {
    const merged = node.components.get(type.path);
    if (!merged || isDamaged(merged) || !isKnownWhole(node, registry)) continue;
    const fault = check(fromPlain(type.field, merged.value, registry) as never, outlineOf(node, registry));
    if (fault === undefined) continue;
    const { name } = node.origin;
    const namesRoot = (prototype: string): string =>
      `The ${type.name} of "${name}"${prototype === name ? '' : ` in "${prototype}"`} ${fault}.`;
    findings.push({ patch: merged.patch, inside: [], code, message: namesRoot(name), namesRoot });
  }
  return findings;
}

/** A mistake may have left out what is looked for, and a recipe may supply it. */
function isKnownWhole(node: ResolvedNode, registry: TypeRegistry): boolean {
  const hasRecipe = [...node.components.keys()].some((name) => {
    const type = registry.find(name);
    return type && isRecipe(type) && !type.path.startsWith(BUILT_IN);
  });
  return (
    !(node.hasErrors || node.lostValues || hasRecipe) && node.children.every((child) => isKnownWhole(child, registry))
  );
}

function outlineOf(node: ResolvedNode, registry: TypeRegistry): EntityOutline {
  return {
    has: (type) => node.components.has(type.path),
    find<T extends Component>(type: T) {
      const merged = node.components.get(type.path);
      return merged && (fromPlain(type.field, merged.value, registry) as Value<T>);
    },
    get children() {
      return node.children.map((child) => outlineOf(child, registry));
    },
  };
}
