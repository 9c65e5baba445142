import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';

/** Bends the entity's `Mesh3d` with a skeleton. As in glTF, the joints alone place it: its own transform does not. */
export const Skin = component(
  builtIn('Skin'),
  {
    asset: t.asset({ extensions: ['glb', 'gltf'], doc: 'The skin that gives the rest pose: models/Fox.glb#Skin0.' }),
    joints: t.list(t.entity(), { doc: 'The bones, in the order of the skin.' }),
  },
  { doc: 'Bends the mesh with a skeleton of entities. Blueprints set it.', requires: [Transform] },
);

/** How much of each morph target (Blender's shape keys) is mixed into the entity's `Mesh3d`. */
export const MorphWeights = component(
  builtIn('MorphWeights'),
  {
    weights: t.list(t.number(), { doc: 'One for each morph target of the mesh: 0 is none of it, and 1 is all.' }),
    names: t.list(t.string(), { doc: 'What the targets are called, in the same order.' }),
  },
  {
    doc: "Mixes in the morph targets (Blender's shape keys) of the entity's mesh, or of its primitives.",
    aliases: ['bevy_render::mesh::morph::MorphWeights', 'bevy_mesh::morph::MorphWeights'],
  },
);
