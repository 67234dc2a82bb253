"""The rotational mechanism of Shi, Luo and Wang (2025): its geometry, its dissipation and the work done on it.

A torus of outer radius r0 and tube radius R, split by a cylindrical insert of width b, turns about a horizontal axis O:

    Fos·γH/c = (D_torus + b·D_insert)/(W_torus + b·W_insert)        b = B − the torus's greatest width ≥ 0

Lengths are in slope heights and strengths in c, the strength at the level of the toe. The origin is the crest edge,
with x into the slope and z up. The slip circle runs from its entry on the crest to its exit on the face, at the toe or
in front of it. Callers silence numpy's warnings: an inadmissible mechanism comes out as NaN.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

# A slide this many heights wide is in plane strain to nine digits, and the torus is left out.
PLANE_STRAIN = 1e9
# Relative excess over a limit that is rounding error.
ROUNDING = 1e-6
# The crest edge stays within this share of B from the chord, so that there is room for an arc below the chord.
CHORD_ROOM = 0.98
# The tube radius is at most this many thicknesses of the slide. Flatter ends than that never govern.
FLATTEST_TUBE = 100.0
# The slide is at most this share of r0 thick. That keeps O clear of the ground, where the integrals are singular.
THICKEST = 0.9
# Stretches of ground per pass of the quadrature, to stay in the processor's cache.
STRETCHES = 1500


class Slope(NamedTuple):
    sin: np.ndarray  # of the face angle
    cos: np.ndarray
    gradient: np.ndarray  # cu = 1 − gradient + gradient·depth: 0 is uniform, 1 has no strength at the crest
    width: np.ndarray  # B
    firm: np.ndarray  # depth of the firm stratum below the crest
    kh: np.ndarray

    def take(self, rows: np.ndarray | slice) -> Slope:
        return Slope(*(column[rows] for column in self))


class Chord(NamedTuple):
    drop: np.ndarray  # H′, from the crest down to the exit
    apron: np.ndarray  # from the toe out to the exit
    setback: np.ndarray  # L, from the crest edge back to the entry
    face_run: np.ndarray  # H′·cot β
    run: np.ndarray  # from the exit to the entry, horizontally
    length: np.ndarray


class Circle(NamedTuple):
    x: np.ndarray  # of O
    z: np.ndarray
    radius: np.ndarray  # r0
    angle: np.ndarray  # θh − θ0
    thickness: np.ndarray  # the greatest r0 − r_s


class BulgeLimits(NamedTuple):
    """Limits on the bulge, the arc's rise over half its chord, which is tan((θh − θ0)/4)."""

    toe: np.ndarray  # least: a surface that exits in front of the toe must pass beneath it
    firm: np.ndarray  # greatest: it touches the firm stratum
    width: np.ndarray  # greatest: the slide is as thick as it is wide, and the tube is about to be buried
    overhang: np.ndarray  # greatest: θ0 = 0

    @property
    def greatest(self) -> np.ndarray:
        return np.minimum(np.minimum(self.firm, self.width), self.overhang)


