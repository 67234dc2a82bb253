"""The generalized Hoek–Brown criterion, and its envelope of shear strength against normal stress."""

from __future__ import annotations

import numpy as np

#: Newton steps on Balmer's parameter. From the starting value below, one gives the strength to 1e-4 and two to 1e-9.
BALMER_STEPS = 2


def rock_mass(
    gsi: np.ndarray | float, mi: np.ndarray | float, disturb: np.ndarray | float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The constants (mb, s, a) of σ1 = σ3 + σci·(mb·σ3/σci + s)^a, for a rock mass that acts as isotropic.

        mb = mi·exp((GSI − 100)/(28 − 14·D))
        s  = exp((GSI − 100)/(9 − 3·D))
        a  = 1/2 + (exp(−GSI/15) − exp(−20/3))/6

    All three are NaN unless 0 ≤ GSI ≤ 100, mi > 0 and 0 ≤ D ≤ 1.
    """
    gsi, mi, disturb = (np.atleast_1d(np.asarray(value, dtype=float)) for value in (gsi, mi, disturb))
    valid = (gsi >= 0) & (gsi <= 100) & (mi > 0) & np.isfinite(mi) & (disturb >= 0) & (disturb <= 1)
    gsi, mi, disturb = (np.where(valid, value, np.nan) for value in (gsi, mi, disturb))
    with np.errstate(under="ignore"):
        mb = mi * np.exp((gsi - 100) / (28 - 14 * disturb))
    s = np.exp((gsi - 100) / (9 - 3 * disturb))
    a = 0.5 + (np.exp(-gsi / 15) - np.exp(-20 / 3)) / 6
    return mb, s, a


def envelope_scale(ucs: np.ndarray, mb: np.ndarray, a: np.ndarray) -> np.ndarray:
    """a·mb^a·σci^(1 − a): with `a` and the tensile strength s·σci/mb, all that the envelope depends on."""
    return a * mb**a * ucs ** (1 - a)


def envelope(confinement: np.ndarray, scale: np.ndarray, a: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Shear strength and tan φ (the envelope's slope) at `confinement` = σ + σt > 0, in the units of `scale`.

    Balmer's relations give the envelope in terms of k = dσ1/dσ3 − 1 = scale·(σ3 + σt)^(a − 1):

        σ + σt = (σ3 + σt)·(1 + k/(a·(2 + k)))
        τ      = (σ3 + σt)·k·√(1 + k)/(a·(2 + k))
        tan φ  = k/(2·√(1 + k))

    The first is solved for k; its last factor only varies from 1 to 1 + 1/a, so that takes very few steps.
    """
    b = 1 - a
    two_a, one_plus_a = 2 * a, 1 + a
    unshifted = scale * np.exp(-b * np.log(confinement))  # k if σ3 were σ
    k = unshifted * (1 + 1.4 * b * unshifted / (1.2 + unshifted))  # within a few per cent for every a
    for _ in range(BALMER_STEPS):
        two_plus_k = 2 + k
        numerator = two_a + one_plus_a * k
        image = unshifted * np.exp(b * np.log(numerator / (a * two_plus_k)))
        k += (image - k) / (1 - 2 * b * image / (numerator * two_plus_k))
    friction = k / np.sqrt(1 + k)
    return confinement * friction * (1 + k) / (two_a + one_plus_a * k), friction / 2
