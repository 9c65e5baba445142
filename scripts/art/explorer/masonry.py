"""Columns, arches and walls."""
from math import cos, degrees, pi, sin

from .library import blueprint
from .paint import SANDSTONES, WHITE, Paint, shade, weathered
from .shape import Shape, pose

COLUMN_HEIGHT = 6.0
BAY = 4.0


def _column(name: str, drums: int) -> None:
    """A complete column has three drums."""
    shape = Shape(name)
    shape.block((0, 0, 0.05), (1.55, 1.55, 0.7), shape.stone())
    shape.lathe([(0.72, 0.4), (0.7, 0.55), (0.56, 0.66)], 10, shape.stone())
    for drum in range(drums):
        radius, z = 0.58 - 0.035 * drum, 0.62 + 1.58 * drum
        at = pose((shape.spread(0.03), shape.spread(0.03), z), (0, 0, shape.spread(6)))
        shape.lathe([(radius, 0.03), (radius - 0.025, 1.53), (radius - 0.1, 1.6)], 16, shape.stone(), at, 0.12, 0.012)
    top = 0.62 + 1.58 * drums
    if drums == 3:
        shape.lathe([(0.5, top - 0.03), (0.76, top + 0.3)], 10, shape.stone())
        shape.block((0, 0, COLUMN_HEIGHT - 0.18), (1.55, 1.55, 0.36), shape.stone(0.7))
    else:
        shape.blob((0.08, 0, top), (0.46, 0.44, 0.42), shape.stone(0.8), 10)
    blueprint(name, shape).post(0.68, 0, COLUMN_HEIGHT if drums == 3 else top + 0.2)


def _lintel() -> None:
    shape = Shape("Lintel")
    shape.block((0, 0, 0.38), (BAY - 0.04, 1.1, 0.76), shape.stone(foot=-2))
    for x, width in ((-1.1, 1.7), (0.55, 1.5)):
        shape.block((x, 0, 0.95), (width, 1.45, 0.38), shape.stone(0.9, -2), (0, 0, shape.spread(3)))
    group = blueprint("Lintel", shape)
    group.box((0, 0, 0.5), (BAY, 1.1, 1))
    group.place("Ivy", (-0.9, -0.62, 0.8))
    group.place("Ivy", (1.0, 0.62, 0.8), 180, 0.8)


def _colonnade() -> None:
    group = blueprint("Colonnade")
    for index in range(3):
        group.place("Column", ((index - 1) * BAY, 0, 0), 90 * index)
    for side in (-1, 1):
        group.place("Lintel", (side * BAY / 2, 0, COLUMN_HEIGHT), 90 + 90 * side)


def arc(shape: Shape, height: float, radius: float, size: tuple[float, float], step: float, slots: range) -> None:
    """Wedges about a point at `height`, `step` radians apart, with slot 0 on top. `size` is depth and thickness."""
    depth, thickness = size
    for slot in slots:
        angle, extra = slot * step, 1.3 if slot == 0 else 1 + shape.spread(0.08)
        middle = radius + thickness * extra / 2
        shape.block(
            (middle * sin(angle), 0, height + middle * cos(angle)), (radius * step, depth * extra, thickness * extra),
            shape.stone(0.55), (0, degrees(angle), 0), 1 + thickness * extra / radius,
        )


def _arch() -> None:
    shape = Shape("Arch")
    for x in (-2.5, 2.5):
        for z, height, side in ((0.3, 1.4, 1.35), (1.7, 1.4, 1.05), (3.05, 1.3, 1.0), (3.88, 0.36, 1.35)):
            shape.block((x, 0, z), (side, side, height), shape.stone(), (0, 0, shape.spread(3)))
    arc(shape, 4.05, 2.05, (1.05, 0.85), pi / 9, range(-4, 5))
    group = blueprint("Arch", shape)
    for x in (-2.5, 2.5):
        group.box((x, 0, 2.5), (1.2, 1.2, 5))
    group.box((0, 0, 6.4), (4, 1, 1))
    group.place("Ivy", (-1.3, -0.6, 6.4))


