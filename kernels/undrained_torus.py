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
# The slide is at most this share of r0 thick, which keeps O clear of the ground. Critical slides reach about 0.7.
THICKEST = 0.8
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
        insert_width, end_dissipation, end_work = ends(slope, chord, circle, tube, rows, rule)
        dissipation = dissipation * insert_width + end_dissipation
        work = work * insert_width + end_work
    thickest = np.minimum(slope.width * (1 + ROUNDING), THICKEST * circle.radius)
    admissible = (work > 0) & (dissipation > 0) & (circle.thickness <= thickest)
    return np.where(admissible, dissipation / work, np.nan)


def ends(
    slope: Slope, chord: Chord, circle: Circle, tube: np.ndarray, rows: np.ndarray, rule: tuple[np.ndarray, np.ndarray]
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """b, then the dissipation and the work of the torus. Only `rows` have one; the others get a b of 1."""
    torus_width = 2 * circle.thickness * np.where(tube > 1, np.sqrt(2 * tube - 1), tube)
    insert_width = np.where(slope.width < PLANE_STRAIN, np.maximum(slope.width - torus_width, 0), 1.0)
    return insert_width, *_torus(slope, chord, circle, tube * circle.thickness, rows, rule)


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
    zero = np.zeros(rows.size)
    # Each stretch of ground: its inclination, its length, and the end nearer the entry.
    sin = np.concatenate([zero, slope.sin[rows], np.zeros(front.size)])
    cos = np.concatenate([zero + 1, slope.cos[rows], np.ones(front.size)])
    length = np.concatenate([chord.setback[rows], (chord.drop / slope.sin)[rows], chord.apron[front]])
    depth = np.concatenate([zero, zero, chord.drop[front]])
    across = np.concatenate([chord.setback[rows], zero, -chord.face_run[front]]) - circle.x[owner]

    radius, axis_height, gradient, kh = tube_radius[owner], circle.z[owner], slope.gradient[owner], slope.kh[owner]
    down = depth + axis_height
    distance = (across * sin + down * cos) / radius
    start = (down * sin - across * cos) / radius
    stretches = (distance, start, length / radius, circle.radius[owner] / radius - 1)
    passes = [[column[first : first + STRETCHES] for column in stretches] for first in range(0, owner.size, STRETCHES)]
    area, moment_normal, moment_along = np.concatenate([_slip_surface(*part, rule=rule) for part in passes], axis=1)
    heave, heave_moment = np.concatenate([_heave(*part, rule=rule) for part in passes], axis=1)

    scale = 2 * radius * radius * radius
    moment_down = radius * (moment_normal * cos + moment_along * sin)
    dissipation = scale * ((1 - gradient - gradient * axis_height) * area + gradient * moment_down)
    # The loads' potential is counted from the middle of the chord, where errors in the volumes matter least.
    from_middle = across + (circle.x - chord.setback + chord.run / 2)[owner]
    potential = depth - chord.drop[owner] / 2 - kh * from_middle
    work = scale * (potential * heave + (sin + kh * cos) * length * heave_moment)
    return np.bincount(owner, dissipation, tube_radius.size), np.bincount(owner, work, tube_radius.size)


def _slip_surface(
    distance: np.ndarray, start: np.ndarray, length: np.ndarray, r_m: np.ndarray, *, rule: tuple[np.ndarray, np.ndarray]
) -> np.ndarray:
    """∬ρ² dψ dθ below one stretch of ground, then the parts of ∬ρ³ dψ dθ normal to the stretch and along it.

    Lengths are in R, so ρ = r_m + cos ψ, and the integrals over ψ are exact. The stretch lies at `distance` from O and
    begins at `start` from the foot of the perpendicular. dθ is negative along a face that is turned away from O, which
    takes out the air that a ray crosses between the crest and the toe.
    """
    nodes, weights = rule
    # The variable is the tangent of half the ray's angle from the perpendicular, which needs no trigonometry.
    gap, end = np.maximum(np.abs(distance), 1e-12), start + length
    first = start / (gap + np.sqrt(gap * gap + start * start))
    span = end / (gap + np.sqrt(gap * gap + end * end)) - first
    tangent = first + span * nodes
    rate = 2 / (1 + tangent * tangent)
    normal, along = np.maximum(rate - 1, 1e-300), rate * tangent  # the ray's direction

    cos_psi = np.maximum(np.minimum(gap / normal - r_m, 1.0), -1.0)  # at the ground
    psi = np.arccos(cos_psi)
    sin_squared = 1 - cos_psi * cos_psi
    sin_psi = np.sqrt(sin_squared)
    of_cos_squared = (psi + sin_psi * cos_psi) * 0.5
    of_cos_cubed = sin_psi * (1 - sin_squared * (1 / 3))
    of_rho_cos = r_m * sin_psi + of_cos_squared
    of_rho_squared = r_m * (r_m * psi + sin_psi) + of_rho_cos
    of_rho_cubed = r_m * (of_rho_squared + of_rho_cos + of_cos_squared) + of_cos_cubed

    d_theta, side = weights * rate, np.sign(distance)
    moment = of_rho_cubed * d_theta
    sums = [side * (of_rho_squared * d_theta).sum(axis=0), (moment * normal).sum(axis=0)]
    return span * np.array([*sums, side * (moment * along).sum(axis=0)])


def _heave(
    distance: np.ndarray, start: np.ndarray, length: np.ndarray, r_m: np.ndarray, *, rule: tuple[np.ndarray, np.ndarray]
) -> np.ndarray:
    """The volume that half the torus moves out through one stretch of ground, and its moment along the stretch.

    No soil crosses the slip surface, so the work of the loads is that of carrying soil from where the ground sinks to
    where it heaves. This equals the volume integral, but is not a small difference of large moments in a deep slide.
    """
    nodes, weights = rule
    position = start + length * nodes  # also the speed of the soil, normal to the ground
    cos_psi = np.sqrt(distance * distance + position * position) - r_m
    heave = weights * position * np.sqrt(np.maximum(1 - cos_psi * cos_psi, 0.0))
    return length * np.array([heave.sum(axis=0), (heave * nodes).sum(axis=0)])
