// The rules in this folder run on entities in files, for `check`, and on live entities, in development. They use short
// type names and import only types, so that a page can load them without a second copy of the runtime.
import type * as sound from '../../audio/components.ts';
import type { StoredType, Value } from '../../ecs/values/stored-type.ts';
import type * as physics from '../../physics/components.ts';
import type * as camera2d from '../../scene/2d/camera.ts';
import type * as cameraFollow from '../../scene/2d/camera-follow.ts';
import type * as shape from '../../scene/2d/shape.ts';
import type * as sprites from '../../scene/2d/sprite.ts';
import type * as spriteAnimation from '../../scene/2d/sprite-animation.ts';
import type * as text from '../../scene/2d/text.ts';
import type { Bounds } from '../../scene/3d/bounds.ts';
import type * as camera3d from '../../scene/3d/camera.ts';
import type * as effects from '../../scene/3d/camera-effects.ts';
import type * as deformation from '../../scene/3d/deformation.ts';
import type * as fog from '../../scene/3d/fog.ts';
import type * as lights from '../../scene/3d/lights.ts';
import type { StandardMaterial } from '../../scene/3d/material.ts';
import type { Mesh3d } from '../../scene/3d/mesh.ts';
import type * as animation from '../../scene/animation/components.ts';
import type * as cameraOutput from '../../scene/camera-output.ts';
import type { Transform } from '../../scene/transform/transform.ts';
import type { Visibility } from '../../scene/transform/visibility.ts';
import type * as widgets from '../../ui/widgets/components.ts';

type Exports = typeof sound &
  typeof physics &
  typeof animation &
  typeof effects &
  typeof camera2d &
  typeof camera3d &
  typeof cameraFollow &
  typeof cameraOutput &
  typeof deformation &
  typeof fog &
  typeof lights &
  typeof shape &
  typeof sprites &
  typeof spriteAnimation &
  typeof text &
  typeof widgets & {
    Bounds: typeof Bounds;
    StandardMaterial: typeof StandardMaterial;
    Mesh3d: typeof Mesh3d;
    Transform: typeof Transform;
    Visibility: typeof Visibility;
  };

/** The value of each built-in component and resource that a rule can name. */
export type BuiltInValues = {
  [Name in keyof Exports as Exports[Name] extends StoredType ? Name : never]: Exports[Name] extends StoredType
    ? Value<Exports[Name]>
    : never;
};

export type TypeName = keyof BuiltInValues;

/** An entity of a file or of the world, as a rule sees it. */
export interface RuleSubject {
  readonly name: string;
  readonly children: readonly RuleSubject[];
  /** False when an error or a recipe hides some components of it or its descendants. */
  readonly isComplete: boolean;
  /** Whether it has a component that is not built in, whose systems may use any of the others. */
  readonly hasGameComponent: boolean;
  has(type: TypeName): boolean;
  /** Whether it or one of its descendants has the component. */
  hasInTree(type: TypeName): boolean;
  find<Name extends TypeName>(type: Name): BuiltInValues[Name] | undefined;
}

/** Something about a component that has no effect, or not the one that was meant. */
export interface Fault {
  /** The diagnostic code. */
  readonly code: string;
  /** The path to the field that it is about. Without one, it is about the whole component. */
  readonly path?: readonly string[];
  /** The field whose value leaves this one unused. */
  readonly switchedOffBy?: string;
  /** The rest of a sentence that starts like `The Sprite of "Coin"` or `Sprite.frame of "Coin"`. */
  readonly text: string;
}

/** A rule's result. Falsy items are ignored, so that a rule can be a list of `condition && fault`. */
export type Faults = readonly (Fault | false | null | undefined)[];

/** Rules that depend only on which components an entity and its descendants have. */
export type CompanionRules = { readonly [Name in TypeName]?: (entity: RuleSubject) => Faults };

/** Returns a fault for each of these fields that differs from its default. */
export type Unused<Fields> = (fields: readonly (keyof Fields & string)[], by: string, why: string) => Fault[];

/** Rules about a value. */
export type ValueRules = {
  readonly [Name in TypeName]?: (
    value: BuiltInValues[Name],
    unused: Unused<BuiltInValues[Name]>,
    entity: RuleSubject,
  ) => Faults;
};

/** Builds the message for a fault. `owner` names the entity, as in `"Coin" in "Cave"`. */
export function describeFault(type: string, owner: string, { path, text }: Fault): string {
  return `${path ? [type, ...path].join('.') : `The ${type}`} of ${owner} ${text}`;
}
