"""Arithmetic on 4 by 4 matrices. It uses doubles, since Blender's own floats lose too much in an inverse."""
from typing import Any

import numpy
from mathutils import Matrix, Quaternion

from ..gltf.glb import Json

Array = Any

IDENTITY: Array = numpy.identity(4)
Z_UP_TO_Y_UP: Array = numpy.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1]], dtype=float)
# A scale below this counts as zero.
FLAT = 1e-3


def array_of(matrix: Matrix) -> Array:
    return numpy.array(matrix, dtype=float)


def matrix_of(array: Array) -> Matrix:
    return Matrix(array.tolist())


def y_up(matrix: Array) -> Array:
    return Z_UP_TO_Y_UP @ matrix @ Z_UP_TO_Y_UP.T


def relative(parent: Array, world: Array) -> Array:
    """The local matrix. It is a best fit if the parent has no inverse."""
    local = IDENTITY.copy()
    local[:3] = world[:3]
    local[:3, 3] -= parent[:3, 3]
    local[:3] = numpy.linalg.pinv(parent[:3, :3]) @ local[:3]
    return local


def axis_lengths(matrix: Array) -> Array:
    return numpy.linalg.norm(matrix[:3, :3], axis=0)


def is_flat(matrix: Array) -> bool:
    return numpy.linalg.svd(matrix[:3, :3], compute_uv=False)[2] < FLAT


def is_sheared(matrix: Array) -> bool:
    axes = _unit_axes(matrix)
    return numpy.abs(numpy.triu(axes.T @ axes, 1)).max() > 2e-4


def is_close(one: Array, other: Array) -> bool:
    size = max(axis_lengths(other).max(), 0.1)
    same_axes = numpy.allclose(one[:3, :3], other[:3, :3], rtol=0, atol=2e-3 * size)
    return same_axes and numpy.allclose(one[:3, 3], other[:3, 3], rtol=1e-5, atol=1e-3)


def stretch_of(matrix: Array) -> Array:
    """The rotation and scale `S` for which `inverse(S) @ matrix` has axes of length 1 at right angles."""
    metric = matrix[:3, :3] @ matrix[:3, :3].T
    squares, axes = numpy.diag(metric), numpy.identity(3)
    if numpy.abs(numpy.triu(metric, 1)).max() > 1e-5 * squares.max():
        squares, axes = numpy.linalg.eigh(metric)
        axes[:, 0] *= numpy.sign(numpy.linalg.det(axes))
    stretch = IDENTITY.copy()
    stretch[:3, :3] = axes * numpy.sqrt(numpy.abs(squares))
    return stretch


def compose(node: Json) -> Array:
    x, y, z, w = node.get("rotation", (0, 0, 0, 1))
    matrix = IDENTITY.copy()
    matrix[:3, :3] = array_of(Quaternion((w, x, y, z)).to_matrix()) * node.get("scale", (1, 1, 1))
    matrix[:3, 3] = node.get("translation", (0, 0, 0))
    return matrix


def decompose(matrix: Array) -> Json:
    """A glTF node's transform. Unlike Blender's `decompose`, it finds the rotation when an axis has no length."""
    scale, axes = axis_lengths(matrix), _unit_axes(matrix)
    if scale.all() and numpy.linalg.det(axes) < 0:
        scale, axes = -scale, -axes
    left, _, right = numpy.linalg.svd(axes)
    left[:, 2] *= numpy.sign(numpy.linalg.det(left @ right))
    w, x, y, z = matrix_of(left @ right).to_quaternion().normalized()
    return {"translation": matrix[:3, 3].tolist(), "rotation": [x, y, z, w], "scale": scale.tolist()}


def _unit_axes(matrix: Array) -> Array:
    lengths = axis_lengths(matrix)
    return matrix[:3, :3] / numpy.where(lengths > 0, lengths, 1)
