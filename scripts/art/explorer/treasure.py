"""Emissive props: the collectibles, the gate, braziers and crystals."""
from math import atan2, cos, degrees, hypot, pi, sin, tau

from mathutils import Matrix, Vector

from .library import Group, blueprint, for_the_game
from .masonry import arc
from .paint import WHITE, Paint, color, plain, ramp, rising
from .shape import ZERO, Shape, around, pose

GATE_CENTRE = 1.6
GATE_RADIUS = 1.75


def _disc(shape: Shape, radii: list[float], sides: int, paint: Paint, at: Matrix) -> None:
    """Faces +Z."""
    points = [around(tau * side / sides, radius) for radius in radii for side in range(sides)]
    faces = [
        [ring + side, ring + sides + side, ring + sides + (side + 1) % sides, ring + (side + 1) % sides]
        for ring in range(0, len(points) - sides, sides) for side in range(sides)
    ]
    shape.add(points, [list(range(sides)), *faces], paint, at)


def _pool_of_light(group: Group, code: str, radius: float) -> None:
    """Fakes a light, at a fraction of the cost."""
    shape = Shape(f"{group.collection.name} Halo", "Halo")
    radii = [radius * share for share in (0.15, 0.55, 1)]
    _disc(shape, radii, 12, lambda at, _: color(code, 0.3 * (1 - at.xy.length / radius) ** 2), pose((0, 0, 0.07)))
    group.link(shape.to_object())


def _crystal() -> None:
    shape = Shape("Crystal", "Radiance")
    shape.facets = 0.4
    gem = rising(color("#0aa0e0"), color("#9dfff0"), -0.3, 0.3)
    shape.lathe([(0.004, -0.36), (0.19, -0.08), (0.16, 0.14), (0.004, 0.36)], 6, gem)
    shape.material, shape.facets = "Spirit", 0
    for index in range(3):
        at = pose(around(tau * index / 3, 0.31, 0.1 * index - 0.1))
        shape.lathe([(0.002, -0.09), (0.05, 0), (0.002, 0.09)], 4, WHITE, at)
    for_the_game(blueprint("Crystal", shape))


def _orb() -> None:
    glass = Shape("Glass", "Glass")
    glass.blob(ZERO, (0.3, 0.3, 0.3), WHITE, 60, 0)
    core = Shape("Core", "Spirit")
    core.lathe([(0.002, -0.15), (0.1, 0), (0.002, 0.15)], 4, WHITE)
    core.material = "Gold"
    for turn in (20, 200):
        core.lathe([(0.15, 0.25), (0.1, 0.32), (0.03, 0.34), (0.01, 0.42)], 8, WHITE, pose(ZERO, (turn, 0, 0)))
    for index in range(12):
        start, end = (pose(ZERO, (20, 0, 0)) @ around(tau * each / 12, 0.35) for each in (index, index + 1))
        core.limb(start, end, (0.025, 0.025), WHITE, 4)
    group = for_the_game(blueprint("Orb", core))
    group.link(glass.to_object(NotShadowCaster="()"))


def _idol() -> None:
    """An owl."""
    shape = Shape("Idol", "Gold")
    body = [(0.18, -0.32), (0.17, -0.26), (0.1, -0.23), (0.19, -0.08), (0.14, 0.06), (0.19, 0.15), (0.13, 0.26)]
    shape.lathe(body, 8, WHITE)
    shape.limb((0, 0.15, 0.13), (0, 0.24, 0.07), (0.04, 0.003), WHITE, 4)
    for side in (-1, 1):
        shape.material = "Gold"
        shape.limb((side * 0.09, 0, 0.22), (side * 0.18, 0, 0.36), (0.06, 0.004), WHITE, 4)
        for reach, z in ((0.38, 0.14), (0.37, 0), (0.3, -0.13)):
            shape.limb((side * 0.13, 0, -0.06), (side * reach, -0.03, z), (0.075, 0.015), WHITE, 4)
        shape.material = "Spirit"
        shape.blob((side * 0.075, 0.155, 0.17), (0.042, 0.03, 0.042), WHITE, 10, 0)
    for_the_game(blueprint("Idol", shape))


