"""Fills a scene with copies of a file's objects, for the glTF exporter.

Each copy stands where its original does, so modifiers and constraints work as the artist sees them. Offsets and
embedding are applied to the exported file, in `assemble`.
"""
from typing import Any, Callable, Iterator

import bpy

from .clips import put_at_rest, stash_loose_actions
from .outline import NODE_TAG, Node, Outline

Copies = dict[bpy.types.Object, bpy.types.Object]


def stage(outline: Outline, scene: bpy.types.Scene) -> list[Node]:
    """Gives the nodes in the order of the tags on their copies."""
    nodes: list[Node] = []
    for part in outline.with_embedded():
        copies: Copies = {}
        for node in part.nodes():
            copy = _copy(node)
            # The exporter orders children by name.
            copy.name = f"spawnwright {len(nodes):07}"
            copy[NODE_TAG] = len(nodes)
            scene.collection.objects.link(copy)
            nodes.append(node)
            if node.source:
                copies[node.source] = copy
        for source, copy in copies.items():
            _relink(source, copy, copies)
        bone_parents = {copy.parent for copy in copies.values() if copy.parent_bone}
        for copy in copies.values():
            if copy.type == "ARMATURE":
                stash_loose_actions(copy)
                if copy in bone_parents:
                    put_at_rest(copy)
    return nodes


def _copy(node: Node) -> bpy.types.Object:
    if node.source is None:
        return bpy.data.objects.new(node.name, None)
    copy = node.source.copy()
    copy.hide_viewport = copy.hide_render = False
    for key in list(copy.keys()):
        # Drivers may read numbers. The node's extras come from the outline.
        if not isinstance(copy[key], (int, float)):
            del copy[key]
    if copy.instance_type == "COLLECTION" or node.is_bare:
        copy.instance_type = "NONE"
    if node.is_bare and copy.type == "MESH" and not any(_hangs_on_vertices(child) for child in node.children):
        copy.modifiers.clear()
        copy.data = bpy.data.meshes.new("Nothing")
    return copy


def _hangs_on_vertices(node: Node) -> bool:
    return node.source is not None and node.source.parent_type in ("VERTEX", "VERTEX_3")


def _relink(source: bpy.types.Object, copy: bpy.types.Object, copies: Copies) -> None:
    if source.parent:
        copy.parent = copies[source.parent]
        copy.parent_type = source.parent_type
        copy.matrix_parent_inverse = source.matrix_parent_inverse
    copy.parent_bone = source.parent_bone if source.parent and source.parent_type == "BONE" else ""
    keys = getattr(copy.data, "shape_keys", None)
    if keys and keys.animation_data and keys.animation_data.drivers:
        copy.data = copy.data.copy()
        _relink_drivers(copy.data.shape_keys, copies)
    _relink_drivers(copy, copies)
    for link in _links(copy):
        for name in ("object", "target", "pole_target", "space_object"):
            if getattr(link, name, None) in copies:
                setattr(link, name, copies[getattr(link, name)])


def _links(thing: bpy.types.Object) -> Iterator[Any]:
    yield from (each for each in thing.modifiers if each.type == "ARMATURE")
    for owner in [thing, *(thing.pose.bones if thing.pose else [])]:
        for constraint in owner.constraints:
            yield constraint
            yield from getattr(constraint, "targets", [])


def _relink_drivers(owner: bpy.types.ID, copies: Copies) -> None:
    for curve in owner.animation_data.drivers if owner.animation_data else []:
        for target in (target for variable in curve.driver.variables for target in variable.targets):
            if target.id in copies:
                target.id = copies[target.id]


def apply_modifiers_around_shape_keys(scene: bpy.types.Scene, nodes: list[Node], warn: Callable[[str], None]) -> bool:
    """The exporter's own way loses shape keys. Where there are some, this does its job and returns true."""
    meshes = [thing for thing in scene.objects if thing.type == "MESH" and thing.modifiers]
    if not any(thing.data.shape_keys for thing in meshes):
        return False
    for thing in meshes:
        skinning = [each for each in thing.modifiers if each.type == "ARMATURE"]
        others = [each for each in thing.modifiers if each.type != "ARMATURE" and each.show_viewport]
        if others and thing.data.shape_keys:
            warn(f'"{nodes[thing[NODE_TAG]].name}" has shape keys, so its modifier "{others[0].name}" is not applied.')
        elif others:
            for modifier in skinning:
                modifier.show_viewport = False
            graph = bpy.context.evaluated_depsgraph_get()
            mesh = bpy.data.meshes.new_from_object(
                thing.evaluated_get(graph), preserve_all_data_layers=True, depsgraph=graph
            )
            for key, value in thing.data.items():
                mesh[key] = value
            thing.data = mesh
            for modifier in others:
                thing.modifiers.remove(modifier)
            for modifier in skinning:
                modifier.show_viewport = True
    return True
