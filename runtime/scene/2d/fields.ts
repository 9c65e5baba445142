// Fields that several 2D components share.
import { t } from '../../reflect/fields/t.ts';

export const anchor = t.vec2({
  default: [0.5, 0.5],
  doc: 'The pivot, which sits on the entity: [0, 0] is the bottom left, [1, 1] the top right.',
});
export const blend = t.enum(['Normal', 'Add', 'Multiply', 'Screen'], {
  doc: 'The blend mode. Add glows, Multiply darkens and Screen lightens.',
});
export const length = (value: number, doc: string) => t.number({ default: value, min: 0, doc });
