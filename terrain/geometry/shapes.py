"""The geometries of many features as flat arrays."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

NOTHING, POINT, LINE, POLYGON = 0, 1, 2, 3

_PAIRS_AT_ONCE = 2_000_000  # edge and point pairs held in memory


def spans(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For groups of the given sizes laid end to end: each item's group, and its place in that group."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]


@dataclass(frozen=True)
class Shapes:
    """A feature has paths (rings, line parts or points), and a path has vertices. Both are stored in order."""

    kind: np.ndarray  # per feature
    path_row: np.ndarray  # per path: its feature
    path_size: np.ndarray  # per path: its number of vertices
    path_hole: np.ndarray  # per path: whether it is an inner ring
    x: np.ndarray  # per vertex
    y: np.ndarray
    z: np.ndarray  # NaN where the geometry has none

    def __len__(self) -> int:
        return len(self.kind)

    @cached_property
    def path_start(self) -> np.ndarray:
        return np.cumsum(self.path_size) - self.path_size

    @cached_property
    def vertex_row(self) -> np.ndarray:
        return np.repeat(self.path_row, self.path_size)

    @cached_property
    def size(self) -> np.ndarray:
        """Vertices per feature."""
        return np.bincount(self.path_row, self.path_size, len(self)).astype(np.int64)

    @cached_property
    def start(self) -> np.ndarray:
        """Each feature's first vertex."""
        return np.cumsum(self.size) - self.size

    @cached_property
    def following(self) -> np.ndarray:
        """Each vertex's successor. A ring's last vertex leads to its first, and a line's to itself."""
        following = np.arange(1, len(self.x) + 1)
        last = self.path_start + self.path_size - 1
        following[last] = np.where(self.kind[self.path_row] == POLYGON, self.path_start, last)
        return following

    def only(self, paths: np.ndarray) -> Shapes:
        """The same features with just the paths that the mask keeps."""
        if paths.all():
            return self
        kept = np.repeat(paths, self.path_size)
        return Shapes(
            self.kind,
            *(values[paths] for values in (self.path_row, self.path_size, self.path_hole)),
            *(values[kept] for values in (self.x, self.y, self.z)),
        )

    def take(self, rows: np.ndarray) -> Shapes:
        """The given features, in that order; a feature may be repeated."""
        counts = np.bincount(self.path_row, minlength=len(self))
        row, within = spans(counts[rows])
        paths = (np.cumsum(counts) - counts)[rows][row] + within
        path, within = spans(self.path_size[paths])
        at = self.path_start[paths][path] + within
        return Shapes(
            self.kind[rows], row, self.path_size[paths], self.path_hole[paths], self.x[at], self.y[at], self.z[at]
        )

    @classmethod
    def joined(cls, parts: list[Shapes]) -> Shapes:
        """The features of all parts, one after the other."""
        first = np.cumsum([0, *map(len, parts)])
        renumbered = [replace(part, path_row=part.path_row + start) for part, start in zip(parts, first)]
        return cls(*(np.concatenate([getattr(part, field.name) for part in renumbered]) for field in fields(cls)))

    def moved(self, x: np.ndarray, y: np.ndarray) -> Shapes:
        """The same shapes with other coordinates."""
        return replace(self, x=x, y=y)

    def transformed(self, transform: Callable[[np.ndarray, np.ndarray], tuple[np.ndarray, np.ndarray]]) -> Shapes:
        """The shapes in another CRS. One that cannot be transformed whole becomes empty."""
        moved = self.moved(*transform(self.x, self.y))
        kind = self.kind.copy()
        kind[self.vertex_row[~(np.isfinite(moved.x) & np.isfinite(moved.y))]] = NOTHING
        return replace(moved, kind=kind).only(kind[self.path_row] != NOTHING)

    def with_edges_split(self, parts: np.ndarray) -> Shapes:
        """Lines with the edge from each vertex in so many equal parts. With 0 parts the vertex is left out."""
        if not len(self.x):
            return self
        parts = parts.astype(np.int64)
        parts[self.path_start + self.path_size - 1] = 1
        vertex, within = spans(parts)
        share, after = within / parts[vertex], self.following[vertex]
        x, y, z = (
            np.where(within, values[vertex] + share * (values[after] - values[vertex]), values[vertex])
            for values in (self.x, self.y, self.z)
        )
        return replace(self, path_size=np.add.reduceat(parts, self.path_start), x=x, y=y, z=z)

    def bounds(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The least and greatest of a per-vertex value for each feature; NaN for an empty one."""
        low, high = np.full((2, len(self)), np.nan)
        filled = self.size > 0
        if filled.any():
            low[filled] = np.minimum.reduceat(values, self.start[filled])
            high[filled] = np.maximum.reduceat(values, self.start[filled])
        return low, high

    def centres(self) -> tuple[np.ndarray, np.ndarray]:
        """The middle of each feature's bounding box."""
        (west, east), (south, north) = self.bounds(self.x), self.bounds(self.y)
        return west / 2 + east / 2, south / 2 + north / 2

    def path_areas(self) -> np.ndarray:
        """The area inside each ring."""
        if not len(self.x):
            return np.zeros(0)
        cross = self.x * self.y[self.following] - self.y * self.x[self.following]
        return np.abs(np.add.reduceat(cross, self.path_start)) / 2

    def contains(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Whether each of the points (k, features) is inside its own polygon, by the even-odd rule."""
        inside = np.zeros(x.shape, bool)
        filled = self.size > 0
        if not filled.any():
            return inside
        x0, y0, x1, y1 = self.x, self.y, self.x[self.following], self.y[self.following]
        lean = (x1 - x0) / np.where(y1 == y0, 1.0, y1 - y0)
        batch = max(1, _PAIRS_AT_ONCE // len(x0))
        for first in range(0, len(x), batch):
            part = slice(first, first + batch)
            px, py = x[part][:, self.vertex_row], y[part][:, self.vertex_row]
            crosses = ((y0 > py) != (y1 > py)) & (px < x0 + (py - y0) * lean)
            inside[part, filled] = np.logical_xor.reduceat(crosses, self.start[filled], axis=1)
        return inside

    def along(self, fractions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Points (fractions, features) at fractions of each feature's length. No feature may be empty."""
        dx, dy = self.x[self.following] - self.x, self.y[self.following] - self.y
        # Whole millimetres add up exactly, so that a feature's points do not depend on the features before it.
        length = np.round(np.hypot(dx, dy) * 1000)
        before = np.cumsum(length) - length
        last = self.start + self.size - 1
        distance = np.floor(fractions[:, None] * (before[last] + length[last] - before[self.start]))
        wanted = before[self.start] + distance
        at = np.clip(np.searchsorted(before, wanted, side="right") - 1, self.start, last)
        share = (wanted - before[at]) / np.maximum(length[at], 1)
        return self.x[at] + share * dx[at], self.y[at] + share * dy[at]
