"""Planes fitted to mapped traces and to the ground inside polygons."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ...kernels.planes import attitude_of, poles
from ..geometry.covering import inside_polygon
from ..geometry.frames import Frames, apply, heading, inverse
from ..geometry.shapes import POLYGON, Shapes
from ..grid.dem import Sites, Terrain

STRAIGHT = 0.05  # width over length under which a trace is a line; an arc then sags by a twentieth of its chord
MOST_TILT = 20.0  # degrees: a plane that could tilt more than this within its scatter is not reported
CELLS_FITTED = 400  # about so many cells of a polygon are used

_NARROW = 0.2  # width over length under which a failed fit is put down to straightness
# However well they fit, heights from a DEM are no surer than its noise. A draped vertex also falls between cells.
_DEM_NOISE, _DRAPING_ERROR = 0.1, 0.25  # m, and a share of the cell size
_FEWEST_TO_TRIM = 12
_OUTLIER = 3 * 1.4826  # three standard deviations, in median absolute distances
_MOST_SCAN_LINES = 2000
# Trial planes go through triples of cells from an even, fixed sequence: some triple is clear of the outliers.
_TRIPLES = np.outer(np.arange(1, 65), 1.2207440846 ** -np.arange(1.0, 4.0)) % 1
_NO_HEIGHT = -9999.0
_HEIGHT_LIMIT = 100_000.0  # in any unit: a larger Z is a marker


class Fit(IntEnum):
    FITTED = 0
    FEW_POINTS = 1
    STRAIGHT = 2
    SCATTERED = 3
    NO_HEIGHTS = 4
    ALL_ZERO = 5


@dataclass(frozen=True)
class Points:
    """Points in the frames of their features, in the order of the features."""

    row: np.ndarray
    east: np.ndarray
    north: np.ndarray
    z: np.ndarray  # NaN where there is no height


@dataclass(frozen=True)
class Beds:
    """One per feature. The angles are NaN unless it is FITTED."""

    status: np.ndarray
    dip: np.ndarray
    dip_dir: np.ndarray
    tilt: np.ndarray
    misfit: np.ndarray  # m
    spread: np.ndarray  # width over length
    count: np.ndarray  # points that the plane rests on
    missing: np.ndarray  # points without a height
    trimmed: np.ndarray  # points left out for being off the plane


def own_points(shapes: Shapes, metres_per_z: float) -> Points:
    """The vertices with their own heights."""
    known = (np.abs(shapes.z) < _HEIGHT_LIMIT) & (shapes.z != _NO_HEIGHT)
    return Points(shapes.vertex_row, shapes.x, shapes.y, np.where(known, shapes.z, np.nan) * metres_per_z)


def dem_points(terrain: Terrain, frames: Frames, shapes: Shapes, cell: np.ndarray) -> Points:
    """The vertices of lines on the DEM, and cell centres inside polygons. `shapes` are each in their own frame.

    Only a trace's vertices are observations: between them a line leaves the contact that it stands for.
    """
    is_polygon = shapes.kind == POLYGON
    traces = shapes.only(~is_polygon[shapes.path_row])
    sites = _sites(terrain, frames, traces.vertex_row, traces.x, traces.y)
    parts = [(traces.vertex_row, traces.x, traces.y, _heights(sites, *np.zeros((2, len(traces.x)))))]

    areas = np.bincount(shapes.path_row, shapes.path_areas() * np.where(shapes.path_hole, -1, 1), len(shapes))
    polygons, lattices = {}, [(np.zeros(0, int), np.zeros(0), np.zeros(0))]
    for row in np.flatnonzero(is_polygon & (shapes.size > 0) & np.isfinite(cell)).tolist():
        terrain.dem.check()
        polygon = polygons[row] = shapes.take(np.array([row]))
        extent = max(np.ptp(polygon.x), np.ptp(polygon.y))
        # At 0.7 of a cell a lattice meets every cell, whatever its direction.
        spacing = max(0.7 * cell[row], np.sqrt(abs(areas[row]) / CELLS_FITTED), extent / _MOST_SCAN_LINES)
        east, north = inside_polygon(polygon, spacing)
        some = slice(None, None, 1 + len(east) // (4 * CELLS_FITTED))  # an outline that crosses itself hides its area
        lattices.append((np.full(len(east), row)[some], east[some], north[some]))
    rows, east, north = map(np.concatenate, zip(*lattices))
    sites = _sites(terrain, frames, rows, east, north)
    column, line = np.rint(sites.column), np.rint(sites.row)
    to_east, to_north = apply(inverse(sites.matrix), column - sites.column, line - sites.row)
    east, north, z = east + to_east, north + to_north, _heights(sites, to_east, to_north)
    for row, polygon in polygons.items():
        terrain.dem.check()
        at = np.arange(*np.searchsorted(rows, [row, row + 1]))
        at = at[np.unique(column[at] + 1j * line[at], return_index=True)[1]]
        at = at[polygon.contains(east[at, None], north[at, None])[:, 0]]
        parts.append((rows[at], east[at], north[at], z[at]))
    columns = [np.concatenate(values) for values in zip(*parts)]
    return Points(*(values[np.argsort(columns[0], kind="stable")] for values in columns))


def fit_beds(points: Points, is_polygon: np.ndarray, cell: np.ndarray | None, check: Callable[[], None]) -> Beds:
    """The plane nearest each feature's points, measured square to it. `cell` is the DEM's size, if they are on one.

    With the points' standard deviations s₁ ≥ s₂ ≥ s₃ along their main axes, the pole is the third axis, and the plane
    could tilt by atan(s₃/s₂). More points do not lessen that, since errors along a trace are not independent.
    """
    size = len(is_polygon)
    status, pole = np.zeros(size, int), np.full((size, 3), np.nan)
    tilt, misfit, spread = np.full((3, size), np.nan)
    count, missing, trimmed = np.zeros((3, size), int)
    xyz, starts = np.column_stack([points.east, points.north, points.z]), np.searchsorted(points.row, range(size + 1))
    for row in range(size):
        check()
        own = xyz[starts[row] : starts[row + 1]]
        missing[row] = np.isnan(own[:, 2]).sum()
        own = np.unique(own[~np.isnan(own[:, 2])], axis=0)
        noise = 0.0 if cell is None else max(_DEM_NOISE, 0 if is_polygon[row] else _DRAPING_ERROR * cell[row])
        if cell is not None and is_polygon[row] and len(own) >= _FEWEST_TO_TRIM:
            kept = _on_one_plane(own, noise)
            own, trimmed[row] = own[kept], (~kept).sum()
        count[row] = len(own)
        if len(own) < 3:
            status[row] = Fit.NO_HEIGHTS if missing[row] else Fit.FEW_POINTS
            continue
        (length, width, misfit[row]), normal = _axes(own)
        scatter = max(misfit[row] * np.sqrt(len(own) / max(len(own) - 3, 1)), noise)
        spread[row], angle = width / length, np.degrees(np.arctan2(scatter, width))
        # A strip of cells, unlike a trace, is a surface however long it is.
        if spread[row] < STRAIGHT and (cell is None or not is_polygon[row]):
            status[row] = Fit.STRAIGHT
        elif angle > MOST_TILT:
            status[row] = Fit.STRAIGHT if spread[row] < _NARROW else Fit.SCATTERED
        elif cell is None and not own[:, 2].any():
            status[row] = Fit.ALL_ZERO
        else:
            pole[row], tilt[row] = normal, angle if len(own) > 3 or noise else np.nan
    return Beds(status, *attitude_of(pole), tilt, misfit, spread, count, missing, trimmed)


def angle_to_ground(terrain: Terrain, frames: Frames, points: Points, beds: Beds, cell: np.ndarray) -> np.ndarray:
    """The mean angle between each plane and the ground, two cells up and down its dip from its points; else NaN."""
    at = np.flatnonzero(~np.isnan(points.z + beds.dip[points.row]))
    row = points.row[at]
    east, north = np.array(heading(beds.dip_dir[row])) * 2 * cell[row]
    sites = _sites(terrain, frames, row, points.east[at], points.north[at])
    chord = np.column_stack([2 * east, 2 * north, _heights(sites, east, north) - _heights(sites, -east, -north)])
    sine = np.abs((chord * poles(beds.dip, beds.dip_dir)[row]).sum(axis=1)) / np.linalg.norm(chord, axis=1)
    known = ~np.isnan(sine)
    total, count = (np.bincount(row[known], weights, len(cell)) for weights in (sine[known], None))
    return np.degrees(np.arcsin(np.minimum(total / np.where(count > 0, count, np.nan), 1)))


def _sites(terrain: Terrain, frames: Frames, rows: np.ndarray, east: np.ndarray, north: np.ndarray) -> Sites:
    """Each point as a site of its own, so that a feature of any length is read at the DEM's full resolution."""
    return terrain.sites(Frames.at(frames.crs, *frames.take(rows).to_layer(east, north)))


