"""Rotational failure through a Hoek–Brown rock mass: the factor of safety of a given circle.

The section is in plane strain. The toe A is the origin, x runs into the slope and z up. A circle leaves A and
meets the ground again at B, behind the crest; α is its inclination and t goes from 0 at A to 1 at B, in step with x.
Inside this module lengths are in units of the height H, stresses in units of γ·H and angles in radians.

The normal stress on the circle is a function with four unknowns, so no slices are needed (`stress_function`). Where the
face is close to overhanging, or there is pore pressure, Bishop's simplified method takes over (`bishop`). See
docs/methods/hoekbrown.md.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from .arrays import Values, as_columns, column_sums
from .hoekbrown_envelope import envelope, envelope_scale, rock_mass

__all__ = ["Surface", "evaluate", "rock_mass", "trace"]


#: Steepness is the face angle plus atan(kh): the face's inclination as the load sees it. At 90° the load runs parallel
#: to the face, and the stress function then needs more tension than a rock mass has. Between these two values, in
#: degrees, the factor passes smoothly from the stress function's to Bishop's, so that it has no jump.
BISHOP_FROM = 80.0
BISHOP_ONLY = 90.0
#: The end conditions ask for an unbounded stress as the circle turns square to the ground, and have no root beyond.
#: They hold exactly up to this multiple of the circle's typical stress, and level off one multiple higher. Without a
#: limit the search finds circles whose huge end stress is balanced by tension, at half the true factor.
END_STRESS_LIMIT = 2.0
#: Stands for a right angle between circle and ground, where the tangent has no value.
SQUARE = np.radians(89.99)
#: Least 1 + tan φ·tan α/F in f, which is singular at a toe that dips steeply. It is the usual floor on Bishop's m_α.
LEAST_M_ALPHA = 0.2
#: Equilibrium is accepted when every residual is below this share of the driving force.
TOLERANCE = 1e-6
#: Most circles need five steps. One that has not converged after this many has no factor.
MAX_ITERATIONS = 40
#: Full steps can hop to and fro across the tensile limit; from this step on they are halved.
RELAX_FROM = 10
#: Greatest change of ln F in one step, which keeps Newton's method from overshooting.
MAX_STEP = 0.7
#: Gauss points under the face, and again behind the crest. Ten give the factor to about 0.2%.
GAUSS_POINTS = 10
#: Circles solved at once: enough for two threads to run side by side.
BATCH = 4096

#: Accepted inputs. They are wider than the validated range, so that samples scattered about a valid slope compute.
FLATTEST_FACE = 1.0
STEEPEST_CREST = 60.0
GREATEST_KH = 1.0
#: Outside this range of σci/γH and of mi, rounding would swamp either the weight or the strength.
STRENGTH_RATIOS = (1e-6, 1e7)
MI_RANGE = (1e-3, 1e3)

_abscissae, _weights = np.polynomial.legendre.leggauss(GAUSS_POINTS)
_GAUSS_X = (_abscissae[:, None] + 1) / 2
_GAUSS_W = _weights[:, None] / 2


@dataclass(frozen=True)
class Surface:
    """Circles through the toe, in terms that still describe a valid circle when the slope's shape changes."""

    #: Horizontal distance from the crest back to the circle's upper end, in slope heights.
    reach: np.ndarray
    #: Curvature, from 0 (a plane; not included) to 1 (vertical at its steeper end).
    bulge: np.ndarray


class Slope(NamedTuple):
    """Slopes without dimensions; each field has shape (n,)."""

    face: np.ndarray
    crest: np.ndarray
    kh: np.ndarray
    tensile: np.ndarray
    scale: np.ndarray
    a: np.ndarray
    bishop_share: np.ndarray
    ru: np.ndarray


class Body(NamedTuple):
    """Sliding bodies: values at the Gauss points, of shape (points, n), then totals of shape (n,)."""

    t: np.ndarray
    sin: np.ndarray  # of α
    cos: np.ndarray
    length: np.ndarray  # of arc that the point stands for
    depth: np.ndarray  # below the ground, which is also the overburden w
    pore_pressure: np.ndarray
    alpha_a: np.ndarray
    alpha_b: np.ndarray
    weight: np.ndarray
    driving: np.ndarray  # moment of the weight and the earthquake about the centre, over the radius


