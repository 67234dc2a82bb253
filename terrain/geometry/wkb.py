"""Reads well-known binary into flat coordinate arrays, and writes it from them.

Shapely 1.8 handles one geometry at a time and refuses unclosed rings and M values, so it is not used for this.
"""

from __future__ import annotations

import struct
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from .arcs import straighten
from .shapes import LINE, NOTHING, POINT, POLYGON, Shapes, spans

_COLLECTIONS = (4, 5, 6, 7, 11, 12, 15, 16)  # the multi types, those with curves and the surfaces of facets too
_ARCS, _COMPOUND_CURVE, _CURVED_POLYGON, _TRIANGLE = 8, 9, 10, 17
_MULTIPOLYGON, _LINE_Z = 6, 1002
_Z_FLAG, _M_FLAG, _SRID_FLAG = 0x80000000, 0x40000000, 0x20000000


def read_wkb(blobs: Sequence[bytes], m_as_z: bool = False) -> Shapes:
    """One shape per blob, with arcs as short edges. An empty or unreadable blob gives an empty shape.

    With `m_as_z` the shapes' z holds the M values, which are otherwise left out.
    """
    shapes, plain = _read_plain(blobs)
    others = [row for row in np.flatnonzero(~plain).tolist() if blobs[row]]
    if others:
        order = np.arange(len(blobs))
        order[others] = len(blobs) + np.arange(len(others))
        shapes = Shapes.joined([shapes, _read_any([blobs[row] for row in others], m_as_z)]).take(order)
    shapes.kind[shapes.size == 0] = NOTHING
    shapes.kind[shapes.vertex_row[~(np.isfinite(shapes.x) & np.isfinite(shapes.y))]] = NOTHING
    return shapes.only((shapes.kind[shapes.path_row] != NOTHING) & (shapes.path_size > 0))


def write_wkb(shapes: Shapes) -> list[bytes]:
    """Polygons as 2D multipolygons, and lines of one part as 3D lines."""
    parts: list[list[list[bytes]]] = [[] for _ in range(len(shapes))]
    flat, raised = (
        np.column_stack(own).astype("<f8") for own in ((shapes.x, shapes.y), (shapes.x, shapes.y, shapes.z))
    )
    is_polygon = (shapes.kind == POLYGON).tolist()
    paths = (own.tolist() for own in (shapes.path_row, shapes.path_start, shapes.path_size, shapes.path_hole))
    for row, start, size, hole in zip(*paths):
        if not hole:
            parts[row].append([])
        parts[row][-1].append(
            struct.pack("<I", size) + (flat if is_polygon[row] else raised)[start : start + size].tobytes()
        )

    def polygon(rings: list[bytes]) -> bytes:
        return struct.pack("<BII", 1, POLYGON, len(rings)) + b"".join(rings)

    return [
        struct.pack("<BII", 1, _MULTIPOLYGON, len(own)) + b"".join(map(polygon, own))
        if closed
        else struct.pack("<BI", 1, _LINE_Z) + own[0][0]
        for own, closed in zip(parts, is_polygon)
    ]


def _read_plain(blobs: Sequence[bytes]) -> tuple[Shapes, np.ndarray]:
    """All at once, the blobs that are one little-endian 2D ring, line or point, perhaps as the only part of a multi
    type, and which those are. Nearly all features are; the others are left empty."""
    size = np.fromiter(map(len, blobs), np.int64, len(blobs))
    start = np.cumsum(size) - size
    buffer = b"".join(blobs) + bytes(32)
    octets = np.frombuffer(buffer, np.uint8)
    integers: np.ndarray = np.ndarray(len(buffer) - 3, "<u4", buffer, strides=(1,))
    doubles: np.ndarray = np.ndarray(len(buffer) - 7, "<f8", buffer, strides=(1,))

    wrapped = np.isin(integers[start + 1], _COLLECTIONS) & (integers[start + 5] == 1)
    head = start + 9 * wrapped
    kind = integers[head + 1].astype(np.int64)
    first = head + np.select([kind == POLYGON, kind == LINE], [13, 9], 5)
    vertices = np.where(kind == POINT, 1, integers[first - 4]).astype(np.int64)
    plain = (octets[head] == 1) & (kind >= POINT) & (kind <= POLYGON) & (first + 16 * vertices == start + size)

    rows = np.flatnonzero(plain)
    path, within = spans(vertices[rows])
    at = first[rows][path] + 16 * within
    paths = rows, vertices[rows], np.zeros(len(rows), bool)
    return Shapes(np.where(plain, kind, NOTHING), *paths, doubles[at], doubles[at + 8], np.full(len(at), np.nan)), plain


