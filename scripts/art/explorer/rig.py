"""A two-legged skeleton, and animation clips that are computed from the phase of a cycle."""
from dataclasses import dataclass
from math import cos, radians, sin, tau
from typing import Callable

import bpy
from mathutils import Euler, Vector

from .library import blueprint, for_the_game
from .shape import Shape, Triple

SIDES = (("L", -1), ("R", 1))
# Degrees about the character's own X, Y and Z, by bone. A positive X swings a hanging limb forward.
# "Lift" is instead how far the hips move, in metres.
Pose = dict[str, Triple]
# A bone's parent, head and tail.
Bones = dict[str, tuple[str, Triple, Triple]]


@dataclass
class Clip:
    name: str
    frames: int
    # Takes the phase, in radians.
    pose: Callable[[float], Pose]
    has_steps: bool = False


def mirrored(point: Triple, side: int) -> Vector:
    return Vector((point[0] * side, point[1], point[2]))


def biped(spine: list[Triple], arm: list[Triple], leg: list[Triple]) -> Bones:
    """From the joints: hips, waist, neck and crown; then the three of the right arm, and of the right leg."""
    bones: Bones = {
        "Hips": ("", spine[0], spine[1]), "Chest": ("Hips", spine[1], spine[2]), "Head": ("Chest", spine[2], spine[3]),
    }
    for suffix, side in SIDES:
        for root, upper, lower, joints in (("Chest", "Arm", "Forearm", arm), ("Hips", "Thigh", "Shin", leg)):
            top, middle, end = (mirrored(joint, side) for joint in joints)
            bones[f"{upper}.{suffix}"] = (root, top, middle)
            bones[f"{lower}.{suffix}"] = (f"{upper}.{suffix}", middle, end)
    return bones


def stride(phase: float, legs: float, knees: float, arms: float, elbows: float) -> Pose:
    """The limbs of a walk or a run. A foot lands at a quarter of the cycle, and the other at three quarters."""
    pose: Pose = {}
    for suffix, side in SIDES:
        swing, recovery = side * sin(phase), max(0.0, side * cos(phase + 0.5))
        pose[f"Thigh.{suffix}"] = (legs * (swing + 0.2), 0, 0)
        pose[f"Shin.{suffix}"] = (-knees * (0.12 + recovery), 0, 0)
        pose[f"Arm.{suffix}"] = (-arms * swing, -6 * side, 0)
        pose[f"Forearm.{suffix}"] = (elbows * (1 - 0.3 * swing), 0, 0)
    return pose


def _record(rig: bpy.types.Object, clip: Clip) -> None:
    action = rig.animation_data.action = bpy.data.actions.new(f"{rig.data.name} {clip.name}")
    for frame in range(0, clip.frames + 1, 2 if clip.frames < 40 else 6):
        pose = clip.pose(tau * frame / clip.frames)
        for bone in rig.pose.bones:
            rest = bone.bone.matrix_local.to_quaternion()
            turn = Euler([radians(each) for each in pose.get(bone.name, (0, 0, 0))]).to_quaternion()
            bone.rotation_quaternion = rest.inverted() @ turn @ rest
            bone.keyframe_insert("rotation_quaternion", frame=frame, group=bone.name)
            if not bone.parent:
                bone.location = rest.inverted() @ Vector(pose.get("Lift", (0, 0, 0)))
                bone.keyframe_insert("location", frame=frame, group=bone.name)
    for quarter in (1, 3) if clip.has_steps else ():
        action.pose_markers.new("step").frame = clip.frames * quarter // 4
    # A clip takes its track's name, so two characters can each have an Idle.
    track = rig.animation_data.nla_tracks.new()
    track.name, track.mute = clip.name, True
    track.strips.new(clip.name, 0, action)
    rig.animation_data.action = None


def make_character(body: Shape, bones: Bones, clips: list[Clip]) -> None:
    group = for_the_game(blueprint(body.name))
    rig = group.link(bpy.data.objects.new(f"{body.name} Rig", bpy.data.armatures.new(body.name)))
    bpy.context.view_layer.objects.active = rig
    bpy.ops.object.mode_set(mode="EDIT")
    for name, (parent, head, tail) in bones.items():
        bone = rig.data.edit_bones.new(name)
        bone.head, bone.tail, bone.parent = head, tail, rig.data.edit_bones.get(parent)
    bpy.ops.object.mode_set(mode="OBJECT")

    skin = group.link(body.to_object())
    skin.parent = skin.modifiers.new("Armature", "ARMATURE").object = rig
    for name in bones:
        skin.vertex_groups.new(name=name).add([i for i, each in enumerate(body.bones) if each == name], 1, "REPLACE")

    rig.animation_data_create()
    for clip in clips:
        _record(rig, clip)
    for bone in rig.pose.bones:
        bone.matrix_basis.identity()
