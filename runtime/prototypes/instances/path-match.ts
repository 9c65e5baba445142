// Maps node paths from one version of a prototype to another, for live reload and for saves.
import type { CompiledNode, CompiledPrototype } from '../../ecs/spawn/compiled-prototype.ts';
import { fingerprintOf, formerFingerprintsOf } from './fingerprint.ts';
import { headOf, matchSiblings, type SiblingMatch } from './match-siblings.ts';

/**
 * Splits a path into its parent, its last name, and the suffix that distinguishes siblings of that name: none for the
 * first, then `#2`. An unnamed glTF node is named by its index, which also shifts, so the index is its suffix. A
 * removed sibling has `#~fingerprint~` before its suffix.
 */
const LAST_STEP = /^((?:\/(?:\\.|[^\\/])*)*)(\/GltfNode(?=\d+$)|\/(?:\\.|[^\\/#])*)(?:#~([^~/]*)~)?(#?\d*)$/s;

const ordinalSuffix = (index: number): string => (index === 0 ? '' : `#${index + 1}`);

const known = new WeakMap<CompiledPrototype, Map<string, CompiledNode[]>>();

/** The siblings that share a name, by their path without a suffix. */
function siblingGroupsOf(compiled: CompiledPrototype): ReadonlyMap<string, readonly CompiledNode[]> {
  if (!known.has(compiled)) {
    const groups = new Map<string, CompiledNode[]>();
    for (const node of compiled.nodes.slice(1)) {
      const [, parent, name] = LAST_STEP.exec(node.path)!;
      if (groups.has(parent! + name)) groups.get(parent! + name)!.push(node);
      else groups.set(parent! + name, [node]);
    }
    known.set(compiled, groups);
  }
  return known.get(compiled)!;
}

const knownAliases = new WeakMap<CompiledPrototype, Map<string, CompiledNode[]>>();

/** The nodes that have a former name, by the path that this name would give them. */
function aliasGroupsOf(compiled: CompiledPrototype): ReadonlyMap<string, readonly CompiledNode[]> {
  if (!knownAliases.has(compiled)) {
    const groups = new Map<string, CompiledNode[]>();
    for (const node of compiled.nodes) {
      if (!node.aliases || node.parent < 0) continue;
      for (const alias of new Set(node.aliases)) {
        const group = `${compiled.nodes[node.parent]!.path}/${alias.replace(/[\\/#]/g, '\\$&')}`;
        if (groups.has(group)) groups.get(group)!.push(node);
        else groups.set(group, [node]);
      }
    }
    knownAliases.set(compiled, groups);
  }
  return knownAliases.get(compiled)!;
}

/** Whether any descendant has a former name. */
export function hasAliases(compiled: CompiledPrototype): boolean {
  return aliasGroupsOf(compiled).size > 0;
}

/** The fingerprints of a group of siblings, in order. One whose suffix is not its number has that after `@`. */
export function fingerprintsOf(compiled: CompiledPrototype, group: string): string[] {
  return (siblingGroupsOf(compiled).get(group) ?? []).map((node, i) => {
    const suffix = node.path.slice(group.length);
    return fingerprintOf(node) + (suffix === ordinalSuffix(i) ? '' : `@${suffix}`);
  });
}

/** Returns the path of each node along a path, with its sibling group. */
export function stepsAlong(path: string): (readonly [node: string, group: string])[] {
  const [, parent, name] = LAST_STEP.exec(path) ?? [];
  return name === undefined ? [] : [[path, parent + name], ...stepsAlong(parent!)];
}

/** Returns a path as a file would write it, without fingerprints. */
export function writtenPath(path: string): string {
  return path.replace(/#~[^~/]*~/g, '');
}

/** The old version: its compiled prototype, or the results of `fingerprintsOf` that a save stored. */
export type OldVersion = CompiledPrototype | ((group: string) => readonly string[]);

interface GroupMatch extends SiblingMatch {
  readonly before: readonly string[];
  /** The old position of each suffix. */
  readonly indexOf: ReadonlyMap<string, number>;
  /** The new nodes that have been matched. */
  readonly taken: Set<string | undefined>;
}

export class PathMatch {
  /** The paths of the old groups in which a requested match was ambiguous. */
  readonly guessed = new Set<string>();
  readonly #before: OldVersion;
  readonly #groups: ReadonlyMap<string, readonly CompiledNode[]>;
  readonly #aliasGroups: ReadonlyMap<string, readonly CompiledNode[]>;
  /** The new nodes for each old group that was found by a former name. No node is in two. */
  readonly #renamed = new Map<string, readonly CompiledNode[]>();
  readonly #claimed = new Set<CompiledNode>();
  readonly #paths = new Map([['', '']]);
  readonly #matches = new Map<string, GroupMatch>();

  constructor(before: OldVersion, after: CompiledPrototype) {
    this.#before = before;
    this.#groups = siblingGroupsOf(after);
    this.#aliasGroups = aliasGroupsOf(after);
  }

  /**
   * Returns the new path of an old node. A removed node gets an unused path that holds its fingerprint, so that a later
   * match finds the entry if it is restored.
   */
  follow(path: string): string {
    if (!this.#paths.has(path)) this.#paths.set(path, this.#find(path));
    return this.#paths.get(path)!;
  }

  #find(path: string): string {
    const [, parent, name, lost, suffix = ''] = LAST_STEP.exec(path) ?? [];
    if (parent === undefined) return path;
    const [oldGroup, newGroup] = [parent + name, this.follow(parent) + name];
    const samePath = newGroup + path.slice(oldGroup.length);
    const siblings = this.#groups.get(newGroup) ?? this.#renamedFrom(parent, oldGroup, newGroup);
    const old = this.#before;
    // Most children have a name of their own, and need no hashing.
    if (typeof old !== 'function' && siblings.length <= 1 && siblingGroupsOf(old).get(oldGroup)?.length === 1)
      return siblings[0]?.path ?? samePath;

    const { before, indexOf, positions, guessed, taken } = this.#matchOf(oldGroup, siblings);
    if (lost !== undefined) {
      const back = siblings.find((node) => !taken.has(node.path) && fingerprintOf(node) === lost)?.path;
      taken.add(back);
      return back ?? samePath;
    }
    const index = indexOf.get(suffix);
    // Without a fingerprint, only its suffix is known.
    if (index === undefined) {
      const byNumber = this.#renamed.get(oldGroup)?.[Number(suffix.slice(1) || 1) - 1]?.path ?? samePath;
      return taken.has(byNumber) ? `${newGroup}#~~${suffix}` : byNumber;
    }
    if (guessed.has(index)) this.guessed.add(oldGroup);
    const gone = before.length === 1 && siblings.length === 0 ? samePath : `${newGroup}#~${before[index]}~${suffix}`;
    return siblings[positions[index]!]?.path ?? gone;
  }

  /** Returns the nodes that answer to a name that no sibling has now, without those that match under their own name. */
  #renamedFrom(oldParent: string, oldGroup: string, newGroup: string): readonly CompiledNode[] {
    const candidates = this.#aliasGroups.get(newGroup);
    if (candidates && !this.#renamed.has(oldGroup)) {
      const free = candidates.filter((node) => {
        const [, parent, name] = LAST_STEP.exec(node.path)!;
        const { taken } = this.#matchOf(oldParent + name, this.#groups.get(parent! + name)!);
        return !taken.has(node.path) && !this.#claimed.has(node);
      });
      for (const node of free) this.#claimed.add(node);
      this.#renamed.set(oldGroup, free);
    }
    return this.#renamed.get(oldGroup) ?? [];
  }

  #matchOf(group: string, siblings: readonly CompiledNode[]): GroupMatch {
    if (!this.#matches.has(group)) {
      const old = this.#before;
      const entries = (typeof old === 'function' ? old(group) : fingerprintsOf(old, group)).map((text) =>
        text.split('@'),
      );
      const before = entries.map(([fingerprint]) => fingerprint!);
      // An entry that has only been renamed is still the same entry, wherever it has moved.
      const heads = new Set(before.map(headOf));
      const wasThere = (fingerprint: string): boolean => heads.has(headOf(fingerprint));
      const after = siblings.map((node) => {
        const now = fingerprintOf(node);
        return wasThere(now) ? now : (formerFingerprintsOf(node).find(wasThere) ?? now);
      });
      const match = matchSiblings(before, after);
      const indexOf = new Map(entries.map(([, suffix], i) => [suffix ?? ordinalSuffix(i), i]));
      const taken = new Set(match.positions.map((position) => siblings[position]?.path));
      this.#matches.set(group, { ...match, before, indexOf, taken });
    }
    return this.#matches.get(group)!;
  }
}

/** Returns the warning for a group in `guessed`. */
export function guessWarning(prototype: string, group: string): string {
  const what = `The entries of "${prototype}${writtenPath(group)}" have changed so that it is not certain which is which.`;
  return `${what} They were matched in order.`;
}
