"""The attitude of a plane as seen along a direction."""

from __future__ import annotations

import numpy as np

# cos 90° is 6e-17 in floating point. Below this a direction is along strike, so rounding cannot choose the dip's sign.
ALONG_STRIKE = 1e-12


def apparent_slope(dip: np.ndarray | float, dip_dir: np.ndarray | float, azimuth: np.ndarray | float) -> np.ndarray:
    """The tangent of the apparent dip: tan θ = tan(dip)·cos(dip_dir − azimuth). Angles in degrees; they broadcast."""
    with np.errstate(all="ignore"):
        alignment = np.cos(np.radians(np.subtract(dip_dir, azimuth)))
        return np.tan(np.radians(dip)) * np.where(np.abs(alignment) < ALONG_STRIKE, 0.0, alignment)


def apparent_dip(dip: np.ndarray | float, dip_dir: np.ndarray | float, azimuth: np.ndarray | float) -> np.ndarray:
    """The apparent dip in degrees: positive where the plane descends towards `azimuth`, exactly 0 along strike."""
    return np.degrees(np.arctan(apparent_slope(dip, dip_dir, azimuth)))


def wrapped(values: np.ndarray, period: float = 360.0) -> np.ndarray:
    """The remainder, as of an azimuth after whole turns. NaN passes without the warning that numpy 1.20 gives."""
    with np.errstate(invalid="ignore"):
        return values % period
