// Follows the paths of nodes from one version of a prototype to another, for live reload and for saves.
import type { Template, TemplateNode } from '../../ecs/template.ts';
import { fingerprintOf } from './fingerprint.ts';
import { matchSiblings, type SiblingMatch } from './match-siblings.ts';

/** The last step of a path: an escaped name, and after `#` a number. A sibling that is gone has `~fingerprint~` before that. */
const LAST_STEP = /^((?:\/(?:\\.|[^\\/])*)*)(\/(?:\\.|[^\\/#])*)(?:#(?:~([^~/]*)~)?(\d+))?$/s;

const known = new WeakMap<Template, Map<string, TemplateNode[]>>();

/** The siblings that share a name, by the path of the first. */
function siblingGroupsOf(template: Template): ReadonlyMap<string, readonly TemplateNode[]> {
  if (!known.has(template)) {
    const groups = new Map<string, TemplateNode[]>();
    for (const node of template.nodes.slice(1)) {
      const [, parent, name] = LAST_STEP.exec(node.path)!;
      if (groups.has(parent! + name)) groups.get(parent! + name)!.push(node);
      else groups.set(parent! + name, [node]);
    }
    known.set(template, groups);
  }
  return known.get(template)!;
}

/** The fingerprints of one group of siblings, in order. Undefined when there is no such group. */
export function fingerprintsOf(template: Template, group: string): string[] | undefined {
  return siblingGroupsOf(template).get(group)?.map(fingerprintOf);
}

/** The groups of siblings that a path leads through. */
export function groupsAlong(path: string): string[] {
  const [, parent, name] = LAST_STEP.exec(path) ?? [];
  return name === undefined ? [] : [parent + name, ...groupsAlong(parent!)];
}

/** A path as a file would write it. */
export function writtenPath(path: string): string {
  return path.replace(/#~[^~/]*~/g, '#');
}

/** What is known of the old version: its template, or the fingerprints that a save has for some of its groups. */
export type OldVersion = Template | ((group: string) => readonly string[] | undefined);

export class PathMatch {
  /** The old groups, by path, in which a path that was asked for could only be guessed. */
  readonly guessed = new Set<string>();
  readonly #before: OldVersion;
  readonly #groups: ReadonlyMap<string, readonly TemplateNode[]>;
  readonly #paths = new Map([['', '']]);
  readonly #matches = new Map<string, SiblingMatch & { before: readonly string[]; taken: Set<number> }>();

  constructor(before: OldVersion, after: Template) {
    this.#before = before;
    this.#groups = siblingGroupsOf(after);
  }

  /**
   * The new path of an old node. One that is gone gets a path that no node has, and that holds its fingerprint, so that a
   * later match finds the entry if it is back.
   */
  follow(path: string): string {
    if (!this.#paths.has(path)) this.#paths.set(path, this.#find(path));
    return this.#paths.get(path)!;
  }

  #find(path: string): string {
    const [, parent, name, lost, number = '1'] = LAST_STEP.exec(path) ?? [];
    if (parent === undefined) return path;
    const [oldGroup, newGroup] = [parent + name, this.follow(parent) + name];
    const samePlace = newGroup + path.slice(oldGroup.length);
    const siblings = this.#groups.get(newGroup) ?? [];
    const old = this.#before;
    // Most children have a name of their own, and need no hashing.
    if (typeof old !== 'function' && siblings.length <= 1 && siblingGroupsOf(old).get(oldGroup)?.length === 1)
      return samePlace;

    if (!this.#matches.has(oldGroup)) {
      const before = (typeof old === 'function' ? old(oldGroup) : fingerprintsOf(old, oldGroup)) ?? [];
      const match = matchSiblings(before, siblings.map(fingerprintOf));
      this.#matches.set(oldGroup, { ...match, before, taken: new Set(match.positions) });
    }
    const { before, positions, guessed, taken } = this.#matches.get(oldGroup)!;
    const index = Number(number) - 1;
    if (lost !== undefined) {
      const back = siblings.findIndex((node, i) => !taken.has(i) && fingerprintOf(node) === lost);
      taken.add(back);
      return siblings[back]?.path ?? samePlace;
    }
    // Without a fingerprint, only its number is known.
    if (index >= before.length) return taken.has(index) ? `${newGroup}#~~${number}` : samePlace;
    if (guessed.has(index)) this.guessed.add(oldGroup);
    return (
      siblings[positions[index]!]?.path ?? (before.length === 1 ? newGroup : `${newGroup}#~${before[index]}~${number}`)
    );
  }
}

/** What to tell the user of a group in `guessed`. */
export function guessWarning(prototype: string, group: string): string {
  const fix = 'They were matched in order. To rule that out, give them names of their own.';
  return `The entries of "${prototype}${writtenPath(group)}" have changed so that it is not certain which is which. ${fix}`;
}
