"""Makes each exported node's transform match its Blender object's.

A glTF node has only a translation, a rotation and a scale. The exporter gets them by decomposing a matrix, which drops
shear and fails on a scale of zero. So the stage is prepared for both, and the result is compared with Blender's.
"""
from contextlib import contextmanager
from dataclasses import dataclass
from math import isclose
from typing import Any, Iterator, Optional

import bpy
import numpy

from ..gltf.clips import curves_of
from ..gltf.glb import Glb, Json
from ..planning.outline import NODE_TAG, Node
from .matrices import (
    IDENTITY, Z_UP_TO_Y_UP, Array, array_of, axis_lengths, compose, decompose, is_close, is_flat, is_sheared,
    matrix_of, relative, stretch_of, y_up,
)
from .stage import Stage, copy_parenting

# Replaces a scale of zero while the exporter runs. It is exact in a float, and unlikely to be typed.
NEARLY_ZERO = 2**-13
# The exporter takes the transforms of nodes from this frame.
REST_FRAME = 0
MOTION_PROBES = (11, 47, 101)


@dataclass
class Placement:
    """The rest transform of a staged object, in Blender's axes."""

    world: Array
    # Known without inverting the parent's matrix, if only the parent and the object's own channels position it.
    local: Optional[Array]


def replace_zero_scales(stage: Stage) -> set[int]:
    """Replaces zero scales, current or keyframed. Returns the tags of those objects, for `stand_in_sizes`."""
    tags = set()
    for tag, obj in stage.objects.items():
        curves = [curve for curve in curves_of(obj) if curve.data_path in ("scale", "delta_scale")]
        keys = [key.co for curve in curves for key in curve.keyframe_points]
        scales = [(key, 1) for key in keys] + [(each, i) for each in (obj.scale, obj.delta_scale) for i in range(3)]
        for vector, index in scales:
            # A shared action may already have been changed for another object or file.
            if vector[index] in (0, NEARLY_ZERO):
                vector[index] = NEARLY_ZERO
                tags.add(tag)
    return tags


def stand_in_sizes(stage: Stage, tags: set[int]) -> dict[int, set[float]]:
    """What `NEARLY_ZERO` becomes in each node, whose scale includes the parent inverse and the delta scale."""
    sizes = {tag: {NEARLY_ZERO} for tag in tags if tag in stage.objects}
    for tag, found in sizes.items():
        obj = stage.objects[tag]
        lengths = axis_lengths(_local(obj))
        for path in ("scale", "delta_scale"):
            keyed = {curve.array_index for curve in curves_of(obj) if curve.data_path == path}
            for axis, factor in enumerate(getattr(obj, path)):
                if factor == NEARLY_ZERO or (factor and axis in keyed):
                    found.add(NEARLY_ZERO * lengths[axis] / abs(factor))
    return sizes


def restore_zero_scales(glb: Glb, sizes: dict[int, set[float]]) -> None:
    for index, node in enumerate(glb.all("nodes")):
        stand_ins = sizes.get(node.get("extras", {}).get(NODE_TAG), set())
        if stand_ins:
            if "scale" in node:
                node["scale"] = _with_zeros(node["scale"], stand_ins)
            glb.change_keyframes({index}, "scale", lambda numbers, _: _with_zeros(numbers, stand_ins))


def _with_zeros(numbers: list[float], stand_ins: set[float]) -> list[float]:
    # The exporter's decomposition of a nearly flat matrix is not exact.
    return [0.0 if any(isclose(abs(each), size, rel_tol=0.01) for size in stand_ins) else each for each in numbers]


