"""The ground of the ruins: a grassy plateau above the clouds."""
from math import cos, hypot, sin, tau
from typing import Sequence

import bpy
from mathutils import Vector, geometry

from .nature import cliff_paint
from .paint import color, mottle, ramp, shade
from .shape import Shape

CENTRE, RADII = Vector((0, 22)), Vector((26, 37))
RIM_POINTS = 64
GRID = 1.5
# Footpaths, each from one point to another. The ground is level along them.
TRAILS = [
    ((0, -8), (0, 52)), ((0, 6), (-17, 9)), ((-17, 9), (-17, 30)), ((-17, 30), (0, 27)), ((0, 27), (26, 22)),
    ((0, 6), (14, 7)), ((14, 7), (17, 23)),
]
# The position of each object, and the radius of its baked shade.
Footprint = tuple[Vector, float]


def from_trail(x: float, y: float) -> float:
    def distance(start: Vector, end: Vector) -> float:
        share = geometry.intersect_point_line((x, y), start, end)[1]
        return (start.lerp(end, min(1, max(0, share))) - Vector((x, y))).length
    return min(distance(Vector(start), Vector(end)) for start, end in TRAILS)


def outwardness(x: float, y: float) -> float:
    """0 in the middle, and 1 at the rim."""
    return hypot((x - CENTRE.x) / RADII.x, (y - CENTRE.y) / RADII.y)


def on_rim(angle: float, share: float = 1) -> Vector:
    return CENTRE + Vector((cos(angle), sin(angle))) * RADII * share


def height(x: float, y: float) -> float:
    wildness = ramp(from_trail(x, y), 3, 8) * ramp(abs(x), 8, 14)
    return wildness * (0.6 + 1.1 * mottle(Vector((x, y, 0)), 7))


def make_ground(footprints: Sequence[Footprint]) -> bpy.types.Object:
    def turf(at: Vector, normal: Vector) -> Vector:
        grass = color("#4c7a38").lerp(color("#a3ad45"), ramp(mottle(at, 5), -0.45, 0.5))
        worn = ramp(from_trail(at.x, at.y) + 1.2 * mottle(at, 2), 1.7, 0.4)
        openness = min(ramp((at.xy - place).length, reach * 0.3, reach) for place, reach in footprints)
        return shade(grass.lerp(color("#a88a58"), 0.85 * worn), 0.5 + 0.5 * openness)

    shape = Shape("Ground", "Earth")
    rim = [on_rim(tau * i / RIM_POINTS, 1 + shape.spread(0.015) * (i > 1)) for i in range(RIM_POINTS)]
    grid = (CENTRE + GRID * Vector((x, y)) + shape.jitter(0.5).xy for x in range(-18, 19) for y in range(-25, 26))
    inner = [point for point in grid if outwardness(*point) < 0.96]
    points, _, faces, *_ = geometry.delaunay_2d_cdt(rim + inner, [], [range(RIM_POINTS)], 1, 0.001)
    shape.add([(x, y, height(x, y)) for x, y in points], faces, turf)

    wall = [Vector((x, y, height(x, y))) for x, y in rim]
    for share, z in ((1.005, -1.2), (0.96, -4), (0.98, -9), (0.85, -30)):
        wall += [CENTRE.lerp(point, share).to_3d() + Vector((0, 0, z)) + shape.jitter(0.5) for point in rim]
    count = RIM_POINTS
    shape.add(wall, [
        [ring + i, ring + count + i, ring + count + (i + 1) % count, ring + (i + 1) % count]
        for ring in range(0, len(wall) - count, count) for i in range(count)
    ], cliff_paint)
    return shape.to_object(NotShadowCaster="()")