def _swirl(at: Vector, normal: Vector) -> Vector:
    radius, angle = hypot(at.x, at.z), atan2(at.z, at.x)
    arms = color("#1466d8").lerp(color("#48f5e6"), 0.5 + 0.5 * sin(3 * angle + 4.5 * radius))
    return arms.lerp(color("#ffffff"), max(ramp(radius, 0.9, 0), 0.7 * ramp(radius, 1.45, GATE_RADIUS)))


def _gate() -> None:
    shape = Shape("Gate")
    step = pi / 7
    arc(shape, GATE_CENTRE, GATE_RADIUS, (0.8, 0.62), step, range(-6, 7))
    for side in (-1, 1):
        shape.block((side * 2.05, 0, 0.3), (1.1, 1.25, 0.7), shape.stone())
    for slot, facing in ((slot, facing) for slot in range(-4, 5) for facing in (-1, 1)):
        shape.material, size = ("Gold", 0.34) if slot == 0 else ("Spirit", 0.19)
        radius, depth = GATE_RADIUS + (0.42 if slot == 0 else 0.31), 0.52 if slot == 0 else 0.42
        at = (radius * sin(slot * step), facing * depth, GATE_CENTRE + radius * cos(slot * step))
        shape.lathe([(size, 0), (0.03, 0.1)], 4, WHITE, pose(at, (-90 * facing, degrees(slot * step), 0)))
    group = for_the_game(blueprint("Gate", shape))
    for side in (-1, 1):
        group.box((side * 2.1, 0, 1.5), (0.8, 0.9, 3))
    veil = Shape("Veil", "Radiance")
    for turn in (90, -90):
        _disc(veil, [0.05, 0.4, 0.7, 1, 1.25, 1.5, GATE_RADIUS + 0.1], 18, _swirl, pose(ZERO, (turn, 0, 0)))
    group.link(veil.to_object(NotShadowCaster="()")).location.z = GATE_CENTRE


def _brazier() -> None:
    shape = Shape("Brazier")
    shape.lathe([(0.45, 0), (0.42, 0.2), (0.24, 0.3), (0.2, 0.95), (0.32, 1.05)], 6, shape.stone(0.3))
    shape.material = "Gold"
    shape.lathe([(0.2, 1.05), (0.48, 1.22), (0.55, 1.42), (0.44, 1.38)], 8, plain("#b08a60"))
    group = blueprint("Brazier", shape)
    group.post(0.42, 0, 1.4)
    flame = Shape("Flame", "Radiance")
    flame.facets, fire = 0.15, rising(color("#ffe870"), color("#ff5a14"), 1.45, 2.2)
    for index, height in enumerate((0.95, 0.55, 0.65, 0.45)):
        at = pose(around(index * 2.1, 0.2 * (index > 0), 1.36), (flame.spread(10), flame.spread(10), 40 * index))
        flame.lathe([(0.1, 0), (0.24 * height, 0.25 * height), (0.003, height)], 5, fire, at, rough=0.02)
    group.link(flame.to_object(NotShadowCaster="()"))
    _pool_of_light(group, "#ff9a3c", 1.7)


def _cluster(name: str, root: str, tip: str) -> None:
    shape = Shape(name, "Radiance")
    shape.facets = 0.45
    for index, height in enumerate((2.3, 1.6, 1.3, 1.1, 0.8, 0.7, 0.5)):
        lean = 6 if index == 0 else 18 + 5 * index
        at = pose(around(index * 2.4, 0.3 * (index > 0), -0.1), (0, lean, degrees(index * 2.4)))
        outline = [(0.09 * height + 0.04, 0), (0.13 * height + 0.04, 0.76 * height), (0.004, height)]
        shape.lathe(outline, 5, rising(color(root), color(tip), 0, 0.85 * height), at)
    group = blueprint(name, shape)
    group.post(0.5, 0, 1.8)
    _pool_of_light(group, tip, 1.6)


def make_treasure() -> None:
    for make in (_crystal, _orb, _idol, _gate, _brazier):
        make()
    _cluster("Amethyst", "#33208a", "#e58cff")
    _cluster("Beryl", "#123c8c", "#5ee0ff")
