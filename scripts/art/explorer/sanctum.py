"""The second level: a drowned temple in a ring of basalt. Its route is a loop, with the gate across open water."""
from math import tau

from mathutils import Vector

from .floors import TERRACE_HEIGHT
from .level import Level
from .paint import WHITE, color, plain, rising, shade
from .shape import Shape, around

WATER = -0.6
MIDDLE = Vector((-3, 24, 0))
ROTUNDA = Vector((-14, 24, 0))


def _causeway(level: Level) -> None:
    place = level.stonework.place
    for at in ((0, -1, 0), (0, 14, 0), (-17.4, 42, 0)):
        place("Landing", at)
    for at in ((0, 14, 0), (-17.4, 42, 0), ROTUNDA):
        place("Dais", at)
    for x, y, turn in ((0, 6.5, 0), (-5, 17.6, 54), (-15.8, 35.3, 11)):
        place("Bridge", (x, y, -0.02), turn)
    for side in (-1, 1):
        place("Brazier", (3.1 * side, 1, 0))
        place("Brazier", (4 * side, 40, TERRACE_HEIGHT), 0, 1.3)
    for name, x, y in (("Column", -4.8, 9), ("BrokenColumn", 4.6, 8), ("BrokenColumn", 6, 23), ("Stump", -6, 4.5)):
        place(name, (x, y, WATER - 0.1), level.any_turn())
    place("Colonnade", (9.5, 28.5, WATER - 0.3), 110)
    level.stand_in("Player", (0, 2, 0))
    level.relic("Relic", (0, 14, 0.25))


def _rotunda(level: Level) -> None:
    place = level.stonework.place
    place("Rotunda", ROTUNDA)
    for degrees, name in ((10, "Stump"), (55, "Arch"), (140, "Arch"), (220, "Arch"), (268, "BrokenColumn")):
        place(name, ROTUNDA + around(tau * degrees / 360, 9.2, -0.3), degrees + 90, 1.15)
    for degrees in (30, 112, 250):
        place("Brazier", ROTUNDA + around(tau * degrees / 360, 7.8))
    level.guardian([ROTUNDA + around(tau * (index + 0.5) / 4, 5) for index in range(4)])
    level.relic("Gold Relic", ROTUNDA + Vector((0, 0, 0.25)))


def _gate(level: Level) -> None:
    place = level.stonework.place
    place("Terrace", (0, 38, 0))
    place("Stairs", (-14, 42, 0), -90, (0.6, 1, 1))
    place("GreatRing", (0, 46.5, TERRACE_HEIGHT))
    level.stand_in("Portal", (0, 44, TERRACE_HEIGHT))
    level.relic("Glass Relic", (-17.4, 42, 0.25))


def _stepping_stones(level: Level) -> None:
    east = [(6.6, 14.8, 0.1), (10.3, 16.5, 0.3), (17, 24.6, 0.8), (15.2, 28, 1.5), (16.6, 31.5, 2.2), (15, 35, 2.9)]
    west = [(-25.2, 24, 0.2), (-28.8, 25.4, 0.8)]
    for top in [*east, (11.7, 38, 2.9), *west]:
        level.land.place("Basalt", top, level.any_turn())
    level.land.place("Basalt", (16, 18.6, 0.3), 15, (2.2, 2.2, 1))
    level.land.place("Amethyst", (18.2, 17.2, 0.3), 0, 1.5)
    level.relic("Glass Relic", (15.6, 18.8, 0.3))
    level.relic("Gold Relic", east[-1])
    level.relic("Relic", west[-1])


def _shore(level: Level) -> None:
    random, place = level.random, level.land.place
    for index in range(24):
        angle = tau * index / 24
        # The cliffs dip behind the gate, to let the moon in.
        tall = 0.65 if 3 <= index <= 6 else random.uniform(1.1, 1.9)
        place("Organ", MIDDLE + around(angle, random.uniform(39, 44)), level.any_turn(), (1.5, 1.5, round(tall, 2)))
    for name, x, y, size in (
        ("Amethyst", 6.8, 6.5, 1.2), ("Beryl", -7.2, 10.5, 1.3), ("Amethyst", -11.5, 50, 4), ("Beryl", 12, 47, 4.4),
        ("Amethyst", 23, 30, 3), ("Beryl", -30, 33, 3), ("Amethyst", -25, 11, 2.4), ("Beryl", 15, 5, 2),
        ("Amethyst", -4.5, 34.5, 1.3), ("Beryl", 4, 36, 1), ("Beryl", -23.5, 46, 2), ("Amethyst", -10, -6, 2),
    ):
        place(name, (x, y, WATER), level.any_turn(), size)


def _water(level: Level) -> None:
    """Each facet has its own tilt, so that the moonlight glitters."""
    shape = Shape("Water", "Water")
    count = 36
    steps = [(2 * index / (count - 1) - 1) for index in range(count)]
    places = [26 * step + 24 * step ** 3 for step in steps]
    points = [Vector((x, y + 18, WATER)) + shape.jitter(0.6) * Vector((1, 1, 0.09)) for y in places for x in places]
    cells = [row * count + column for row in range(count - 1) for column in range(count - 1)]
    faces = [face for i in cells for face in ([i, i + 1, i + count + 1], [i, i + count + 1, i + count])]
    shape.add(points, faces, WHITE)
    level.land.link(shape.to_object(NotShadowCaster="()"))

    lilies = Shape("Lilies", "Earth")
    for x, y in ((4, 2), (-4.5, 5), (4.2, 10), (-7, 13), (2, 22), (9, 11), (-1.5, 29), (11, 21), (-9, 35), (-22, 34)):
        for index in range(6):
            at = Vector((x, y, WATER + 0.07)) + around(index * 2.4, 0.7 * index ** 0.5)
            size, start = lilies.random.uniform(0.25, 0.45), lilies.spread(tau)
            lilies.material = "Earth"
            lilies.add([at, *(at + around(start + 0.82 * i, size) for i in range(8))], [range(9)], plain("#4fa878"))
            if index == 2:
                lilies.material = "Radiance"
                petals = [at + around(tau * i / 10, 0.2 if i % 2 else 0.08, 0.18 if i % 2 else 0.08) for i in range(10)]
                paint = rising(color("#ff5fb0"), color("#ffe6f6"), at.z, at.z + 0.2)
                lilies.hull([at, *petals], paint)
    level.land.link(lilies.to_object(NotShadowCaster="()"))


def _stars(level: Level) -> None:
    shape = Shape("Stars", "Radiance")
    for _ in range(420):
        towards = around(shape.spread(tau), 1, shape.random.uniform(0.12, 1.1)).normalized()
        facing, size = towards.to_track_quat("-Z", "Y"), shape.random.uniform(0.3, 0.7)
        tone = shade(color("#dfeaff"), shape.random.uniform(0.3, 1))
        corners = [towards * 260 + facing @ around(tau * i / 4, size) for i in range(4)]
        shape.add(corners, [range(4)], rising(tone, tone, 0, 1))
    level.land.link(shape.to_object(NotShadowCaster="()"))


def make_sanctum() -> Level:
    level = Level("Sanctum")
    for make in (_causeway, _rotunda, _gate, _stepping_stones, _shore, _water, _stars):
        make(level)
    return level
