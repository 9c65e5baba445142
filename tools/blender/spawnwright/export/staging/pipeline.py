"""The pipeline that turns an outline into a glTF."""
from pathlib import Path
from typing import Any, Callable

import bpy

from ..gltf.assemble import assemble
from ..gltf.glb import Glb
from ..gltf.gltf_exporter import DEFAULTS, export_active_scene, temporary_scene
from ..planning.outline import NODE_TAG, Outline
from .instances import realize_instances
from .render_settings import warn_of_render_only_modifiers
from .stage import Stage, apply_modifiers_around_shape_keys
from .transforms import (
    correct_transforms, place, replace_zero_scales, restore_zero_scales, stand_in_sizes, warn_of_motion_without_clip,
)

# Object types that Blender renders and glTF cannot represent.
UNSUPPORTED_TYPES = {
    "CURVES": "hair curves",
    "GPENCIL": "Grease Pencil",
    "GREASEPENCIL": "Grease Pencil",
    "POINTCLOUD": "a point cloud",
    "VOLUME": "a volume",
}
# The exporter of 3.4 mistakes an object parented to a bone for that bone.
MISTAKES_BONE_CHILDREN = bpy.app.version < (3, 5)


def export_outline(
    outline: Outline, home: bpy.types.Scene, options: dict[str, Any], scratch: Path, warn: Callable[[str], None]
) -> Glb:
    """`home` is the artist's scene, whose settings apply."""
    options = {**DEFAULTS, **options}
    with temporary_scene() as scene:
        # Exporter versions disagree on what an `fps_base` other than 1 means, so `finish_clips` applies it.
        scene.render.fps = home.render.fps
        # Later releases read the nodes of a light only if the engine does.
        scene.render.engine = home.render.engine
        stage = Stage(scene, warn)
        stage.add_outline(outline)
        if not options["export_apply"]:
            _disable_geometry_nodes(stage)
        flattened = replace_zero_scales(stage)
        realize_instances(stage, home.frame_start)
        _warn_of_unsupported(stage, options["export_lights"])
        if not options.get("export_bake_animation"):
            warn_of_motion_without_clip(stage)
        placements = place(stage)
        stand_ins = stand_in_sizes(stage, flattened)
        if options["export_apply"]:
            warn_of_render_only_modifiers(stage)
            options["export_apply"] = not apply_modifiers_around_shape_keys(stage)
        if MISTAKES_BONE_CHILDREN:
            _keep_grandchildren_of_bones(stage)
        glb = export_active_scene(options, scratch, lambda message: warn(stage.with_artists_names(message)))
        _warn_of_dropped(glb, stage, options)
        correct_transforms(glb, stage, placements)
    restore_zero_scales(glb, stand_ins)
    assemble(glb, outline, stage.nodes)
    return glb


def _disable_geometry_nodes(stage: Stage) -> None:
    for obj in stage.objects.values():
        for modifier in obj.modifiers:
            if modifier.type == "NODES":
                modifier.show_viewport = False


def _keep_grandchildren_of_bones(stage: Stage) -> None:
    """Of the children of a bone-parented object, the 3.4 exporter finds only those that name the bone too."""
    children = [each for each in stage.objects.values() if each.parent and each.parent.parent_bone]
    for child in children:
        inverse = child.matrix_parent_inverse.copy()
        child.parent_bone = child.parent_bone or child.parent.parent_bone
        child.matrix_parent_inverse = inverse


def _warn_of_dropped(glb: Glb, stage: Stage, options: dict[str, Any]) -> None:
    is_wanted = {
        "CAMERA": options["export_cameras"],
        "LIGHT": options["export_lights"],
        "ARMATURE": not options.get("export_armature_object_remove"),
    }
    written = {node.get("extras", {}).get(NODE_TAG) for node in glb.all("nodes")}
    for tag, obj in stage.objects.items():
        name = stage.nodes[tag].name
        if tag not in written and is_wanted.get(obj.type, True):
            stage.warn(f'The glTF exporter of this Blender left out "{name}".')
        elif MISTAKES_BONE_CHILDREN and obj.type == "ARMATURE" and obj.parent and obj.parent_type == "BONE":
            stage.warn(f'The bones of "{name}" are lost. Put an empty between it and the bone that is its parent.')


def _warn_of_unsupported(stage: Stage, with_lights: bool) -> None:
    for obj in stage.objects.values():
        node, kind = stage.node_of(obj), UNSUPPORTED_TYPES.get(obj.type)
        if with_lights and obj.type == "LIGHT" and obj.data.type == "AREA":
            kind = "an area light"
        if kind and not node.is_bare:
            stage.warn(f'"{node.name}" is {kind}, which glTF cannot hold, so it is exported as an empty.')
