"""Hashes all the inputs of a file, so that the glTF exporter can skip what has not changed.

It walks Blender's RNA reflection data, so it covers properties that it does not know by name. Where Blender hides state
from Python, as for simulations, there is no hash and the exporter always runs.
"""
import hashlib
from array import array
from pathlib import Path
from typing import Any, Optional

import bpy

from ..gltf.clips import ACTION_TAG

PLAIN_OBJECTS = {"MESH", "EMPTY", "ARMATURE", "LIGHT", "CAMERA"}
PLAIN_MODIFIERS = {
    "ARMATURE", "ARRAY", "BEVEL", "BOOLEAN", "DECIMATE", "EDGE_SPLIT", "MIRROR", "SCREW", "SIMPLE_DEFORM", "SOLIDIFY",
    "SUBSURF", "TRIANGULATE", "WEIGHTED_NORMAL", "WELD",
}
# Bookkeeping, and views of data that is read another way. The outline covers instanced collections.
IGNORED = {
    "rna_type", "original", "users", "session_uid", "tag", "preview", "library_weak_reference", "instance_collection",
    "is_runtime_data", "execution_time", "select", "select_head", "select_tail", "select_control_point",
    "select_left_handle", "select_right_handle", "loop_triangles", "loop_triangle_polygons", "internal_links",
    "texture_paint_images", "texture_paint_slots", "depsgraph",
    # From 3.5 on, reading these of a UV map adds a layer to the mesh, which can move the map in memory.
    "pin", "vertex_selection", "edge_selection",
}
ARRAY_CODES = {"FLOAT": "f", "INT": "i"}
# Longer lists are read a property at a time, which is far quicker.
LONG = 32


class Opaque(Exception):
    """Raised for data whose state cannot be read in full."""


def fingerprint(*values: Any, with_images: bool = True) -> Optional[str]:
    digest = _Digest(with_images)
    try:
        digest.add(values)
    except (Opaque, OSError):
        return None
    except Exception as error:
        # A future Blender may add data that cannot be read this way. That must only disable the cache.
        print(f"Spawnwright cannot tell what has changed: {error!r}")
        return None
    return digest.hash.hexdigest()


class _Digest:
    def __init__(self, with_images: bool) -> None:
        self.hash = hashlib.sha256()
        self._with_images = with_images
        self._seen: dict[tuple[str, int], int] = {}

    def _note(self, value: Any) -> None:
        self.hash.update(f"{value!r};".encode())

    def add(self, value: Any) -> None:
        if value is None or isinstance(value, (str, bytes, int, float)):
            self._note(value)
        elif isinstance(value, bpy.types.bpy_struct):
            self._struct(value)
        elif isinstance(value, set):
            self._note(sorted(value))
        elif isinstance(value, bpy.types.bpy_prop_collection):
            self._collection(value)
        else:
            items = list(value.items() if hasattr(value, "items") else value)
            self._note(len(items))
            for item in items:
                self.add(item)

    def _struct(self, data: Any) -> None:
        key = (data.bl_rna.identifier, data.as_pointer())
        self._note((key[0], self._seen.get(key)))
        if key in self._seen:
            return
        self._seen[key] = len(self._seen)
        if isinstance(data, bpy.types.Image):
            return self._image(data)
        if isinstance(data, (bpy.types.Scene, bpy.types.Collection)) or _has_hidden_state(data):
            raise Opaque
        if isinstance(data, (bpy.types.ID, bpy.types.Bone, bpy.types.PoseBone)):
            self.add([item for item in data.items() if not item[0].startswith(ACTION_TAG)])
        if isinstance(data, bpy.types.Object) and data.type == "MESH" and data.vertex_groups:
            self._note([[(each.group, each.weight) for each in vertex.groups] for vertex in data.data.vertices])
        if isinstance(data, bpy.types.Mesh) and hasattr(data, "calc_normals_split"):
            data.calc_normals_split()
        for name in data.bl_rna.properties.keys():
            if name not in IGNORED:
                self.add(getattr(data, name, None))

    def _collection(self, items: Any) -> None:
        self._note(len(items))
        # A list can have settings of its own, such as which colour attribute is rendered.
        for each in getattr(getattr(items, "rna_type", None), "properties", []):
            if each.type not in ("POINTER", "COLLECTION"):
                self.add(getattr(items, each.identifier, None))
        if len(items) <= LONG or not _is_bulk_data(items[0]):
            for item in items:
                self.add(item)
            return
        for each in items[0].bl_rna.properties:
            name = each.identifier
            if name in IGNORED or name == "groups":
                continue
            if each.type in ARRAY_CODES and name != "vertices":
                numbers = array(ARRAY_CODES[each.type], [0]) * (len(items) * max(1, each.array_length))
                items.foreach_get(name, numbers)
                self.hash.update(numbers)
            elif each.type == "BOOLEAN":
                flags = [False] * (len(items) * max(1, each.array_length))
                items.foreach_get(name, flags)
                self.hash.update(bytes(flags))
            elif name == "vertices":
                self._note([item.vertices[:] for item in items])
            else:
                self.add([getattr(item, name) for item in items])

    def _image(self, image: bpy.types.Image) -> None:
        self.add([image.name, image.filepath, image.source, image.alpha_mode, image.colorspace_settings.name])
        if not self._with_images:
            return
        if image.source != "FILE":
            raise Opaque
        file = Path(bpy.path.abspath(image.filepath, library=image.library))
        self.hash.update(image.packed_file.data if image.packed_file else file.read_bytes())


def _is_bulk_data(item: Any) -> bool:
    """A vertex, a face, a UV, an attribute's value or the like."""
    kind = type(item).__name__
    return (kind.startswith("Mesh") or kind.endswith(("Value", "Point"))) and not hasattr(item, "name")


def _has_hidden_state(data: Any) -> bool:
    if isinstance(data, bpy.types.Object):
        instances_children = data.instance_type not in ("NONE", "COLLECTION")
        return data.type not in PLAIN_OBJECTS or instances_children or data.rigid_body is not None
    if isinstance(data, bpy.types.Modifier):
        return data.type not in PLAIN_MODIFIERS
    return isinstance(data, (bpy.types.CacheFile, bpy.types.MovieClip))
