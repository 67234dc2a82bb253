"""The search for the critical circle in a Hoek–Brown rock mass.

Only circles through the toe are tried. One that leaves the face higher up is a toe circle of a lower slope of the same
shape, and a lower slope is safer, because strength grows more slowly than stress.

A coarse grid of reach and bulge gives up to three starting circles. Each is refined by fitting a quadratic to a
shrinking 3 × 3 stencil. Every step handles all slopes at once, and nothing is random.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .arrays import Values
from .hoekbrown import Slope, Surface, factors, make_slopes, select

#: Status codes.
OK = 0
INVALID_INPUT = 1
NOT_CONVERGED = 2

#: How far behind the crest a circle may end, in slope heights. On ground that keeps rising, or in a strong earthquake,
#: ever larger circles are ever less safe; beyond this they are failures of the hillside and not of the face.
MAX_REACH = 2.0
#: The thinnest sliver tried, in slope heights: thinner than the critical one on a vertical face of the weakest rock.
MIN_REACH = 1e-4
#: The flattest circle tried, which is a plane for all purposes.
MIN_BULGE = 0.01

#: The coarse grid, in coordinates that run from 0 to 1 over the reach and the bulge.
GRID_REACH = np.linspace(0.08, 1, 10)
GRID_BULGE = np.array([0.08, 0.28, 0.5, 0.75, 1.0])
#: A start whose factor is this many times the slope's best is dropped: the first value applies to the coarse grid,
#: the others after each refinement.
KEEP_WITHIN = (1.25, 1.05, 1.02, 1.005, 1.0, 1.0, 1.0, 1.0)
#: The first stencil's half-width, about half a grid cell.
FIRST_SPACING = 0.08
#: The circles of `estimate`, in the same coordinates, and the ratio to the searched factor that it keeps within.
ESTIMATE_REACH, ESTIMATE_BULGE = (0.2, 0.35, 0.5, 0.7, 1.0), (0.2, 0.45, 0.7)
ESTIMATE_MARGIN = 1.05
#: Slopes searched at once, which bounds the memory.
SLOPES_AT_ONCE = 512

_STENCIL_U, _STENCIL_V = (v.ravel() for v in np.meshgrid([-1.0, 0, 1], [-1.0, 0, 1], indexing="ij"))
# Where the fitted quadratic is compared, in stencil spacings.
_MODEL_U, _MODEL_V = (v.ravel() for v in np.meshgrid(np.linspace(-2, 2, 17), np.linspace(-2, 2, 17), indexing="ij"))


@dataclass(frozen=True)
class HoekBrownResult:
    """The critical circle of each slope. Unless `status` is OK, the numbers are NaN and the flags false."""

    #: The lowest factor of safety. It is 0 where the earthquake pulls a slab off the face in tension.
    fos: np.ndarray
    status: np.ndarray
    surface: Surface
    #: An end condition had no root within the limit on end stresses, and the limit was used.
    end_limited: np.ndarray
    #: The share of Bishop's method in the factor: 0 up to a steepness of 80°, 1 from 90° or with ru.
    bishop_share: np.ndarray
    #: Either of those two fallbacks was used.
    fallback: np.ndarray
    #: The circle ends MAX_REACH behind the crest: a larger one would have a lower factor.
    at_reach_limit: np.ndarray


def search(
    *,
    height: Values,
    face_angle: Values,
    crest_ang: Values,
    unit_wt: Values,
    ucs: Values,
    gsi: Values,
    mi: Values,
    disturb: Values,
    kh: Values,
    ru: Values = 0.0,
) -> HoekBrownResult:
    """The lowest factor of safety against rotational failure of slopes in a homogeneous, isotropic rock mass.

    Units are m, degrees and kN/m³, with `ucs` in MPa. `crest_ang` is positive where the ground rises behind the crest,
    and cannot exceed `face_angle`. Where `ru` is over 0 the factor is Bishop's alone, and may exceed the dry one.
    A circle that did not converge is never accepted.
    """
    with np.errstate(all="ignore"):
        slope, valid = make_slopes(height, face_angle, crest_ang, unit_wt, ucs, gsi, mi, disturb, kh, ru=ru)
        fos, reach, bulge = np.full((3, valid.size), np.nan)
        end_limited = np.zeros(valid.size, dtype=bool)
        rows = np.flatnonzero(valid)
        for start in range(0, rows.size, SLOPES_AT_ONCE):
            part = rows[start : start + SLOPES_AT_ONCE]
            fos[part], reach[part], bulge[part], end_limited[part] = _critical_circles(select(slope, part))
    found = np.isfinite(fos)
    fos, reach, bulge, share = (np.where(found, v, np.nan) for v in (fos, reach, bulge, slope.bishop_share))
    return HoekBrownResult(
        fos=fos,
        status=np.where(found, OK, np.where(valid, NOT_CONVERGED, INVALID_INPUT)).astype(np.int8),
        surface=Surface(reach, bulge),
        end_limited=end_limited,
        bishop_share=share,
        fallback=end_limited | (share > 0),
        at_reach_limit=reach == MAX_REACH,
    )


def estimate(
    *,
    height: Values,
    face_angle: Values,
    crest_ang: Values,
    unit_wt: Values,
    ucs: Values,
    gsi: Values,
    mi: Values,
    disturb: Values,
    kh: Values,
    ru: Values = 0.0,
) -> np.ndarray:
    """The lowest factor of a few circles, at a tenth of the cost of `search`; infinite where there is none.

    It is never below the searched factor, and seldom over ESTIMATE_MARGIN times that.
    """
    with np.errstate(all="ignore"):
        slope, valid = make_slopes(height, face_angle, crest_ang, unit_wt, ucs, gsi, mi, disturb, kh, ru=ru)
        fos, rows = np.full(valid.size, np.inf), np.flatnonzero(valid)
        for start in range(0, rows.size, SLOPES_AT_ONCE):
            part = rows[start : start + SLOPES_AT_ONCE]
            u, v = (np.tile(own.ravel(), (part.size, 1)) for own in np.meshgrid(ESTIMATE_REACH, ESTIMATE_BULGE))
            fos[part] = _try(slope, part, u, v)[0].min(axis=1)
    return fos


def _circle(slope: Slope, rows: np.ndarray, u: np.ndarray, v: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Reach and bulge at search coordinates u and v, which run from 0 to 1.

    The reach is spaced evenly up to a knee and logarithmically beyond. The knee follows the size of the critical body,
    which thins to a sliver where the load runs parallel to the face and the rock has little tensile strength.
    """
    from_parallel = np.abs(np.pi / 2 - slope.face[rows] - np.arctan(slope.kh[rows]))
    knee = np.minimum(0.1 * from_parallel + np.sqrt(slope.tensile[rows]), 0.2) + MIN_REACH
    reach = MIN_REACH + knee * np.expm1(u * np.log1p((MAX_REACH - MIN_REACH) / knee))
    return np.where(u < 1, reach, MAX_REACH), MIN_BULGE + (1 - MIN_BULGE) * v


