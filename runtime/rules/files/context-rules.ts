// Rules that depend on more than an entity and its descendants: on its ancestors, the renderer, or all of the files.
import { suggest } from '../../core/suggest.ts';
import { DRAWN_ONLY_IN, otherThan, RESOURCES_FOR_3D, wrongDimension } from '../entity/dimensions.ts';
import type { Fault, TypeName } from '../entity/rule.ts';
import type { EntitySite, RuleFinding, Sites } from './sites.ts';

/** Rapier's collision groups have this many bits. */
const MAX_LAYERS = 16;

/** Finds components that the game's renderer does not draw. */
export function wrongRenderer(sites: Sites): RuleFinding[] {
  return sites.all.flatMap((site) => {
    const { entity, root, dimension } = site;
    if (!dimension) return [];
    const resources = dimension === '2D' && entity.node.resources.size > 0 ? RESOURCES_FOR_3D : [];
    return [
      // A mesh may be there only to give a collider its shape.
      ...DRAWN_ONLY_IN[otherThan(dimension)].filter(
        (type) => entity.has(type) && !(type === 'Mesh3d' && root.hasInTree('Collider')),
      ),
      ...resources.filter((type) => entity.merged(type)),
    ].map((type) => ({ site, type, fault: { code: 'wrong-renderer', text: wrongDimension(type, dimension) } }));
  });
}

/**
 * Finds players without any clips, and markers outside their clip. `TreeChecker` reports a misspelt clip as an error.
 */
export function animationFaults(sites: Sites): RuleFinding[] {
  const players = sites.with('AnimationPlayer').flatMap((site): RuleFinding[] => {
    const clip = site.entity.find('AnimationPlayer')?.clip;
    if (site.mayHaveClips || !clip) return [];
    const fix = site.entity.hasInTree('AnimationClips')
      ? 'Move the player down to the child that is the model.'
      : 'Export the model with its animations.';
    const text = `names the clip "${clip}", but neither the entity nor one above it has any clips. ${fix}`;
    return [{ site, type: 'AnimationPlayer', fault: { code: 'unknown-clip', path: ['clip'], text } }];
  });
  const markers = sites.with('AnimationClips').flatMap((site) =>
    [...(site.entity.find('AnimationClips') ?? [])].flatMap(([name, { markers, duration, frameRate, startFrame }]) =>
      [...markers].flatMap(([marker, { frames, seconds }]): RuleFinding[] => {
        const times = [...seconds, ...frames.map((frame) => (frame - startFrame) / frameRate)];
        const margin = 1 / frameRate;
        const text =
          times.length === 0
            ? 'has no frames or seconds, so it is never reached.'
            : times.some((time) => time < -margin || time > duration + margin) &&
              `is outside the clip, which lasts ${Number(duration.toFixed(3))} s from frame ${startFrame}, so it is reached at the nearer end.`;
        const path = [name, 'markers', marker];
        return text ? [{ site, type: 'AnimationClips', fault: { code: 'misplaced-marker', path, text } }] : [];
      }),
    ),
  );
  return [...players, ...markers];
}

/** Finds components that need something which no file of the game has. */
export function unmatchedInGame(sites: Sites): RuleFinding[] {
  const everywhere = (found: readonly EntitySite[], type: TypeName, why: string): RuleFinding[] =>
    found.map((site) => ({ site, type, fault: { code: 'missing-companion', text: `has no effect, since ${why}` } }));
  // If the files have no camera or sun at all, assume that code creates them.
  const isFogUnseen = sites.with('Camera3d').length > 0 && sites.with('VolumetricFog').length === 0;
  const suns = sites.with('DirectionalLight');
  const lacksShadows = suns.length > 0 && !suns.some(({ entity }) => entity.find('DirectionalLight')?.shadowsEnabled);
  const shadowMaps = lacksShadows ? sites.all.filter(({ entity }) => entity.merged('DirectionalLightShadowMap')) : [];
  return [
    ...(['FogVolume', 'VolumetricLight'] as const).flatMap((type) =>
      everywhere(isFogUnseen ? sites.with(type) : [], type, 'no camera has VolumetricFog. Add it.'),
    ),
    ...everywhere(shadowMaps, 'DirectionalLightShadowMap', 'no DirectionalLight has shadowsEnabled.'),
    ...layerFaults(sites),
  ];
}

function layerFaults(sites: Sites): RuleFinding[] {
  const users = sites.with('CollisionLayers').flatMap((site) => {
    const value = site.entity.find('CollisionLayers');
    return value ? { site, ...value } : [];
  });
  const layers = new Set(['Default', ...users.map(({ layer }) => layer)]);
  const named = new Set<string>();
  return users.flatMap(({ site, layer, hits }) => {
    const faults = (hits ?? [])
      .filter((name) => !layers.has(name))
      .map((name): Fault => {
        const text = `names the layer "${name}", which no collider in the files is in.${suggest(name, layers)}`;
        return { code: 'unknown-layer', path: ['hits'], text };
      });
    if (!named.has(layer) && named.add(layer).size === MAX_LAYERS + 1) {
      const text = `is one more than the ${MAX_LAYERS} layers that a game can use. The game stops when all have been spawned.`;
      faults.push({ code: 'limit', path: ['layer'], text });
    }
    return faults.map((fault): RuleFinding => ({ site, type: 'CollisionLayers', fault }));
  });
}
