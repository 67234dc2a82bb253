"""The rectangle that stands for an outline."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...kernels.orientation import wrapped
from ...packages import ConvexHull
from .frames import azimuth_of, from_compass, to_compass, turn
from .shapes import POLYGON, Shapes

MAX_VERTICES = 200_000  # in one feature
SMALLEST_AREA = 1e-4  # m²: less is a digitising slip

_TWISTED_FILL = 0.7  # an outline that fills more of its rectangle has at most a harmless twist
_WRAPPED_VERTICES = 128  # a larger outline is first cut down to this many points of its convex hull


@dataclass(frozen=True)
class Box:
    """Rectangles in local frames."""

    east: np.ndarray  # the centre
    north: np.ndarray
    azimuth: np.ndarray  # the direction called "ahead"
    half_right: np.ndarray
    half_ahead: np.ndarray

    @classmethod
    def enclosing(cls, shapes: Shapes, azimuth: np.ndarray) -> Box:
        """The box around each shape that faces its azimuth."""
        right, ahead = from_compass(azimuth[shapes.vertex_row], shapes.x, shapes.y)
        (left, right), (back, front) = shapes.bounds(right), shapes.bounds(ahead)
        east, north = to_compass(azimuth, (left + right) / 2, (back + front) / 2)
        return cls(east, north, azimuth, (right - left) / 2, (front - back) / 2)

    @property
    def radius(self) -> np.ndarray:
        """The distance from the frame's origin within which the box lies."""
        return np.hypot(self.east, self.north) + np.hypot(self.half_right, self.half_ahead)

    def take(self, rows: np.ndarray) -> Box:
        return Box(*(values[rows] for values in vars(self).values()))

    def turned(self, quarters: np.ndarray) -> Box:
        """The same rectangles, facing the side that is some quarter turns clockwise."""
        odd = quarters % 2 == 1
        return Box(
            self.east,
            self.north,
            wrapped(self.azimuth + 90 * quarters),
            np.where(odd, self.half_ahead, self.half_right),
            np.where(odd, self.half_right, self.half_ahead),
        )

    def point(self, right: np.ndarray, ahead: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """East and north of points given from the centre."""
        east, north = to_compass(self.azimuth, right, ahead)
        return east + self.east, north + self.north


@dataclass(frozen=True)
class Footprints:
    outline: Shapes  # each polygon's largest part, in its frame; empty for other features
    box: Box  # the smallest rectangle around it; NaN without one
    fill: np.ndarray  # the outline's share of that rectangle
    parts: np.ndarray
    crossed: np.ndarray  # the outline crosses itself so much that it has no meaningful area

    def sides(self, azimuth: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Length along and width into a face with this azimuth, and the angle between it and the nearest side.

        The rectangle is shrunk to the outline's area, so that an irregular block keeps its weight.
        """
        angle = turn(self.box.azimuth, azimuth)
        quarters = np.round(np.nan_to_num(angle) / 90)
        box = self.box.turned(quarters)
        scale = np.where(np.isnan(angle), np.nan, 2 * np.sqrt(self.fill))
        return scale * box.half_right, scale * box.half_ahead, np.abs(angle - 90 * quarters)


def footprints(shapes: Shapes) -> Footprints:
    """Fit the polygons among some shapes, each in its own frame."""
    count = len(shapes)
    areas = shapes.path_areas()
    outer = (shapes.kind[shapes.path_row] == POLYGON) & ~shapes.path_hole & (areas > SMALLEST_AREA)
    parts = np.bincount(shapes.path_row[outer], minlength=count)
    if parts.max(initial=0) > 1:
        by_area = np.flatnonzero(outer)[np.lexsort((-areas[outer], shapes.path_row[outer]))]
        outer[by_area[1:][np.diff(shapes.path_row[by_area]) == 0]] = False
    outline = shapes.only(outer)

    azimuth, area = np.full((2, count), np.nan)
    area[outline.path_row] = areas[outer]
    for rows, x, y in _padded(outline):
        azimuth[rows] = _best_axis(x, y)
    box = Box.enclosing(outline, azimuth)
    fill = area / np.maximum(4 * box.half_right * box.half_ahead, area)
    crossed = np.zeros(count, bool)
    sparse = np.flatnonzero(fill < _TWISTED_FILL)
    crossed[sparse] = _winds_oddly(outline.take(sparse))
    return Footprints(outline, box, np.where(crossed, np.nan, fill), parts, crossed)


def _winds_oddly(rings: Shapes) -> np.ndarray:
    """Whether the turns along each ring fail to add up to one full circle, as those of a figure of eight do."""
    points = rings.x + 1j * rings.y
    edges = points[rings.following] - points
    kept = edges != 0
    edges, row = edges[kept], rings.vertex_row[kept]
    firsts = np.searchsorted(row, row)
    following = np.where(np.append(row[1:], -1) == row, np.arange(1, len(row) + 1), firsts)
    turning = np.bincount(row, np.angle(edges[following] / edges), len(rings))
    return np.abs(np.abs(turning) - 2 * np.pi) > 1


def _padded(outline: Shapes) -> list[tuple[np.ndarray, np.ndarray, np.ndarray]]:
    """Outlines of like size as arrays (vertices, rows), padded with their last vertex."""
    groups = []
    size = outline.size
    for least, most in ((0, 5), (5, 8), (8, 16), (16, 48), (48, _WRAPPED_VERTICES), (_WRAPPED_VERTICES, np.inf)):
        matching = np.flatnonzero((size > least) & (size <= most))
        for first in range(0, len(matching), 4096):
            rows = matching[first : first + 4096]
            if most <= _WRAPPED_VERTICES:
                within = np.minimum(np.arange(most)[:, None], size[rows] - 1)
            else:
                within = np.array([_hull_sample(outline, row) for row in rows]).T
            at = outline.start[rows] + within
            groups.append((rows, outline.x[at], outline.y[at]))
    return groups


def _hull_sample(outline: Shapes, row: int) -> np.ndarray:
    """Vertices of a convex hull, evenly picked around it, with the ends of its longest edges among them."""
    span = slice(outline.start[row], outline.start[row] + outline.size[row])
    points = np.column_stack([outline.x[span], outline.y[span]])
    hull = ConvexHull(points, qhull_options="QJ").vertices
    edges = np.hypot(*(points[np.roll(hull, -1)] - points[hull]).T)
    longest = np.resize(np.argsort(-edges), _WRAPPED_VERTICES // 4)
    even = np.linspace(0, len(hull), _WRAPPED_VERTICES // 2, endpoint=False).astype(int)
    return hull[np.concatenate([longest, longest + 1, even]) % len(hull)]


def _best_axis(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """An axis of the smallest enclosing rectangle, which has a side on an edge of the convex hull.

    The hull is walked by gift wrapping, anticlockwise, for all outlines at once.
    """
    columns = np.arange(x.shape[1])
    vertex = y.argmin(axis=0)
    dx, dy = np.ones(len(columns)), np.zeros(len(columns))
    best, best_dx, best_dy = np.full(len(columns), np.inf), dx, dy
    for _ in range(len(x) - 1):
        px, py = x - x[vertex, columns], y - y[vertex, columns]
        distance = np.sqrt(px * px + py * py)
        # The least turn from the present heading; of points in line, the farthest.
        cosine = (px * dx + py * dy) / np.maximum(distance, 1e-9) + 1e-12 * distance - 3 * (distance < 1e-6)
        vertex = cosine.argmax(axis=0)
        reach = np.maximum(distance[vertex, columns], 1e-9)
        dx, dy = px[vertex, columns] / reach, py[vertex, columns] / reach
        length, width = np.ptp(px * dx + py * dy, axis=0), np.ptp(py * dx - px * dy, axis=0)
        # A triangle has several rectangles of equal area: the perimeter decides, not rounding.
        cost = length * width + 1e-6 * (length + width) ** 2
        better = cost < best
        best, best_dx, best_dy = np.minimum(cost, best), np.where(better, dx, best_dx), np.where(better, dy, best_dy)
    return azimuth_of(best_dx, best_dy) % 90