def warn_of_motion_without_clip(stage: Stage) -> None:
    """The exporter makes clips of actions only."""
    suspects = [
        obj
        for obj in stage.objects.values()
        if (not _has_plain_transform(obj) or (obj.animation_data and obj.animation_data.drivers))
        and not any(curves_of(obj))
    ]
    if not suspects:
        return
    stage.go_to_frame(REST_FRAME)
    at_rest = {obj: relative(_parent_space(obj), array_of(obj.matrix_world)) for obj in suspects}
    for frame in MOTION_PROBES:
        stage.go_to_frame(frame)
        for obj, local in at_rest.items():
            if not is_close(_parent_space(obj) @ local, array_of(obj.matrix_world)):
                stage.warn(
                    f'"{stage.node_of(obj).name}" is moved by a constraint, a driver, a path or a vertex, and is '
                    "exported standing still. Use Object > Animation > Bake Action to make a clip of its motion."
                )


def place(stage: Stage) -> dict[int, Placement]:
    """Parents each sheared object to an empty that carries the shear. Returns all rest transforms, by tag."""
    stage.go_to_frame(REST_FRAME)
    with _rest_pose(stage):
        worlds = {tag: array_of(obj.matrix_world) for tag, obj in stage.objects.items()}
        worlds.update(_add_shear_parents(stage))
    return {tag: Placement(worlds[tag], _plain_local(obj)) for tag, obj in stage.objects.items()}


@contextmanager
def _rest_pose(stage: Stage) -> Iterator[None]:
    """Bones are exported at rest, whatever their constraints do."""
    rigs = {obj.parent.data for obj in stage.objects.values() if obj.parent_bone}
    posed = [rig for rig in rigs if rig.pose_position == "POSE"]
    for position in ("REST", "POSE"):
        for rig in posed:
            rig.pose_position = position
        bpy.context.view_layer.update()
        if position == "REST":
            yield


def _follows_parent_only(obj: bpy.types.Object) -> bool:
    parent = obj.parent
    if parent is None:
        return True
    return obj.parent_type in ("OBJECT", "ARMATURE", "LATTICE") and not getattr(parent.data, "use_path", False)


def _has_plain_transform(obj: bpy.types.Object) -> bool:
    return _follows_parent_only(obj) and not obj.constraints


def _plain_local(obj: bpy.types.Object) -> Optional[Array]:
    if not _has_plain_transform(obj):
        return None
    return (array_of(obj.matrix_parent_inverse) if obj.parent else IDENTITY) @ array_of(obj.matrix_basis)


def _parent_space(obj: bpy.types.Object) -> Array:
    """The world matrix of what will be the parent of its node."""
    if obj.parent is None:
        return IDENTITY
    world = array_of(obj.parent.matrix_world)
    return world @ array_of(obj.parent.pose.bones[obj.parent_bone].matrix) if obj.parent_bone else world


def _local(obj: bpy.types.Object) -> Array:
    local = _plain_local(obj)
    return relative(_parent_space(obj), array_of(obj.matrix_world)) if local is None else local


def _shear_of(obj: bpy.types.Object) -> Optional[Array]:
    """The part of its local matrix that has to go to a parent of its own, so that the rest has no shear."""
    local = _local(obj)
    turns = any("rotation" in curve.data_path and "[" not in curve.data_path for curve in curves_of(obj))
    if not (turns or is_sheared(local)):
        return None
    scale = [own * delta or 1 for own, delta in zip(obj.scale, obj.delta_scale)]
    stretch = stretch_of(local / [*scale, 1])
    lengths = axis_lengths(stretch)
    return stretch if 1e-6 < lengths.min() / (lengths.max() or 1) < 1 - 1e-4 else None


