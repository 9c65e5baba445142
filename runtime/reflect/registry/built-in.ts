import type { Entity, Field } from '../fields/field.ts';
import { t } from '../fields/t.ts';
import { BUILT_IN } from './named-type.ts';

/** The full path of a built-in type. */
export const builtIn = (name: string): string => BUILT_IN + name;

/** The entity field of a built-in event. It is typed as never null. */
export const subject = () => t.entity() as Field<Entity, Entity>;
