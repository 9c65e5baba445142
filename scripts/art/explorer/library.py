"""Collections that become blueprints, and what goes in them."""
from math import radians
from typing import Optional, Union

import bpy

from .shape import ZERO, Shape, Triple, pose

SPACING = 30
PER_ROW = 7


class Group:
    """A collection being filled."""

    def __init__(self, collection: bpy.types.Collection) -> None:
        self.collection = collection

    def link(self, thing: bpy.types.Object, **components: str) -> bpy.types.Object:
        for name, value in components.items():
            thing[name] = value
        self.collection.objects.link(thing)
        return thing

    def empty(self, name: str, at: Triple, turn: float = 0, **components: str) -> bpy.types.Object:
        thing = self.link(bpy.data.objects.new(name, None), **components)
        thing.location, thing.rotation_euler.z = at, radians(turn)
        return thing

    def place(self, name: str, at: Triple = ZERO, turn: float = 0, scale: Union[float, Triple] = 1) -> bpy.types.Object:
        thing = self.empty(name, at, turn)
        thing.instance_type, thing.instance_collection = "COLLECTION", bpy.data.collections[name]
        thing.scale = (scale,) * 3 if isinstance(scale, (int, float)) else scale
        thing.empty_display_size = 0.2
        return thing

    def box(self, at: Triple, size: Triple, degrees: Triple = ZERO) -> None:
        """An invisible box collider. Its empty is drawn as the same box, so an artist can scale it."""
        thing = self.empty(f"{self.collection.name} Collider", at, Collider="Cuboid((1, 1, 1))")
        thing.matrix_basis = pose(at, degrees)
        thing.empty_display_type, thing.scale = "CUBE", [side / 2 for side in size]

    def post(self, radius: float, bottom: float, top: float) -> None:
        """An invisible round collider around the origin."""
        collider = f"Cylinder(radius: {radius}, height: {top - bottom:.2f})"
        self.empty(f"{self.collection.name} Collider", (0, 0, (bottom + top) / 2), Collider=collider)


def blueprint(name: str, shape: Optional[Shape] = None, **components: str) -> Group:
    """A new collection in the scene Library. The components go on the shape's object."""
    group = Group(bpy.data.collections.new(name))
    bpy.data.scenes["Library"].collection.children.link(group.collection)
    if shape:
        group.link(shape.to_object(), **components)
    return group


def for_the_game(group: Group) -> Group:
    """Exports a blueprint that no level contains, because a YAML prototype uses it."""
    group.collection.asset_mark()
    return group


def lay_out_library() -> None:
    """Moves the blueprints apart, each with its origin."""
    for index, collection in enumerate(bpy.data.scenes["Library"].collection.children):
        collection.instance_offset = (index % PER_ROW * SPACING, index // PER_ROW * SPACING, 0)
        for thing in collection.objects:
            if not thing.parent:
                thing.location += collection.instance_offset
