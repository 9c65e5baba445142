"""Makes the viewport, which is all that an export can evaluate, show the instances that a render has.

Only the background Blender runs this, and it never saves the file.
"""
from typing import Any

import bpy

from .stage import Stage

INSTANCING_MODIFIERS = ("NODES", "PARTICLE_SYSTEM")


def use_render_settings() -> None:
    # Particles and geometry nodes leave out the members of a collection that are disabled in viewports.
    for each in [*bpy.data.objects, *bpy.data.collections]:
        if not each.hide_render:
            _change(each, "hide_viewport", False)
    for obj in bpy.data.objects:
        for modifier in obj.modifiers:
            if modifier.type in INSTANCING_MODIFIERS:
                _change(modifier, "show_viewport", modifier.show_render)
    for settings in bpy.data.particles:
        if settings.render_type in ("OBJECT", "COLLECTION"):
            _change(settings, "display_method", "RENDER")
            _change(settings, "display_percentage", 100)
            # Blender 4.0 renamed it.
            children = "child_nbr" if hasattr(settings, "child_nbr") else "child_percent"
            _change(settings, children, settings.rendered_child_count)
    for tree in bpy.data.node_groups:
        for node in [each for each in tree.nodes if each.bl_idname == "GeometryNodeIsViewport"]:
            false = tree.nodes.new("FunctionNodeInputBool").outputs[0]
            for link in [each for each in node.outputs[0].links if not each.is_muted]:
                target = link.to_socket
                tree.links.remove(link)
                tree.links.new(false, target)


def _change(owner: Any, name: str, value: Any) -> None:
    """Assigning even the same value would reset a particle cache."""
    if getattr(owner, name) != value:
        setattr(owner, name, value)


def warn_of_render_only_modifiers(stage: Stage) -> None:
    """Mesh modifiers follow the viewport, where artists keep the level of detail that a game can draw."""
    for obj in stage.objects.values():
        node = stage.node_of(obj)
        for modifier in [] if node.is_bare else obj.modifiers:
            # A skin is exported either way.
            if modifier.show_render and not modifier.show_viewport and modifier.type != "ARMATURE":
                stage.warn(
                    f'The modifier "{modifier.name}" of "{node.name}" is on for Render but off for Realtime, so it is '
                    "not applied. Turn on Realtime to export it."
                )
