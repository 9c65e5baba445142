import type { Plugin } from '../app/app.ts';
import type { Component } from '../ecs/component.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import { typeData } from '../reflect/registry/named-type.ts';

/** A read-only view of one entity of a prototype, with templates and overrides applied. */
export interface CheckedEntity {
  /** The child's name, or for the root, the prototype's. */
  readonly name: string;
  /** Undefined for the root of the prototype being checked. Code may still give it a parent when it is spawned. */
  readonly parent: CheckedEntity | undefined;
  /** Its direct children, inherited ones first. */
  readonly children: readonly CheckedEntity[];
  /** Whether it has the component, including one that another of its components `requires`. */
  has(type: Component): boolean;
  /** Returns the component's value with defaults filled in, or undefined if the entity does not have it. */
  find<T extends Component>(type: T): Value<T> | undefined;
}

/** A problem with one field of a component. */
interface FieldProblem {
  /** The field's name, or a path such as `['items', 2]`. The diagnostic points at the line that last set it. */
  readonly field: string | readonly (string | number)[];
  /** Completes a sentence that starts like `Door.key of "Gate"`. */
  readonly message: string;
}

/** A validation rule for one component, given to {@link componentCheck}. */
export interface ComponentCheck<T extends Component = Component> {
  /** The diagnostic code, such as `door-without-key`. The `ignoreHints` setting matches it. */
  readonly code: string;
  /**
   * An error (the default) stops the game, a warning fails `check --strict`, and a hint fails nothing. In a blueprint,
   * an error is reported as a warning.
   */
  readonly severity?: 'error' | 'warning' | 'hint';
  /**
   * Returns nothing or `false` if the component is fine. Otherwise returns the rest of a sentence that starts like
   * `The Door of "Gate"`, or `{ field, message }` to point at one field.
   *
   * Results are cached, so it must be pure and must not modify any value. An entity field has no id yet: only test it
   * for `null`. An error that it throws becomes the diagnostic `check-failed`.
   */
  check(value: Value<T>, entity: CheckedEntity): string | FieldProblem | false | null | undefined;
}

/** A check, with the component that it is for. */
export type RegisteredCheck = readonly [type: Component, check: ComponentCheck];

/** @internal A check that comes with a built-in type. Unlike a game's, its results can be cached on disk. */
export const BuiltInCheck = typeData<ComponentCheck>('built-in check');

/** The component checks that an app's plugins have added. */
export class ComponentChecks {
  readonly list: RegisteredCheck[] = [];
}

/**
 * Returns a plugin that validates a component wherever a prototype or blueprint sets it. Problems are reported like
 * built-in diagnostics, at the line that set the value. The check runs when files are checked, never on live entities.
 *
 * @example
 * ```ts
 * const healthCheck = componentCheck(Health, {
 *   code: 'overhealed',
 *   severity: 'warning',
 *   check: ({ current, max }) => current > max && { field: 'current', message: `is above the max of ${max}.` },
 * });
 * app.addPlugins(healthCheck);
 * ```
 */
export function componentCheck<T extends Component>(type: T, check: ComponentCheck<T>): Plugin {
  return ({ world }) => void world.getOrInsertResource(ComponentChecks).list.push([type, check]);
}
