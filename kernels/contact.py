"""Exact integrals of a linear pressure over a rectangle.

The rectangle is scaled to a unit square, so an integral is a mean over the contact. The pressure is
p = mean + rise[0]·u + rise[1]·v for u and v from −1/2 to 1/2, with compression positive.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

# Stands in for a rise of exactly zero in a division; far below any pressure that could change a result.
LEAST_RISE = 1e-200


class Reaction(NamedTuple):
    """What a base of limited strength carries, as means over the whole contact."""

    compression: np.ndarray  # of clip(p, 0, σc)
    bonded: np.ndarray  # the share of the area where p ≥ −σt
    tension: np.ndarray  # of −p where −σt ≤ p < 0
    tension_moment: np.ndarray  # (2, n): of that tension times u, and times v


def extremes(mean: np.ndarray, rise: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The least and the greatest pressure, whichever corners they are in."""
    half_range = (np.abs(rise[0]) + np.abs(rise[1])) / 2
    return mean - half_range, mean + half_range


def reaction(mean: np.ndarray, rise: np.ndarray, sigma_c: np.ndarray, sigma_t: np.ndarray) -> Reaction:
    """Integrate the pressure on a base that yields at `sigma_c` and parts at `sigma_t`.

    `rise` has shape (2, n), the others (n,). Only the rows that a limit cuts pay for its integral.
    """
    least, greatest = extremes(mean, rise)
    steepness = np.maximum(np.abs(rise), LEAST_RISE)
    compression, bonded = mean.copy(), np.ones_like(mean)
    tension, moment = np.zeros_like(mean), np.zeros_like(rise)

    rows = np.flatnonzero(least < 0)
    if rows.size:
        peak = -least[rows]
        _, force, about_u, about_v = _corner(peak, peak, *steepness.take(rows, axis=1))
        compression[rows] += force
        tension[rows], moment[0][rows], moment[1][rows] = force, about_u, about_v

    rows = np.flatnonzero(least < -sigma_t)
    if rows.size:
        peak = -least[rows]
        area, force, about_u, about_v = _corner(peak, peak - sigma_t[rows], *steepness.take(rows, axis=1))
        bonded[rows] -= area
        tension[rows] -= force
        moment[0][rows] -= about_u
        moment[1][rows] -= about_v

    rows = np.flatnonzero(greatest > sigma_c)
    if rows.size:
        excess = greatest[rows] - sigma_c[rows]
        compression[rows] -= _corner(excess, excess, *steepness.take(rows, axis=1))[1]

    # The moments were taken from the most stretched corner; refer them to the centre and the signed axes.
    moment = np.sign(rise) * (moment - tension / 2)
    return Reaction(np.maximum(compression, 0), np.maximum(bonded, 0), np.maximum(tension, 0), moment)


def _corner(
    peak: np.ndarray, drop: np.ndarray, fall_u: np.ndarray, fall_v: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """∫1, ∫q, ∫q·u and ∫q·v for q = peak − fall_u·u − fall_v·v, over the part of [0, 1]² where q > peak − drop.

    That part is a full-width strip up to v = `strip`, then a trapezium. Every length lies between 0 and 1 and the
    area moments are sums of positive terms, so nothing cancels as a gradient goes to zero.
    """
    strip = np.minimum(np.maximum(drop - fall_u, 0), fall_v) / fall_v
    depth = np.minimum(drop, fall_v) / fall_v - strip
    near = np.minimum(drop, fall_u) / fall_u
    far = np.minimum(np.maximum(drop - fall_v, 0), fall_u) / fall_u

    # The trapezium, with v measured from its near side.
    widths, far2, depth2 = near + far, far * far, depth * depth
    widths2 = widths * widths
    part = depth * widths / 2
    part_u = depth * (near * widths + far2) / 6
    part_v = depth2 * (widths + far) / 6
    part_uu = part * (near * near + far2) / 6
    part_uv = depth2 * (widths2 + 2 * far2) / 24
    part_vv = depth2 * depth * (widths + 2 * far) / 12

    area = strip + part
    area_u = strip / 2 + part_u
    area_v = strip * (strip / 2 + part) + part_v
    area_uu = strip / 3 + part_uu
    area_uv = strip * (strip / 4 + part_u) + part_uv
    area_vv = strip * (strip * (strip / 3 + part) + 2 * part_v) + part_vv
    return (
        area,
        peak * area - fall_u * area_u - fall_v * area_v,
        peak * area_u - fall_u * area_uu - fall_v * area_uv,
        peak * area_v - fall_u * area_uv - fall_v * area_vv,
    )
