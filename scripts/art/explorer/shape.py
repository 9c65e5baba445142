"""Faceted meshes, built from boxes, blobs and lathed profiles."""
from math import cos, radians, sin, sqrt, tau
from random import Random
from typing import Sequence

import bmesh
import bpy
from mathutils import Euler, Matrix, Vector, geometry

from .paint import SANDSTONES, Paint, shade, weathered

Triple = Sequence[float]
ZERO = (0, 0, 0)


def pose(at: Triple = ZERO, degrees: Triple = ZERO) -> Matrix:
    return Matrix.LocRotScale(Vector(at), Euler([radians(each) for each in degrees]), None)


def around(angle: float, radius: float, z: float = 0) -> Vector:
    return Vector((radius * cos(angle), radius * sin(angle), z))


class Shape:
    """New geometry gets the `material`, `bone` and `facets` that are set at the time."""

    def __init__(self, name: str, material: str = "Stone") -> None:
        self.name = name
        self.random = Random(name)
        self.material = material
        self.bone = ""
        # How much the brightness differs from face to face. It makes a file larger, as faces then share no vertex.
        self.facets = 0.0
        # The bone of each vertex, and the material of each face.
        self.bones: list[str] = []
        self._materials: list[str] = []
        self._points: list[Vector] = []
        self._colors: list[Vector] = []
        self._faces: list[list[int]] = []

    def spread(self, most: float) -> float:
        return self.random.uniform(-most, most)

    def jitter(self, most: float) -> Vector:
        return Vector([self.spread(most) for _ in range(3)])

    def stone(self, moss: float = 0.5, foot: float = 0) -> Paint:
        return weathered(self.random.choice(SANDSTONES), moss, foot)

    def add(self, points: Sequence[Triple], faces: Sequence[Sequence[int]], paint: Paint, at: Matrix = pose()) -> None:
        placed = [at @ Vector(point) for point in points]
        normals = [Vector() for _ in placed]
        for face in faces:
            for index in face:
                normals[index] += geometry.normal([placed[each] for each in face])
        colors = [paint(point, normal.normalized()) for point, normal in zip(placed, normals)]
        if not self.facets:
            self._append(placed, colors, faces)
            return
        for face in faces:
            factor = 1 + self.spread(self.facets)
            self._append([placed[i] for i in face], [shade(colors[i], factor) for i in face], [range(len(face))])

    def _append(self, points: list[Vector], colors: list[Vector], faces: Sequence[Sequence[int]]) -> None:
        self._faces += [[len(self._points) + index for index in face] for face in faces]
        self._materials += [self.material] * len(faces)
        self._points += points
        self._colors += colors
        self.bones += [self.bone] * len(points)

    def hull(self, points: Sequence[Triple], paint: Paint, at: Matrix = pose()) -> None:
        mesh = bmesh.new()
        bmesh.ops.convex_hull(mesh, input=[mesh.verts.new(point) for point in points])
        bmesh.ops.recalc_face_normals(mesh, faces=mesh.faces)
        used = {vertex: index for index, vertex in enumerate(each for each in mesh.verts if each.link_faces)}
        faces = sorted([used[vertex] for vertex in face.verts] for face in mesh.faces)
        self.add([vertex.co for vertex in used], faces, paint, at)
        mesh.free()

    def block(self, at: Triple, size: Triple, paint: Paint, degrees: Triple = ZERO, taper: float = 1) -> None:
        """A bevelled box. `taper` is its width at the top, as a fraction of its bottom width."""
        bevel = min(0.075, min(size) * 0.2)
        points = []
        for signs in ((x, y, z) for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)):
            corner = Vector([sign * side / 2 for sign, side in zip(signs, size)]) + self.jitter(bevel * 0.3)
            corner.x *= taper if signs[2] > 0 else 1
            chip = bevel * self.random.choice((0.7, 1, 1, 1.3, 2))
            points += [corner - chip * Vector([signs[i] * (i != axis) for i in range(3)]) for axis in range(3)]
        self.hull(points, paint, pose(at, degrees))

    def blob(self, at: Triple, radii: Triple, paint: Paint, corners: int = 18, rough: float = 0.16) -> None:
        start, points = self.spread(tau), []
        for index in range(corners):
            z = 1 - (2 * index + 1) / corners
            points.append((around(start + index * 2.39996, sqrt(1 - z * z), z) + self.jitter(rough)) * Vector(radii))
        self.hull(points, paint, pose(at))

    def lathe(
        self, outline: Sequence[tuple[float, float]], sides: int, paint: Paint, at: Matrix = pose(),
        flute: float = 0, rough: float = 0,
    ) -> None:
        """Sweeps radii and heights, listed from the bottom up, about Z. `flute` sinks every second side."""
        points = [
            around(tau * side / sides, radius * (1 - flute * (side % 2)), z) + self.jitter(rough)
            for radius, z in outline for side in range(sides)
        ]
        faces = [
            [ring + side, ring + (side + 1) % sides, ring + sides + (side + 1) % sides, ring + sides + side]
            for ring in range(0, len(points) - sides, sides) for side in range(sides)
        ]
        caps = [list(range(sides))[::-1], list(range(len(points) - sides, len(points)))]
        self.add(points, faces + caps, paint, at)

    def limb(self, start: Triple, end: Triple, radii: tuple[float, float], paint: Paint, sides: int = 6) -> None:
        along = Vector(end) - Vector(start)
        at = Matrix.LocRotScale(Vector(start), along.to_track_quat("Z", "Y"), None)
        self.lathe([(radii[0], 0), (radii[1], along.length)], sides, paint, at)

    def slab(self, corners: Sequence[Vector], paint: Paint) -> None:
        """A flagstone, a finger high, with its corners cut. They are listed anticlockwise."""
        middle = sum(corners, Vector()) / len(corners)
        rim = []
        for index, corner in enumerate(corners):
            cut = self.random.uniform(0.04, 0.16)
            rim += [corner.lerp(corners[(index + step) % len(corners)], cut) for step in (-1, 1)]
        lift = Vector((0, 0, self.random.uniform(0.03, 0.055)))
        count = len(rim)
        sides = [[i, (i + 1) % count, count + (i + 1) % count, count + i] for i in range(count)]
        points = [each.lerp(middle, 0.01) for each in rim] + [each.lerp(middle, 0.07) + lift for each in rim]
        self.add(points, [*sides, list(range(count, 2 * count))], paint)

    def to_object(self, **components: str) -> bpy.types.Object:
        """The components go on the mesh, and so to each entity that draws a part of it."""
        mesh = bpy.data.meshes.new(self.name)
        mesh.from_pydata(self._points, [], self._faces)
        materials = sorted(set(self._materials))
        for name in materials:
            mesh.materials.append(bpy.data.materials[name])
        mesh.polygons.foreach_set("material_index", [materials.index(name) for name in self._materials])
        # The glTF exporter of Blender 3.4.1 scrambles colours that are stored on face corners.
        layer = mesh.color_attributes.new("Color", "BYTE_COLOR", "POINT")
        layer.data.foreach_set("color", [value for each in self._colors for value in each])
        mesh.color_attributes.active_color = layer
        mesh.color_attributes.render_color_index = 0
        for name, value in components.items():
            mesh[name] = value
        return bpy.data.objects.new(self.name, mesh)
