"""Planes as their poles: unit normals with the components east, north and up."""

from __future__ import annotations

import numpy as np

from .orientation import wrapped

_DECIMALS = 9  # of a degree: rounding takes 359.9999999999 to 0, and a level plane's direction with it


def poles(dip: np.ndarray, dip_dir: np.ndarray) -> np.ndarray:
    """Upward normals (n, 3) of planes in degrees: (sin δ·sin α, sin δ·cos α, cos δ)."""
    dip, dip_dir = np.radians(dip), np.radians(dip_dir)
    return np.stack([np.sin(dip) * np.sin(dip_dir), np.sin(dip) * np.cos(dip_dir), np.cos(dip)], axis=-1)


def attitude_of(pole: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Dip and dip direction in degrees, from normals (n, 3) of any length that point up or down."""
    east, north, up = (pole * np.where(pole[:, 2:] < 0, -1, 1)).T
    dip = np.round(np.degrees(np.arctan2(np.hypot(east, north), up)), _DECIMALS)
    return dip, np.where(dip == 0, 0, wrapped(np.round(wrapped(np.degrees(np.arctan2(east, north))), _DECIMALS)))