class Stresses(NamedTuple):
    """The solved stress function. All is NaN where it did not converge."""

    fos: np.ndarray
    delta: np.ndarray  # Δσ1 to Δσ4, of shape (4, n)
    end_limited: np.ndarray  # an end condition had no root within END_STRESS_LIMIT


_Table = TypeVar("_Table", Slope, Body)


def select(table: _Table, index: np.ndarray) -> _Table:
    """The slopes or bodies at these positions."""
    return type(table)(*(column.take(index, axis=-1) for column in table))


def make_slopes(*inputs: Values, ru: Values = 0.0) -> tuple[Slope, np.ndarray]:
    """Slopes from the inputs of `evaluate`, in their order there, and which of them are valid."""
    height, face_angle, crest_ang, unit_wt, ucs, gsi, mi, disturb, kh, ru = map(np.array, as_columns(*inputs, ru))
    mb, s, a = rock_mass(gsi, mi, disturb)
    strength = 1000 * ucs / (unit_wt * height)
    valid = _valid_shape(height, face_angle, crest_ang) & (unit_wt > 0) & (kh >= 0) & (kh <= GREATEST_KH)
    valid &= (strength >= STRENGTH_RATIOS[0]) & (strength <= STRENGTH_RATIOS[1])
    valid &= np.isfinite(mb) & (mi >= MI_RANGE[0]) & (mi <= MI_RANGE[1]) & (ru >= 0) & (ru < 1)
    steepness = face_angle + np.degrees(np.arctan(kh))
    ramp = np.clip((steepness - BISHOP_FROM) / (BISHOP_ONLY - BISHOP_FROM), 0, 1)
    slope = Slope(
        face=np.radians(face_angle),
        crest=np.radians(crest_ang),
        kh=kh,
        tensile=s * strength / mb,
        scale=envelope_scale(strength, mb, a),
        a=a,
        bishop_share=np.where(ru > 0, 1, ramp**2 * (3 - 2 * ramp)),
        ru=ru,
    )
    return slope, valid


def _valid_shape(height: np.ndarray, face_angle: np.ndarray, crest_ang: np.ndarray) -> np.ndarray:
    face = (face_angle >= FLATTEST_FACE) & (face_angle <= 90)
    return (height > 0) & face & (np.abs(crest_ang) <= STEEPEST_CREST) & (crest_ang <= face_angle)


def _valid_circle(reach: np.ndarray, bulge: np.ndarray) -> np.ndarray:
    return (reach > 0) & np.isfinite(reach) & (bulge > 0) & (bulge <= 1)


def _arc(face: np.ndarray, crest: np.ndarray, reach: np.ndarray, bulge: np.ndarray) -> tuple[np.ndarray, ...]:
    """The radius, and the inclinations at A and B."""
    x_b, z_b = 1 / np.tan(face) + reach, 1 + reach * np.tan(crest)
    chord_dip = np.arctan2(z_b, x_b)
    half_angle = bulge * (np.pi / 2 - np.abs(chord_dip))
    return np.hypot(x_b, z_b) / (2 * np.sin(half_angle)), chord_dip - half_angle, chord_dip + half_angle


def sliding_body(slope: Slope, reach: np.ndarray, bulge: np.ndarray) -> Body:
    """The bodies above these circles. Integrals are split at the crest, and run over α, as dz/dx may be unbounded."""
    radius, alpha_a, alpha_b = _arc(slope.face, slope.crest, reach, bulge)
    x_crest = 1 / np.tan(slope.face)
    sin_a, cos_a = np.sin(alpha_a), np.cos(alpha_a)
    alpha_crest = np.clip(np.arcsin(np.minimum(sin_a + x_crest / radius, 1)), alpha_a, alpha_b)
    front, back = alpha_crest - alpha_a, alpha_b - alpha_crest
    alpha = np.concatenate([alpha_a + front * _GAUSS_X, alpha_crest + back * _GAUSS_X])
    length = np.concatenate([radius * front * _GAUSS_W, radius * back * _GAUSS_W])
    sin, cos = np.sin(alpha), np.cos(alpha)
    x, z = radius * (sin - sin_a), radius * (cos_a - cos)
    ground = np.minimum(x / x_crest, 1 + (x - x_crest) * np.tan(slope.crest))
    depth = np.maximum(ground - z, 0)
    load = depth * cos * length
    driving = column_sums(load * (sin + slope.kh * (cos - depth / (2 * radius))))
    # Water drains through a steep face, so ru acts on the way to open air where that is shorter than the depth.
    pore_pressure = slope.ru * np.clip(x - z * np.where(z > 0, x_crest, 1), 0, depth)
    t = x / (x_crest + reach)
    return Body(t, sin, cos, length, depth, pore_pressure, alpha_a, alpha_b, column_sums(load), driving)


