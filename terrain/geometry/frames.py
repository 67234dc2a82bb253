"""Local frames: metres east and north of an origin, on the ground and from true north, whatever the CRS."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ...kernels.orientation import wrapped
from .shapes import Shapes

Transform = Callable[[np.ndarray, np.ndarray], "tuple[np.ndarray, np.ndarray]"]

EQUATORIAL_RADIUS = 6378137.0  # WGS 84
ECCENTRICITY_SQUARED = 0.00669437999014
# Scale and convergence are taken at the nearest node of a lattice, which saves transforming points for every feature.
# Over half this spacing they change by about 1e-5 and 0.001°.
_NODE_SPACING = 128.0
_NODE_SPACING_DEGREES = 1 / 1024


@dataclass(frozen=True)
class Crs:
    """What the terrain code needs of a layer's CRS. A transform gives NaN or inf where it fails."""

    name: str = ""  # equal names mean the same CRS
    to_lonlat: Transform | None = None  # None: a local grid, with its y axis taken as north
    geographic: bool = False
    metres_per_unit: float = 1.0  # of a local grid


@dataclass(frozen=True)
class Frames:
    """One frame per row. Offsets east and north are arrays whose last axis runs over the rows."""

    crs: Crs
    x: np.ndarray  # origins, in the layer's CRS
    y: np.ndarray
    ground: np.ndarray  # (2, 2, rows): offsets in the layer's CRS to east and north; NaN where the CRS fails

    @classmethod
    def at(cls, crs: Crs, x: np.ndarray, y: np.ndarray) -> Frames:
        if crs.to_lonlat is None:
            return cls(crs, x, y, np.eye(2)[:, :, None] * np.where(np.isfinite(x + y), crs.metres_per_unit, np.nan))
        (_, latitude), degrees = derivatives(crs.to_lonlat, x, y, crs.geographic)
        with np.errstate(invalid="ignore"):
            latitude = np.radians(np.where(np.abs(latitude) < 90, latitude, np.nan))
            flattening = 1 - ECCENTRICITY_SQUARED * np.sin(latitude) ** 2
            parallel = EQUATORIAL_RADIUS * np.cos(latitude) / np.sqrt(flattening)
            meridian = EQUATORIAL_RADIUS * (1 - ECCENTRICITY_SQUARED) / flattening**1.5
            ground = np.radians(degrees) * np.array([parallel, meridian])[:, None]
        return cls(crs, x, y, np.where(np.isfinite(inverse(ground)).all(axis=(0, 1)), ground, np.nan))

    @classmethod
    def around(cls, crs: Crs, shapes: Shapes) -> Frames:
        """A frame at the middle of each shape."""
        return cls.at(crs, *shapes.centres())

    @property
    def valid(self) -> np.ndarray:
        return np.isfinite(self.ground[0, 0])

    def take(self, rows: np.ndarray) -> Frames:
        return Frames(self.crs, self.x[rows], self.y[rows], self.ground[:, :, rows])

    def to_ground(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return apply(self.ground, x - self.x, y - self.y)

    def to_layer(self, east: np.ndarray, north: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        dx, dy = apply(inverse(self.ground), east, north)
        return self.x + dx, self.y + dy

    def localise(self, shapes: Shapes) -> Shapes:
        """Each shape in its own frame."""
        return shapes.moved(*self.take(shapes.vertex_row).to_ground(shapes.x, shapes.y))


def apply(matrix: np.ndarray, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return matrix[0, 0] * x + matrix[0, 1] * y, matrix[1, 0] * x + matrix[1, 1] * y


def inverse(matrix: np.ndarray) -> np.ndarray:
    (a, b), (c, d) = matrix
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.array([[d, -b], [-c, a]]) / (a * d - b * c)


def derivatives(transform: Transform, x: np.ndarray, y: np.ndarray, geographic: bool) -> tuple[np.ndarray, np.ndarray]:
    """A transform's value (2, n) and Jacobian (2, 2, n) at the lattice node nearest each point."""
    spacing = _NODE_SPACING_DEGREES if geographic else _NODE_SPACING
    value, jacobian = np.full((2, len(x)), np.nan), np.full((2, 2, len(x)), np.nan)
    known = (np.abs(x) < 1e9) & (np.abs(y) < 1e9)
    if known.any():
        nodes, node = np.unique(np.round(x[known] / spacing) + 1j * np.round(y[known] / spacing), return_inverse=True)
        points = (nodes + np.array([[0.125], [-0.125], [0.125j], [-0.125j]])).ravel() * spacing
        moved = np.array(transform(points.real.copy(), points.imag.copy()), float).reshape(2, 4, -1)
        moved[~np.isfinite(moved)] = np.nan
        value[:, known] = moved.mean(axis=1)[:, node]
        jacobian[:, :, known] = ((moved[:, ::2] - moved[:, 1::2]) / (spacing / 4))[:, :, node]
    return value, jacobian


def heading(azimuth: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The unit vector (east, north) of an azimuth in degrees."""
    angle = np.radians(azimuth)
    return np.sin(angle), np.cos(angle)


def azimuth_of(east: np.ndarray, north: np.ndarray) -> np.ndarray:
    """The azimuth of a vector, from 0 up to but not including 360."""
    return wrapped(np.degrees(np.arctan2(east, north)) + 360)


def turn(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """The shortest clockwise turn from one azimuth to another, between -180 and 180."""
    return wrapped(end - start + 180) - 180


def to_compass(azimuth: np.ndarray, right: np.ndarray, ahead: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """East and north of a point that lies `right` and `ahead` of someone who faces the azimuth."""
    east, north = heading(azimuth)
    return right * north + ahead * east, ahead * north - right * east


def from_compass(azimuth: np.ndarray, east: np.ndarray, north: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The inverse of `to_compass`: right and ahead."""
    return to_compass(-azimuth, east, north)
