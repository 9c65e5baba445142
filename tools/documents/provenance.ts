// Provenance: finds the file and line that set each field of a node.
import { Name, packed } from '../../runtime/ecs/component.ts';
import { mapReferences } from '../../runtime/prototypes/compile/references.ts';
import { LOCATION, type SourceLocation, type ValuePatch } from '../../runtime/prototypes/definition.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import { isRecipe } from '../../runtime/prototypes/recipe.ts';
import type { Merged, ResolvedNode } from '../../runtime/prototypes/resolve/node.ts';
import { setterOf } from '../../runtime/prototypes/resolve/provenance.ts';
import { containsKind } from '../../runtime/reflect/fields/field.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { fromPlain } from '../../runtime/reflect/serialize/values.ts';
import type { FieldKey, ProvenanceRequest, Setting } from '../../runtime/remote/provenance/edit-requests.ts';
import { slotsOf } from '../../runtime/remote/provenance/live-fields.ts';
import { formulasOf } from './formulas.ts';

type AskedFields = Pick<ProvenanceRequest, 'section' | 'fields'>;

export function sourceLocationsOf(
  { registry }: Library,
  node: ResolvedNode,
  { section, fields }: AskedFields,
): (SourceLocation | undefined)[] {
  const fromRecipes = section === 'components' ? recipeLocations(node, registry) : undefined;
  return fields.map(
    (key) =>
      locationOf(node[section].get(key.type), key) ??
      fromRecipes?.get(idOf(key)) ??
      (key.type === Name.path ? nameLocation(node) : undefined),
  );
}

/** Returns the patch that gives a node one of its fields, unless that is a default or comes from a recipe. */
export function patchOf(node: ResolvedNode, section: AskedFields['section'], key: FieldKey): ValuePatch | undefined {
  const merged = node[section].get(key.type);
  return merged && setterOf(merged, key.steps)?.patch;
}

export function settingsOf(library: Library, node: ResolvedNode, asked: AskedFields): Setting[] {
  return sourceLocationsOf(library, node, asked).map((location, i): Setting => {
    if (!location) return { setBy: 'default' };
    const patch = patchOf(node, asked.section, asked.fields[i]!);
    const formulas = patch ? formulasOf(library, patch, asked.fields[i]!.steps) : [];
    const file = library.fileOf(location);
    const { file: path = file.path, line, node: part } = file.locate(location);
    return {
      setBy: file.policy.namedByPath ? 'blueprint' : 'file',
      file: path,
      ...(line !== undefined && { line }),
      ...(part !== undefined && { node: part }),
      ...(formulas.length > 0 && { formulas }),
    };
  });
}

function locationOf(merged: Merged | undefined, { steps }: FieldKey): SourceLocation | undefined {
  if (!merged) return undefined;
  const setter = setterOf(merged, steps) ?? (steps.length === 0 ? { patch: merged.patch, path: [] } : undefined);
  const location = setter?.patch[LOCATION];
  return location && { ...location, path: [...location.path, ...setter.path] };
}

function nameLocation({ origin: { [LOCATION]: location } }: ResolvedNode): SourceLocation | undefined {
  return location && { ...location, path: [...location.path, 'name'] };
}

const idOf = ({ type, steps }: FieldKey): string => [type, ...steps].join('.');

/** A field that comes from a recipe has the recipe's source location. */
function recipeLocations(node: ResolvedNode, registry: TypeRegistry): Map<string, SourceLocation | undefined> {
  const locations = new Map<string, SourceLocation | undefined>();
  for (const [name, { value, patch }] of node.components) {
    const recipe = registry.find(name);
    if (!recipe || !isRecipe(recipe)) continue;
    const unlinked =
      value !== undefined && containsKind(recipe.field, ['entity'])
        ? mapReferences(recipe.field, value, (kind, reference) => (kind === 'entity' ? null : reference))
        : value;
    for (const { type, fields } of recipe.expand(fromPlain(recipe.field, unlinked, registry)).map(packed)) {
      for (const [steps, slot] of slotsOf(type))
        if (slot.inner || fields.has(slot)) locations.set(idOf({ type: type.path, steps }), patch[LOCATION]);
    }
  }
  return locations;
}
