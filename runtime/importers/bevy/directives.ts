// Blenvy's own components. They instruct the importer, and are never added to an entity themselves.

import { getKey } from '../../core/plain.ts';
import { pathsInLibrary } from '../../prototypes/definition.ts';
import type { Field, Shape, ValueOf } from '../../reflect/fields/field.ts';
import { fieldOf, t } from '../../reflect/fields/t.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import { AmbientOcclusion, ColorGrading, Tonemapping } from '../../scene/3d/camera-effects.ts';
import type { ClipMetadata } from '../gltf/clips.ts';
import type { EntityDraft } from '../gltf/draft.ts';
import type { SceneSettings } from './scene-settings.ts';

/** What a directive acts on. */
export interface DirectiveTarget {
  readonly draft: EntityDraft;
  readonly settings: SceneSettings;
  readonly clips: ClipMetadata;
  /** Returns the first of these paths that exists in this file's asset source, or else in the running game. */
  firstFile(paths: readonly string[]): string | undefined;
  warn(code: string, message: string): void;
}

/** One of Blenvy's components. One without a `field` is ignored. */
export interface Directive {
  readonly field?: Field;
  readonly makesInstance?: boolean;
  apply?(value: unknown, target: DirectiveTarget): void;
}

function directive<S extends Shape>(shape: S, apply: (value: ValueOf<S>, target: DirectiveTarget) => void): Directive {
  return { field: fieldOf(shape), apply };
}

function instance<S extends Shape>(
  shape: S,
  referenceIn: (value: ValueOf<S>, draft: EntityDraft) => string,
): Directive {
  const reading = directive(shape, (value, { draft, warn }) => {
    draft.blueprint = referenceIn(value, draft) || undefined;
    if (draft.blueprint === undefined) warn('bad-value', 'It is marked as an instance, but names no blueprint.');
  });
  return { ...reading, makesInstance: true };
}

const IGNORED: Directive = {};
const text = t.string();
const size = t.int({ min: 16, max: 16384, default: 2048 });
const strength = t.number({ default: 1 });
const material = { name: text, source: text, path: text };
const frame = t.number();
const clipInfo = {
  name: text,
  frameStart: frame,
  frameEnd: frame,
  framesLength: frame,
  frameStartOverride: frame,
  frameEndOverride: frame,
};

const DIRECTIVES: Readonly<Record<string, Directive>> = {
  BlueprintInfo: instance({ name: text, path: text }, ({ name, path }) => path || name),
  BlueprintPath: instance(text, (path) => path),
  BlueprintName: instance(text, (name, draft) => draft.blueprint ?? name),
  Library: directive(text, (folder, { draft, firstFile }) => {
    draft.library = (written) => {
      const paths = pathsInLibrary(written.replace(/^.*\/|\.gl(b|tf)$/gi, ''), folder);
      return firstFile(paths) ?? paths[0]!;
    };
  }),
  SpawnHere: IGNORED,
  SpawnBlueprint: IGNORED,
  // These lists for preloading are often out of date. The asset references already say what a file needs.
  BlueprintsList: IGNORED,
  BlueprintAssets: IGNORED,

  MaterialInfo: directive(material, (info, target) => {
    const template = libraryMaterial(info, target);
    target.draft.libraryMaterial = () => template;
  }),
  MaterialInfos: directive(t.list(material), (infos, target) => {
    // An entry without a name is a placeholder for a primitive that has no material.
    const templates = infos.map((info) => (info.name ? libraryMaterial(info, target) : undefined));
    target.draft.libraryMaterial = (primitive) => templates[primitive];
  }),

  AnimationInfos: directive({ animations: t.list(clipInfo) }, ({ animations }, { clips }) => {
    for (const info of animations) clips.ranges.set(info.name, info);
  }),
  AnimationMarkers: directive(t.map(t.map(t.list(text))), (byClip, { clips, warn }) => {
    for (const [clip, byFrame] of byClip) {
      for (const [at, names] of byFrame) {
        if (Number.isFinite(Number(at))) for (const name of names) clips.addMarker(clip, name, Number(at));
        else warn('bad-value', `AnimationMarkers has "${at}" where the number of a frame of "${clip}" belongs.`);
      }
    }
  }),
  // This is redundant with the file's animations.
  Animated: IGNORED,

  BlenderLightShadows: directive({ enabled: t.boolean(), bufferBias: t.number() }, ({ enabled }, { draft }) => {
    draft.castsShadows = enabled;
  }),
  BlenderBackgroundShader: directive({ color: t.color(), strength }, (world, { settings }) =>
    settings.setBackground(world.color, world.strength),
  ),
  AmbientLightSettings: directive({ color: t.color(), brightness: strength }, (world, { settings }) =>
    settings.setBackground(world.color, world.brightness, true),
  ),
  BlenderShadowSettings: directive({ cascadeSize: size }, (shadows, { settings }) =>
    settings.setShadowMapSize(shadows.cascadeSize),
  ),
  ShadowmapSettings: directive({ size }, (shadows, { settings }) => settings.setShadowMapSize(shadows.size, true)),
  BlenderToneMapping: directive(t.enum(['None', 'AgX', 'Filmic']), (name, { draft }) =>
    draft.imply(Tonemapping, name === 'Filmic' ? 'BlenderFilmic' : name),
  ),
  BlenderColorGrading: directive({ exposure: t.number(), gamma: t.number({ default: 1 }) }, (grading, { draft }) =>
    draft.imply(ColorGrading, grading),
  ),
  SSAOSettings: directive({}, (_, { draft }) => draft.imply(AmbientOcclusion, {})),
};

/** Returns the directive with this name. A registered non-Blenvy type with the same short name stays a component. */
export function findDirective(name: string, registry: TypeRegistry): Directive | undefined {
  const paths = name.includes('::') ? [name] : registry.matches(name).map((type) => type.path);
  const isBlenvys = paths.length === 0 || paths.some((path) => /^(blenvy::|bevy_gltf_)/.test(path));
  return isBlenvys ? getKey(DIRECTIVES, shortName(name)) : undefined;
}

/** The document name by which other files refer to a material, after the file's path and `#`. */
export const materialDocumentName = (name: string): string => `Material:${name}`;

function libraryMaterial(
  { name, source, path }: ValueOf<typeof material>,
  { firstFile, warn }: DirectiveTarget,
): string | undefined {
  const wanted = path || `materials/${source}_materials_library.glb`;
  const stem = wanted.replace(/\.(glb|gltf)$/i, '');
  const file = firstFile([wanted, `${stem}.glb`, `${stem}.gltf`]);
  if (file !== undefined) return `${file}#${materialDocumentName(name)}`;
  warn('missing-material', `Its material "${name}" is in ${wanted}, which does not exist. Export the materials again.`);
  return undefined;
}