def _try(slope: Slope, rows: np.ndarray, u: np.ndarray, v: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Factors (infinite where there is none) and end flags for a table of trial circles, one line to each of `rows`."""
    each = np.repeat(rows, u.shape[1])
    fos, end_limited = factors(slope, each, *_circle(slope, each, u.ravel(), v.ravel()))
    return np.where(np.isnan(fos), np.inf, fos).reshape(u.shape), end_limited.reshape(u.shape)


def _critical_circles(slope: Slope) -> tuple[np.ndarray, ...]:
    """Factor, reach, bulge and end flag of the best circle of each slope."""
    count = slope.face.size
    slopes = np.arange(count)
    grid_u, grid_v = (v.ravel() for v in np.meshgrid(GRID_REACH, GRID_BULGE, indexing="ij"))
    grid_fos, grid_limited = _try(slope, slopes, np.tile(grid_u, (count, 1)), np.tile(grid_v, (count, 1)))

    # The largest circles and those with a vertical back can each hold a minimum of their own.
    regions = np.array([(grid_u < 1) & (grid_v < 1), (grid_u < 1) & (grid_v == 1), grid_u == 1])
    first = np.where(regions, grid_fos[:, None, :], np.inf).argmin(axis=2).ravel()
    owner = np.repeat(slopes, len(regions))
    best, limited = grid_fos[owner, first], grid_limited[owner, first]
    best_u, best_v = grid_u[first], grid_v[first]
    next_u, next_v, spacing = best_u.copy(), best_v.copy(), np.full(owner.size, FIRST_SPACING)

    for within in KEEP_WITHIN:
        lowest = best.reshape(count, -1).min(axis=1)[owner]
        live = np.flatnonzero((best <= within * lowest) & np.isfinite(best) & (best > 0))
        h = spacing[live, None]
        centre_u, centre_v = np.clip(next_u[live, None], h, 1 - h), np.clip(next_v[live, None], h, 1 - h)
        u, v = _snap(centre_u + h * _STENCIL_U), _snap(centre_v + h * _STENCIL_V)
        fos, end_limited = _try(slope, owner[live], u, v)

        line, pick = np.arange(live.size), fos.argmin(axis=1)
        better = fos[line, pick] < best[live]
        for kept, tried in ((best, fos), (limited, end_limited), (best_u, u), (best_v, v)):
            kept[live[better]] = tried[line, pick][better]

        model_u, model_v = _snap(centre_u + h * _MODEL_U), _snap(centre_v + h * _MODEL_V)
        model = _quadratic(fos, (model_u - centre_u) / h, (model_v - centre_v) / h)
        pick = model.argmin(axis=1)
        trusted = model[line, pick] <= best[live]
        next_u[live] = np.where(trusted, model_u[line, pick], best_u[live])
        next_v[live] = np.where(trusted, model_v[line, pick], best_v[live])
        moved = np.maximum(np.abs(next_u[live] - centre_u[:, 0]), np.abs(next_v[live] - centre_v[:, 0]))
        spacing[live] *= np.where(better & (moved > 1.5 * spacing[live]), 1, 0.5)  # Still travelling: keep the pace.

    winner = slopes * len(regions) + best.reshape(count, -1).argmin(axis=1)
    return (best[winner], *_circle(slope, slopes, best_u[winner], best_v[winner]), limited[winner])


def _snap(coordinate: np.ndarray) -> np.ndarray:
    """Keep within 0 and 1, and land exactly on a bound that rounding has just missed."""
    return np.clip(np.round(coordinate, 12), 0, 1)


def _quadratic(fos: np.ndarray, u: np.ndarray, v: np.ndarray) -> np.ndarray:
    """The quadratic through each 3 × 3 stencil of factors, by central differences, at offsets u and v."""
    sw, w, nw, s, centre, n, se, e, ne = fos.T[:, :, None]
    along_u = (e - w) / 2 + (e + w - 2 * centre) / 2 * u + (ne + sw - nw - se) / 4 * v
    along_v = (n - s) / 2 + (n + s - 2 * centre) / 2 * v
    return centre + along_u * u + along_v * v