def quadrature(points: int) -> tuple[np.ndarray, np.ndarray]:
    """Gauss's rule on 0 to 1, mapped by a sine that removes the square-root behaviour at either end."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    turn = nodes[:, None] * np.pi / 2
    weights = weights[:, None] * np.cos(turn)
    return (1 + np.sin(turn)) / 2, weights / weights.sum()


def chord_of(slope: Slope, drop: np.ndarray, apron: np.ndarray, setback: np.ndarray) -> Chord:
    face_run = drop * slope.cos / slope.sin
    run = apron + face_run + setback
    return Chord(drop, apron, setback, face_run, run, np.sqrt(run * run + drop * drop))


def longest_setback(slope: Slope, drop: np.ndarray, apron: np.ndarray) -> np.ndarray:
    """The setback at which the wedge above the chord alone is nearly as thick as the slide is wide."""
    room = CHORD_ROOM * slope.width
    reach = apron + drop * slope.cos / slope.sin
    spare = drop * drop - room * room
    root = np.sqrt((room * reach) ** 2 + spare * (drop * drop + reach * reach))
    return np.where(spare > 0, room * (room * reach + root) / spare, np.inf)


def bulge_limits(slope: Slope, chord: Chord) -> BulgeLimits:
    drop, apron, setback, face_run, run, length = chord
    width = slope.width

    def touching(above_entry: np.ndarray, above_exit: np.ndarray, along: np.ndarray) -> np.ndarray:
        """The arc that touches a line, from the heights of its ends above the line and its span along it."""
        return (np.sqrt(above_entry) + np.sqrt(above_exit)) ** 2 / (length + along)

    # The slide is thickest below the crest, below the face or below the edge between them.
    below_crest = touching(width, width - drop, run)
    below_face = touching(width - setback * slope.sin, width + apron * slope.sin, run * slope.cos + drop * slope.sin)
    reach = apron + face_run
    powers = (setback * setback - width * width) * (reach * reach + drop * drop - width * width)
    below_edge = (width * length - setback * drop) / (width * width + setback * reach + np.sqrt(powers))
    x, z, _ = centre(chord, below_edge)
    faces_edge = (setback > width) & (x <= 0) & (x * slope.cos + z * slope.sin >= 0)

    toe_run = setback + face_run
    return BulgeLimits(
        toe=np.where(apron > 0, drop / (np.sqrt(toe_run * toe_run + drop * drop) + toe_run), 0.0),
        firm=touching(slope.firm, slope.firm - drop, run),
        width=np.fmax(np.fmax(below_crest, below_face), np.where(faces_edge, below_edge, 0.0)),
        overhang=run / (length + drop),
    )


def centre(chord: Chord, bulge: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """x and z of O, and r0."""
    offset = (1 / bulge - bulge) / 4  # of O from the chord, in chords
    return (
        chord.setback - chord.run / 2 - offset * chord.drop,
        offset * chord.run - chord.drop / 2,
        chord.length * (offset + bulge / 2),
    )


def circle_of(slope: Slope, chord: Chord, bulge: np.ndarray) -> Circle:
    x, z, radius = centre(chord, bulge)
    down_face = np.minimum(np.maximum(-x * slope.cos - z * slope.sin, 0), chord.drop / slope.sin)
    to_face = (x + down_face * slope.cos) ** 2 + (z + down_face * slope.sin) ** 2
    to_crest = np.minimum(x, 0) ** 2 + z * z
    to_apron = np.where((chord.apron > 0) & (x < -chord.face_run), (z + chord.drop) ** 2, np.inf)
    nearest = np.sqrt(np.minimum(np.minimum(to_face, to_crest), to_apron))
    return Circle(x, z, radius, 4 * np.arctan(bulge), radius - nearest)


def widest_tube(slope: Slope, circle: Circle) -> np.ndarray:
    """R over the thickness when b = 0. The least is 1/2, where the inner arc touches the ground."""
    half_width = slope.width / (2 * circle.thickness)
    return np.minimum(np.where(half_width > 1, (half_width * half_width + 1) / 2, half_width), FLATTEST_TUBE)


def stability(
    slope: Slope, chord: Chord, circle: Circle, tube: np.ndarray, rule: tuple[np.ndarray, np.ndarray]
) -> np.ndarray:
    """Fos·γH/c, with `tube` = R/thickness. NaN if the slide is too thick, or the loads do no work."""
    dissipation, work = _insert(slope, chord, circle)
    rows = np.flatnonzero(slope.width < PLANE_STRAIN)
    if rows.size:
        end_dissipation, end_work = _torus(slope, chord, circle, tube * circle.thickness, rows, rule)
        torus_width = 2 * circle.thickness * np.where(tube > 1, np.sqrt(2 * tube - 1), tube)
        insert_width = np.maximum(slope.width - torus_width, 0)
        dissipation = dissipation * insert_width + end_dissipation
        work = work * insert_width + end_work
    thickest = np.minimum(slope.width * (1 + ROUNDING), THICKEST * circle.radius)
    admissible = (work > 0) & (dissipation > 0) & (circle.thickness <= thickest)
    return np.where(admissible, dissipation / work, np.nan)


def _insert(slope: Slope, chord: Chord, circle: Circle) -> tuple[np.ndarray, np.ndarray]:
    """Dissipation and work per unit width: the circular segment, plus the soil above the chord, less the air below."""
    drop, apron, setback, face_run, run, length = chord
    gradient, kh = slope.gradient, slope.kh
    dissipation = circle.radius**2 * (circle.angle * (1 - gradient - gradient * circle.z) + gradient * run)
    edge_lever = kh * circle.z - circle.x
    segment = length * length * (drop + kh * run) / 12
    soil = setback * (edge_lever + (setback - face_run - apron + kh * drop) / 3)
    air = apron * (edge_lever + (2 * kh * drop - 2 * face_run - apron) / 3)
    return dissipation, segment + (soil - air) * drop / 2


def _torus(
    slope: Slope,
    chord: Chord,
    circle: Circle,
    tube_radius: np.ndarray,
    rows: np.ndarray,
    rule: tuple[np.ndarray, np.ndarray],
) -> tuple[np.ndarray, np.ndarray]:
    """Dissipation and work of the torus, summed over the crest, the face and the ground in front of the toe."""
    front = rows[chord.apron[rows] > 0]
    owner = np.concatenate([rows, rows, front])
    level = np.zeros(rows.size + front.size)
    sin = np.concatenate([level[: rows.size], slope.sin[rows], level[rows.size :]])
    cos = np.concatenate([level[: rows.size] + 1, slope.cos[rows], level[rows.size :] + 1])
    # Each stretch from its upper or inner end, seen from O.
    axis_height = circle.z[owner]
    across = np.concatenate([chord.setback[rows], level[: rows.size], -chord.face_run[front]]) - circle.x[owner]
    down = np.concatenate([level[: rows.size], level[: rows.size], chord.drop[front]]) + axis_height
    length = np.concatenate([chord.setback[rows], (chord.drop / slope.sin)[rows], chord.apron[front]])
    radius = tube_radius[owner]
    start = (down * sin - across * cos) / radius
    stretches = (
        (across * sin + down * cos) / radius,
        start,
        start + length / radius,
        circle.radius[owner] / radius - 1,
        sin,
        cos,
    )
    parts = [
        _sweep(*(column[first : first + STRETCHES] for column in stretches), rule=rule)
        for first in range(0, owner.size, STRETCHES)
    ]
    area, area_down, mass_across, mass_down = np.concatenate(parts, axis=1)
    gradient = slope.gradient[owner]
    scale = 2 * radius * radius * radius
    dissipation = scale * ((1 - gradient - gradient * axis_height) * area + gradient * radius * area_down)
    work = scale * radius * (mass_across + slope.kh[owner] * mass_down)
    return np.bincount(owner, dissipation, tube_radius.size), np.bincount(owner, work, tube_radius.size)


def _sweep(
    distance: np.ndarray,
    start: np.ndarray,
    end: np.ndarray,
    middle: np.ndarray,
    sin: np.ndarray,
    cos: np.ndarray,
    *,
    rule: tuple[np.ndarray, np.ndarray],
) -> np.ndarray:
    """Half-torus integrals below one straight stretch of ground, in units of R, with ρ = r_m + cos ψ:

        ∬ρ² dψ dθ      ∬ρ³·sin θ dψ dθ      ∬ρ²·sin²ψ·cos θ dψ dθ      ∬ρ²·sin²ψ·sin θ dψ dθ

    The stretch lies at `distance` from O and runs from `start` to `end`, counted from the foot of the perpendicular.
    `middle` is r_m. The integrals over ψ are exact. dθ is negative along a face that is turned away from O, which takes
    out the air that a ray crosses between the crest and the toe.
    """
    nodes, weights = rule
    # The variable is the tangent of half the angle from the perpendicular, which needs no trigonometry.
    gap = np.maximum(np.abs(distance), 1e-12)
    first = start / (gap + np.sqrt(gap * gap + start * start))
    span = end / (gap + np.sqrt(gap * gap + end * end)) - first
    tangent = first + span * nodes
    rate = 2 / (1 + tangent * tangent)
    normal, along = np.maximum(rate - 1, 1e-300), rate * tangent  # the ray's direction

    cos_psi = np.maximum(np.minimum(gap / normal - middle, 1.0), -1.0)
    psi = np.arccos(cos_psi)
    sin_squared = 1 - cos_psi * cos_psi
    sin_psi = np.sqrt(sin_squared)
    sin_cos = sin_psi * cos_psi
    third_cubed = sin_psi * sin_squared * (1 / 3)
    of_cos_squared = (psi + sin_cos) * 0.5
    of_sin_squared = psi - of_cos_squared

    d_theta = weights * rate
    of_rho = middle * psi + sin_psi
    of_rho_cos = middle * sin_psi + of_cos_squared
    of_rho_squared = middle * of_rho + of_rho_cos
    area = of_rho_squared * d_theta
    moment = (middle * (of_rho_squared + of_rho_cos + of_cos_squared) + sin_psi - third_cubed) * d_theta
    mass = middle * (middle * of_sin_squared + 2 * third_cubed) + (of_sin_squared + sin_cos * sin_squared) * 0.25
    mass *= d_theta

    side = np.sign(distance)
    moment_normal, moment_along = (moment * normal).sum(axis=0), side * (moment * along).sum(axis=0)
    mass_normal, mass_along = (mass * normal).sum(axis=0), side * (mass * along).sum(axis=0)
    return span * np.array(
        [
            side * area.sum(axis=0),
            moment_normal * cos + moment_along * sin,
            mass_normal * sin - mass_along * cos,
            mass_normal * cos + mass_along * sin,
        ]
    )
