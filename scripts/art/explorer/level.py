"""A scene that becomes a level, with its objects sorted into collections."""
from random import Random
from typing import Sequence

import bpy
from mathutils import Vector

from .library import Group
from .shape import Triple

FRAME_RATE = 30
RELIC_HEIGHT = 1.0


class Level:
    def __init__(self, name: str) -> None:
        self.random = Random(name)
        self.scene = bpy.data.scenes.new(name)
        self.scene.render.fps = FRAME_RATE
        self.play, self.stonework, self.land = (self._group(f"{name} {each}") for each in ("Play", "Stonework", "Land"))

    def _group(self, name: str) -> Group:
        collection = bpy.data.collections.new(name)
        self.scene.collection.children.link(collection)
        return Group(collection)

    def any_turn(self) -> float:
        return self.random.randrange(360)

    def stand_in(self, prototype: str, at: Triple, display: str = "CUBE") -> bpy.types.Object:
        """An empty that the game replaces with a YAML prototype."""
        thing = self.play.empty(prototype, at, BlueprintName=prototype)
        thing.empty_display_type, thing.empty_display_size, thing.show_name = display, 0.5, True
        return thing

    def relic(self, prototype: str, ground: Triple) -> None:
        self.stand_in(prototype, Vector(ground) + Vector((0, 0, RELIC_HEIGHT)), "SPHERE")

    def guardian(self, patrol: Sequence[Triple]) -> None:
        guardian = self.stand_in("Guardian", patrol[0])
        for number, point in enumerate(patrol, 1):
            self.play.empty(f"Waypoint{number}", Vector(point) - Vector(patrol[0])).parent = guardian
