"""Fills a scene with copies of a file's objects, for the glTF exporter.

Each copy has its original's transform, so modifiers and constraints work as the artist sees them. Offsets and embedding
are applied to the exported file, in `assemble`.
"""
import re
from typing import Any, Callable, Iterator, Optional

import bpy

from ..gltf.clips import put_at_rest, stash_loose_actions
from ..planning.outline import NODE_TAG, REFERENCE_KEYS, Node, Outline

Copies = dict[bpy.types.Object, bpy.types.Object]


class Stage:
    def __init__(self, scene: bpy.types.Scene, warn: Callable[[str], None]) -> None:
        self.scene, self.warn = scene, warn
        # Both are indexed by the tags on the objects.
        self.nodes: list[Node] = []
        self.objects: dict[int, bpy.types.Object] = {}

    def add(self, node: Node, obj: bpy.types.Object) -> bpy.types.Object:
        tag = obj[NODE_TAG] = len(self.nodes)
        # The exporter orders children by name.
        obj.name = f"spawnwright {tag:07}"
        self.scene.collection.objects.link(obj)
        self.nodes.append(node)
        self.objects[tag] = obj
        return obj

    def add_outline(self, outline: Outline) -> None:
        for part in outline.with_embedded():
            staged = [(node.source, self.add(node, _copy(node))) for node in part.nodes()]
            copies: Copies = {source: copy for source, copy in staged if source}
            for source, copy in copies.items():
                _relink(source, copy, copies)
            bone_parents = {copy.parent for copy in copies.values() if copy.parent_bone}
            for copy in copies.values():
                if copy.type == "ARMATURE":
                    stash_loose_actions(copy)
                    if copy in bone_parents:
                        put_at_rest(copy)

    def go_to_frame(self, frame: int) -> None:
        # Only a dependency graph that the context has asked for writes its results back to the objects.
        bpy.context.evaluated_depsgraph_get()
        self.scene.frame_set(frame)

    def node_of(self, obj: bpy.types.Object) -> Node:
        return self.nodes[obj[NODE_TAG]]

    def hide(self, objects: list[bpy.types.Object]) -> None:
        """Like an object that is disabled for render, each stays only as the parent of others."""
        gone: set[Node] = set()
        # Children are staged after their parents, and must be decided first.
        for node in map(self.node_of, reversed(objects)):
            gone.update(node.with_embedded())
            if not gone.issuperset(node.children):
                gone.remove(node)
            node.is_bare, node.embedded = True, None
            node.extras = {key: value for key, value in node.extras.items() if key not in REFERENCE_KEYS}
        bpy.data.batch_remove([self.objects.pop(tag) for tag in list(self.objects) if self.nodes[tag] in gone])

    def with_artists_names(self, text: str) -> str:
        return re.sub(r"spawnwright (\d{7})", lambda match: self.nodes[int(match[1])].name, text)


def _copy(node: Node) -> bpy.types.Object:
    if node.source is None:
        return bpy.data.objects.new(node.name, None)
    copy = node.source.copy()
    copy.hide_viewport = copy.hide_render = False
    for key in list(copy.keys()):
        # Drivers may read numbers. The node's extras come from the outline.
        if not isinstance(copy[key], (int, float)) and not hasattr(copy[key], "to_list"):
            del copy[key]
    if copy.instance_type == "COLLECTION" or node.is_bare:
        copy.instance_type = "NONE"
    if node.is_bare and copy.type == "MESH" and not any(_hangs_on_vertices(child) for child in node.children):
        copy.modifiers.clear()
        copy.data = bpy.data.meshes.new("Nothing")
    return copy


def _hangs_on_vertices(node: Node) -> bool:
    return node.source is not None and node.source.parent_type in ("VERTEX", "VERTEX_3")


def copy_parenting(source: bpy.types.Object, copy: bpy.types.Object, parent: Optional[bpy.types.Object]) -> None:
    copy.parent = parent
    # The exporter drops an object that names a bone which is gone. Blender parents it to the rig.
    is_on_bone = source.parent_type == "BONE" and source.parent_bone in getattr(parent and parent.data, "bones", ())
    if parent:
        copy.parent_type = "OBJECT" if source.parent_type == "BONE" and not is_on_bone else source.parent_type
        copy.parent_vertices = source.parent_vertices
    copy.parent_bone = source.parent_bone if is_on_bone else ""
    # Last, because assigning any of the above resets it.
    copy.matrix_parent_inverse = source.matrix_parent_inverse


def _relink(source: bpy.types.Object, copy: bpy.types.Object, copies: Copies) -> None:
    copy_parenting(source, copy, copies.get(source.parent))
    keys = getattr(copy.data, "shape_keys", None)
    if keys and keys.animation_data and keys.animation_data.drivers:
        copy.data = copy.data.copy()
        _relink_drivers(copy.data.shape_keys, copies)
    _relink_drivers(copy, copies)
    for link in _links(copy):
        for name in ("object", "target", "pole_target", "space_object"):
            if getattr(link, name, None) in copies:
                setattr(link, name, copies[getattr(link, name)])


def _links(obj: bpy.types.Object) -> Iterator[Any]:
    yield from (each for each in obj.modifiers if each.type == "ARMATURE")
    for owner in [obj, *(obj.pose.bones if obj.pose else [])]:
        for constraint in owner.constraints:
            yield constraint
            yield from getattr(constraint, "targets", [])


def _relink_drivers(owner: bpy.types.ID, copies: Copies) -> None:
    for curve in owner.animation_data.drivers if owner.animation_data else []:
        for target in (target for variable in curve.driver.variables for target in variable.targets):
            if target.id in copies:
                target.id = copies[target.id]


def apply_modifiers_around_shape_keys(stage: Stage) -> bool:
    """The exporter loses shape keys when it applies modifiers. If there are any, applies them here and returns True."""
    meshes = [obj for obj in stage.objects.values() if obj.type == "MESH" and obj.modifiers]
    if not any(obj.data.shape_keys for obj in meshes):
        return False
    for obj in meshes:
        skinning = [each for each in obj.modifiers if each.type == "ARMATURE"]
        others = [each for each in obj.modifiers if each.type != "ARMATURE" and each.show_viewport]
        if others and obj.data.shape_keys:
            name = stage.node_of(obj).name
            stage.warn(f'"{name}" has shape keys, so its modifier "{others[0].name}" is not applied.')
        elif others:
            for modifier in skinning:
                modifier.show_viewport = False
            graph = bpy.context.evaluated_depsgraph_get()
            mesh = bpy.data.meshes.new_from_object(
                obj.evaluated_get(graph), preserve_all_data_layers=True, depsgraph=graph
            )
            for key, value in obj.data.items():
                # From 4.2 on the new mesh has them already, with fixed types, and overwriting one can crash Blender.
                if key not in mesh:
                    mesh[key] = value
            obj.data = mesh
            for modifier in others:
                obj.modifiers.remove(modifier)
            for modifier in skinning:
                modifier.show_viewport = True
    return True
