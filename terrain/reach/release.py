"""Turns sources into blocks: where each starts, how, and how much face it stands for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...kernels.trajectory import MOTION, mixed, uniform
from ..geometry.covering import edge_lengths
from ..geometry.frames import apply, heading, inverse
from ..geometry.outlines import areas, runs_inside
from ..geometry.rows import Rows
from ..geometry.shapes import POINT, Shapes, spans
from ..grid.cells import Scale, bilinear, neighbourhoods
from ..grid.dem import Dem
from ..grid.gradients import horn
from .roadway import Roadway

DROP, LAUNCH_SPEED = 0.5, 1.0  # m above the ground, and m/s level, towards the fall line
FRICTION_SPREAD = 7.0  # degrees to either side of the ground's friction, drawn once for each block
# m² of face that a block stands for: a quarter of its distance from the road, since near faces matter most.
WEIGHT_PER_METRE, LEAST_WEIGHT, MOST_WEIGHT, WEIGHT_WITHOUT_ROAD = 0.25, 2.0, 50.0, 10.0
POINT_AREA, LINE_WIDTH = 1.0, 1.0  # m² and m of face that a point and a line stand for, unless told

BLOCK = np.dtype(
    [
        *MOTION,
        *(("source", "i4"), ("number", "i4"), ("weight", "f4"), ("start_z", "f4")),
        *(("mapped", "?"), ("traced", "?")),
    ],
    align=True,
)

_FEWEST_SPOTS, _MOST_SPOTS = 16, 250_000  # of one source
_FINEST_SPOT = 1 / 64  # cells
_ROUGHEST_COVER = 0.25  # spots that miss a polygon's area by more show that its ring is twisted, and the area wrong
_SPOTS_AT_ONCE, _BLOCKS_AT_ONCE = 200_000, 100_000
_LEAST_SHEAR = 1e-4  # cells that are less skewed are rectangles
_PLACE, _COLUMN, _ROW, _FRICTION, _DIRECTION = range(5)  # what a block draws random numbers for


@dataclass(frozen=True)
class Origins:
    """Sources in the DEM's columns and rows. NaN stands for what is not given."""

    shapes: Shapes
    key: np.ndarray  # whole numbers on which their random numbers depend
    area: np.ndarray  # m² of face
    drop: np.ndarray  # m
    azimuth: np.ndarray  # in which blocks set off, instead of down the fall line
    fewest: np.ndarray  # blocks
    mapped: np.ndarray  # whether they count in the rasters and the sample of paths


@dataclass(frozen=True)
class Spots(Rows):
    """Small parts of sources that have ground, in the order of their sources."""

    source: np.ndarray
    column: np.ndarray
    row: np.ndarray
    extent: np.ndarray  # (n, 2): the columns and rows over which blocks are scattered
    along: np.ndarray  # whether those are one line, and not two sides
    weight: np.ndarray  # m² of face for each block
    blocks: np.ndarray  # how many that makes


@dataclass(frozen=True)
class Batch:
    """Some sources, measured and ready to release."""

    rows: np.ndarray
    area: np.ndarray  # m² of face; 0 without any ground
    count: np.ndarray  # blocks
    unseen: np.ndarray  # the share of each that has no ground
    spots: Spots  # whose `source` is a place in `rows`


