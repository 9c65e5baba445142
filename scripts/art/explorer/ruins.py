"""The first level: an avenue, a guarded court and the gate's terrace in a line, with side paths left and right."""
from math import hypot, tau

from mathutils import Vector

from .floors import TERRACE_HEIGHT
from .level import Level
from .mesa import Footprint, from_trail, height, make_ground, on_rim, outwardness
from .shape import around

COURT = Vector((0, 26, 0))
# Blueprints that stand on the ground: x, y, degrees and scale.
STONEWORK: dict[str, list[tuple[float, float, float, float]]] = {
    "Facade": [(-11.1, 15.7, 35, 1)],
    "Colonnade": [(5.4, 14, 90, 1), (-13, 44, 35, 1.25)],
    "Column": [(-9.6, 31.5, 30, 1), (9.6, 31.5, 60, 1)],
    "BrokenColumn": [(-5.2, 13.5, 20, 1), (-9.3, 23, 0, 1), (5.2, -3, 70, 1), (-21, 29, 0, 1)],
    "Stump": [(5.4, 5.5, 40, 1), (9.8, 20.5, 0, 1), (-5.2, -3, 10, 1), (-5.2, 3.5, 0, 1),
              (-13.5, 34, 0, 1)],
    "Arch": [(21.5, 22.9, 80, 1), (-17, 20, 0, 1), (0, -7, 0, 1.1)],
    "Wall": [(11.5, 11.5, 20, 1), (-10.5, 1.5, 170, 1), (17.5, 4, 60, 1), (-22.3, 19, 0, 1), (13, 32, 200, 1),
             (-5.8, -7.5, 170, 1), (0, -12, 0, 1.2)],
    "Drum": [(-3.9, 10.4, 35, 1), (7.4, 9.2, 70, 1), (7.6, 15.6, 110, 1), (-8, 19, 20, 1), (6.4, 34.5, 150, 1)],
    "Block": [(-3.6, 5, 30, 0.8), (7.5, 1, 100, 1), (-6, 34.6, 0, 1.1), (-7.4, 12, 50, 1), (12, 18, 10, 1)],
    "Brazier": [(-4.3, 35.6, 0, 1.1), (4.3, 35.6, 0, 1.1)],
}
TREES: dict[str, list[tuple[float, float, float, float]]] = {
    "Maple": [(11, 15, 0, 1.15), (-20.5, 34.5, 90, 1.3), (14, 38, 200, 1.2), (-10, -4, 40, 1)],
    "Oak": [(-22, 24.5, 60, 1.1), (20, 13, 0, 1.1), (12, -3, 120, 1.2), (20, 33, 30, 1.1), (-18, 1, 0, 1)],
    "Cypress": [(-10.8, 38.5, 0, 1.2), (10.8, 39, 50, 1.3), (11.5, 50, 0, 1.6), (-11, 51, 0, 1.5), (23, 28, 0, 1),
                (-23, 15, 0, 1.1), (10, 3, 0, 0.9)],
}


def _temple(level: Level) -> None:
    place = level.stonework.place
    for index in range(6):
        place("Paving", (0, 16 - 4 * index, 0), 90 * index)
    for name in ("InnerCircle", "OuterCircle", "Dais"):
        place(name, COURT)
    place("Stairs", (0, 35, 0))
    place("Terrace", (0, 40, 0))
    place("GreatRing", (0, 47.5, TERRACE_HEIGHT))
    level.stand_in("Portal", (0, 45, TERRACE_HEIGHT))
    level.relic("Gold Relic", COURT + Vector((0, 0, 0.25)))
    level.guardian([COURT + around(tau * (index + 0.5) / 4, 6.5) for index in range(4)])


