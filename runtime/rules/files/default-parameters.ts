// A prototype is checked with its default parameters, but code may always spawn it with others.
import { isList, isMap, type Plain } from '../../core/plain.ts';
import { type Definition, FORMULAS, LOCATION, type SourceLocation } from '../../prototypes/definition.ts';
import { allLayersOf } from '../../prototypes/resolve/node.ts';
import type { TypeName } from '../entity/rule.ts';
import type { RuleFinding } from './sites.ts';

/** The components whose companion may be on a child, which a parameter can add. */
const SERVED_BY_CHILDREN: readonly TypeName[] = ['RigidBody', 'CharacterController', 'Bounds', 'CameraFollow'];

/** Whether a finding may hold only because the outermost prototype's parameters are at their defaults. */
export function dependsOnDefaults(
  { site, type, fault }: RuleFinding,
  definitionOf: (name: string) => Definition | undefined,
): boolean {
  const root = site.root.node;
  if (!root.origin.params) return false;
  const layers = allLayersOf(root);
  if (fault.code === 'missing-companion')
    return (
      SERVED_BY_CHILDREN.includes(type) &&
      layers.some(({ name }) => {
        const { own, patches = [] } = definitionOf(name)?.source ?? {};
        return [own, ...patches].some((written) => written && hasConditionalChild(written.document));
      })
    );

  const isInRoot = ({ file, path }: SourceLocation): boolean =>
    layers.some(({ [LOCATION]: home }) => home?.file === file && home.path[0] === path[0]);
  for (let layer = site.entity.merged(type); layer; layer = layer.under) {
    const { [LOCATION]: location, [FORMULAS]: formulas } = layer.patch;
    if (!location?.expansion || !formulas) continue;
    // The formulas of `at` and `degrees` have paths inside one field, so they always count.
    const isShortKey = type === 'Transform' && ['at', 'degrees'].includes(String(formulas.at.at(-1)));
    const fields = [fault.path?.[0], fault.switchedOffBy];
    for (const { text, path } of formulas.list) {
      if (fault.path && !isShortKey && path.length > 0 && !fields.includes(String(path[0]))) continue;
      // What a child's template is given from outside may come from the root's defaults too.
      const isDefault = (set: SourceLocation | undefined): boolean =>
        set ? set.path[1] === 'params' && isInRoot(set) : !isInRoot(location);
      const inputs = location.expansion.inputsOf(text, [...formulas.at, ...path]);
      if (inputs.some((input) => input.kind === 'parameter' && isDefault(input.location))) return true;
    }
  }
  return false;
}

function hasConditionalChild(entry: Plain): boolean {
  const children = isMap(entry) && isList(entry.children) ? entry.children : [];
  return children.some((child) => isMap(child) && ('if' in child || 'for' in child || hasConditionalChild(child)));
}
