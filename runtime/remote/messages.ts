// The parameters and results that the inspector relies on. docs/remote.md describes them for other clients.

import type { Plain } from '../core/plain.ts';
import type { FieldNotes } from '../reflect/fields/schema-annotations.ts';

export type { FieldNotes };

/** One row of the entity tree. */
export interface EntityRow {
  readonly entity: number;
  /** The entity's `Name`, or empty. */
  readonly name: string;
  /** Zero for an entity without a parent, and for every result of a search. */
  readonly depth: number;
  readonly hasChildren: boolean;
  /** The prototype's name, on the root of an instance. */
  readonly prototype?: string;
}

/** Asks for one page of the tree, so that the size of a reply does not grow with the world. */
export interface ListEntities {
  /** The entities whose children are listed. */
  readonly expanded?: readonly number[];
  /** Lists, flat, the entities with this id, or whose name, prototype or one of whose components contains this text. */
  readonly search?: string;
  readonly offset?: number;
  /** 100 by default, and 1000 at most. */
  readonly limit?: number;
  /** Also expands this entity's ancestors, and centres the page on it, ignoring `offset`. */
  readonly reveal?: number;
}

export interface EntityWindow {
  /** `total` counts the rows of all pages, and `entities` those of the world. */
  readonly total: number;
  readonly entities: number;
  readonly offset: number;
  readonly rows: readonly EntityRow[];
  /** The ancestors of `reveal`, root first. */
  readonly ancestors?: readonly number[];
}

export interface SteppingState {
  readonly paused: boolean;
  readonly frame: number;
  /** Set while the game is paused in the middle of a frame. */
  readonly nextSystem?: string;
}

export interface SystemTimes {
  /** How many frames were measured, and their mean length in real time. */
  readonly frames: number;
  readonly frameMilliseconds: number;
  /** The systems in execution order. Both figures are means per frame. */
  readonly systems: readonly { schedule: string; name: string; milliseconds: number; runs: number }[];
}

/** What is being edited: the components of an entity, or one resource. */
export type EditSubject = { readonly entity: number } | { readonly resource: string };

/** A field that files set as a whole: a struct's field at any depth, or the value of a type that is not a struct. */
export interface FieldAddress {
  /** The type's path, as `world.list_components` and `world.list_resources` give it. */
  readonly type: string;
  /** Such as `translation` or `edge.width`. Empty for a marker, and for a type that is one value. */
  readonly path: string;
}

/** A formula that gives a field, or a part of one such as an axis. */
export interface FieldFormula {
  /** As it is written, such as `= baseHealth * level`. */
  readonly text: string;
  /** What fed it, directly or not. A cell is named by its column. */
  readonly inputs: readonly {
    readonly kind: 'constant' | 'parameter' | 'variable' | 'cell';
    readonly name: string;
    readonly value: Plain;
    readonly file?: string;
    readonly line?: number;
  }[];
}

export interface FieldProvenance extends FieldAddress {
  /** `code` covers values that were passed to `spawn`, and components that were added later. */
  readonly setBy: 'file' | 'blueprint' | 'default' | 'code';
  /** The path from the assets root. A blueprint has a `node` instead of a `line`. */
  readonly file?: string;
  readonly line?: number;
  readonly node?: string;
  /** When a value saved to the first target would be overridden for this subject, the `id` of the one to use. */
  readonly target?: string;
  /** Present when the file gives the value, or parts of it, by formulas. */
  readonly formulas?: readonly FieldFormula[];
  /** With `formulas`: the `id` of each target that can take a new value and leave them in place. */
  readonly overrideTargets?: readonly string[];
  /** The value that a new spawn would have. It is absent if that would not have the component. */
  readonly original?: Plain;
  readonly changed: boolean;
  /** The system that last wrote its component. */
  readonly changedBy?: string;
  /** Why the field cannot be saved to a file. */
  readonly unsavable?: string;
}

/** A place where changed fields can be saved. */
export interface SaveTarget {
  /** For `spawnwright.save_fields`. It holds the version of the file, so that a save over a newer one is refused. */
  readonly id: string;
  /** `prototype` changes every instance; `entry` changes one child of a level, or one override. */
  readonly kind: 'prototype' | 'entry';
  /** Such as `Goblin` or `Cave › Guards/Goblin#2`. */
  readonly label: string;
  readonly file: string;
  readonly line: number;
}