def _great_ring() -> None:
    shape = Shape("GreatRing")
    step = pi / 12
    arc(shape, 5.6, 6.2, (1.5, 1.5), step, range(-10, 2))
    arc(shape, 5.6, 6.2, (1.5, 1.5), step, range(4, 11))
    for at, size, turn in (((4.1, 0, 12.3), 1.3, 50), ((5.7, 0.2, 11.7), 0.8, 20), ((5.3, 0, 13.4), 0.5, 70)):
        shape.block(at, (size, size, size), shape.stone(), (15, turn, 10))
    shape.material = "Gold"
    for slot in (-8, -6, -4, -2, 0, 4, 6, 8):
        at = (6.95 * sin(slot * step), -1.0 if slot == 0 else -0.8, 5.6 + 6.95 * cos(slot * step))
        shape.lathe([(0.5, 0), (0.1, 0.22)], 4, WHITE, pose(at, (90, degrees(slot * step), 0)))
    group = blueprint("GreatRing", shape)
    for side in (-1, 1):
        group.box((side * 5.6, 0, 1.6), (1.6, 1.5, 5), (0, side * 35, 0))
    group.place("Ivy", (-3.4, -0.8, 11.4), 0, 1.6)


def _facade() -> None:
    """What is left of a hall's end wall. With the sun behind it, its windows cast the light shafts."""
    def dark_stone() -> Paint:
        return weathered(shade(shape.random.choice(SANDSTONES), 0.45), 0.55)

    shape = Shape("Facade")
    piers = [(-5.4, 8), (-1.8, 11), (1.8, 10), (5.4, 9)]
    for x, courses in piers:
        for course in range(courses):
            width = 2.05 + 0.25 * (course % 2 == 0) if course < courses - 1 else 1.5
            at = (x + shape.spread(0.08), shape.spread(0.06), 0.4 + 1.25 * course)
            shape.block(at, (width, 1.2, 1.27), dark_stone(), (0, 0, shape.spread(2)))
    for x, z in ((-3.6, 3.5), (0, 3.5), (3.6, 3.5), (-3.6, 6.6), (0, 7.2), (3.6, 6.6), (0, 11), (3.6, 10.2)):
        shape.block((x, 0, z), (2.5, 1.5, 0.95), dark_stone(), taper=1.12)
    group = blueprint("Facade", shape)
    for x, courses in piers:
        group.box((x, 0, 0.6 * courses), (2.2, 1.2, 1.2 * courses))
    for x, z, size in ((-1.9, 9.5, 1.7), (2, 6.5, 1.5), (5.3, 9.8, 1.9), (-4.8, 5, 1.4), (0.4, 3.9, 1)):
        group.place("Ivy", (x, -0.85, z), 0, size)


def _wall() -> None:
    shape = Shape("Wall")
    for course, widths in enumerate(((1.5, 1.2, 1.7), (0.9, 1.7, 1.2), (1.4, 1.1), (1.0,))):
        x = -2.2
        for width in widths:
            at = (x + width / 2, shape.spread(0.05), 0.2 + 0.8 * course)
            shape.block(at, (width, 0.95, 0.8), shape.stone(0.62), (0, 0, shape.spread(3)))
            x += width
    blueprint("Wall", shape, Collider="Hull")


def _rubble() -> None:
    drum = Shape("Drum")
    outline = [(0.48, -0.85), (0.58, -0.78), (0.56, 0.78), (0.46, 0.85)]
    drum.lathe(outline, 16, drum.stone(0.6, -0.5), pose((0, 0, 0.46), (0, 88, 0)), 0.12, 0.015)
    blueprint("Drum", drum).box((0, 0, 0.45), (1.7, 1, 1))
    block = Shape("Block")
    block.block((0, 0, 0.3), (1.4, 0.95, 0.85), block.stone(0.65, -0.4), (7, -6, 0))
    block.block((1.05, 0.4, 0.06), (0.45, 0.4, 0.3), block.stone(0.6, -0.6), (0, 12, 35))
    blueprint("Block", block).box((0, 0, 0.3), (1.4, 0.95, 0.9))


def make_masonry() -> None:
    for name, drums in (("Column", 3), ("BrokenColumn", 2), ("Stump", 1)):
        _column(name, drums)
    for make in (_lintel, _colonnade, _arch, _great_ring, _facade, _wall, _rubble):
        make()
