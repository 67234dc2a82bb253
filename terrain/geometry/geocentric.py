"""Positions in space, between which straight lines are ground distances whatever the CRS."""

from __future__ import annotations

import numpy as np

from .frames import ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS, Crs


def positions(crs: Crs, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Points (n, 3) in metres on the ellipsoid, or on the plane of a local grid; not finite where the CRS fails.

    Over 100 km a chord is 1 m shorter than the way along the ground.
    """
    if crs.to_lonlat is None or not len(x):
        return np.column_stack([x, y, np.zeros(len(x))]) * crs.metres_per_unit
    longitude, latitude = np.radians(crs.to_lonlat(x, y))
    with np.errstate(invalid="ignore"):
        normal = EQUATORIAL_RADIUS / np.sqrt(1 - ECCENTRICITY_SQUARED * np.sin(latitude) ** 2)
        parallel, up = normal * np.cos(latitude), normal * (1 - ECCENTRICITY_SQUARED) * np.sin(latitude)
        return np.column_stack([parallel * np.cos(longitude), parallel * np.sin(longitude), up])