def _add_shear_parents(stage: Stage) -> dict[int, Array]:
    """Returns the world matrices of the new empties."""
    groups: dict[Any, tuple[Array, list[bpy.types.Object]]] = {}
    for obj in stage.objects.values():
        # The transform of a skinned mesh goes into its vertices.
        if (shear := _shear_of(obj)) is not None and not _is_skinned(obj):
            is_instance = stage.node_of(obj).is_instance
            key = (obj.parent, *numpy.round(shear @ shear.T, 4).flat) if is_instance else obj
            groups.setdefault(key, (shear, []))[1].append(obj)

    empties = []
    for _, (first, *_) in groups.values():
        node = stage.node_of(first)
        node.shear_parent = Node(f"{node.name} shear", {})
        empty = stage.add(node.shear_parent, bpy.data.objects.new("Shear", None))
        empty.name = f"{first.name} shear"
        copy_parenting(first, empty, first.parent)
        empty.matrix_parent_inverse = matrix_of(IDENTITY)
        empties.append(empty)
        if not node.is_instance:
            stage.warn(_shear_warning(stage, first))
    bpy.context.view_layer.update()

    worlds = {}
    for empty, (shear, objects) in zip(empties, groups.values()):
        world = worlds[empty[NODE_TAG]] = _parent_space(empty) @ shear
        step = shear if _follows_parent_only(empty) else relative(array_of(empty.matrix_world), world)
        setattr(empty, "matrix_parent_inverse" if empty.parent else "matrix_basis", matrix_of(step))
        for obj in objects:
            inverse = array_of(obj.matrix_parent_inverse) if obj.parent else IDENTITY
            obj.parent, obj.parent_type, obj.parent_bone = empty, "OBJECT", ""
            obj.matrix_parent_inverse = matrix_of(relative(step, inverse))
    return worlds


def _shear_warning(stage: Stage, obj: bpy.types.Object) -> str:
    name = stage.node_of(obj).name
    path = f"{name} shear/{name}"
    cause = "gets an uneven scale from a constraint or a parent"
    fix = "select the object that has that scale"
    if obj.parent:
        parent = stage.node_of(obj.parent).name
        path = f"{parent}/{obj.parent_bone}/{path}" if obj.parent_bone else f"{parent}/{path}"
        scale = numpy.abs(obj.parent.scale)
        if not numpy.allclose(scale, scale[0], rtol=1e-4, atol=0):
            cause, fix = f'is rotated under "{parent}", which is scaled unevenly', f'select "{parent}"'
    return (
        f'"{name}" {cause}. glTF needs an extra node to keep its shape, so the path that overrides and saves use for '
        f'it ends in "{path}". To avoid that, {fix} and use Object > Apply > Scale.'
    )


def _is_skinned(obj: bpy.types.Object) -> bool:
    has_rig = any(each.type == "ARMATURE" and each.object for each in obj.modifiers)
    return has_rig and bool(obj.vertex_groups) and not obj.parent_bone


def _turn_of(obj: Optional[bpy.types.Object]) -> Array:
    """The exporter rotates cameras and lights by 90 degrees, since glTF's face along a different axis."""
    return Z_UP_TO_Y_UP if obj and obj.type in ("CAMERA", "LIGHT") else IDENTITY


def correct_transforms(glb: Glb, stage: Stage, placements: dict[int, Placement]) -> None:
    """Rewrites each node whose transform differs from its object's, and warns if one cannot be matched."""
    nodes = glb.all("nodes")
    pending: list[tuple[int, Json, Array]] = [(index, {}, IDENTITY) for index in glb.roots()]
    while pending:
        index, parent, above = pending.pop()
        node = nodes[index]
        tag = node.get("extras", {}).get(NODE_TAG)
        if tag in placements and "skin" not in node:
            obj, placement = stage.objects[tag], placements[tag]
            wanted = y_up(placement.world @ _turn_of(obj))
            is_under_parent = parent.get("extras", {}).get(NODE_TAG) == (obj.parent and obj.parent[NODE_TAG])
            if is_flat(wanted) and placement.local is not None and is_under_parent and "skin" not in parent:
                node.update(decompose(y_up(_turn_of(obj.parent).T @ placement.local @ _turn_of(obj))))
            elif not is_close(above @ compose(node), wanted):
                node.update(decompose(relative(above, wanted)))
            if not is_close(above @ compose(node), wanted):
                stage.warn(
                    f'The transform of "{stage.nodes[tag].name}" is not exported exactly, since glTF cannot hold its '
                    "shear. Apply the scale of its parents."
                )
                continue
        world = above @ compose(node)
        pending += [(child, node, world) for child in node.get("children", [])]
