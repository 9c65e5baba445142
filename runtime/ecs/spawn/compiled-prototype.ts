// The interface between the ECS and the prototype pipeline, so that the world can spawn by name.

import type { Entity } from '../../reflect/fields/field.ts';
import type { Packed } from '../values/stored-type.ts';
import type { SpawnParams } from './params.ts';

/** One entity of a compiled prototype. */
export interface CompiledNode {
  /** The index of its parent among the nodes, or -1 for the root. */
  readonly parent: number;
  /** Its path from the root, such as `/Arm/Torch#2`. An edit may shift the numbers of siblings that share a name. */
  readonly path: string;
  /** Its `Name`, unless `values` holds one. */
  readonly name: string;
  /** The former names of a child, unescaped. Paths and saves that use one still find it. */
  readonly aliases?: readonly string[];
  /** The prototype that it is an instance of, if it is the root of one. */
  readonly prototype: string | undefined;
  /** What it was compiled from. It is opaque to the ECS. */
  readonly source?: object;
  /** Whole values. */
  readonly values: readonly Packed[];
  /** Patches for the fields that refer to entities of the same instance, given those in the order of the nodes. */
  readonly link?: (entities: readonly Entity[]) => readonly Packed[];
}

/** A prototype that is ready to spawn: a flattened tree of entities, each after its parent. */
export interface CompiledPrototype {
  readonly name: string;
  /** The parameters that it was asked for with. */
  readonly params?: SpawnParams;
  readonly nodes: readonly CompiledNode[];
}

/** Compiles prototypes for a world. */
export interface PrototypeSource {
  /** Throws when there is nothing to spawn by this name. */
  compile(name: string, params?: SpawnParams): CompiledPrototype;
}
