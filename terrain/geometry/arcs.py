"""Circular arcs as short straight edges."""

from __future__ import annotations

import numpy as np

ARC_STEP = np.radians(1.0)  # as in QGIS: an edge then strays from its arc by 0.004% of the radius
_STRAIGHT = 1e-9  # the sine of the angle under which three points lie on one line


def straighten(points: np.ndarray) -> np.ndarray:
    """The vertices along a string of arcs, each through three of the points (n, values). Z and M are interpolated."""
    arcs = [_arc(points[first : first + 3])[:-1] for first in range(0, len(points) - 2, 2)]
    return np.concatenate([*arcs, points[2 * len(arcs) :]])


def _arc(points: np.ndarray) -> np.ndarray:
    middle, end = (complex(*(point[:2] - points[0, :2])) for point in points[1:])
    area = (middle.conjugate() * end).imag
    if end == 0 and abs(middle) > 0:  # a whole circle, with its second point opposite the first
        centre, angles = middle / 2, np.array([0, np.pi, 2 * np.pi])
    elif abs(area) > _STRAIGHT * abs(middle) * abs(end):
        centre = 1j * (abs(end) ** 2 * middle - abs(middle) ** 2 * end) / (2 * area)
        turned = np.angle(1 - np.array([0, middle, end]) / centre)
        angles = np.sign(area) * (np.sign(area) * turned % (2 * np.pi))
    else:
        return points
    share = np.linspace(0, 1, int(np.ceil(abs(angles[2]) / ARC_STEP)) + 1)
    vertices = np.column_stack([np.interp(share, angles / angles[2], values) for values in points.T])
    offset = centre * (1 - np.exp(1j * angles[2] * share[:-1]))
    vertices[:-1, :2] = points[0, :2] + np.column_stack([offset.real, offset.imag])
    return vertices
