import type { Entity, Field } from '../reflect/field.ts';
import { BUILT_IN } from '../reflect/named-type.ts';
import { t } from '../reflect/t.ts';

/** The full path of a built-in type. */
export const builtIn = (name: string): string => BUILT_IN + name;

/** An entity that a built-in event is about. It is never null, so a system can use it at once. */
export const subject = () => t.entity() as Field<Entity, Entity>;