def _root_step(
    confinement: np.ndarray, target: np.ndarray, ratio: np.ndarray, scale: np.ndarray, a: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """One Newton step towards the single root of confinement = target + ratio·strength(confinement).

    In logarithms, with positive terms on both sides, the equation is almost linear and no step can cross the tensile
    limit. Returns the step in ln(confinement), the root's rate of change with ln|ratio|, the strength and tan φ.
    """
    strength, tan_phi = envelope(confinement, scale, a)
    adding = np.maximum(ratio, 0)
    removing = adding - ratio
    left, right = confinement + removing * strength, target + adding * strength
    shear_terms = adding / right - removing / left
    gradient = confinement * (1 / left - shear_terms * tan_phi)
    return np.log(right / left) / gradient, shear_terms * strength / gradient, strength, tan_phi


def _solve_3x3(by_first: np.ndarray, by_second: np.ndarray, by_third: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Cramer's rule on columns of shape (3, n): unlike LAPACK, it lets one singular system fail alone."""

    def cross(u: np.ndarray, v: np.ndarray) -> np.ndarray:
        return np.array([u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]])

    def dot(u: np.ndarray, v: np.ndarray) -> np.ndarray:
        return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]

    minors, mixed = cross(by_second, by_third), cross(by_first, right)
    return np.array([dot(right, minors), dot(by_third, mixed), -dot(by_second, mixed)]) / dot(by_first, minors)


