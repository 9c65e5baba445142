// The parameters and results that the inspector relies on. docs/remote.md describes them for other clients.

import type { Plain } from '../core/plain.ts';
import type { FieldNotes } from '../reflect/fields/field-notes.ts';

export type { FieldNotes };

/** One row of the entity tree. */
export interface EntityRow {
  readonly entity: number;
  /** Empty when it has none. */
  readonly name: string;
  /** Zero for an entity without a parent, and for every result of a search. */
  readonly depth: number;
  readonly hasChildren: boolean;
  /** On the root of an instance. */
  readonly prototype?: string;
}

/** A window on the tree, so that the size of a reply does not grow with the world. */
export interface ListEntities {
  /** The entities whose children are listed. */
  readonly expanded?: readonly number[];
  /** Lists, flat, the entities with this id, or whose name, prototype or one of whose components contains this text. */
  readonly search?: string;
  readonly offset?: number;
  /** 100 by default, and 1000 at most. */
  readonly limit?: number;
  /** Opens the ancestors of this entity too, and centres the window on it, whatever `offset` says. */
  readonly reveal?: number;
}

export interface EntityWindow {
  /** Rows in all, and entities in the world. */
  readonly total: number;
  readonly entities: number;
  readonly offset: number;
  readonly rows: readonly EntityRow[];
  /** Those of `reveal`, from the top. */
  readonly ancestors?: readonly number[];
}

export interface SteppingState {
  readonly paused: boolean;
  readonly frame: number;
  /** While the game is held in the middle of a frame. */
  readonly nextSystem?: string;
}

export interface SystemTimes {
  /** How many frames were measured, and their mean length in real time. */
  readonly frames: number;
  readonly frameMilliseconds: number;
  /** In the order in which they run. Both figures are means for one frame. */
  readonly systems: readonly { schedule: string; name: string; milliseconds: number; runs: number }[];
}

/** What files describe: the components of an entity, or one resource. */
export type EditSubject = { readonly entity: number } | { readonly resource: string };

/** A field that files set as a whole: one of a struct, at any depth, or the value of a type that is no struct. */
export interface FieldAddress {
  /** As `world.list_components` and `world.list_resources` name it. */
  readonly type: string;
  /** Such as `translation` or `edge.width`. Empty for a marker, and for a type that is one value. */
  readonly path: string;
}

export interface FieldProvenance extends FieldAddress {
  /** `code` is what the caller of `spawn` gave, and whatever was added since. */
  readonly setBy: 'file' | 'blueprint' | 'default' | 'code';
  /** From the assets root. A blueprint has a `node` in place of a `line`. */
  readonly file?: string;
  readonly line?: number;
  readonly node?: string;
  /** When a value saved to the first target would be overridden for this subject, the `id` of the one to use. */
  readonly target?: string;
  /** What spawning it again would give. Absent when its component would not be there. */
  readonly original?: Plain;
  readonly changed: boolean;
  /** The system that last wrote its component. */
  readonly changedBy?: string;
  /** Why no file can hold it. */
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

/** Our own methods, beside Bevy's. */
export interface OwnMethods {
  'spawnwright.list_entities': (params: ListEntities) => EntityWindow;
  /** What is drawn at a place on the canvas, in CSS pixels, and the nearest root of an instance at or above it. */
  'spawnwright.pick': (params: { x: number; y: number }) => { entity: number; instance: number } | null;
  'spawnwright.list_prototypes': () => readonly string[];
  'spawnwright.spawn_prototype': (params: {
    prototype: string;
    /** Laid over the prototype's, field by field. */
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
  /** Without `fields`, it saves every changed one that can be saved. */
  'spawnwright.save_fields': (params: EditSubject & { target: string; fields?: readonly FieldAddress[] }) => Saved;
}

/** Where a schema of `registry.schema` uses another type, with what this use adds to it. */
export interface SchemaReference extends FieldNotes {
  readonly type: { readonly $ref: `#/$defs/${string}` };
}

/**
 * One entry of `registry.schema`, in Bevy's shape. A type that is one value is a `TupleStruct` of it, a variant with a
 * payload a `Tuple` of it, and both are written bare. Known by their paths, and written in plain form: `glam::Vec2` to
 * `Vec4`, `glam::Quat`, `bevy_color::color::Color`, `bevy_ecs::entity::Entity`, `core::option::Option<…>` and
 * `spawnwright::Data`, which is any JSON.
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
  /** Set by systems alone. */
  readonly computed?: true;
  readonly properties?: Readonly<Record<string, SchemaReference>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: false;
  readonly prefixItems?: readonly SchemaReference[];
  readonly items?: SchemaReference | false;
  readonly keyType?: SchemaReference;
  readonly valueType?: SchemaReference;
  /** Names alone where no variant has a payload. Otherwise a variant without one has no `kind`. */
  readonly oneOf?: readonly (string | TypeSchema)[];
}