@dataclass(frozen=True)
class Release:
    dem: Dem
    scale: Scale
    origins: Origins
    road: Roadway | None
    friction: float  # degrees
    effort: float
    seed: int

    def plan_areas(self) -> np.ndarray:
        """m² inside each polygon."""
        return areas(self.origins.shapes) * _cell_area(self._ground(self.origins.shapes))

    def fewest_blocks(self) -> np.ndarray:
        """Per source, without reading the DEM: a polygon on the DEM has at least its plan area."""
        origins = self.origins
        area = np.where(np.isnan(origins.area), self.plan_areas() * self._wholly_on_dem(origins.shapes), origins.area)
        weight = WEIGHT_WITHOUT_ROAD if self.road is None else MOST_WEIGHT
        return np.fmax(area * self.effort / weight, origins.fewest)

    def batches(self, rows: np.ndarray) -> Iterator[Batch]:
        """Of the sources in `rows`, which must have shapes. Neighbours come together."""
        shapes = self.origins.shapes
        column, row = (own[rows] for own in shapes.centres())
        rows = rows[np.lexsort((column, np.floor(row / 512), np.floor(column / 512)))]
        size = np.minimum(areas(shapes) + 2 * _lengths(shapes), _MOST_SPOTS)
        group = np.cumsum(size[rows] + _FEWEST_SPOTS) // _SPOTS_AT_ONCE
        for some in np.split(rows, np.flatnonzero(np.diff(group)) + 1) if len(rows) else ():
            yield self._measured(some)

    def blocks(self, batch: Batch) -> Iterator[np.ndarray]:
        """Records of the type `BLOCK`. Those of one source together weigh exactly its area."""
        source, number = spans(batch.count)
        spots, count = batch.spots, batch.count[source]
        dice = mixed(self.seed, self.origins.key[batch.rows][source], number)
        # Each block is drawn from its own equal share of the source, which rounds every spot's count up or down.
        first, last = (np.searchsorted(spots.source, np.arange(len(batch.rows)), side) for side in ("left", "right"))
        before = np.r_[0, np.cumsum(spots.blocks)]
        wanted = (
            before[first][source] + (before[last] - before[first])[source] * (number + uniform(dice, _PLACE)) / count
        )
        spot = np.clip(np.searchsorted(before, wanted, "right") - 1, first[source], last[source] - 1)
        weight = spots.weight[spot] * batch.area[source] / np.bincount(source, spots.weight[spot])[source]
        for start in range(0, len(source), _BLOCKS_AT_ONCE):
            part = slice(start, start + _BLOCKS_AT_ONCE)
            blocks = np.zeros(len(source[part]), BLOCK)
            blocks["source"], blocks["number"] = batch.rows[source[part]], number[part]
            blocks["weight"], blocks["dice"] = weight[part], dice[part]
            self._launch(blocks, spots.take(spot[part]))
            yield blocks

    def _measured(self, rows: np.ndarray) -> Batch:
        shapes = self.origins.shapes.take(rows)
        source, column, row, extent, along = _spots(shapes, self.dem)
        area = self._face_areas(shapes, source, neighbourhoods(self.dem, column, row), extent, along)
        seen = np.isfinite(area)
        unseen = np.bincount(source, ~seen, len(rows)) / np.maximum(np.bincount(source, minlength=len(rows)), 1)
        # Squares follow a polygon only roughly, and leave out what lies beyond the DEM.
        covered, whole = np.bincount(source, extent.prod(axis=1) * ~along, len(rows)), areas(shapes)
        covered = np.divide(covered, whole, out=np.ones(len(rows)), where=covered > 0)
        on_dem = self._wholly_on_dem(shapes)
        unseen = np.where(on_dem, unseen, 1 - (1 - unseen) * np.minimum(covered, 1))
        correction = np.where(on_dem & (np.abs(covered - 1) < _ROUGHEST_COVER), 1 / covered, 1)

        source, column, row, extent, along, area = (own[seen] for own in (source, column, row, extent, along, area))
        measured, given = np.bincount(source, area, len(rows)), self.origins.area[rows]
        total = np.where(np.isnan(given) | (measured == 0), measured * correction, given)
        weight = self._weights(shapes, source, column, row)
        blocks = area / measured[source] * total[source] / weight
        count = np.maximum(np.round(np.bincount(source, blocks, len(rows))), self.origins.fewest[rows])
        count = np.where(total > 0, np.minimum(count, 2.0**40), 0).astype(np.int64)
        return Batch(rows, total, count, unseen, Spots(source, column, row, extent, along, weight, blocks))

    def _face_areas(
        self, shapes: Shapes, source: np.ndarray, around: np.ndarray, extent: np.ndarray, along: np.ndarray
    ) -> np.ndarray:
        """Of spots; NaN on nodata. Beside nodata the slope is not known, and counts as level."""
        ground = self._ground(shapes)[:, :, source]
        per_column, per_row = (np.nan_to_num(own[0, 0]) for own in horn(around))
        east, north = apply(inverse(ground).swapaxes(0, 1), per_column, per_row)
        area = _cell_area(ground) * extent.prod(axis=1) * np.sqrt(1 + east * east + north * north)
        climb = per_column[along] * extent[along, 0] + per_row[along] * extent[along, 1]
        area[along] = LINE_WIDTH * np.hypot(np.hypot(*apply(ground[:, :, along], *extent[along].T)), climb)
        area[~extent.any(axis=1)] = POINT_AREA
        return np.where(np.isnan(around[1, 1]), np.nan, area)

    def _ground(self, shapes: Shapes) -> np.ndarray:
        """The scale at the middle of each shape, or as near to it as the DEM goes."""
        column, row = np.nan_to_num(shapes.centres())
        return self.scale.ground(np.clip(column, 0, self.dem.width), np.clip(row, 0, self.dem.height))

    def _wholly_on_dem(self, shapes: Shapes) -> np.ndarray:
        (left, right), (top, bottom) = shapes.bounds(shapes.x), shapes.bounds(shapes.y)
        return (left > -1) & (top > -1) & (right < self.dem.width) & (bottom < self.dem.height)

    def _weights(self, shapes: Shapes, source: np.ndarray, column: np.ndarray, row: np.ndarray) -> np.ndarray:
        if self.road is None:
            return np.full(len(source), WEIGHT_WITHOUT_ROAD / self.effort)
        far, distance = MOST_WEIGHT / WEIGHT_PER_METRE, np.full(len(source), np.inf)
        (left, right), (top, bottom) = shapes.bounds(shapes.x), shapes.bounds(shapes.y)
        size = np.linalg.norm(self.scale.place(left, top) - self.scale.place(right, bottom), axis=1)
        near = ~(self.road.distance(self.scale.place(*shapes.centres())) > far + size)[source]
        distance[near] = self.road.distance(self.scale.place(column[near], row[near]), far)
        return np.clip(distance * WEIGHT_PER_METRE, LEAST_WEIGHT, MOST_WEIGHT) / self.effort

    def _launch(self, blocks: np.ndarray, spots: Spots) -> None:
        dice, source = blocks["dice"], blocks["source"]
        across = uniform(dice, _COLUMN) - 0.5
        down = np.where(spots.along, across, uniform(dice, _ROW) - 0.5)
        column, row = spots.column + across * spots.extent[:, 0], spots.row + down * spots.extent[:, 1]
        around = neighbourhoods(self.dem, column, row)
        bare = np.flatnonzero(np.isnan(around[1, 1]))  # scattered off the spot's own cell, onto nodata
        column[bare], row[bare] = spots.column[bare], spots.row[bare]
        around[:, :, bare] = neighbourhoods(self.dem, column[bare], row[bare])
        blocks["column"], blocks["row"], blocks["mapped"] = column, row, self.origins.mapped[source]
        blocks["z"] = blocks["start_z"] = (
            bilinear(around, column, row) + np.nan_to_num(self.origins.drop, nan=DROP)[source]
        )
        angle = self.friction + FRICTION_SPREAD * (2 * uniform(dice, _FRICTION) - 1)
        blocks["friction"] = np.tan(np.radians(np.maximum(angle, 0)))

        # Directions on the ground are complex numbers here: east + i·north, or x + i·y in the block's own frame.
        ground = self.scale.ground(column, row)
        column_step, row_step = ground[0] + 1j * ground[1]
        to_own = np.abs(column_step) / column_step
        shear = (row_step * to_own).real / (row_step * to_own).imag
        blocks["column_per_x"], blocks["row_per_y"] = 1 / np.abs(column_step), 1 / (row_step * to_own).imag
        blocks["column_per_y"] = np.where(np.abs(shear) < _LEAST_SHEAR, 0, -shear / np.abs(column_step))

        east, north = apply(inverse(ground).swapaxes(0, 1), *(np.nan_to_num(own[0, 0]) for own in horn(around)))
        given_east, given_north = heading(self.origins.azimuth[source])
        way = np.where(np.isnan(given_east), -east - 1j * north, given_east + 1j * given_north)
        way = np.where(way == 0, np.exp(2j * np.pi * uniform(dice, _DIRECTION)), way)
        velocity = LAUNCH_SPEED * way / np.abs(way) * to_own
        blocks["vx"], blocks["vy"] = velocity.real, velocity.imag


