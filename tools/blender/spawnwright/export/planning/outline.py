"""Which nodes a scene or a collection becomes. Reads Blender's data and changes nothing."""
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Iterator, Optional

import bpy

from ...errors import ExportError
from ...settings import COMBINE_MODES
from .extras import Extras, components_in, extras_of, is_on, overlay, ron_reference

Vector = tuple[float, float, float]
ORIGIN: Vector = (0.0, 0.0, 0.0)
# The custom property by which a staged copy, and then its glTF node, is traced back to its `Node`.
NODE_TAG = "spawnwright_node"
# The components by which a collection instance refers to its blueprint.
REFERENCE_KEYS = ("BlueprintInfo", "SpawnBlueprint")


@dataclass(eq=False)
class Node:
    name: str
    extras: Extras
    # None for a collection that is a node only because it has components, and for a shear parent.
    source: Optional[bpy.types.Object] = None
    # A bare node has a transform and animation, but no mesh, light or camera.
    is_bare: bool = False
    is_dynamic: bool = False
    children: list["Node"] = field(default_factory=list)
    embedded: Optional["Outline"] = None
    # These two are set while staging. See `instances` and `transforms`.
    is_instance: bool = False
    shear_parent: Optional["Node"] = None

    def with_embedded(self) -> Iterator["Node"]:
        yield self
        for part in self.embedded.with_embedded() if self.embedded else []:
            yield from part.nodes()


@dataclass(eq=False)
class Outline:
    """The contents of one collection, in which each object occurs once."""

    roots: list[Node]
    offset: Vector = ORIGIN

    def nodes(self) -> Iterator[Node]:
        pending = self.roots[::-1]
        while pending:
            node = pending.pop()
            yield node
            pending += node.children[::-1]

    def with_embedded(self) -> Iterator["Outline"]:
        yield self
        for node in self.nodes():
            if node.embedded:
                yield from node.embedded.with_embedded()


def describe(kind: str, data: bpy.types.ID) -> str:
    return f'the {kind} "{data.name}"' + (f" of {data.library.filepath}" if data.library else "")


def is_missing(data: bpy.types.ID) -> bool:
    """Whether this is a placeholder for missing linked data. Older releases have no flag, so it is inferred."""
    if data.library is None or hasattr(data, "is_missing"):
        return getattr(data, "is_missing", False)
    if isinstance(data, bpy.types.Collection):
        return not (data.all_objects or data.keys())
    return not Path(bpy.path.abspath(data.library.filepath)).is_file()


def instanced_by(obj: bpy.types.Object) -> Optional[bpy.types.Collection]:
    return obj.instance_collection if obj.instance_type == "COLLECTION" else None


def rigs_of(obj: bpy.types.Object) -> list[bpy.types.Object]:
    return [each.object for each in obj.modifiers if each.type == "ARMATURE" and each.object]


def _shown_objects(
    collection: bpy.types.Collection,
    layer: Optional[bpy.types.LayerCollection],
    above: tuple[bpy.types.Collection, ...],
) -> Iterator[tuple[bpy.types.Object, tuple[bpy.types.Collection, ...]]]:
    """Yields each object that renders, with its enclosing collections that have components."""
    yield from ((obj, above) for obj in collection.objects if not obj.hide_render)
    layers = {each.collection: each for each in layer.children} if layer else {}
    for child in collection.children:
        below = layers.get(child)
        if not child.hide_render and not (below and below.exclude):
            yield from _shown_objects(child, below, (*above, child) if extras_of(child) else above)


class Outliner:
    def __init__(self, combine: str, path_of: Callable[[bpy.types.Collection], str]) -> None:
        """`path_of` returns the file of each collection that is referenced."""
        self._combine = combine
        self._path_of = path_of
        self._open: list[bpy.types.Collection] = []

    def scene(self, scene: bpy.types.Scene) -> Outline:
        return Outline(self._roots(scene.collection, scene.view_layers[0].layer_collection))

    def collection(self, collection: bpy.types.Collection) -> Outline:
        if collection in self._open:
            cycle = " > ".join(each.name for each in [*self._open[self._open.index(collection):], collection])
            raise ExportError(f"A collection holds an instance of itself: {cycle}.")
        self._open.append(collection)
        roots = self._roots(collection, None)
        self._open.pop()
        return Outline(roots, collection.instance_offset[:])

    def _roots(self, collection: bpy.types.Collection, layer: Optional[bpy.types.LayerCollection]) -> list[Node]:
        shown = dict(_shown_objects(collection, layer, ()))
        members = set(collection.all_objects)
        needed: set[bpy.types.Object] = set()
        pending = list(shown)
        while pending:
            obj = pending.pop()
            if obj is not None and obj not in needed:
                needed.add(obj)
                pending += [obj.parent, *rigs_of(obj)]

        ordered = sorted(needed, key=lambda each: each.name_full)
        nodes = {obj: self._node(obj, obj in shown, obj in members) for obj in ordered}
        roots: list[Node] = []
        for obj in ordered:
            siblings = nodes[obj.parent].children if obj.parent else roots
            for group in () if obj.parent else shown.get(obj, ()):
                if group not in nodes:
                    nodes[group] = Node(group.name, extras_of(group), is_dynamic=_is_dynamic(extras_of(group)))
                    siblings.append(nodes[group])
                siblings = nodes[group].children
            siblings.append(nodes[obj])
        return roots

    def _node(self, obj: bpy.types.Object, is_shown: bool, is_member: bool) -> Node:
        """A parent outside the collection contributes its transform, but not its components."""
        node = Node(obj.name, extras_of(obj) if is_member else {}, obj, is_bare=not is_shown)
        collection = instanced_by(obj) if is_shown else None
        whole = overlay(extras_of(collection), node.extras) if collection else node.extras
        node.is_dynamic = _is_dynamic(whole)
        if collection is None:
            return node
        if is_missing(collection):
            raise ExportError(f'"{obj.name}" stands for {describe("collection", collection)}, which is missing.')
        mode = self._mode_of(obj)
        if mode == "embed" or (mode == "embed-external" and collection.library):
            node.extras, node.embedded = whole, self.collection(collection)
        else:
            reference = ron_reference(collection.name, self._path_of(collection))
            node.extras.update(BlueprintInfo=reference, SpawnBlueprint="()")
        return node

    def _mode_of(self, instance: bpy.types.Object) -> str:
        """Blenvy's spellings, such as `EmbedExternal`, count too."""
        written = instance.get("_combine", self._combine)
        for mode in COMBINE_MODES:
            if str(written).lower().replace("-", "").replace("_", "") == mode.replace("-", ""):
                return mode
        raise ExportError(f'_combine of "{instance.name}" is "{written}". Use one of: {", ".join(COMBINE_MODES)}.')


def _is_dynamic(extras: Extras) -> bool:
    return is_on(components_in(extras).get("Dynamic"))
