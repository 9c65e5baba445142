import type { Diagnostic } from '../../prototypes/check/diagnostic.ts';
import type { Definition } from '../../prototypes/definition.ts';
import type { RuleScope, RuleSet } from '../../prototypes/library/library.ts';
import type { ResolvedNode } from '../../prototypes/resolve/node.ts';
import { BUILT_IN } from '../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { COMPANION_RULES } from '../entity/companions.ts';
import type { Dimension } from '../entity/dimensions.ts';
import type { Fault, TypeName } from '../entity/rule.ts';
import { TYPES_WITH_VALUE_RULES, valueFaults } from '../entity/values.ts';
import { AssetNames, unknownNames } from './asset-names.ts';
import { animationFaults, unmatchedInGame, wrongRenderer } from './context-rules.ts';
import { dependsOnDefaults } from './default-parameters.ts';
import { diagnose, isInBlueprint } from './diagnose.ts';
import { initialValueFaults } from './initial-values.ts';
import { type NodeSubject, NodeSubjects } from './node-subject.ts';
import { outermost, type RuleFinding, Sites } from './sites.ts';
import { unknownActions } from './unknown-actions.ts';

const HAS_VALUE_RULE = new Set(TYPES_WITH_VALUE_RULES);

/**
 * The built-in rules: unknown actions, and built-in components and resources that have no effect. The latter are only
 * hints, since code may still make them work.
 */
export class BuiltInRules implements RuleSet {
  readonly #registry: TypeRegistry;
  #subjects: NodeSubjects;
  readonly #assets: AssetNames;
  readonly #dimension: Dimension | undefined;
  /** False for a tree that no rule applies to. An edit replaces every definition whose tree it changes. */
  #trees = new WeakMap<Definition, ResolvedNode | false>();
  /** Cached, since an edit leaves most nodes unchanged. */
  #ownFaults = new WeakMap<NodeSubject, readonly (readonly [TypeName, Fault])[]>();

  /** `dimension` is the dimension of the game's renderer, if known. */
  constructor(registry: TypeRegistry, read: (path: string) => Uint8Array, dimension?: Dimension) {
    this.#registry = registry;
    this.#subjects = new NodeSubjects(registry);
    this.#assets = new AssetNames(read);
    this.#dimension = dimension;
  }

  forget(paths: Iterable<string>, areAllTreesStale: boolean): void {
    this.#assets.forget(paths);
    if (!areAllTreesStale) return;
    // A WeakMap keeps the capacity of its collected entries.
    this.#subjects = new NodeSubjects(this.#registry);
    this.#trees = new WeakMap();
    this.#ownFaults = new WeakMap();
  }

  find(scope: RuleScope): Diagnostic[] {
    const warnings = scope.hasAllPrototypes ? unknownActions(scope.definitions, scope.sources) : [];
    return warnings.concat(this.#hints(scope));
  }

  #hints({ definitions, resolve, sources, isWholeGame, ignores }: RuleScope): Diagnostic[] {
    const candidates = definitions.filter((definition) => {
      let tree = this.#trees.get(definition);
      if (tree === undefined) {
        const node = !definition.abstract && sources.isEditable(definition.root) && resolve(definition);
        tree = node && this.#subjects.hasBuiltIns(node) && node;
        this.#trees.set(definition, tree);
      }
      return tree !== false;
    });
    if (candidates.length === 0) return [];
    const roots = outermost(candidates, definitions).map((each) =>
      this.#subjects.of(this.#trees.get(each) as ResolvedNode),
    );
    const sites = new Sites(roots, this.#dimension);
    const isExported = (entity: NodeSubject, type: TypeName): boolean =>
      isInBlueprint(entity.merged(type)?.patch, sources);
    const own: RuleFinding[] = [];
    for (const site of sites.all)
      for (const [type, fault] of this.#faultsOf(site.entity)) own.push({ site, type, fault });
    const findings = [
      ...own,
      ...initialValueFaults(sites),
      ...wrongRenderer(sites),
      ...animationFaults(sites),
      ...unknownNames(sites, this.#assets, isExported, isWholeGame ? sources.paths : undefined),
      ...(isWholeGame ? unmatchedInGame(sites) : []),
    ];
    const parametric = new Map(definitions.filter(({ source }) => source).map((each) => [each.name, each]));
    const certain = findings.filter((finding) => !dependsOnDefaults(finding, (name) => parametric.get(name)));
    return diagnose(certain, sources, ignores);
  }

  #faultsOf(entity: NodeSubject): readonly (readonly [TypeName, Fault])[] {
    const known = this.#ownFaults.get(entity);
    if (known) return known;
    const faults: (readonly [TypeName, Fault])[] = [];
    const resources = [...entity.node.resources.keys()].flatMap((path) =>
      path.startsWith(BUILT_IN) ? (path.slice(BUILT_IN.length) as TypeName) : [],
    );
    for (const type of entity.isKnown ? [...entity.types, ...resources] : []) {
      const alone = COMPANION_RULES[type]?.(entity).find(Boolean);
      const value = !alone && HAS_VALUE_RULE.has(type) ? entity.find(type) : undefined;
      const found = value === undefined ? [alone] : valueFaults(type, value, this.#subjects.defaultsOf(type), entity);
      for (const fault of found) if (fault) faults.push([type, fault]);
    }
    this.#ownFaults.set(entity, faults);
    return faults;
  }
}
