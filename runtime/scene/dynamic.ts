import { component } from '../ecs/component.ts';
import { builtIn } from '../reflect/registry/built-in.ts';

/** Marks an entity that changes in play, as against the fixed part of a level. */
export const Dynamic = component(
  builtIn('Dynamic'),
  {},
  {
    doc: 'Marks an entity that changes in play, as against the fixed part of a level.',
    aliases: ['blenvy::save_load::Dynamic', 'bevy_gltf_save_load::saveable::Dynamic', 'bevy_gltf_save_load::Dynamic'],
  },
);

/** Keeps an entity and all below it out of saved games, though it lies below a `Dynamic` one. */
export const Unsaved = component(
  builtIn('Unsaved'),
  {},
  { doc: 'Keeps an entity and all below it out of saved games.' },
);