def stress_function(slope: Slope, body: Body) -> Stresses:
    """The factor F that puts the body in equilibrium of both forces and of moments, under the stresses

        σ  = σ0 + Δσ1 + Δσ2·t + Δσ3·sin πt + Δσ4·f·sin 2πt,   not below the tensile limit −σt
        τ  = strength(σ)/F
        σ0 = w·cos α·(cos α − kh·sin α),   the stress without inter-slice forces
        f  = 1/(1 + tan φ·tan α/F),        with the φ and F that σ0 gives

    The ground carries no traction, so σ_A = τ_A·tan(face − α_A) and σ_B = −τ_B·tan(α_B − crest): these fix Δσ1 and
    Δσ2. Newton's method finds Δσ3, Δσ4 and F together.
    """
    count = body.weight.size
    fos, delta, end_limited = np.full(count, np.nan), np.full((4, count), np.nan), np.zeros(count, dtype=bool)
    tensile, scale, a = slope.tensile, slope.scale, slope.a
    t, length, sin, cos = body.t, body.length, body.sin, body.cos
    run, rise = length * cos, length * sin

    sigma_0 = body.depth * cos * (cos - slope.kh * sin)
    compression = np.maximum(sigma_0, 0)
    strength, tan_phi = envelope(compression + tensile, scale, a)
    mobilised = body.driving / column_sums(strength * length)  # 1/F
    half_wave = np.sin(np.pi * t)
    full_wave = np.sin(2 * np.pi * t) / np.maximum(1 + mobilised * tan_phi * sin / cos, LEAST_M_ALPHA)
    loads = np.array([slope.kh * body.weight, body.weight, body.driving])

    # The typical stress: the mean of σ0, plus the tensile strength as far as the body's weight can call on it.
    arc = column_sums(length)
    typical = column_sums(compression * length) / arc + 1 / (1 / tensile + arc / body.weight)
    end_angle = np.array([slope.face - body.alpha_a, slope.crest - body.alpha_b])
    square = (np.abs(end_angle) > SQUARE).any(axis=0)
    end_tangent = np.tan(np.clip(end_angle, -SQUARE, SQUARE))
    ends = np.array([typical + tensile, tensile])  # σ + σt at A and B
    ends *= np.exp(_root_step(ends, tensile, mobilised * end_tangent, scale, a)[0])

    def resultants(normal: np.ndarray, shear: np.ndarray) -> np.ndarray:
        """Horizontal force, vertical force, and moment about the centre over the radius."""
        return np.array(
            [
                column_sums(shear * run - normal * rise),
                column_sums(shear * rise + normal * run),
                column_sums(shear * length),
            ]
        )

    index = np.arange(count)
    delta_3, delta_4 = np.zeros(count), np.zeros(count)
    pending = body.driving > 0
    for iteration in range(MAX_ITERATIONS):
        end_step, end_rate, _, _ = _root_step(ends, tensile, mobilised * end_tangent, scale, a)
        ends *= np.exp(end_step)
        multiple = (ends - tensile) / typical
        excess = np.tanh(np.maximum(np.abs(multiple) - END_STRESS_LIMIT, 0))
        sigma_a, sigma_b = typical * np.sign(multiple) * (np.minimum(np.abs(multiple), END_STRESS_LIMIT) + excess)
        rate_a, rate_b = ends * end_rate * (1 - excess**2)

        sigma = sigma_0 + sigma_a + (sigma_b - sigma_a) * t + delta_3 * half_wave + delta_4 * full_wave
        intact = sigma > -tensile
        sigma = np.maximum(sigma, -tensile)
        strength, tan_phi = envelope(np.where(intact, sigma + tensile, tensile), scale, a)
        mobilised_here = mobilised * intact
        tau, friction = strength * mobilised_here, tan_phi * mobilised_here
        residual = loads - resultants(sigma, tau)

        error = np.abs(residual).max(axis=0) / loads[2]
        done = pending & (error < TOLERANCE) & (np.abs(end_step).max(axis=0) ** 2 < TOLERANCE)
        if done.any():
            fos[index[done]] = 1 / mobilised[done]
            delta[:, index[done]] = np.array([sigma_a, sigma_b - sigma_a, delta_3, delta_4])[:, done]
            end_limited[index[done]] = (square | (excess > 0).any(axis=0))[done]
        pending &= ~done & np.isfinite(error)
        if not pending.any():
            break

        by_3, by_4 = half_wave * intact, full_wave * intact
        by_ends = (rate_a + (rate_b - rate_a) * t) * intact
        step = _solve_3x3(
            resultants(by_3, friction * by_3),
            resultants(by_4, friction * by_4),
            resultants(by_ends, friction * by_ends + tau),
            residual,
        )
        step *= (1 if iteration < RELAX_FROM else 0.5) / np.maximum(np.abs(step[2]) / MAX_STEP, 1)
        delta_3, delta_4, mobilised = delta_3 + step[0], delta_4 + step[1], mobilised * np.exp(step[2])
        ends *= np.exp(end_rate * step[2])

        if 2 * np.count_nonzero(pending) <= pending.size:  # Copying pays once half of the circles are finished.
            keep = np.flatnonzero(pending)
            t, length, run, rise, sigma_0, half_wave, full_wave, loads, ends, end_tangent = (
                v.take(keep, axis=1)
                for v in (t, length, run, rise, sigma_0, half_wave, full_wave, loads, ends, end_tangent)
            )
            index, pending, tensile, scale, a, typical, square, mobilised, delta_3, delta_4 = (
                v[keep] for v in (index, pending, tensile, scale, a, typical, square, mobilised, delta_3, delta_4)
            )
    return Stresses(fos, delta, end_limited)


def bishop(slope: Slope, body: Body) -> np.ndarray:
    """Bishop's simplified factor: σ′ + τ·tan α = w − u at each point, and equilibrium of moments about the centre.

    Its stresses cannot pass the tensile limit. The factor is 0 where the body is pulled off the face: where even with
    σ′ = −σt all along, which leaves τ = (w − u + σt)/tan α, the moments do not balance.
    """
    count = body.weight.size
    scale, a, length, driving = slope.scale, slope.a, body.length, body.driving
    tan_alpha = body.sin / body.cos
    effective = body.depth - body.pore_pressure
    target = effective + slope.tensile
    detached = (body.alpha_a > 0) & (column_sums(target / tan_alpha * length) <= driving)
    fos = np.where(detached, 0.0, np.nan)

    confinement = effective * body.cos**2 + slope.tensile
    mobilised = driving / column_sums(envelope(confinement, scale, a)[0] * length)
    index = np.arange(count)
    pending = (driving > 0) & ~detached
    for _ in range(MAX_ITERATIONS):
        own_step, rate, strength, tan_phi = _root_step(confinement, target, -mobilised * tan_alpha, scale, a)
        resisting, gain = strength * length, tan_phi * confinement * length
        total = column_sums(resisting)
        residual = np.log(driving / (mobilised * total))
        error = np.maximum(np.abs(residual), column_sums(gain * np.abs(own_step)) / total)
        step = (residual - column_sums(gain * own_step) / total) / (1 + column_sums(gain * rate) / total)
        step = np.clip(step, -MAX_STEP, MAX_STEP)
        mobilised = mobilised * np.exp(step)
        confinement = confinement * np.exp(own_step + rate * step)

        done = pending & (error < TOLERANCE)
        fos[index[done]] = 1 / mobilised[done]
        pending &= ~done & np.isfinite(error)
        if not pending.any():
            break
        if 2 * np.count_nonzero(pending) <= pending.size:
            keep = np.flatnonzero(pending)
            confinement, target, tan_alpha, length = (
                v.take(keep, axis=1) for v in (confinement, target, tan_alpha, length)
            )
            index, pending, scale, a, driving, mobilised = (
                v[keep] for v in (index, pending, scale, a, driving, mobilised)
            )
    return fos