def _cell_area(ground: np.ndarray) -> np.ndarray:
    return np.abs(ground[0, 0] * ground[1, 1] - ground[0, 1] * ground[1, 0])


def _spots(shapes: Shapes, dem: Dem) -> tuple[np.ndarray, ...]:
    """Source, column, row, extent and whether that runs along a line. A polygon too thin for any is its outline."""
    inside = _inside(shapes, dem)
    filled = np.bincount(inside[0], minlength=len(shapes)) > 0
    parts = [np.concatenate(own) for own in zip(inside, _along(shapes.only(~filled[shapes.path_row])))]
    order = np.argsort(parts[0], kind="stable")
    return tuple(own[order] for own in parts)


def _inside(shapes: Shapes, dem: Dem) -> tuple[np.ndarray, ...]:
    """Squares in polygons and on the DEM: its cells, or parts or groups of them for a very small or large polygon."""
    area = areas(shapes)
    polygons = shapes.only((area > 0)[shapes.path_row])
    thickness = 2 * area / np.maximum(_lengths(shapes), _FINEST_SPOT)
    finer = np.log2(np.clip(np.minimum(np.sqrt(area / _FEWEST_SPOTS), thickness), _FINEST_SPOT, 1))
    side = 2 ** np.floor(finer + 0.01)  # whole cells stay clear of a step
    # An edge crosses no more lines than the DEM has.
    rise = np.minimum(np.abs(polygons.y[polygons.following] - polygons.y), dem.height)
    side = _coarsened(side, np.bincount(polygons.vertex_row, rise, len(shapes)) / side / (4 * _MOST_SPOTS))
    source, line, first, last = _runs(polygons, side, dem)
    excess = np.sqrt(np.bincount(source, last - first, len(shapes)) / _MOST_SPOTS)
    if (excess > 1).any():
        side = _coarsened(side, excess)
        source, line, first, last = _runs(polygons, side, dem)
    run, within = spans((last - first).astype(np.int64))
    source, side = source[run], side[source[run]]
    column, row = (first[run] + within + 0.5) * side - 0.5, (line[run] + 0.5) * side - 0.5
    return source, column, row, np.column_stack([side, side]), np.zeros(len(source), bool)