def _heights(sites: Sites, east: np.ndarray, north: np.ndarray) -> np.ndarray:
    return sites.heights(np.arange(len(east)), east[None], north[None])[0]


def _axes(points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Standard deviations along the main axes, largest first, and the last axis."""
    _, lengths, axes = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)
    return lengths / np.sqrt(len(points)), axes[2]


def _on_one_plane(points: np.ndarray, noise: float) -> np.ndarray:
    """Which points lie near the plane of least median distance: not a face at the edge, a boulder or a bush."""
    first, second, third = points[(_TRIPLES * len(points)).astype(int).T]
    normals = np.cross(second - first, third - first)
    sound = np.abs(normals[:, 2]) > 1e-3 * np.linalg.norm(normals, axis=1)  # cells in a row fit a vertical plane
    if not sound.any():
        return np.ones(len(points), bool)
    normals = normals[sound] / np.linalg.norm(normals[sound], axis=1, keepdims=True)
    trials = np.abs(np.einsum("tpk,tk->tp", points - first[sound, None], normals))
    distance = trials[np.median(trials, axis=1).argmin()]
    for _ in range(2):
        near = points[distance <= max(_OUTLIER * np.median(distance), noise)]
        distance = np.abs((points - near.mean(axis=0)) @ _axes(near)[1])
    return distance <= max(_OUTLIER * np.median(distance), noise)
