"""Exports actions as animation clips: which ones a rig gets, their timing, and their markers."""
import re
from typing import Any, Iterator

import bpy
from mathutils import Matrix

from ..planning.extras import Extras, ron_number, ron_text
from ..planning.outline import NODE_TAG
from .glb import Glb, Json

# The exporter merges the extras of the actions in one clip, so each action has a key of its own.
ACTION_TAG = "spawnwright_action_"
BONE_PATH = re.compile(r'pose\.bones\["((?:[^"\\]|\\.)*)"\]')


def tag_actions() -> None:
    for index, action in enumerate(bpy.data.actions):
        action[f"{ACTION_TAG}{index}"] = 1


def _channel_bags(action: bpy.types.Action) -> list[Any]:
    """From Blender 4.4 on, an action has curves for each of its slots. From 5.0 it has none of its own."""
    layers = getattr(action, "layers", [])
    return [bag for layer in layers for strip in layer.strips for bag in strip.channelbags] or [action]


def curves_of(obj: bpy.types.Object) -> Iterator[bpy.types.FCurve]:
    """Yields the F-curves of an object's active action and NLA strips."""
    animation = obj.animation_data
    users = [animation, *(strip for track in animation.nla_tracks for strip in track.strips)] if animation else []
    for user in users:
        for bag in _channel_bags(user.action) if user.action else []:
            if getattr(bag, "slot", None) == getattr(user, "action_slot", None):
                yield from getattr(bag, "fcurves", [])


def _bones_by_slot(action: bpy.types.Action) -> Iterator[tuple[Any, set[str]]]:
    for bag in _channel_bags(action):
        matches = (BONE_PATH.match(curve.data_path) for curve in getattr(bag, "fcurves", []))
        yield getattr(bag, "slot", None), {match[1] for match in matches if match}


def _slots_for(rig: bpy.types.Object, action: bpy.types.Action) -> list[Any]:
    """The slots that move only bones which this rig has. None stands for an action without slots."""
    own = {bpy.utils.escape_identifier(bone.name) for bone in rig.data.bones}
    return [slot for slot, bones in _bones_by_slot(action) if bones and bones <= own]


def _in_tracks(animation: bpy.types.AnimData) -> list[bpy.types.Action]:
    return [strip.action for track in animation.nla_tracks for strip in track.strips]


def loose_actions(rig: bpy.types.Object) -> list[bpy.types.Action]:
    """The actions that no object uses, and that move only bones which this rig has."""
    animations = [each.animation_data for each in bpy.data.objects if each.animation_data and NODE_TAG not in each]
    used = {action for each in animations for action in [each.action, *_in_tracks(each)]}
    return [action for action in bpy.data.actions if action.users and action not in used and _slots_for(rig, action)]


def stash_loose_actions(rig: bpy.types.Object) -> None:
    for action in loose_actions(rig):
        _stash(rig, action, _slots_for(rig, action)[0])


def _stash(rig: bpy.types.Object, action: bpy.types.Action, slot: Any) -> None:
    track = (rig.animation_data or rig.animation_data_create()).nla_tracks.new()
    # The exporter names a clip after its action only when the track has this default name.
    track.name, track.mute = "NlaTrack", True
    strip = track.strips.new(action.name, int(action.frame_range[0]), action)
    # Blender guesses a slot by the rig's name, which a copy lacks, and the exporter fails on a strip without one.
    if slot is not None:
        strip.action_slot = slot


def put_at_rest(rig: bpy.types.Object) -> None:
    """The exporter misplaces what is parented to a posed bone, unless the rig is at the origin."""
    animation = rig.animation_data
    if animation:
        animation.use_tweak_mode = False
        slot = getattr(animation, "action_slot", None)
        is_playing = animation.action and (slot is not None or not hasattr(animation, "action_slot"))
        if is_playing and animation.action not in _in_tracks(animation):
            _stash(rig, animation.action, slot)
        animation.action = None
        animation.use_nla = False
    for bone in rig.pose.bones:
        bone.matrix_basis = Matrix()


def finish_clips(glb: Glb, frame_rate: int, rate_base: float) -> Extras:
    """Starts each clip at time 0, so that a loop has no pause. Returns the components with its frames and markers."""
    glb.json["animations"] = _merged(glb.all("animations"))
    infos, markers = [], []
    for clip in glb.all("animations"):
        tags = [key.removeprefix(ACTION_TAG) for key in clip.get("extras", {}) if key.startswith(ACTION_TAG)]
        actions = [bpy.data.actions[int(tag)] for tag in tags] or [
            action for action in bpy.data.actions if action.name == clip["name"]
        ]
        clip["name"] = clip["name"].replace("\\", "/")
        start, end = (round(seconds * frame_rate, 3) for seconds in _retime(glb, clip, rate_base))
        # Later exporters shift an action that starts before frame 0 themselves.
        slid = min([0, *(action.frame_range[0] for action in actions)]) if start == 0 else 0
        first, last, length = (ron_number(frame) for frame in (start + slid, end + slid, end - start))
        infos.append(
            f"(name: {ron_text(clip['name'])}, frame_start: {first}, frame_end: {last}, frames_length: {length}, "
            f"frame_start_override: {first}, frame_end_override: {last})"
        )
        markers.append(f"{ron_text(clip['name'])}: {_markers(actions)}")
    if not infos:
        return {}
    return {"AnimationInfos": f"(animations: [{', '.join(infos)}])", "AnimationMarkers": f"({{{', '.join(markers)}}})"}


def _markers(actions: list[bpy.types.Action]) -> str:
    by_frame: dict[int, list[str]] = {}
    for frame, name in sorted({(marker.frame, marker.name) for action in actions for marker in action.pose_markers}):
        by_frame.setdefault(frame, []).append(ron_text(name))
    return "{" + ", ".join(f"{frame}: [{', '.join(names)}]" for frame, names in by_frame.items()) + "}"


def _merged(clips: list[Json]) -> list[Json]:
    """Objects that share an action share a clip, so that each can play it by the action's name."""
    by_name: dict[str, Json] = {}
    for clip in clips:
        first = by_name.setdefault(clip["name"], clip)
        if first is not clip:
            targets = [channel["target"] for channel in first["channels"]]
            first["channels"] += [
                {**channel, "sampler": channel["sampler"] + len(first["samplers"])}
                for channel in clip["channels"]
                if channel["target"] not in targets
            ]
            first["samplers"] += clip["samplers"]
            first.setdefault("extras", {}).update(clip.get("extras", {}))
    return [by_name[name] for name in sorted(by_name)]


def _retime(glb: Glb, clip: Json, stretch: float) -> tuple[float, float]:
    times = {sampler["input"]: glb.floats(sampler["input"]) for sampler in clip["samplers"]}
    start, end = min(each[0] for each in times.values()), max(each[-1] for each in times.values())
    if start != 0 or stretch != 1:
        for index, each in times.items():
            users = [sampler for sampler in clip["samplers"] if sampler["input"] == index]
            glb.replace_floats(users, "input", [(time - start) * stretch for time in each])
    return start, end
