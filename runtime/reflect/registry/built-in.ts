import type { Entity, Field } from '../fields/field.ts';
import { t } from '../fields/t.ts';
import { BUILT_IN } from './named-type.ts';

/** The full path of a built-in type. */
export const builtIn = (name: string): string => BUILT_IN + name;

/** An entity that a built-in event is about. It is never null, so a system can use it at once. */
export const subject = () => t.entity() as Field<Entity, Entity>;
