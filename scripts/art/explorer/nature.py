"""Plants and rocks."""
from math import tau

from mathutils import Vector

from .library import blueprint
from .paint import Paint, color, foliage, mottle, plain, ramp, rising, shade, weathered
from .shape import Shape, around, pose

GREEN = foliage("#4d8444", "#b4cc4c")


def cliff_paint(at: Vector, normal: Vector) -> Vector:
    """Banded rock, with grass on its level faces."""
    rock = color("#8a6c58").lerp(color("#c4a078"), ramp(mottle(Vector((at.x / 6, at.y / 6, at.z)), 1.5), -0.4, 0.4))
    return rock.lerp(color("#6f9238"), ramp(normal.z, 0.45, 0.75))


def _tree(name: str, leaves: Paint) -> None:
    shape = Shape(name, "Earth")
    bark = rising(color("#4a382c"), color("#7a5a40"), 0, 3)
    fork = Vector((0.35, 0.1, 2.7))
    shape.lathe([(0.75, -0.4), (0.42, 0.4), (0.33, 1.3)], 7, bark, flute=0.15, rough=0.04)
    shape.limb((0, 0, 1.1), fork, (0.34, 0.26), bark)
    tips = [fork + around(tau * i / 5, 2 + shape.spread(0.4), 1.9 + shape.spread(0.7)) for i in range(5)]
    for tip in tips:
        shape.limb(fork - Vector((0, 0, 0.3)), tip, (0.2, 0.07), bark, 4)
    shape.facets = 0.13
    for tip in [*tips, fork + Vector((0, 0, 3.4))]:
        size = 1.45 + shape.spread(0.25)
        shape.blob(tip, (size, size, size * 0.68), leaves, 20)
        shape.blob(tip + around(shape.spread(tau), 1.3, 0.4), (0.75, 0.75, 0.55), leaves, 9)
    blueprint(name, shape).post(0.45, 0, 3)


def _cypress() -> None:
    shape = Shape("Cypress", "Earth")
    shape.limb((0, 0, -0.4), (0, 0, 1.2), (0.26, 0.18), plain("#5a4232"), 5)
    shape.facets = 0.15
    outline = [(0.4, 0.8), (1.0, 1.8), (1.0, 3.2), (0.75, 4.8), (0.4, 6.3), (0.02, 7.8)]
    shape.lathe(outline, 7, rising(color("#27503a"), color("#6a9440"), 0.5, 7), rough=0.16)
    blueprint("Cypress", shape).post(0.6, 0, 4)


def _bush() -> None:
    shape = Shape("Bush", "Earth")
    shape.facets = 0.13
    for at, size in (((0, 0, 0.35), 0.85), ((0.85, 0.2, 0.2), 0.6), ((-0.6, -0.45, 0.15), 0.55)):
        shape.blob(at, (size, size, size * 0.8), GREEN, 14)
    blueprint("Bush", shape)


def _tufts(name: str, petals: str = "") -> None:
    shape = Shape(name, "Leaf")
    blade = rising(color("#5f9040"), color("#d8e470"), -0.1, 0.55)
    for tuft in range(5):
        root = around(tuft * 2.4, 0.45 * tuft ** 0.5, -0.06)
        for index in range(3 if petals else 6):
            angle = index * 2.4 + shape.spread(0.5)
            foot, side = root + around(angle, 0.06), around(angle + tau / 4, 0.05)
            tip = root + around(angle, 0.22 + shape.spread(0.1), 0.45 + shape.spread(0.16))
            shape.add([foot - side, foot + side, tip], [[0, 1, 2]], blade)
            if petals and index < 2:
                cup = [(0, 0, -0.06), *(around(tau * i / 4, 0.085, 0.03) for i in range(4))]
                shape.hull(cup, plain(petals), pose(tip))
    blueprint(name).link(shape.to_object(NotShadowCaster="()"))


def _ivy() -> None:
    """Hangs from its origin, flat along X."""
    shape = Shape("Ivy", "Leaf")
    leaf = [(0, 0, 0.13), (-0.15, 0, 0), (0, 0, -0.22), (0.15, 0, 0)]
    for x, leaves in ((-0.55, 5), (-0.2, 11), (0.15, 7), (0.5, 3)):
        for index in range(leaves):
            tone = color(shape.random.choice(("#4f8038", "#6f9e3c", "#93b545")))
            at = pose((x + shape.spread(0.08), shape.spread(0.05), -0.22 * index), shape.jitter(35))
            shape.add(leaf, [[0, 1, 2, 3]], rising(shade(tone, 1.3), tone, -2, 0), at)
    blueprint("Ivy", shape)


def _rocks() -> None:
    boulder = Shape("Boulder", "Earth")
    boulder.blob((0, 0, 0.35), (1.3, 1.05, 1), weathered(color("#a8967e"), 0.6, -0.3), 18, 0.2)
    blueprint("Boulder", boulder, Collider="Hull")

    crag = Shape("Crag", "Earth")
    crag.facets = 0.08
    crag.lathe([(0.9, -22), (1.5, -9), (1.25, -4), (1.6, -1.4), (1.7, -0.3)], 8, cliff_paint, rough=0.13)
    crag.lathe([(1.7, -0.45), (1.85, -0.15), (1.65, 0)], 8, rising(color("#3f6430"), color("#6c8e3c"), -0.4, 0))
    blueprint("Crag", crag).post(1.7, -6, 0)

    peak = Shape("Peak", "Earth")
    peak.facets = 0.1
    for x, y, size in ((0, 0, 1), (7, 2, 0.66), (-6, -2, 0.45)):
        outline = [(8, -40), (5.5, -8), (5.6, 8 * size), (4.2, 12 * size), (4.1, 22 * size), (2.4, 25 * size)]
        peak.lathe(outline, 6, lambda at, normal: shade(cliff_paint(at, normal), 0.5),
                   pose((x, y, 0), (0, 0, 40 * x)), rough=0.8)
    blueprint("Peak").link(peak.to_object(NotShadowCaster="()", NotShadowReceiver="()"))


def _cloud() -> None:
    shape = Shape("Cloud", "Radiance")
    shape.facets = 0.04
    for at, size in (((0, 0, 0.5), 3.2), ((4, 0.6, 0), 2.3), ((-3.8, -0.5, 0), 2.4), ((6.8, 0, -0.3), 1.4)):
        shape.blob(at, (size * 1.2, size, size * 0.62), rising(color("#e8b0a0"), color("#fff0cf"), -1.4, 1.6), 20, 0.08)
    blueprint("Cloud").link(shape.to_object(NotShadowCaster="()"))


def make_nature() -> None:
    _tree("Oak", GREEN)
    _tree("Maple", foliage("#e8552e", "#ffb83c"))
    _tufts("Grass")
    _tufts("Poppies", "#ff5a36")
    for make in (_cypress, _bush, _ivy, _rocks, _cloud):
        make()
