import type { SystemContext } from '../app/system.ts';
import { closest } from '../core/suggest.ts';
import type { EventValue } from '../ecs/events/event.ts';
import { offsetOf } from '../ecs/query/raw-column.ts';
import type { RowTemplate } from '../ecs/spawn/row-template.ts';
import type { RawRow } from '../ecs/storage-access.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { AnimationPlayer } from '../scene/animation/components.ts';
import { AnimationFinished, AnimationMarkerReached } from '../scene/animation/events.ts';
import type { ClipOwners, OwnedClip } from './clip-owners.ts';
import { type Marker, markersOf, Playhead } from './playhead.ts';
import { type PosedTarget, Rig } from './rig.ts';

const at = (field: string): number => offsetOf(AnimationPlayer, field);
const [REPEAT, SPEED, PAUSED] = [at('repeat'), at('speed'), at('paused')];
const [FADE, TIME, FINISHED] = [at('fade'), at('time'), at('finished')];

/** The runtime state of one `AnimationPlayer`: its values in the last frame, and the entities that it animates. */
export class Playback {
  /** Set when its clips may have changed. */
  isStale = true;
  readonly #entity: Entity;
  readonly #world: World;
  readonly #owners: ClipOwners;
  readonly #player: RawRow;
  readonly #rig: Rig;
  readonly #playhead = new Playhead();
  readonly #reached: Marker[] = [];
  /** Undefined before its first frame. */
  #name: string | undefined;
  #owned: OwnedClip | undefined;
  #awaitsKeyframes = false;
  /** Live reload replaces this, and may have added nodes or changed the rest pose. */
  #origin: RowTemplate | undefined;
  #wasPaused = false;

  constructor(entity: Entity, world: World, owners: ClipOwners) {
    this.#entity = entity;
    this.#world = world;
    this.#owners = owners;
    this.#player = world.access.rawRow(AnimationPlayer);
    this.#rig = new Rig(world);
  }

  /** Applies edits of the component, advances by one frame if `context` is given, and writes the pose if it changed. */
  update(context?: SystemContext): void {
    const player = this.#player.at(this.#entity);
    const { numbers, start: base } = player;
    const playhead = this.#playhead;
    const name = player.refs[player.refStart] as string;
    const isPaused = numbers[base + PAUSED] !== 0;
    const isFirst = this.#name === undefined;
    const isNewClip = name !== this.#name;
    const wasMoved = numbers[base + TIME] !== playhead.time;
    let isFinished = numbers[base + FINISHED] !== 0;

    if (isNewClip && !isFirst) {
      if (this.#wasPaused) playhead.speed = 0;
      // A paused fade would never show the new clip.
      this.#rig.fadeOut(playhead, isPaused ? 0 : numbers[base + FADE]!);
    }
    this.#wasPaused = isPaused;
    playhead.repeat = numbers[base + REPEAT] !== 0;
    playhead.speed = Number.isFinite(numbers[base + SPEED]) ? numbers[base + SPEED]! : 0;
    const origin = this.#world.access.originOf(this.#entity);
    const mustResolve = isNewClip || this.isStale || origin !== this.#origin;
    this.#origin = origin;
    if (mustResolve) this.#resolve(name);
    if (isFirst) this.#resume(numbers[base + TIME]!, isFinished);
    else if (isNewClip || wasMoved) {
      playhead.seek(wasMoved ? numbers[base + TIME]! : 0);
      isFinished = false;
    }
    let mustPose = this.#bindIfLoaded() || isNewClip || wasMoved;

    if (!isPaused && context && context.time.delta > 0) {
      const before = playhead.time;
      mustPose ||= this.#rig.progress < 1;
      this.#rig.advance(context.time);
      if (this.#owned && playhead.speed !== 0) {
        playhead.advance(context.time, this.#reached);
        mustPose ||= playhead.time !== before;
        if (this.#reached.length > 0) this.#emitMarkers(context, name);
        if (playhead.isAtEnd && !isFinished)
          this.#emit(context, AnimationFinished({ entity: this.#entity, clip: name }));
        isFinished = playhead.isAtEnd;
      }
    }
    if (mustPose) this.#rig.apply(playhead);
    if (numbers[base + TIME] === playhead.time && numbers[base + FINISHED] === Number(isFinished)) return;
    numbers[base + TIME] = playhead.time;
    numbers[base + FINISHED] = Number(isFinished);
    player.markChanged();
  }

  targets(): PosedTarget[] {
    const player = this.#world.find(this.#entity, AnimationPlayer);
    return player ? this.#rig.targets(player.clip !== this.#name) : [];
  }

  /**
   * A player that starts part-way through a clip, as after loading a save, has already passed the markers at that time.
   */
  #resume(time: number, isFinished: boolean): void {
    this.#playhead.seek(time);
    if (time === 0 && isFinished) this.#playhead.time = 0;
    this.#playhead.includesStart = time === 0 && !isFinished;
  }

  #resolve(name: string): void {
    const playhead = this.#playhead;
    const shouldWarn = name !== this.#name || this.#owned !== undefined;
    const owned = name === '' ? undefined : this.#owners.find(this.#entity, name);
    if (!owned && name !== '' && shouldWarn) this.#warnOfUnknown(name);
    this.#name = name;
    this.#owned = owned;
    this.#awaitsKeyframes = true;
    this.isStale = false;
    playhead.duration = Math.max(0, owned?.clip.duration || 0);
    playhead.markers = owned ? markersOf(owned.clip) : [];
    playhead.time = Math.min(playhead.time, playhead.duration);
  }

  /** The old keyframes keep playing until a changed file has been reloaded. */
  #bindIfLoaded(): boolean {
    if (!this.#awaitsKeyframes) return false;
    const owned = this.#owned;
    const tracks = owned ? owned.keyframes.value.tracks : [];
    if (!tracks) return false;
    this.#rig.bind(tracks, owned ? this.#owners.nodesOf(this.#entity, owned.path) : new Map());
    this.#awaitsKeyframes = false;
    return true;
  }

  #warnOfUnknown(name: string): void {
    const known = this.#owners.namesFor(this.#entity);
    const match = closest(name, known);
    const advice =
      known.length === 0
        ? "Neither it nor an ancestor has AnimationClips: put the player on the blueprint's root, or inside it."
        : `${match === undefined ? '' : `Did you mean "${match}"? `}Its clips are: ${known.join(', ')}.`;
    const player = this.#world.access.describe(this.#entity);
    this.#world.onWarning(`The AnimationPlayer of ${player} has no clip ${JSON.stringify(name)}. ${advice}`);
  }

  #emitMarkers(context: SystemContext, clip: string): void {
    for (const { name: marker, frame, time } of this.#reached.splice(0)) {
      this.#emit(context, AnimationMarkerReached({ entity: this.#entity, clip, marker, frame, time }));
    }
  }

  #emit({ commands }: SystemContext, event: EventValue): void {
    commands.send(event);
    commands.trigger(event, this.#entity);
  }
}