def _side_trips(level: Level) -> None:
    tower = [(-11.5, 7.5, 0.9), (-14.7, 7.5, 1.8), (-17.9, 8.3, 2.7), (-17.9, 11.5, 3.6)]
    for top in [*tower, (14, 7, 0.9)]:
        level.stonework.place("Plinth", top)
    level.relic("Gold Relic", tower[-1])
    level.relic("Glass Relic", (14, 7, 0.9))
    level.relic("Relic", (1.5, 10, 0))
    level.relic("Relic", (-18, 30, 0))
    for at, size in (((28.8, 22, 0.1), 1), ((32.8, 23.2, 0.4), 1), ((39.5, 23.5, 0.4), 2.4)):
        level.land.place("Crag", at, level.any_turn(), size)
    for index in range(9):
        at = around(index * 0.7, 2.4 + 0.8 * (index % 2), 0.4) + Vector((39.5, 23.5, 0))
        level.land.place("Grass" if index % 3 else "Poppies", at, level.any_turn(), 0.9)
    level.stonework.place("Arch", (41, 23.5, 0.4), 90, 0.9)
    level.stonework.place("Dais", (39.5, 23.5, 0.4))
    level.relic("Glass Relic", (39.5, 23.5, 0.65))


def _undergrowth(level: Level, footprints: list[Footprint]) -> None:
    random = level.random

    def grow(name: str, x: float, y: float, size: float) -> None:
        is_paved = (abs(x) < 2.5 and y < 19) or hypot(x, y - COURT.y) < 8.8 or (abs(x) < 9 and 38 < y < 52)
        if outwardness(x, y) < 0.97 and not is_paved and (name in ("Grass", "Poppies") or from_trail(x, y) > 3):
            level.land.place(name, (x, y, height(x, y)), level.any_turn(), round(size * random.uniform(0.8, 1.25), 2))

    for place, _ in footprints:
        x, y = place + around(random.uniform(0, tau), 1.2).xy
        grow(random.choice(("Grass", "Grass", "Bush")), x, y, 1.1)
    for index in range(56):
        x, y = on_rim(tau * index / 56, random.uniform(0.92, 0.96))
        grow("Boulder" if index % 3 else "Bush", x, y, 1.4)
    for index in range(44):
        grow("Grass" if index % 4 else "Poppies", random.choice((-1, 1)) * random.uniform(2.6, 5), index * 0.5 - 4, 0.9)
    for index in range(110):
        grow("Grass" if index % 6 else "Poppies", random.uniform(-24, 24), random.uniform(-8, 42), 1.1)


def _distance(level: Level) -> None:
    for degrees, radius, z, size in (
        (62, 85, -4, 1.3), (78, 135, -5, 1.6), (104, 100, -6, 1.5), (150, 62, -2, 1.3), (128, 75, -4, 1.5),
        (42, 120, -8, 1.7), (18, 85, -10, 1.1), (-15, 110, -6, 1.5), (-60, 90, -8, 1.2), (-100, 110, -4, 1.6),
        (-140, 85, -8, 1.2), (178, 105, -5, 1.5),
    ):
        level.land.place("Peak", around(tau * degrees / 360, radius, z) + COURT, level.any_turn(), size)
    for index in range(14):
        angle, spread = tau * index / 14, level.random.uniform
        level.land.place("Cloud", around(angle, spread(66, 90), spread(-12, -8)) + COURT, level.any_turn(), 2.2)
        if index % 2:
            level.land.place("Cloud", around(angle + 0.6, 170, spread(36, 56)), 360 * index / 14 + 120, (4.5, 3, 2))


def make_ruins() -> Level:
    level = Level("Ruins")
    level.stand_in("Player", (0, 2.8, 0))
    footprints: list[Footprint] = []
    for group, table, reach in ((level.stonework, STONEWORK, 2.4), (level.land, TREES, 3.6)):
        for name, places in table.items():
            for x, y, turn, size in places:
                group.place(name, (x, y, height(x, y)), turn, size)
                footprints.append((Vector((x, y)), reach * size))
    _temple(level)
    _side_trips(level)
    _undergrowth(level, footprints)
    _distance(level)
    level.land.link(make_ground(footprints), Collider="Mesh")
    return level
