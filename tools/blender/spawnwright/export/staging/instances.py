"""Turns what is instanced on vertices, on faces, by particles or by geometry nodes into staged objects.

The exporter's releases each drop some kinds of instance, and the ordinary children of an instancer.
"""
from dataclasses import dataclass, replace
from typing import Any, Optional

import bpy

from ..gltf.clips import curves_of
from ..planning.extras import extras_of
from ..planning.outline import NODE_TAG, Node, Outline, rigs_of
from .matrices import Array, array_of, axis_lengths, matrix_of, relative
from .stage import Stage

# Blender lists the surface of one of these as an instance of its own, of the type MESH.
CONVERTED_TYPES = ("CURVE", "FONT", "SURFACE", "META")
# The terminator of an instance's `persistent_id`.
END_OF_ID = 2**31 - 1


@dataclass
class Instance:
    instancer: bpy.types.Object
    source: bpy.types.Object
    data: Optional[bpy.types.ID]
    world: Array


def realize_instances(stage: Stage, frame: int) -> None:
    """Makes each instance a child of its instancer, as it is in this frame. Instances of one mesh share it."""
    seen = 0
    # An instance may embed a collection with more instancers.
    while seen < len(stage.nodes):
        objects = [obj for tag, obj in stage.objects.items() if tag >= seen]
        seen = len(stage.nodes)
        instancers = [obj for obj in objects if _may_instance(obj)]
        if not instancers:
            return
        # Blender renders the children of these only as instances.
        patterns = [obj for obj in objects if obj.parent and obj.parent.instance_type != "NONE"]
        hidden = {node for obj in patterns for node in stage.node_of(obj).with_embedded()}
        shown = {obj for obj in instancers if not (stage.node_of(obj).is_bare or stage.node_of(obj) in hidden)}
        stage.go_to_frame(frame)
        for instance in _find(stage, shown):
            _add(stage, instance)
        for instancer in instancers:
            _stop_instancing(stage, instancer, frame)
        stage.hide(patterns)


def _may_instance(obj: bpy.types.Object) -> bool:
    has_nodes = any(each.type == "NODES" for each in obj.modifiers)
    return obj.instance_type != "NONE" or bool(obj.particle_systems) or has_nodes or obj.type == "META"


def _find(stage: Stage, instancers: set[bpy.types.Object]) -> list[Instance]:
    found = []
    meshes: dict[Any, bpy.types.Mesh] = {}
    for each in bpy.context.evaluated_depsgraph_get().object_instances:
        if not each.is_instance or each.parent.original not in instancers:
            continue
        instancer, source, shown = each.parent.original, each.object.original, each.object
        is_own_surface = source == instancer and each.persistent_id[1] == END_OF_ID and shown.type == "MESH"
        if shown.type in CONVERTED_TYPES or (is_own_surface and source.type != "META"):
            continue
        if NODE_TAG in source and stage.node_of(source).is_bare:
            continue
        data = None
        if shown.type == "MESH":
            key = (shown.data.as_pointer(), source)
            if key not in meshes:
                meshes[key] = _mesh_of(shown, is_object=source != instancer)
            data = meshes[key]
        elif shown.type in ("LIGHT", "CAMERA"):
            data = source.data
        elif shown.type not in ("EMPTY", "ARMATURE"):
            stage.warn(
                f'"{stage.node_of(instancer).name}" makes geometry of the type {shown.type}, which is not exported. '
                "Convert it to a mesh."
            )
            continue
        found.append(Instance(instancer, source, data, array_of(each.matrix_world)))
    return found


def _mesh_of(shown: bpy.types.Object, is_object: bool) -> bpy.types.Mesh:
    mesh = bpy.data.meshes.new_from_object(shown)
    # A slot may belong to the object instead of its mesh.
    for index, slot in enumerate(shown.material_slots if is_object else []):
        if slot.material and index < len(mesh.materials):
            mesh.materials[index] = slot.material.original
    return mesh


def _add(stage: Stage, instance: Instance) -> None:
    source, instancer = instance.source, instance.instancer
    if source == instancer:
        owner = stage.node_of(instancer)
        node = Node(f"{owner.name} instance", {}, owner.source)
    elif NODE_TAG in source:
        node = _clone(replace(stage.node_of(source), children=[]))
    else:
        node = Node(source.name, extras_of(source), source)
    node.is_instance = True
    if source != instancer and (any(curves_of(source)) or rigs_of(source)):
        stage.warn(f'The instances of "{node.name}" on "{stage.node_of(instancer).name}" are not animated.')
    obj = stage.add(node, bpy.data.objects.new("Instance", instance.data))
    # With its own scale kept apart, instances on an unevenly scaled object have the same shear, and share a parent.
    scale = [length or 1 for length in axis_lengths(instance.world)]
    obj.parent, obj.scale = instancer, scale
    obj.matrix_parent_inverse = matrix_of(relative(array_of(instancer.matrix_world), instance.world) / [*scale, 1])
    if node.embedded:
        stage.add_outline(node.embedded)


def _clone(node: Node) -> Node:
    inner = node.embedded and Outline([_clone(each) for each in node.embedded.roots], node.embedded.offset)
    return replace(node, children=[_clone(each) for each in node.children], embedded=inner)


def _stop_instancing(stage: Stage, instancer: bpy.types.Object, frame: int) -> None:
    node = stage.node_of(instancer)
    for system in instancer.particle_systems:
        settings = system.settings = system.settings.copy()
        if not node.is_bare:
            _warn_of_particles(stage, node, settings, frame)
        settings.render_type = "NONE"
    if (instancer.instance_type != "NONE" or instancer.particle_systems) and not instancer.show_instancer_for_render:
        node.is_bare = True
    instancer.instance_type = "NONE"


def _warn_of_particles(stage: Stage, node: Node, settings: bpy.types.ParticleSettings, frame: int) -> None:
    if settings.render_type in ("HALO", "LINE", "PATH"):
        stage.warn(f'The particles of "{node.name}" are not exported. Render them as an object or a collection.')
    elif settings.render_type != "NONE" and settings.type == "EMITTER":
        if settings.physics_type != "NO" or settings.frame_end > frame:
            stage.warn(f'The particles of "{node.name}" are exported as they are in frame {frame}, and do not move.')