export interface Provenance {
  readonly fields: readonly FieldProvenance[];
  readonly targets: readonly SaveTarget[];
  /** Why there is no target. */
  readonly unsavable?: string;
}

export interface Saved {
  readonly file: string;
  readonly fields: readonly FieldAddress[];
  /** What the user should know, such as that an entry further out still overrides a saved field. */
  readonly notes: readonly string[];
}

/** One parameter of a prototype. */
export interface ParameterDescription {
  readonly default: Plain;
  readonly kind: 'number' | 'boolean' | 'text' | 'list' | 'map' | 'any';
  readonly oneOf?: readonly Plain[];
  readonly min?: number;
  readonly max?: number;
  readonly doc?: string;
}

/** By prototype, and then by parameter. A prototype without parameters is left out. */
export type PrototypeParameters = Readonly<Record<string, Readonly<Record<string, ParameterDescription>>>>;

/** Spawnwright's methods, in addition to Bevy's. */
export interface OwnMethods {
  'spawnwright.list_entities': (params: ListEntities) => EntityWindow;
  /** Picks the entity at a canvas point, in CSS pixels, and the nearest instance root at or above it. */
  'spawnwright.pick': (params: { x: number; y: number }) => { entity: number; instance: number } | null;
  'spawnwright.list_prototypes': () => readonly string[];
  'spawnwright.list_parameters': () => PrototypeParameters;
  'spawnwright.spawn_prototype': (params: {
    prototype: string;
    /** Values for the prototype's parameters. */
    params?: Readonly<Record<string, Plain>>;
    /** These override the prototype's components, field by field. */
    components?: Readonly<Record<string, Plain>>;
    parent?: number;
  }) => { entity: number };
  'spawnwright.get_stepping': () => SteppingState;
  'spawnwright.pause': () => SteppingState;
  'spawnwright.resume': () => SteppingState;
  /** Pauses, and replies once that much has run. One frame by default. */
  'spawnwright.step': (params: { frames?: number; systems?: number }) => SteppingState;
  /** Replies after measuring for this long: half a second by default. */
  'spawnwright.time_systems': (params: { seconds?: number }) => SystemTimes;
  /** These two need the files, so only the tools offer them. */
  'spawnwright.get_provenance': (params: EditSubject) => Provenance;
  /** Without `fields`, it saves every changed one that can be saved. Only `replaceFormulas` lets it overwrite one. */
  'spawnwright.save_fields': (
    params: EditSubject & { target: string; fields?: readonly FieldAddress[]; replaceFormulas?: boolean },
  ) => Saved;
}

/** A reference from one schema of `registry.schema` to another type, with the annotations of this use. */
export interface SchemaReference extends FieldNotes {
  readonly type: { readonly $ref: `#/$defs/${string}` };
}

/**
 * One entry of `registry.schema`, in Bevy's shape. A single-value type is a `TupleStruct`, and a variant with a payload
 * is a `Tuple`; both are serialized without the wrapper. These types are recognized by path and serialized in plain
 * form: `glam::Vec2` to `Vec4`, `glam::Quat`, `bevy_color::color::Color`, `bevy_ecs::entity::Entity`,
 * `core::option::Option<…>` and `spawnwright::Data`, which is any JSON.
 */
export interface TypeSchema {
  readonly typePath: string;
  readonly shortPath: string;
  readonly modulePath?: string;
  readonly crateName?: string;
  readonly kind?: 'Struct' | 'TupleStruct' | 'Tuple' | 'Enum' | 'List' | 'Map' | 'Value';
  readonly type?: 'object' | 'array' | 'string' | 'boolean' | 'float' | 'int' | 'uint';
  /** Such as `Component` or `Resource`. */
  readonly reflectTypes?: readonly string[];
  readonly description?: string;
  /** True for a component that only systems set. */
  readonly computed?: true;
  readonly properties?: Readonly<Record<string, SchemaReference>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: false;
  readonly prefixItems?: readonly SchemaReference[];
  readonly items?: SchemaReference | false;
  readonly keyType?: SchemaReference;
  readonly valueType?: SchemaReference;
  /** Just the names if no variant has a payload. Otherwise, a variant without a payload has no `kind`. */
  readonly oneOf?: readonly (string | TypeSchema)[];
}
