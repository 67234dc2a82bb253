"""Points that cover shapes: along their paths and inside their polygons. The shapes are in metres."""

from __future__ import annotations

import numpy as np

from .shapes import Shapes, spans


def edge_lengths(shapes: Shapes) -> np.ndarray:
    """From each vertex to the next."""
    return np.hypot(shapes.x[shapes.following] - shapes.x, shapes.y[shapes.following] - shapes.y)


def along_paths(shapes: Shapes, spacing: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Row, x and y of points at most `spacing` apart along every path, its ends included."""
    if not len(shapes.x):
        return np.zeros(0, int), np.zeros(0), np.zeros(0)
    edges = edge_lengths(shapes)
    before = np.cumsum(edges) - edges
    length = np.add.reduceat(edges, shapes.path_start)
    steps = np.ceil(length / spacing).astype(np.int64)
    path, step = spans(steps + 1)
    first = shapes.path_start[path]
    wanted = before[first] + length[path] * step / np.maximum(steps[path], 1)
    at = np.clip(np.searchsorted(before, wanted, side="right") - 1, first, first + shapes.path_size[path] - 1)
    share = (wanted - before[at]) / np.where(edges[at] > 0, edges[at], np.inf)
    x, y = (values[at] + share * (values[shapes.following[at]] - values[at]) for values in (shapes.x, shapes.y))
    return shapes.path_row[path], x, y


def inside_polygon(polygon: Shapes, spacing: float) -> tuple[np.ndarray, np.ndarray]:
    """The points of a square lattice that lie in one polygon, by the even-odd rule. Found a scan line at a time."""
    x0, y0 = polygon.x / spacing, polygon.y / spacing
    x1, y1 = x0[polygon.following], y0[polygon.following]
    low, high = np.ceil(np.minimum(y0, y1)), np.ceil(np.maximum(y0, y1))
    edge, step = spans((high - low).astype(np.int64))
    line = low[edge] + step
    crossing = x0[edge] + (line - y0[edge]) * (x1 - x0)[edge] / (y1 - y0)[edge]
    order = np.lexsort((crossing, line))
    enter, leave = np.ceil(crossing[order]).reshape(-1, 2).T
    run, step = spans((leave - enter).astype(np.int64))
    return (enter[run] + step) * spacing, line[order][::2][run] * spacing
