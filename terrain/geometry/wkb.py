"""Reads well-known binary into flat coordinate arrays, and writes it from them.

Shapely 1.8 handles one geometry at a time and refuses unclosed rings and M values, so it is not used for this.
"""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np

from .shapes import LINE, NOTHING, POINT, POLYGON, Shapes, spans

_COLLECTIONS = (4, 5, 6, 7, 11, 12)  # the multi types, those that may hold curves too
_MULTIPOLYGON, _LINE_Z = 6, 1002
_Z_FLAG, _M_FLAG, _SRID_FLAG = 0x80000000, 0x40000000, 0x20000000


def read_wkb(blobs: Sequence[bytes]) -> Shapes:
    """One shape per blob. An empty, curved or unreadable blob gives an empty shape."""
    count = len(blobs)
    size = np.fromiter(map(len, blobs), np.int64, count)
    start = np.cumsum(size) - size
    buffer = b"".join(blobs) + bytes(32)
    octets = np.frombuffer(buffer, np.uint8)
    integers: np.ndarray = np.ndarray(len(buffer) - 3, "<u4", buffer, strides=(1,))
    doubles: np.ndarray = np.ndarray(len(buffer) - 7, "<f8", buffer, strides=(1,))

    # Nearly all features are one little-endian 2D ring, line or point, perhaps as the only part of a multi type.
    wrapped = np.isin(integers[start + 1], _COLLECTIONS) & (integers[start + 5] == 1)
    head = start + 9 * wrapped
    kind = integers[head + 1].astype(np.int64)
    first = head + np.select([kind == POLYGON, kind == LINE], [13, 9], 5)
    vertices = np.where(kind == POINT, 1, integers[first - 4]).astype(np.int64)
    plain = (octets[head] == 1) & (kind >= POINT) & (kind <= POLYGON) & (first + 16 * vertices == start + size)

    # One row per path: feature, offset of its coordinates, vertices, bytes per vertex, has Z, is a hole, big-endian.
    table = np.zeros((int(plain.sum()), 7), np.int64)
    table[:, 0], table[:, 1], table[:, 2], table[:, 3] = np.flatnonzero(plain), first[plain], vertices[plain], 16
    kind[~plain] = NOTHING
    others = []
    for row in np.flatnonzero(~plain & (size > 0)).tolist():
        kind[row], paths = _paths(blobs[row])
        others += [(row, start[row] + offset, *rest) for offset, *rest in paths]
    if others:
        table = np.concatenate([table, np.array(others, np.int64)])
        table = table[np.argsort(table[:, 0], kind="stable")]
    table = table[table[:, 2] > 0]

    path, within = spans(table[:, 2])
    at = table[path, 1] + within * table[path, 3]
    x, y, z = doubles[at], doubles[at + 8], np.full(len(at), np.nan)
    if others:
        has_z, swapped = table[path, 4] == 1, table[path, 6] == 1
        z[has_z] = doubles[at[has_z] + 16]
        for values, swap in ((x, swapped), (y, swapped), (z, swapped & has_z)):
            values[swap] = values[swap].byteswap()

    kind[np.bincount(table[:, 0], minlength=count) == 0] = NOTHING
    kind[table[path[~(np.isfinite(x) & np.isfinite(y))], 0]] = NOTHING
    shapes = Shapes(kind, table[:, 0], table[:, 2], table[:, 5] == 1, x, y, z)
    return shapes.only(kind[shapes.path_row] != NOTHING)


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


def _paths(blob: bytes) -> tuple[int, list[tuple[int, ...]]]:
    """The kind and paths of any linear geometry. A mixed collection keeps its parts of the highest dimension."""
    found: list[tuple[int, tuple[int, ...]]] = []
    at, pending = 0, 1
    try:
        while pending:
            pending -= 1
            order = "<I" if blob[at] else ">I"
            (code,) = struct.unpack_from(order, blob, at + 1)
            at += 9 if code & _SRID_FLAG else 5
            variant, kind = divmod(code & 0xFFFF, 1000)
            has_z, has_m = bool(code & _Z_FLAG) or variant in (1, 3), bool(code & _M_FLAG) or variant in (2, 3)
            stride = 8 * (2 + has_z + has_m)
            if kind in _COLLECTIONS:
                pending += struct.unpack_from(order, blob, at)[0]
                at += 4
                continue
            if kind not in (POINT, LINE, POLYGON):
                return NOTHING, []
            rings = 1
            if kind == POLYGON:
                (rings,) = struct.unpack_from(order, blob, at)
                at += 4
            for ring in range(rings):
                vertices = 1
                if kind != POINT:
                    (vertices,) = struct.unpack_from(order, blob, at)
                    at += 4
                found.append((kind, (at, vertices, stride, has_z, ring > 0, order == ">I")))
                at += vertices * stride
    except (struct.error, IndexError):
        return NOTHING, []
    if at > len(blob) or not found:
        return NOTHING, []
    highest = max(kind for kind, _ in found)
    return highest, [path for kind, path in found if kind == highest]
