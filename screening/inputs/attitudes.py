"""The mean attitude of the readings near each feature."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from ...i18n import tr
from ...kernels.planes import attitude_of, poles
from ...packages import cKDTree, csr_matrix
from ...terrain.geometry.covering import along_paths, edge_lengths, inside_polygon
from ...terrain.geometry.frames import Crs, Frames
from ...terrain.geometry.geocentric import positions
from ...terrain.geometry.shapes import POINT, POLYGON, Shapes
from ...terrain.geometry.wkb import read_wkb
from ...terrain.grid.dem import Terrain
from ..catalogue.columns import Input
from .errors import InputError
from .orientation_names import LATITUDE, LONGITUDE, X, Y, role_of
from .orientations import left_out, read_orientations
from .plane_types import other_than_bedding
from .tables import Table
from .values import quote, read_cells, read_setting

NAME = "ATTITUDES"
DEFAULT_DISTANCE, DISTANCE_LIMITS = 250.0, (1.0, 100_000.0)  # m
MAX_POINTS = 5_000_000  # that stand for the lines and polygons

_POINTS_PER_DISTANCE = 10  # along a line: its distance is then overstated by at most 5% of the search distance
_PAIRS_AT_ONCE = 500_000
_SAMPLE = 16  # counting the pairs of every point would take as long as finding them
_COORDINATES = {
    role: Input(role, role, unit, low=-limit, high=limit)
    for role, unit, limit in ((LONGITUDE, "°", 360), (LATITUDE, "°", 90), (X, "m", 1e9), (Y, "m", 1e9))
}


@dataclass(frozen=True)
class Near:
    """For each feature. All but `count` are in degrees, and NaN where there is no reading."""

    dip: np.ndarray
    dip_dir: np.ndarray
    count: np.ndarray
    spread: np.ndarray  # the angle whose sine is the root mean square sine of the readings' angles to the mean


class Attitudes:
    """Planes at points, along lines or over polygons, in the CRS of the features. Rows with NaN are passed over."""

    def __init__(
        self, crs: Crs, shapes: Shapes, dip: np.ndarray, dip_dir: np.ndarray, distance: float = DEFAULT_DISTANCE
    ) -> None:
        self.distance = read_setting("ATTITUDE_DISTANCE", distance, DISTANCE_LIMITS)
        self.check: Callable[[], None] = lambda: None  # raises to cancel
        self.info: list[str] = []
        self.warnings: list[str] = []
        self._asked = self._reached = False  # whether any feature was looked up, and any had a reading near it
        frames = Frames.around(crs, shapes)
        self.placed = frames.valid
        shapes = shapes.only((frames.valid & ~np.isnan(dip + dip_dir))[shapes.path_row])
        row, east, north = _cover(frames.localise(shapes), distance)
        points = positions(crs, *frames.take(row).to_layer(east, north))
        known = np.isfinite(points).all(axis=1)
        self._tree, self._reading = cKDTree(points[known]), row[known]
        pole = poles(np.nan_to_num(dip), np.nan_to_num(dip_dir))
        self._tensors = (pole[:, :, None] * pole[:, None, :]).reshape(-1, 9)

    @classmethod
    def read(
        cls, crs: Crs, table: Table, shapes: Shapes, distance: float = DEFAULT_DISTANCE, convention: str | int = "auto"
    ) -> Attitudes:
        """`shapes` has one geometry per row of the table. `info` and `warnings` then say how it was read."""
        planes = read_orientations(NAME, table, convention)
        column, others = other_than_bedding(table)
        bedding, others = planes.valid & ~others, planes.valid & others
        used = bedding if bedding.any() else others
        attitudes = cls(crs, shapes, np.where(used, planes.dip, np.nan), planes.dip_dir, distance)
        attitudes.info, attitudes.warnings = planes.info, planes.warnings
        if others.any() and bedding.any():
            text = tr(
                "ATTITUDES: {count} readings are left out, as the column {column} says that they are not bedding."
            )
            attitudes.info.append(text.format(count=others.sum(), column=quote(column)))
        elif others.any():
            text = tr("ATTITUDES: the column {column} says that no reading is bedding. All were taken as if they were.")
            attitudes.warnings.append(text.format(column=quote(column)))
        lost = np.flatnonzero(used & ~attitudes.placed).tolist()
        if len(lost) == used.sum():
            raise InputError(tr("No reading in ATTITUDES has a position. Check its coordinates and its CRS."))
        if lost:
            attitudes.warnings.append(left_out(NAME, table, dict.fromkeys(lost, tr("it has no position"))))
        return attitudes

    @classmethod
    def none(cls, crs: Crs) -> Attitudes:
        """For a layer with no features, which may have no CRS to place any readings in."""
        return cls(crs, read_wkb([]), np.zeros(0), np.zeros(0))

    def near(self, frames: Frames) -> Near:
        """The mean of the planes within the distance of each origin, each counted once.

        The mean pole is the main axis of Σ p·pᵀ. A pole and its opposite count alike there, so that beds of 85° to
        the east and to the west average to vertical.
        """
        dip, dip_dir, spread = np.full((3, len(frames.x)), np.nan)
        count = np.zeros(len(frames.x), int)
        rows = np.flatnonzero(frames.valid)
        points = positions(frames.crs, frames.x[rows], frames.y[rows])
        known = np.isfinite(points).all(axis=1)
        rows, points = rows[known], points[known]
        for some in self._batches(points):
            self.check()
            own = cKDTree(points[some], balanced_tree=False)
            pairs = own.sparse_distance_matrix(self._tree, self.distance, output_type="ndarray")
            size = (len(some), len(self._tensors))
            within = csr_matrix((np.ones(len(pairs)), (pairs["i"], self._reading[pairs["j"]])), size)
            within.data[:] = 1
            at = rows[some]
            count[at] = np.diff(within.indptr)
            sums, at = (within @ self._tensors)[count[at] > 0], at[count[at] > 0]
            values, axes = np.linalg.eigh(sums.reshape(-1, 3, 3))
            dip[at], dip_dir[at] = attitude_of(axes[:, :, 2])
            spread[at] = np.degrees(np.arcsin(np.sqrt(np.clip(1 - values[:, 2] / count[at], 0, 1))))
        self._asked, self._reached = self._asked or len(rows) > 0, self._reached or bool(count.any())
        return Near(dip, dip_dir, count, spread)

    def unused(self) -> list[str]:
        """A warning, once the run is over, if no feature had a reading near it."""
        text = tr(
            "No reading in ATTITUDES is within {distance:g} m of any feature, so none was used. Check its CRS, that "
            "x and y are not swapped, and ATTITUDE_DISTANCE."
        )
        return [text.format(distance=self.distance)] if self._asked and not self._reached else []

    def _batches(self, points: np.ndarray) -> Iterator[np.ndarray]:
        """The points in groups of about `_PAIRS_AT_ONCE` pairs, as estimated from a sample."""
        if len(points) and self._tree.n:
            pairs = self._tree.query_ball_point(points[::_SAMPLE], self.distance, return_length=True) + 1
            batch = np.cumsum(pairs.repeat(_SAMPLE)[: len(points)]) // _PAIRS_AT_ONCE
            yield from np.split(np.arange(len(points)), np.flatnonzero(np.diff(batch)) + 1)


def table_points(table: Table) -> tuple[Shapes, bool]:
    """Points from the coordinate columns of a table, and whether they are longitude and latitude."""
    roles = [role_of(name) for name in table.names]
    for pair in ((LONGITUDE, LATITUDE), (X, Y)):
        if all(roles.count(role) == 1 for role in pair):
            x, y = (read_cells(_COORDINATES[role], table.columns[roles.index(role)]).values for role in pair)
            known = np.isfinite(x + y) & ((x != 0) | (y != 0))  # programs write 0, 0 for no position
            rows = np.flatnonzero(known)
            if len(rows):
                paths = rows, np.ones(len(rows), int), np.zeros(len(rows), bool)
                return Shapes(known * POINT, *paths, x[rows], y[rows], np.full(len(rows), np.nan)), LONGITUDE in pair
    raise InputError(
        tr(
            "ATTITUDES has no positions. Give it columns called longitude and latitude, or x and y, or load it as a "
            "point layer. For one attitude everywhere, set DIP and DIP_DIR instead."
        )
    )


def in_dem_crs(points: Shapes, crs: Crs, terrain: Terrain | None) -> bool:
    """Whether points without a CRS lie on the DEM only if they are in its CRS, and not in that of the features."""
    if terrain is None or terrain.to_dem is None:
        return False
    as_features = terrain.sites(Frames.at(crs, points.x, points.y))
    as_dem = Terrain(terrain.dem).sites(Frames.at(terrain.dem.crs, points.x, points.y))
    return bool(as_dem.touches(0.0).any() and not as_features.touches(0.0).any())


def _cover(shapes: Shapes, distance: float) -> tuple[np.ndarray, ...]:
    """Row, east and north of points such that whatever is within `distance` of a shape is about as near to one."""
    (west, east), (south, north) = shapes.bounds(shapes.x), shapes.bounds(shapes.y)
    wide = np.flatnonzero((shapes.kind == POLYGON) & (np.minimum(east - west, north - south) > distance))
    spacing = distance / _POINTS_PER_DISTANCE
    if edge_lengths(shapes).sum() / spacing + ((east - west) * (north - south))[wide].sum() / distance**2 > MAX_POINTS:
        raise InputError(
            tr("ATTITUDES is too large for so short an ATTITUDE_DISTANCE. Clip it, or raise the distance.")
        )
    points = [along_paths(shapes, spacing)]
    polygons = shapes.take(wide)
    for index, row in enumerate(wide):
        x, y = inside_polygon(polygons.take(np.array([index])), distance)
        points.append((np.full(len(x), row), x, y))
    return tuple(map(np.concatenate, zip(*points)))
