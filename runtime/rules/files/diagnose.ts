// Converts rule findings to hints, each at the location where a user can fix it.
import type { Diagnostic } from '../../prototypes/check/diagnostic.ts';
import { LOCATION, type Located, type SourceLocation } from '../../prototypes/definition.ts';
import type { RuleScope } from '../../prototypes/library/library.ts';
import type { Sources } from '../../prototypes/library/sources.ts';
import type { Merged } from '../../prototypes/resolve/node.ts';
import { setterOf } from '../../prototypes/resolve/provenance.ts';
import { describeFault, type TypeName } from '../entity/rule.ts';
import type { RuleFinding } from './sites.ts';

/** The most hints listed for one code and type. Thousands would bury the rest, and each costs a parse of its file. */
const MAX_ALIKE = 20;

/** A glTF exporter writes these itself, including unused fields, so an artist has nothing to fix. */
const FROM_EXPORTER = new Set<TypeName>(['StandardMaterial', 'Transform', 'MorphWeights', 'DirectionalLightShadowMap']);

/** An artist causes these even though the exporter wrote the component: where a model is used, and its markers. */
const ARTISTS_FAULTS = new Set(['wrong-renderer', 'misplaced-marker']);

export function diagnose(
  findings: readonly RuleFinding[],
  sources: Sources,
  ignores: RuleScope['ignores'],
): Diagnostic[] {
  const kinds = new Map<string, Map<string, readonly [RuleFinding, SourceLocation]>>();
  for (const finding of findings) {
    const { code, path } = finding.fault;
    const location = locationOf(finding, sources);
    if (!location || ignores(code, location.file)) continue;
    const kind = `${finding.type} ${code}`;
    const alike = kinds.get(kind) ?? new Map();
    kinds.set(kind, alike);
    // A base's value is reported once for all prototypes that inherit it, and the wrong renderer once for each file.
    const key = code === 'wrong-renderer' ? location.file : `${location.file} ${location.path} ${path}`;
    if (!alike.has(key)) alike.set(key, [finding, location]);
  }
  return [...kinds.values()].flatMap((alike) =>
    [...alike.values()].slice(0, MAX_ALIKE).map(([{ site, type, fault }, location], i) => {
      const owner = `"${site.entity.name}"${site.entity === site.root ? '' : ` in "${site.root.name}"`}`;
      const left = i === MAX_ALIKE - 1 ? alike.size - MAX_ALIKE : 0;
      const message =
        describeFault(type, owner, fault) + (left > 0 ? ` Similar hints that are not listed: ${left}.` : '');
      return sources.file(location.file)!.diagnostic(location, 'hint', fault.code, message);
    }),
  );
}

export function isInBlueprint(written: Located | undefined, sources: Sources): boolean {
  const location = written?.[LOCATION];
  return location !== undefined && sources.file(location.file)?.policy.namedByPath === true;
}

/** Returns where a user can fix a finding. Undefined if the user did not cause it, or did it on purpose. */
function locationOf({ site, type, fault }: RuleFinding, sources: Sources): SourceLocation | undefined {
  const merged = site.entity.merged(type);
  const setter = merged && fault.path && setterOf(merged, fault.path);
  const patch = setter?.patch ?? merged?.patch;
  const isExportersValue = fault.path !== undefined || type === 'DirectionalLightShadowMap';
  if (isExportersValue && FROM_EXPORTER.has(type) && isInBlueprint(patch, sources)) return undefined;
  if (setter && fault.switchedOffBy && isSwitchedOffLater(merged, setter.patch, fault.switchedOffBy)) return undefined;
  if (!sources.isEditable(patch)) {
    // The stock sun has a VolumetricLight in case the game has fog.
    if (fault.code === 'unused-field' || type === 'VolumetricLight') return undefined;
    return [site.entity.node.origin, site.root.node.origin].find((each) => sources.isEditable(each))?.[LOCATION];
  }
  const location = patch![LOCATION]!;
  if (!ARTISTS_FAULTS.has(fault.code) && sources.file(location.file)!.isImplied(location)) return undefined;
  return setter ? { ...location, path: [...location.path, ...setter.path], part: 'key' } : location;
}

/** A derived prototype that disables an inherited field, as with `unlit` over a shared material, does so on purpose. */
function isSwitchedOffLater(merged: Merged, setBy: Merged['patch'], field: string): boolean {
  const switcher = setterOf(merged, [field])?.patch;
  for (let layer: Merged | undefined = merged; layer && layer.patch !== setBy; layer = layer.under)
    if (layer.patch === switcher) return true;
  return false;
}
