import { local } from '../app/params.ts';
import { system } from '../app/system.ts';
import { ancestorsOf } from '../ecs/ancestors.ts';
import { component } from '../ecs/component.ts';
import { type EventType, event } from '../ecs/events/event.ts';
import type { World } from '../ecs/world.ts';
import type { Vec2, Vec3 } from '../math/vectors.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { t } from '../reflect/fields/t.ts';
import { builtIn, subject } from '../reflect/registry/built-in.ts';
import { BUTTONS, Pointer, type PointerButton } from './pointer.ts';

/** A ray from the camera through a point on the canvas. In 2D it starts at that point's world position. */
export interface Ray {
  /** The start of the ray, in world space. */
  readonly origin: Vec3;
  /** A unit vector, in world space. */
  readonly direction: Vec3;
}

/** The result of picking at a point on the canvas. */
export interface PointerHit {
  /** The entity that was hit. In a model, it is the entity of the mesh and not the root. */
  readonly entity: Entity;
  /** The hit point, in world space. */
  readonly position: Vec3;
  /** The surface normal, facing the camera. */
  readonly normal: Vec3;
}

/** The interface that a renderer implements to support picking. */
export interface Picker {
  rayAt(position: Readonly<Vec2>): Ray | undefined;
  hitAt(position: Readonly<Vec2>, isPickable: (entity: Entity) => boolean): PointerHit | undefined;
}

/** Makes picking ignore the entity and its descendants. */
export const NotPickable = component(
  builtIn('NotPickable'),
  {},
  { doc: 'Makes pointer picking ignore the entity and its descendants.' },
);

const hit = { entity: subject(), position: t.vec3(), normal: t.vec3() };
const press = { ...hit, button: t.enum(BUTTONS) };

// Each event is sent, and triggered on the entity that was hit. It then bubbles to observers of the ancestors.
/** The pointer started hovering over an entity. */
export const PointerOver = event(builtIn('PointerOver'), hit);
/** The pointer left an entity. `position` and `normal` are those of the last hit on it. */
export const PointerOut = event(builtIn('PointerOut'), hit);
/** A pointer button was pressed over an entity. */
export const PointerDown = event(builtIn('PointerDown'), press);
/** A pointer button was released over an entity. */
export const PointerUp = event(builtIn('PointerUp'), press);
/** A pointer button was pressed and released over the same entity. */
export const PointerClick = event(builtIn('PointerClick'), press);

/**
 * The resource that finds what is drawn at a point on the canvas, given in CSS pixels from its top left. Without a
 * renderer, its methods return undefined.
 */
export class Picking {
  /** @internal */
  picker: Picker | undefined;
  /** @internal The events since the last frame of the touches that `Pointer` does not track. */
  readonly touches: { id: number; phase: 'down' | 'up' | 'cancel'; position: Vec2 }[] = [];
  readonly #world: World;

  /** @internal */
  constructor(world: World) {
    this.#world = world;
  }

  /** Returns the ray through a point from the topmost camera that draws there, as of the last frame. */
  rayAt(position: Readonly<Vec2>): Ray | undefined {
    return this.picker?.rayAt(position);
  }

  /** Returns the nearest entity that was drawn at a point in the last frame. It skips `NotPickable` entities. */
  hitAt(position: Readonly<Vec2>): PointerHit | undefined {
    const world = this.#world;
    const isPickable = (entity: Entity): boolean =>
      world.isAlive(entity) && !ancestorsOf(world, entity).some((each) => world.has(each, NotPickable));
    return this.picker?.hitAt(position, isPickable);
  }
}

/**
 * Emits the pointer events. It raycasts only for events with listeners, and for presses only in frames that have one.
 */
export const pick = system(
  {
    picking: Picking,
    pointer: Pointer,
    last: local(() => ({
      hover: undefined as PointerHit | undefined,
      pressed: new Map<PointerButton | number, Entity>(),
    })),
  },
  ({ picking, pointer, last, world }) => {
    const hasListeners = (...types: EventType[]): boolean => types.some((type) => world.hasListeners(type));
    const needsHover = pointer.isOnCanvas && hasListeners(PointerOver, PointerOut);
    const hasPressListeners = (): boolean => hasListeners(PointerDown, PointerUp, PointerClick);
    const needsPress = (pointer.justPressed(...BUTTONS) || pointer.justReleased(...BUTTONS)) && hasPressListeners();
    const found = needsHover || needsPress ? picking.hitAt(pointer.position) : undefined;
    const emit = <Input extends PointerHit>(type: EventType<unknown, Input>, fields: Input): void => {
      if (!world.isAlive(fields.entity)) return;
      const value = type(fields);
      world.send(value);
      world.bubble(value, ancestorsOf(world, fields.entity));
    };

    const [before, hover] = [last.hover, needsHover ? found : undefined];
    last.hover = hover;
    if (before && before.entity !== hover?.entity) emit(PointerOut, before);
    if (hover && before?.entity !== hover.entity) emit(PointerOver, hover);

    // A press is identified by its button or its touch id.
    const down = (id: PointerButton | number, button: PointerButton, on: PointerHit | undefined): void => {
      if (!on) return;
      last.pressed.set(id, on.entity);
      emit(PointerDown, { ...on, button });
    };
    const up = (id: PointerButton | number, button: PointerButton, on: PointerHit | undefined): void => {
      const isClick = last.pressed.get(id) === on?.entity;
      last.pressed.delete(id);
      if (on) emit(PointerUp, { ...on, button });
      if (on && isClick) emit(PointerClick, { ...on, button });
    };

    for (const button of needsPress ? BUTTONS : []) {
      // A whole click can fall between two frames, and so can a release with the next press.
      if (pointer.justPressed(button) && !pointer.isDown(button)) down(button, button, found);
      if (pointer.justReleased(button)) up(button, button, found);
      if (pointer.justPressed(button) && pointer.isDown(button)) down(button, button, found);
    }
    for (const { id, phase, position } of picking.touches.splice(0)) {
      const on = phase !== 'cancel' && hasPressListeners() ? picking.hitAt(position) : undefined;
      (phase === 'down' ? down : up)(id, 'Left', on);
    }
  },
);