def factors(slope: Slope, rows: np.ndarray, reach: np.ndarray, bulge: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The factor of each circle on the slope that `rows` names for it, and whether an end stress was limited."""
    fos, end_limited = np.zeros(rows.size), np.zeros(rows.size, dtype=bool)
    share = slope.bishop_share[rows]
    for batch in _batches(share < 1):
        slopes = select(slope, rows[batch])
        stresses = stress_function(slopes, sliding_body(slopes, reach[batch], bulge[batch]))
        fos[batch], end_limited[batch] = (1 - share[batch]) * stresses.fos, stresses.end_limited
    for batch in _batches(share > 0):
        slopes = select(slope, rows[batch])
        fos[batch] += share[batch] * bishop(slopes, sliding_body(slopes, reach[batch], bulge[batch]))
    return np.where(np.isfinite(fos), fos, np.nan), end_limited


def _batches(wanted: np.ndarray) -> list[np.ndarray]:
    index = np.flatnonzero(wanted)
    return [index[start : start + BATCH] for start in range(0, index.size, BATCH)]


def evaluate(
    surface: Surface,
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
    """The factor of safety of fixed circles; NaN where an input is invalid or equilibrium was not found.

    Units are m, degrees and kN/m³, with `ucs` in MPa. The surface's fields broadcast with the other inputs.
    """
    values = (surface.reach, surface.bulge, height, face_angle, crest_ang, unit_wt, ucs, gsi, mi, disturb, kh, ru)
    inputs = as_columns(*values)
    fos = np.full(inputs[0].shape, np.nan)
    with np.errstate(all="ignore"):
        for start in range(0, fos.size, 6 * BATCH):
            part = slice(start, start + 6 * BATCH)
            reach, bulge, *others, wet = (v[part] for v in inputs)
            slope, valid = make_slopes(*others, ru=wet)
            rows = np.flatnonzero(valid & _valid_circle(reach, bulge))
            fos[start + rows] = factors(slope, rows, reach[rows], bulge[rows])[0]
    return fos


def trace(
    surface: Surface, height: Values, face_angle: Values, crest_ang: Values, points: int = 25
) -> tuple[np.ndarray, np.ndarray]:
    """Points evenly spaced along each circle, from the toe to its upper end; NaN where there is no circle.

    Returns x, horizontal from the toe into the slope, and z, up from the toe: in m, of shape (n, points).
    """
    reach, bulge, height, face_angle, crest_ang = as_columns(
        surface.reach, surface.bulge, height, face_angle, crest_ang
    )
    with np.errstate(all="ignore"):
        radius, alpha_a, alpha_b = (
            v[:, None] for v in _arc(np.radians(face_angle), np.radians(crest_ang), reach, bulge)
        )
        half_turn = (alpha_b - alpha_a) * np.linspace(0, 0.5, points)
        chord = 2 * radius * np.sin(half_turn) * height[:, None]
        x, z = chord * np.cos(alpha_a + half_turn), chord * np.sin(alpha_a + half_turn)
    valid = _valid_shape(height, face_angle, crest_ang) & _valid_circle(reach, bulge) & np.isfinite(chord).all(axis=1)
    x[~valid] = z[~valid] = np.nan
    return x, z
