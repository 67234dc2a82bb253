"""Finds the faces of a DEM that can shed rock, a tile at a time. See docs/methods/runout.md.

Steep cells join into patches, which may span any number of tiles. A lattice cuts the patches into sources. Tiles are
made of whole squares of that lattice, so the result does not depend on their size.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...packages import cdist, ndimage
from ..geometry.frames import apply, azimuth_of, inverse
from ..geometry.outlines import outlines
from ..geometry.rows import Rows
from ..geometry.shapes import Shapes
from ..grid.cells import Scale
from ..grid.dem import Dem
from ..grid.gradients import horn
from ..road.chaining import components
from .roadway import Roadway

CUT_SLOPE, CUT_DISTANCE = 40.0, 30.0  # degrees and m: beside a road gentler faces count too, which catches its cuts
RELIEF_REACH = 3.0  # m each way within which a patch must somewhere rise by the least height
SQUARE = 50.0  # m: the lattice. Without it a whole mountain wall would be one source
STRIP = 2.0  # m: the width of the strips down which a source's height is measured
LOWEST_LINE = 15.0  # degrees: no block gets to a road from under a line this steep
SOURCE_SIZE = 75.0  # m taken off the distance in that test
TILE = 1024  # cells

_EIGHT = np.ones((3, 3), bool)
_ROAD_GROUP = 8  # pieces of road that are tested together against the lowest line

Spread = Callable[[Callable[[Any], Any], Iterable[Any]], Iterator[Any]]  # like `map`, but perhaps on many cores


def default_slope(cell: float) -> float:
    """Degrees. Coarse cells flatten a cliff, so the threshold falls with their size in metres."""
    return 55.0 * max(cell, 1.0) ** -0.075


@dataclass(frozen=True)
class Search:
    slope: float  # degrees
    min_height: float  # m
    distance: float  # m from the road, if there is one


@dataclass(frozen=True)
class Faces(Rows):
    first_cell: np.ndarray  # (n, 2): row and column
    middle: np.ndarray  # (n, 2): column and row
    area: np.ndarray  # m² of face
    plan_area: np.ndarray
    height: np.ndarray
    azimuth: np.ndarray
    top: np.ndarray  # m above the datum


@dataclass(frozen=True)
class _Tile:
    column: int
    row: int
    heights: np.ndarray  # with a rim
    rim: int
    square: tuple[int, int]  # columns and rows
    scale: Scale
    search: Search
    road: Roadway | None


@dataclass(frozen=True)
class _Found:
    faces: Faces
    outlines: Shapes
    patch: np.ndarray  # per face
    high_enough: np.ndarray  # per patch, as far as this tile shows
    seam_cell: np.ndarray  # steep cells on both sides of the tile's edge, numbered in the whole DEM
    seam_patch: np.ndarray
    seen: int  # cells with a slope


def find_faces(
    dem: Dem, scale: Scale, search: Search, road: Roadway | None = None, spread: Spread = map,
    progress: Callable[[float, int], None] = lambda share, count: None, tile: int = TILE,
) -> tuple[Faces, Shapes, int]:  # fmt: skip
    """The faces, their outlines in cell corners, and how many cells had a slope.

    `progress` also gets the number of faces so far.
    """
    square = np.maximum(np.round(SQUARE / np.array(scale.sides)), 1).astype(int)
    size = np.maximum(tile // square, 1) * square
    rim = int(np.ceil(RELIEF_REACH / min(scale.sides))) + 3
    corners = _corners(dem, scale, size, road, search.distance)

    def tiles() -> Iterator[_Tile]:
        for column, row, near in corners:
            width, height = np.minimum(size, [dem.width - column, dem.height - row]).tolist()
            heights = dem.read(column - rim, row - rim, width + 2 * rim, height + 2 * rim)
            own = None if road is None else road.part(np.sort(road.tree.query_ball_point(*near)))
            yield _Tile(column, row, heights, rim, (square[0], square[1]), scale, search, own)

    found, count = [], 0
    for result in spread(_search_tile, tiles()):
        found.append(result)
        count += len(result.patch)
        progress(len(found) / len(corners), count)
    if not found:
        found = [_search_tile(_Tile(0, 0, np.full((2 * rim + 1,) * 2, np.nan), rim, (1, 1), scale, search, None))]
    faces, kept = Faces.joined([own.faces for own in found]), np.flatnonzero(_high_enough(found))
    row, column = faces.first_cell[kept].T
    kept = kept[np.lexsort((column, row, column // square[0], row // square[1]))]
    return faces.take(kept), Shapes.joined([own.outlines for own in found]).take(kept), sum(own.seen for own in found)


def _corners(dem: Dem, scale: Scale, size: np.ndarray, road: Roadway | None, distance: float) -> list[Any]:
    """The first column and row of the tiles to search, and a ball in space that holds all road near each."""
    column, row = (
        own.ravel() for own in np.meshgrid(np.arange(0, dem.width, size[0]), np.arange(0, dem.height, size[1]))
    )
    middle = np.minimum(column + size[0] / 2, dem.width), np.minimum(row + size[1] / 2, dem.height)
    ground, centre = scale.ground(*middle), np.nan_to_num(scale.place(*middle))
    diagonal = np.maximum(*(np.hypot(*apply(ground, size[0], way * size[1])) for way in (1, -1)))
    radius = np.nan_to_num(diagonal) / 2 + distance + 3 * max(SQUARE, scale.cell)
    wanted = np.arange(len(row)) if road is None else np.flatnonzero(road.distance(centre) < radius)
    return [(int(column[at]), int(row[at]), (centre[at], radius[at])) for at in wanted]


def _high_enough(found: list[_Found]) -> np.ndarray:
    """Per face: whether its patch is, in any tile."""
    first = np.cumsum([0, *(len(own.high_enough) for own in found)])
    cell = np.concatenate([own.seam_cell for own in found])
    patch = np.concatenate([own.seam_patch + start for own, start in zip(found, first)])[np.argsort(cell)]
    shared = np.flatnonzero(np.diff(np.sort(cell)) == 0)
    whole = components(int(first[-1]), patch[shared], patch[shared + 1])
    high = np.bincount(whole, np.concatenate([own.high_enough for own in found])) > 0
    return high[whole[np.concatenate([own.patch + start for own, start in zip(found, first)])]]


def _search_tile(tile: _Tile) -> _Found:
    z, rim = tile.heights[1:-1, 1:-1], tile.rim - 1  # the cells that have a slope
    east, north, cell_area, searched = _gradients(tile)
    steep = _steep(tile, east * east + north * north, searched)
    core, with_seam = (np.s_[edge:-edge, edge:-edge] for edge in (rim, rim - 1))
    patches, count = ndimage.label(steep[with_seam], _EIGHT)
    seam_cell, seam_patch = _seam(tile, patches)
    patches = patches[1:-1, 1:-1]
    high_enough = np.zeros(count + 1, bool)
    if count:
        high_enough[patches[steep[core] & (_relief(tile, z, steep)[core] >= tile.search.min_height)]] = True
    undecided = np.isin(np.arange(count + 1), seam_patch)

    wanted = (high_enough | undecided)[patches] & steep[core]
    row, column = np.nonzero(wanted)
    face = _within_squares(wanted, tile.square, _EIGHT)[row, column] - 1
    at = (row + rim, column + rim)
    faces = _measure(tile, face, column, row, east[at], north[at], cell_area[at])
    kept = np.ones(len(faces.area), bool) if tile.road is None else _above_road(tile, tile.road, faces)
    patch = np.zeros(len(kept), np.int64)
    patch[face] = patches[row, column]

    wanted[row, column] = kept[face]
    parts = _within_squares(wanted, tile.square, None)
    owner = np.zeros(parts.max() + 1, np.int64)
    owner[parts[row, column]] = (np.cumsum(kept) - 1)[face]
    shapes = outlines(parts, owner, int(kept.sum()))
    shapes = replace(shapes, x=shapes.x + tile.column, y=shapes.y + tile.row)
    seen = int(np.isfinite(east[core]).sum())
    return _Found(faces.take(kept), shapes, patch[kept], high_enough, seam_cell, seam_patch, seen)


def _gradients(tile: _Tile) -> tuple[np.ndarray, ...]:
    """Per cell: the rise to the east and north, its area, and whether its square is near enough to the road."""
    per_column, per_row = horn(tile.heights)
    middles, counts = [], []
    for first, cells, side in zip((tile.column, tile.row), per_column.shape[::-1], tile.square):
        squares, count = np.unique((first - tile.rim + 1 + np.arange(cells)) // side, return_counts=True)
        middles.append((squares + 0.5) * side - 0.5)
        counts.append(count)
    column, row = (own.ravel() for own in np.meshgrid(*middles))

    def per_cell(values: np.ndarray) -> np.ndarray:
        return values.reshape(len(counts[1]), -1).repeat(counts[0], axis=1).repeat(counts[1], axis=0)

    ground = tile.scale.ground(column, row)
    (a, b), (c, d) = inverse(ground).astype(np.float32)
    area = np.abs(ground[0, 0] * ground[1, 1] - ground[0, 1] * ground[1, 0])
    searched = np.ones(len(row), bool)
    if tile.road is not None:
        searched = tile.road.distance(tile.scale.place(column, row)) <= tile.search.distance + SQUARE
    east, north = per_column * per_cell(a) + per_row * per_cell(c), per_column * per_cell(b) + per_row * per_cell(d)
    return east, north, per_cell(area), per_cell(searched)


def _steep(tile: _Tile, rise2: np.ndarray, searched: np.ndarray) -> np.ndarray:
    with np.errstate(invalid="ignore"):
        steep = searched & (rise2 >= np.tan(np.radians(tile.search.slope)) ** 2)
        if tile.road is not None:
            row, column = np.nonzero(searched & ~steep & (rise2 >= np.tan(np.radians(CUT_SLOPE)) ** 2))
            places = tile.scale.place(column + (tile.column - tile.rim + 1), row + (tile.row - tile.rim + 1))
            steep[row, column] = np.isfinite(tile.road.distance(places, CUT_DISTANCE))
    return steep


def _relief(tile: _Tile, z: np.ndarray, steep: np.ndarray) -> np.ndarray:
    """Of the steep cells and their neighbours, within `RELIEF_REACH` of each cell."""
    grown = _greatest(steep, (1, 1))
    reach = np.ceil(RELIEF_REACH / np.array(tile.scale.sides[::-1]) - 0.01).astype(int)  # 1 m cells may be 0.9996 m
    return _greatest(np.where(grown, z, -np.inf), reach) + _greatest(np.where(grown, -z, -np.inf), reach)


def _greatest(values: np.ndarray, reach: Any) -> np.ndarray:
    """Within some rows and columns each way. For short reaches this is several times quicker than scipy's filter."""
    for axis, cells in enumerate(reach):
        done = 0
        while done < cells:
            shift = min(done + 1, cells - done)
            before, values = values.swapaxes(0, axis), values.copy()
            after = values.swapaxes(0, axis)
            np.maximum(after[shift:], before[:-shift], out=after[shift:])
            np.maximum(after[:-shift], before[shift:], out=after[:-shift])
            done += shift
    return values


