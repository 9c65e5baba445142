import { component } from '../ecs/component.ts';
import { builtIn } from '../reflect/registry/built-in.ts';

/** Marks an entity that changes during play, unlike the static part of a level. Saved games store such entities. */
export const Dynamic = component(
  builtIn('Dynamic'),
  {},
  {
    doc: 'Marks an entity that changes during play, unlike the static part of a level.',
    aliases: ['blenvy::save_load::Dynamic', 'bevy_gltf_save_load::saveable::Dynamic', 'bevy_gltf_save_load::Dynamic'],
  },
);

/** Keeps an entity and its descendants out of saved games, even under a `Dynamic` ancestor. */
export const Unsaved = component(
  builtIn('Unsaved'),
  {},
  { doc: 'Keeps an entity and its descendants out of saved games.' },
);
