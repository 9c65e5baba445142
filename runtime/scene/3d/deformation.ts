import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';

/**
 * Makes the entity's `Mesh3d` a skinned mesh. As in glTF, only the joints position it: its own transform is ignored.
 */
export const Skin = component(
  builtIn('Skin'),
  {
    asset: t.asset({
      extensions: ['glb', 'gltf'],
      doc: 'The glTF skin that gives the bind pose: models/Fox.glb#Skin0.',
    }),
    joints: t.list(t.entity(), { doc: 'The bones, in the order of the skin.' }),
  },
  { doc: 'Makes the mesh a skinned mesh, whose bones are entities. Blueprints set it.', requires: [Transform] },
);

/** The weights of the morph targets (blend shapes, or Blender's shape keys) of the entity's `Mesh3d`. */
export const MorphWeights = component(
  builtIn('MorphWeights'),
  {
    weights: t.list(t.number(), { doc: 'One weight per morph target of the mesh, usually from 0 to 1.' }),
    names: t.list(t.string(), { doc: 'The names of the morph targets, in the same order.' }),
  },
  {
    doc: "The weights of the morph targets (blend shapes, shape keys) of the entity's mesh or its primitives.",
    aliases: ['bevy_render::mesh::morph::MorphWeights', 'bevy_mesh::morph::MorphWeights'],
  },
);
