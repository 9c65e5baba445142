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

/** The line of sight through a place on the canvas. In 2D it starts at that place in the world. */
export interface Ray {
  readonly origin: Vec3;
  /** Of length 1. */
  readonly direction: Vec3;
}

/** What is drawn at a place on the canvas. */
export interface PointerHit {
  readonly entity: Entity;
  /** In the world. */
  readonly position: Vec3;
  /** Of the surface, towards the viewer. */
  readonly normal: Vec3;
}

/** How a renderer answers for what it drew. */
export interface Picker {
  rayAt(position: Readonly<Vec2>): Ray | undefined;
  hitAt(position: Readonly<Vec2>, isPickable: (entity: Entity) => boolean): PointerHit | undefined;
}

/** Lets the pointer through the entity and all below it. */
export const NotPickable = component(
  builtIn('NotPickable'),
  {},
  { doc: 'Lets the pointer through the entity and its descendants.' },
);

const hit = { entity: subject(), position: t.vec3(), normal: t.vec3() };
const press = { ...hit, button: t.enum(BUTTONS) };

// Each is sent, and triggered on the entity that was hit. Observers of its ancestors hear it too.
/** The pointer has come onto an entity. */
export const PointerOver = event(builtIn('PointerOver'), hit);
/** The pointer has left an entity. It holds the last place where it was on it. */
export const PointerOut = event(builtIn('PointerOut'), hit);
/** A button went down on an entity. */
export const PointerDown = event(builtIn('PointerDown'), press);
/** A button came up on an entity. */
export const PointerUp = event(builtIn('PointerUp'), press);
/** A button came up on the entity on which it went down. */
export const PointerClick = event(builtIn('PointerClick'), press);

/** Finds what is drawn at a place on the canvas, in CSS pixels from its top left. Without a renderer there is nothing. */
export class Picking {
  /** @internal */
  picker: Picker | undefined;
  /** @internal What the fingers other than the `Pointer` have done since the last frame. */
  readonly touches: { id: number; phase: 'down' | 'up' | 'cancel'; position: Vec2 }[] = [];
  readonly #world: World;

  /** @internal */
  constructor(world: World) {
    this.#world = world;
  }

  /** Through the topmost camera that draws there, as of the last frame. */
  rayAt(position: Readonly<Vec2>): Ray | undefined {
    return this.picker?.rayAt(position);
  }

  /** The nearest thing that was drawn there in the last frame. */
  hitAt(position: Readonly<Vec2>): PointerHit | undefined {
    const world = this.#world;
    const isPickable = (entity: Entity): boolean =>
      world.isAlive(entity) && !ancestorsOf(world, entity).some((each) => world.has(each, NotPickable));
    return this.picker?.hitAt(position, isPickable);
  }
}

/** Looks only when something listens, and for presses only in the frames that have one. */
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
    const hasListeners = (...types: EventType[]): boolean => types.some((type) => world.isHeard(type));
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

    // A press is known by its button, or by the id of its finger.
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
