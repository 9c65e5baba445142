"""Vertex colours: the palette, and functions that shade it by position and slope."""
from typing import Callable

from mathutils import Color, Vector, noise

# Maps a vertex's position and normal to linear red, green, blue and alpha.
Paint = Callable[[Vector, Vector], Vector]


def color(code: str, alpha: float = 1) -> Vector:
    srgb = Color([int(code[i:i + 2], 16) / 255 for i in (1, 3, 5)])
    return Vector((*srgb.from_srgb_to_scene_linear(), alpha))


def ramp(value: float, start: float, end: float) -> float:
    """Smoothstep, from 0 at `start` to 1 at `end`."""
    share = min(1.0, max(0.0, (value - start) / (end - start)))
    return share * share * (3 - 2 * share)


def shade(base: Vector, factor: float) -> Vector:
    return Vector((*(min(1.0, channel * factor) for channel in base[:3]), base[3]))


def mottle(at: Vector, size: float) -> float:
    """Noise with patches of about `size` metres, from -1 to 1."""
    return noise.noise(at / size + Vector((3.1, 7.7, 1.3)))


def plain(code: str) -> Paint:
    return lambda at, normal: shade(color(code), 0.86 + 0.14 * normal.z)


def rising(low: Vector, high: Vector, start: float, end: float) -> Paint:
    return lambda at, normal: low.lerp(high, ramp(at.z, start, end))


def weathered(base: Vector, moss: float = 0.5, foot: float = 0) -> Paint:
    """Stone that is darker underneath and near the height `foot`, with moss where rain lands."""
    def paint(at: Vector, normal: Vector) -> Vector:
        damp = 1 - ramp(at.z, foot - 0.2, foot + 1.3)
        growth = ramp(mottle(at, 1.1) + 0.3 * normal.z + 0.35 * damp, 0.75 - moss, 1.15 - moss)
        stone = base.lerp(MOSS, 0.85 * growth)
        return shade(stone, (0.84 + 0.24 * normal.z) * (1 - 0.3 * damp) * (1 + 0.2 * mottle(at, 0.6)))
    return paint


def foliage(dark: str, light: str) -> Paint:
    return lambda at, normal: color(dark).lerp(color(light), ramp(normal.z + 0.6 * mottle(at, 1.2), -0.8, 0.7))


WHITE = plain("#ffffff")
MOSS = color("#66853a")
SANDSTONES = [color(code) for code in ("#dcc39a", "#d1b48a", "#c9b598", "#e2cda8", "#bfa381")]
SLATES = [color(code) for code in ("#77809a", "#6a7390", "#848aa3", "#626d86")]
