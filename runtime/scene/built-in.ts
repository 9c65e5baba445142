import { BUILT_IN } from '../reflect/named-type.ts';

/** The full path of a built-in type. */
export const builtIn = (name: string): string => BUILT_IN + name;
