// What games import. Nothing here needs a browser until it is called, and nothing brings a renderer or a parser.

export { Animating } from './animation/plugin.ts';
export type { App, Plugin } from './app/app.ts';
export { type Condition, hasResource, resourceChanged } from './app/conditions.ts';
export { type CustomParam, local, removed } from './app/params.ts';
export {
  FixedUpdate,
  type Placement,
  PostUpdate,
  PreUpdate,
  Render,
  type Schedule,
  Startup,
  type SystemSet,
  systemSet,
  Update,
} from './app/schedule.ts';
export { type States, states } from './app/states.ts';
export { type System, type SystemContext, system } from './app/system.ts';
export { Time } from './app/time.ts';
export { type AssetSource, Assets } from './assets/assets.ts';
export type { Handle } from './assets/counted-cache.ts';
export { PlaySound, Sound, SoundListener, SoundVolume } from './audio/components.ts';
export { SpawnwrightError } from './core/error.ts';
export type { ErrorCode, ErrorCodes } from './core/error-codes.ts';
export type { Plain } from './core/plain.ts';
export { Stopwatch } from './core/stopwatch.ts';
export { Timer, type TimerMode } from './core/timer.ts';
export { createApp } from './create-app.ts';
export { type Command, Commands } from './ecs/commands/commands.ts';
export { ChildOf, type Component, type ComponentValue, component, Name } from './ecs/component.ts';
export { EntityMap } from './ecs/entity-map.ts';
export { type EventType, type EventValue, event } from './ecs/events/event.ts';
export type { Query } from './ecs/query/query.ts';
export { optional, type QueryDefinition, query } from './ecs/query/query-definition.ts';
export { offsetOf, type RawColumn, type RawTable } from './ecs/query/raw-column.ts';
export { type Resource, resource } from './ecs/resource.ts';
export { type PrototypeParams, params, type SpawnParams } from './ecs/spawn/params.ts';
export type { Value, View } from './ecs/values/stored-type.ts';
export type { FieldAccessors } from './ecs/values/view-types.ts';
export { type Reaction, World } from './ecs/world.ts';
export { Actions, InputMap } from './input/actions.ts';
export type { InputDevice } from './input/gamepad-touch.ts';
export { Keyboard } from './input/keyboard.ts';
export {
  NotPickable,
  Picking,
  PointerClick,
  PointerDown,
  type PointerHit,
  PointerOut,
  PointerOver,
  PointerUp,
  type Ray,
} from './input/picking.ts';
export { Pointer, type PointerButton } from './input/pointer.ts';
export { type Color, color } from './math/color.ts';
export {
  combineRotations,
  lookAt,
  type Quat,
  rotateVector,
  rotationFromDegrees,
  type Vec2,
  type Vec3,
  type Vec3Input,
  type Vec4,
} from './math/vectors.ts';
export { play } from './play.ts';
export { NeedsAssets } from './prototypes/compile/preload.ts';
export { type CheckedEntity, type ComponentCheck, componentCheck } from './prototypes/component-check.ts';
/** @internal */
export { formulaPlugin } from './prototypes/expand/in-game.ts';
export type { FileContent, Format, FormatContext, ImportContext, Importer } from './prototypes/format.ts';
export { fileFormat } from './prototypes/formats.ts';
export { AddToGameWorld, GameWorldTag } from './prototypes/instances/game-world.ts';
export { AfterSpawn, Spawning } from './prototypes/instances/plugin.ts';
export { AssetsLoaded, InstanceFailed, InstanceReady, Readiness } from './prototypes/instances/readiness.ts';
export { InBlueprint, NoInBlueprint } from './prototypes/instances/tags.ts';
export { Prototypes } from './prototypes/prototypes.ts';
export { type Recipe, recipe } from './prototypes/recipe.ts';
export type { Entity, Field, PrototypeName, PrototypeNames } from './reflect/fields/field.ts';
export { t } from './reflect/fields/t.ts';
export { type ValueType, valueType } from './reflect/registry/declare-type.ts';
export { type NamedType, type TypeData, typeData } from './reflect/registry/named-type.ts';
export { TypeRegistry } from './reflect/registry/registry.ts';
export { anyTypeWith, readPlain, type TypedValue, typedValue, writePlain } from './reflect/registry/typed-value.ts';
export type { SaveData, SavedEntity } from './save/format/save-data.ts';
export { type LevelOptions, Levels } from './save/levels/levels.ts';
export {
  GameLoaded,
  GameSaved,
  type LoadedSave,
  SaveFailed,
  type SaveOptions,
  type SaveSlot,
  type SaveSlotOptions,
  Saves,
  savedGames,
} from './save/saves.ts';
export { fileStore } from './save/stores/file-store.ts';
export { memoryStore } from './save/stores/memory-store.ts';
export type { SaveStore } from './save/stores/save-store.ts';
export { Camera2d } from './scene/2d/camera.ts';
export { CameraFollow } from './scene/2d/camera-follow.ts';
export { Shape2d } from './scene/2d/shape.ts';
export { Sprite, TiledSprite } from './scene/2d/sprite.ts';
export { SpriteAnimation } from './scene/2d/sprite-animation.ts';
export { Text } from './scene/2d/text.ts';
export { Bounds } from './scene/3d/bounds.ts';
export { Camera3d, RenderScale } from './scene/3d/camera.ts';
export {
  AmbientOcclusion,
  AntiAliasing,
  Bloom,
  ColorGrading,
  Exposure,
  Tonemapping,
} from './scene/3d/camera-effects.ts';
export { MorphWeights, Skin } from './scene/3d/deformation.ts';
export { DistanceFog, FogVolume, VolumetricFog, VolumetricLight } from './scene/3d/fog.ts';
export {
  AmbientLight,
  DirectionalLight,
  DirectionalLightShadowMap,
  EnvironmentLight,
  NotShadowCaster,
  NotShadowReceiver,
  PointLight,
  SpotLight,
} from './scene/3d/lights.ts';
export { StandardMaterial } from './scene/3d/material.ts';
export { type Geometry, Mesh3d, meshShape } from './scene/3d/mesh.ts';
export { AnimationClips, AnimationPlayer } from './scene/animation/components.ts';
export { AnimationFinished, AnimationMarkerReached } from './scene/animation/events.ts';
export { ClearColor } from './scene/camera-output.ts';
export { Dynamic, Unsaved } from './scene/dynamic.ts';
export { Propagating } from './scene/transform/propagate.ts';
export { GlobalTransform, Transform } from './scene/transform/transform.ts';
export { HideUntilReady, Invisible, Visibility } from './scene/transform/visibility.ts';
export { Overlay } from './ui/overlay.ts';
export { Page, type PageState } from './ui/page.ts';
export { ButtonPressed, UiBar, UiButton, UiImage, UiNode, UiPanel, UiText } from './ui/widgets/components.ts';