def _seam(tile: _Tile, patches: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    edge = patches > 0
    edge[2:-2, 2:-2] = False
    row, column = np.nonzero(edge)
    return (row.astype(np.int64) + tile.row) * 2**32 + column + tile.column, patches[row, column]


def _within_squares(cells: np.ndarray, square: tuple[int, int], structure: np.ndarray | None) -> np.ndarray:
    """Numbers the groups of cells that join without crossing the lattice."""
    columns, rows = (np.arange(size) + np.arange(size) // side for size, side in zip(cells.shape[::-1], square))
    apart = np.zeros((rows[-1] + 1, columns[-1] + 1), bool)
    apart[np.ix_(rows, columns)] = cells
    return ndimage.label(apart, structure)[0][np.ix_(rows, columns)]


def _measure(
    tile: _Tile, face: np.ndarray, column: np.ndarray, row: np.ndarray, east: np.ndarray, north: np.ndarray,
    cell_area: np.ndarray,
) -> Faces:  # fmt: skip
    """From each steep cell's face, place in the tile, gradient and area."""
    pitch = tile.heights.shape[1]
    offsets = (np.arange(-1, 2)[:, None] * pitch + np.arange(-1, 2)).reshape(9, 1)
    around = tile.heights.take((row + tile.rim) * pitch + column + tile.rim + offsets)
    column, row, first = column + tile.column, row + tile.row, np.unique(face, return_index=True)[1]
    middle = np.array([np.bincount(face, column), np.bincount(face, row)]) / np.bincount(face)
    azimuth = azimuth_of(-np.bincount(face, east), -np.bincount(face, north))

    ground, angle = tile.scale.ground(*middle), np.radians(azimuth)
    per_column, per_row = np.cos(angle) * ground[0] - np.sin(angle) * ground[1]
    across = per_column[face] * (column - middle[0][face]) + per_row[face] * (row - middle[1][face])
    strip = np.floor(across / max(STRIP, tile.scale.cell) + 0.25).astype(np.int64)  # cells lie on halves and wholes
    order = np.lexsort((strip, face))
    strips = np.flatnonzero((np.diff(face[order], prepend=-1) != 0) | (np.diff(strip[order], prepend=0) != 0))
    highest = np.maximum.reduceat(around.max(axis=0)[order], strips)
    lowest = np.minimum.reduceat(around.min(axis=0)[order], strips)
    faces = np.flatnonzero(np.diff(face[order][strips], prepend=-1))
    return Faces(
        *(np.column_stack([row[first], column[first]]), middle.T),
        *(np.bincount(face, cell_area * np.sqrt(1 + east * east + north * north)), np.bincount(face, cell_area)),
        *(np.maximum.reduceat(highest - lowest, faces).astype(float), azimuth),
        np.maximum.reduceat(highest, faces).astype(float),
    )


def _above_road(tile: _Tile, road: Roadway, faces: Faces) -> np.ndarray:
    """Whether each face's top is over the lowest line from any piece of road. Road without a height may be low."""
    places, above = tile.scale.place(*faces.middle.T), np.zeros(len(faces.top), bool)
    z, gradient = np.nan_to_num(road.pieces.z, nan=-np.inf), np.tan(np.radians(LOWEST_LINE))
    # A few pieces settle most faces, so that the rest are tried on few.
    for offset in range(_ROAD_GROUP):
        own = slice(offset, None, _ROAD_GROUP)
        for rows in np.array_split(np.flatnonzero(~above), 1 + len(above) * len(z[own]) // 1_000_000):
            distance = cdist(places[rows], road.places[own])
            over = faces.top[rows, None] >= z[own] + gradient * np.maximum(distance - SOURCE_SIZE, 0)
            above[rows] = (over & (distance <= tile.search.distance)).any(axis=1)
    return above