def _coarsened(side: np.ndarray, factor: np.ndarray) -> np.ndarray:
    """By a power of two, so that squares still fit the cells."""
    return side * 2 ** np.ceil(np.log2(np.maximum(factor, 1)))


def _runs(polygons: Shapes, side: np.ndarray, dem: Dem) -> tuple[np.ndarray, ...]:
    """`runs_inside` on each polygon's own lattice, cut at the DEM's edges."""
    own = side[polygons.vertex_row]
    scaled = polygons.moved((polygons.x + 0.5) / own - 0.5, (polygons.y + 0.5) / own - 0.5)
    source, line, first, last = runs_inside(scaled, 0, np.ceil(dem.height / own - 0.5))
    end = np.ceil(dem.width / side[source] - 0.5)
    return source, line, np.clip(first, 0, end), np.clip(last, 0, end)


def _lengths(shapes: Shapes) -> np.ndarray:
    return np.bincount(shapes.vertex_row, edge_lengths(shapes), len(shapes))


def _along(shapes: Shapes) -> tuple[np.ndarray, ...]:
    """Pieces of lines, of half a cell at most, and points. A line without length is a point."""
    start = np.column_stack([shapes.x, shapes.y])
    chord = start[shapes.following] - start
    length = np.hypot(*chord.T)
    total = np.bincount(shapes.vertex_row, length, len(shapes))[shapes.vertex_row]
    count = np.ceil(length / np.maximum(0.5, total / _MOST_SPOTS)).astype(np.int64)
    is_first = np.arange(len(length)) == shapes.start[shapes.vertex_row]
    count[(shapes.kind[shapes.vertex_row] == POINT) | ((total == 0) & is_first)] = 1
    edge, within = spans(count)
    extent = chord[edge] / count[edge, None]
    column, row = (start[edge] + extent * (within[:, None] + 0.5)).T
    return shapes.vertex_row[edge], column, row, extent, np.ones(len(edge), bool)
