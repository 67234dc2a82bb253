"""Coordinate systems, through pyproj."""

from __future__ import annotations

from typing import Any

import numpy as np
import pyproj

from ..terrain.geometry.frames import Crs, Transform


def transform_between(source: Any, target: Any) -> Transform | None:
    try:
        transformer = pyproj.Transformer.from_crs(source, target, always_xy=True)
    except pyproj.exceptions.ProjError:
        return None

    def apply(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        # As lists, since pyproj takes an array of one element for a scalar.
        moved = transformer.transform(x.tolist(), y.tolist())
        return np.array(moved[0], float), np.array(moved[1], float)

    return apply


def metres_per_unit(crs: Any) -> float | None:
    return None if crs.is_geographic else float(crs.axis_info[0].unit_conversion_factor)


def crs_of(crs: Any) -> Crs:
    if crs is None:
        return Crs()
    return Crs(crs.name, transform_between(crs, "EPSG:4326"), crs.is_geographic, metres_per_unit(crs) or 1.0)
