import type { FieldSchema } from '../rpc/schemas.ts';
import { colorWidget } from './color.ts';
import { collectionWidget, enumWidget, optionWidget, structWidget } from './compound.ts';
import { booleanWidget, entityWidget, jsonWidget, numberWidget, stringWidget } from './scalars.ts';
import { rotationWidget, vectorWidget } from './vectors.ts';
import type { ValueSite, Widget } from './widget.ts';

/**
 * Chooses the widget for a field. To add one, write a function in this folder that returns a `Widget`, and add a case
 * here. The first match wins, so specific type paths come before general kinds.
 */
export function widgetFor(field: FieldSchema, site: ValueSite): Widget {
  const { typePath, kind, type } = field.schema;
  if (/^glam::Vec[234]$/.test(typePath)) return vectorWidget(site, Number(typePath.at(-1)));
  if (typePath === 'glam::Quat') return rotationWidget(site);
  if (typePath === 'bevy_color::color::Color') return colorWidget(site);
  if (typePath === 'bevy_ecs::entity::Entity') return entityWidget(site);
  if (typePath.startsWith('core::option::Option<')) return optionWidget(field, site);
  if (kind === 'Struct') return structWidget(Object.entries(field.schema.properties ?? {}), site);
  if (kind === 'Tuple') return structWidget([...(field.schema.prefixItems ?? []).entries()], site);
  if (kind === 'Enum') return enumWidget(field, site);
  if (kind === 'List' || kind === 'Map') return collectionWidget(field, site);
  if (type === 'float' || type === 'int' || type === 'uint') return numberWidget(field, site);
  if (type === 'boolean') return booleanWidget(site);
  return type === 'string' ? stringWidget(field, site) : jsonWidget(site);
}
