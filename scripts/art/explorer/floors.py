"""Walkable surfaces. A platform's origin is on its top, unless it stands on the ground."""
from math import tau

from mathutils import Vector

from .library import blueprint
from .paint import SANDSTONES, SLATES, Paint, color, plain, rising, shade, weathered
from .shape import Shape, around, pose

TERRACE_HEIGHT = 2.5
STAIRS_LENGTH = 5.0


def _flagstone(shape: Shape) -> Paint:
    paint, tone = shape.stone(0.33, -3), shape.random.uniform(0.7, 0.95)
    return lambda at, normal: shade(paint(at, normal), tone * (1 if at.z > 0.01 else 0.45))


def _paving() -> None:
    shape = Shape("Paving")
    grid = {
        (x, y): Vector((x - 2 + shape.spread(0.2) * (0 < x < 4), y - 2 + shape.spread(0.2) * (0 < y < 4), 0))
        for x in range(5) for y in range(5)
    }
    for x, y in grid:
        if x < 4 and y < 4 and (x, y) not in ((0, 1), (3, 3)):
            shape.slab([grid[x, y], grid[x + 1, y], grid[x + 1, y + 1], grid[x, y + 1]], _flagstone(shape))
    blueprint("Paving").link(shape.to_object(NotShadowCaster="()"))


def _circle(name: str, radii: list[float]) -> None:
    shape = Shape(name)
    for inner, outer in zip(radii, radii[1:]):
        count, start = max(5, round(tau * outer / 1.9)), shape.spread(1)
        for index in range(count):
            first, last = start + tau * index / count, start + tau * (index + 1) / count
            corners = [around(first, inner), around(first, outer), around(last, outer), around(last, inner)]
            shape.slab(corners, _flagstone(shape))
    blueprint(name).link(shape.to_object(NotShadowCaster="()"))


def _round_platform(name: str, radius: float, circles: list[str]) -> None:
    shape = Shape(name)
    outline = [(radius + 0.3, -3), (radius + 0.3, -0.4), (radius, -0.35), (radius, 0)]
    shape.lathe(outline, 24, weathered(color("#7d7668"), 0.5, -1), rough=0.01)
    group = blueprint(name, shape)
    group.post(radius, -3, 0)
    for circle in circles:
        group.place(circle)


def _dais() -> None:
    shape = Shape("Dais")
    shape.lathe([(1.75, -0.05), (1.3, 0.2), (1.2, 0.24)], 10, shape.stone(0.3, -1))
    group = blueprint("Dais", shape, Collider="Hull")
    inlay = Shape("Inlay", "Gold")
    inlay.lathe([(0.95, 0.24), (0.9, 0.26)], 16, plain("#ffffff"), flute=0.45)
    group.link(inlay.to_object())


def _stairs() -> None:
    """The first step is buried, so that the hull is a ramp from the ground."""
    shape = Shape("Stairs")
    for step in range(11):
        joint, top = shape.spread(1.8), TERRACE_HEIGHT * step / 10
        for left, right in ((-3.5, joint), (joint, 3.5)):
            at = ((left + right) / 2, STAIRS_LENGTH * step / 10 + 0.4, top - 0.3 - 0.01 * (step in (0, 10)))
            shape.block(at, (right - left, 0.8, 0.6), rising(color("#6e604e"), SANDSTONES[step % 5], top - 0.5, top))
    shape.hull([(x, y, z) for x in (-3.4, 3.4) for y, z in ((0.8, -1), (5.7, -1), (5.7, 2.2))], shape.stone())
    blueprint("Stairs", shape, Collider="Hull")


def _terrace() -> None:
    """18 m by 12 m, with its origin under the middle of the front."""
    shape = Shape("Terrace")
    for z, height, inset, across, along in ((0.1, 2.0, 0.4, 6, 3), (1.55, 0.9, 0.65, 7, 4), (2.25, 0.5, 0.45, 6, 3)):
        for index in range(across):
            shape.block((18 * (index + 0.5) / across - 9, inset, z), (18 / across, 1.1, height), shape.stone(0.55))
        for x, index in ((x, index) for x in (inset - 9, 9 - inset) for index in range(along)):
            shape.block((x, 1 + 11 * (index + 0.5) / along, z), (1.1, 11 / along, height), shape.stone(0.55))
    core = [(x, y, z) for x in (-8.6, 8.6) for y in (0.4, 12) for z in (-1, TERRACE_HEIGHT - 0.02)]
    shape.hull(core, weathered(color("#968a70"), 0.7))
    group = blueprint("Terrace", shape)
    group.box((0, 6, TERRACE_HEIGHT / 2 - 0.5), (18, 12, TERRACE_HEIGHT + 1))
    for x, turn in ((-4, 0), (0, 90), (4, 180)):
        group.place("Paving", (x, 3.1, TERRACE_HEIGHT - 0.02), turn)


def _plinth() -> None:
    shape = Shape("Plinth")
    shape.block((0, 0, -0.2), (2.5, 2.5, 0.4), shape.stone(0.5, -3))
    for course in range(4):
        shape.block((0, 0, -0.85 - 0.9 * course), (2.2, 2.2, 0.9), shape.stone(0.6, -3), (0, 0, shape.spread(4)))
    blueprint("Plinth", shape).box((0, 0, -2), (2.4, 2.4, 4))


def _bridge() -> None:
    """8 m long, along Y."""
    shape = Shape("Bridge")
    for x, y in ((x, y) for x in (-2.1, 2.1) for y in (-3, -1, 1, 3)):
        shape.block((x, y, -0.4), (0.5, 2, 1 + shape.spread(0.06)), shape.stone(0.5, -1))
    shape.hull([(x, y, z) for x in (-2, 2) for y in (-4, 4) for z in (-1, 0)], plain("#575549"))
    group = blueprint("Bridge", shape)
    group.box((0, 0, -1), (4.7, 8, 2))
    for y in (-2, 2):
        group.place("Paving", (0, y, 0), 45 * y + 90, (0.95, 1, 1))


def _basalt() -> None:
    step = Shape("Basalt")
    step.facets = 0.12
    stone = weathered(color("#d2d8e6"), 0.2, -1.2)
    step.lathe([(1.8, -5), (1.75, -1.2), (1.8, -0.12), (1.66, 0)], 6, stone)
    # A line of light tells where to land in the dark.
    step.material = "Radiance"
    edge = [around(tau * side / 6, radius, 0.01) for radius in (1.5, 1.55) for side in range(6)]
    step.add(edge, [[i, i + 6, (i + 1) % 6 + 6, (i + 1) % 6] for i in range(6)], plain("#45b8dc"))
    blueprint("Basalt", step, Collider="Hull")
    cliff = Shape("Organ")
    cliff.facets = 0.15
    for index in range(11):
        foot = around(index * 2.4, 1.45 * index ** 0.5, -1)
        height = 13 - index + cliff.spread(1.6)
        paint = weathered(cliff.random.choice(SLATES), 0.35, 1)
        cliff.lathe([(1.5, 0), (1.45, height), (1.2, height + 0.2)], 6, paint, pose(foot), rough=0.08)
    blueprint("Organ", cliff)


def make_floors() -> None:
    _paving()
    _circle("InnerCircle", [0.05, 1.3, 2.6, 3.9])
    _circle("OuterCircle", [3.9, 5.4, 6.9, 8.4])
    _dais()
    _round_platform("Landing", 4, ["InnerCircle"])
    _round_platform("Rotunda", 8.6, ["InnerCircle", "OuterCircle"])
    for make in (_stairs, _terrace, _plinth, _bridge, _basalt):
        make()