def _read_any(blobs: Sequence[bytes], m_as_z: bool) -> Shapes:
    """One blob at a time. A mixed collection keeps its parts of the highest dimension."""
    kinds, rows, paths = [], [], []
    for row, blob in enumerate(blobs):
        try:
            found = _Reader(blob, m_as_z).geometry()
        except (struct.error, IndexError, ValueError, RecursionError):
            found = []
        kinds.append(max((path.kind for path in found), default=NOTHING))
        found = [path for path in found if path.kind == kinds[-1]]
        rows += [row] * len(found)
        paths += found
    size = np.array([len(path.points) for path in paths], np.int64)
    hole = np.array([path.hole for path in paths], bool)
    x, y = np.concatenate([np.zeros((0, 2)), *(path.points[:, :2] for path in paths)]).T
    z = np.full(len(x), np.nan)
    raised = [path.points.shape[1] > 2 for path in paths]
    if any(raised):
        z[np.repeat(raised, size)] = np.concatenate([path.points[:, 2] for path in compress(paths, raised)])
    return Shapes(np.array(kinds, np.int64), np.array(rows, np.int64), size, hole, x, y, z)


class _Path(NamedTuple):
    kind: int
    points: np.ndarray  # (vertices, 2 or 3)
    hole: bool = False


class _Reader:
    """Walks through one blob of any type, byte order and dimension."""

    def __init__(self, blob: bytes, m_as_z: bool) -> None:
        self._blob, self._m_as_z, self._at = blob, m_as_z, 0
        self._order, self._has_z, self._has_m = "<", False, False  # of the part that is being read

    def geometry(self) -> list[_Path]:
        kind = self._header()
        if kind == POINT:
            return [_Path(POINT, self._points(1))]
        count = self._count()
        if kind == LINE:
            return [_Path(LINE, self._points(count))]
        if kind == _ARCS:
            return [_Path(LINE, straighten(self._points(count)))]
        if kind in (POLYGON, _TRIANGLE):
            return [_Path(POLYGON, self._points(self._count()), ring > 0) for ring in range(count)]
        if kind not in (*_COLLECTIONS, _COMPOUND_CURVE, _CURVED_POLYGON):
            raise ValueError(kind)
        parts = [path for _ in range(count) for path in self.geometry()]
        if kind == _CURVED_POLYGON:
            return [_Path(POLYGON, part.points, ring > 0) for ring, part in enumerate(parts)]
        if kind == _COMPOUND_CURVE and parts:  # each part starts with the end of the one before
            return [_Path(LINE, np.concatenate([parts[0].points[:1], *(part.points[1:] for part in parts)]))]
        return parts

    def _header(self) -> int:
        self._order = "<" if self._blob[self._at] else ">"
        self._at += 1
        code = self._count()
        self._at += 4 * bool(code & _SRID_FLAG)
        variant, kind = divmod(code & 0xFFFF, 1000)
        self._has_z, self._has_m = bool(code & _Z_FLAG) or variant in (1, 3), bool(code & _M_FLAG) or variant in (2, 3)
        return kind

    def _count(self) -> int:
        self._at += 4
        return int(struct.unpack_from(f"{self._order}I", self._blob, self._at - 4)[0])

    def _points(self, count: int) -> np.ndarray:
        width = 2 + self._has_z + self._has_m
        values = np.frombuffer(self._blob, f"{self._order}f8", count * width, self._at).reshape(count, width)
        self._at += values.nbytes
        if self._m_as_z:
            return values[:, [0, 1, -1]] if self._has_m else values[:, :2]
        return values[:, : 2 + self._has_z]
