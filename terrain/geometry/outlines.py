"""Between polygons and cells: the outlines of groups of cells, and the cells inside polygons."""

from __future__ import annotations

from typing import Any

import numpy as np

from .shapes import POLYGON, Shapes, spans

# Sides of a cell, clockwise on a page from the top: where each starts, and which way it runs, as (row, column).
_STARTS = np.array([[0, 0], [0, 1], [1, 1], [1, 0]])
_WAYS = np.array([[0, 1], [1, 0], [0, -1], [-1, 0]])


def outlines(parts: np.ndarray, owner: np.ndarray, count: int) -> Shapes:
    """Valid multipolygons for `count` features, with vertices at cell corners: (0, 0) is the first cell's outer one.

    `parts` numbers groups of cells that join by their sides, from 1, and `owner[number]` is each one's feature.
    """
    parts = np.pad(parts, 1)
    pitch, flat = parts.shape[1], parts.ravel()
    ahead, cells = _WAYS @ [pitch, 1], np.flatnonzero(flat)
    outward = np.roll(ahead, 1)
    at, side = np.nonzero(flat[cells[:, None] + outward] != flat[cells, None])
    cell, part = cells[at], flat[cells[at]]

    # Where a part touches itself at a corner the ring turns outward, so that no ring meets itself.
    straight, diagonal = cell + ahead[side], cell + ahead[side] + outward[side]
    turns = [flat[diagonal] == part, flat[straight] == part]
    following = np.select(turns, [diagonal * 4 + (side + 3) % 4, straight * 4 + side], cell * 4 + (side + 1) % 4)
    order, ring = _cycles(np.searchsorted(cell * 4 + side, following))
    corner = (following % 4 != side)[order]
    order, ring = order[corner], ring[corner]
    y, x = np.array(np.divmod(cell[order], pitch)) + (_STARTS + _WAYS - 1)[side[order]].T

    # A part's first ring runs along the top of its first cell, so it is the outer one.
    size = np.bincount(ring)
    ring_part = part[order[np.cumsum(size) - size]]
    rings = np.lexsort((ring_part, owner[ring_part]))
    path, within = spans(size[rings] + 1)
    at = (np.cumsum(size) - size)[rings][path] + within % size[rings][path]
    hole = np.diff(ring_part[rings], prepend=0) == 0
    return Shapes(
        *(np.full(count, POLYGON), owner[ring_part[rings]], size[rings] + 1, hole),
        *(x[at].astype(np.int32), y[at].astype(np.int32), np.full(len(at), np.nan, np.float16)),
    )


def runs_inside(polygons: Shapes, top: Any = -np.inf, bottom: Any = np.inf) -> tuple[np.ndarray, ...]:
    """The whole-numbered points in polygons, as runs along x: feature, y, first x and the x after the last.

    Only lines from `top` up to `bottom` are scanned, which may differ by vertex.
    Parts that overlap count once, and holes not at all.
    """
    x0, y0 = polygons.x, polygons.y
    x1, y1 = x0[polygons.following], y0[polygons.following]
    low, high = (np.clip(np.ceil(end(y0, y1)), top, bottom) for end in (np.minimum, np.maximum))
    edge, step = spans((high - low).astype(np.int64))
    line = low[edge] + step
    crossing = np.ceil(x0[edge] + (line - y0[edge]) * (x1 - x0)[edge] / (y1 - y0)[edge])
    # Each ring by the even-odd rule, so that neither its direction nor a twist in it matters.
    ring = np.repeat(np.arange(len(polygons.path_size)), polygons.path_size)[edge]
    order = np.lexsort((crossing, line, ring))
    ring, line, crossing = ring[order], line[order], crossing[order]
    change = np.where((np.arange(len(ring)) % 2 == 0) != polygons.path_hole[ring], 1, -1)
    order = np.lexsort((crossing, line, polygons.path_row[ring]))
    ring, line, crossing = ring[order], line[order], crossing[order]
    run = np.flatnonzero((np.cumsum(change[order])[:-1] > 0) & (np.diff(crossing) > 0))
    return polygons.path_row[ring[run]], line[run], crossing[run], crossing[run + 1]


def areas(polygons: Shapes) -> np.ndarray:
    """Of each feature, less its holes; 0 for points and lines."""
    first = polygons.start[polygons.vertex_row]
    rings = polygons.moved(polygons.x - polygons.x[first], polygons.y - polygons.y[first]).path_areas()
    total = np.bincount(polygons.path_row, np.where(polygons.path_hole, -rings, rings), len(polygons))
    return np.where(polygons.kind == POLYGON, np.maximum(total, 0), 0.0)


def _cycles(following: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The items of a permutation in the order of its cycles, and the number of each one's cycle."""
    after, sizes = following.tolist(), []
    order: list[int] = []
    for first in range(len(after)):
        item, before = first, len(order)
        while after[item] >= 0:
            order.append(item)
            after[item], item = -1, after[item]
        if len(order) > before:
            sizes.append(len(order) - before)
    return np.array(order, np.intp), np.repeat(np.arange(len(sizes)), sizes)
