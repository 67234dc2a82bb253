"""Bishop's simplified method on given circles, in effective stresses and plane strain.

x runs into the slope and z up. A circle leaves the ground at A, its lower end, and enters it at B. A point of the arc
has the inclination α, positive when rising into the slope, and lies h below the ground, which carries the load q:

    D    = ∫ [(γ·h + q)·sin α + kh·γ·h·(cos α − h/(2·R))]·cos α dl
    G(F) = ∫ [c + max(γ·h + q − u, 0)·tan φ]/max(F + tan α·tan φ, 0.2·F) dl

D is the driving moment over the radius, G the resistance that is mobilised at a factor F, and the factor of safety
solves G(F) = D. Units are m, degrees, kPa and kN/m³; forces are per metre of slope. `circle_search` finds the critical
circle. See docs/methods/soil.md.
"""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np

from .arrays import column_sums

#: Gauss points on each piece of an arc. The arc is cut at every station, and where it crosses the base.
GAUSS_POINTS = 6
#: Least 1 + tan α·tan φ/F, which is singular where an arc dips steeply at its lower end. The same floor on the whole of
#: Bishop's m_α would also act at the upper end, and lower Taylor's stability numbers.
LEAST_M_ALPHA = 0.2
#: Newton steps on 1/G, which is nearly linear in F. No step divides F by more than the second number.
NEWTON_STEPS, GREATEST_FALL = 6, 4.0
#: The flattest arc, as a share of the fullest one on its chord. It is a plane for all purposes.
FLATTEST_ARC = 0.02
#: An angle in radians, or a share of a length or a weight, under this is rounding error.
NEGLIGIBLE = 1e-9
#: Inputs beyond this size are not computed: their products could overflow.
LARGEST_INPUT = 1e9
#: Circles worked on at once, which keeps their arrays in the processor's cache.
BATCH = 2048

_abscissae, _weights = np.polynomial.legendre.leggauss(GAUSS_POINTS)
_GAUSS_X, _GAUSS_W = (_abscissae[:, None] + 1) / 2, _weights[:, None] / 2


@dataclass(frozen=True)
class Section:
    """Lines of shape (n, k), straight between stations `x` that never decrease. Circles end within the section.

    Repeat an x for a vertical face, and a whole station to pad a row.
    """

    x: np.ndarray
    ground: np.ndarray
    base: np.ndarray  # the top of the foundation
    water: np.ndarray  # the water table; NaN in a row that has none
    load: np.ndarray  # kPa on the ground from each station to the next
    firm_depth: np.ndarray  # (n,): no circle passes deeper than this below the base


@dataclass(frozen=True)
class Soil:
    """The strengths above and below the base, and what acts on both. Each has shape (n,)."""

    cohesion: np.ndarray
    friction: np.ndarray
    base_cohesion: np.ndarray
    base_friction: np.ndarray
    unit_wt: np.ndarray
    ru: np.ndarray
    water_wt: np.ndarray
    kh: np.ndarray


@dataclass(frozen=True)
class Surface:
    """Circles, in terms that still describe one when the stations of their section move."""

    start: np.ndarray  # A and B, counted in stations: 1.5 is half-way from the second to the third
    end: np.ndarray
    bulge: np.ndarray  # from 0, the flattest arc that stays under the ground, to 1, the fullest above the firm stratum


@dataclass(frozen=True)
class Circles:
    """Arcs from A to B. The radius is NaN where there is none."""

    start_x: np.ndarray
    start_z: np.ndarray
    end_x: np.ndarray
    end_z: np.ndarray
    centre_x: np.ndarray
    centre_z: np.ndarray
    radius: np.ndarray
    on_firm: np.ndarray  # it touches the firm stratum

    def take(self, index: np.ndarray) -> Circles:
        return Circles(*(getattr(self, field.name)[index] for field in fields(self)))

    def inclination(self, x: np.ndarray) -> np.ndarray:
        """α, in radians, at x; beyond an end, that of the end."""
        return np.arcsin(np.clip((np.clip(x, self.start_x, self.end_x) - self.centre_x) / self.radius, -1, 1))

    def trace(self, points: int = 25) -> tuple[np.ndarray, np.ndarray]:
        """x and z of points evenly spaced from A to B, each (points, n)."""
        alpha = np.linspace(self.inclination(self.start_x), self.inclination(self.end_x), points)
        return self.centre_x + self.radius * np.sin(alpha), self.centre_z - self.radius * np.cos(alpha)


class Slices(NamedTuple):
    """The terms of Bishop's sums at the Gauss points, (points, pieces). Each piece belongs to one of some circles."""

    circle: np.ndarray  # (pieces,)
    circles: int
    alpha: np.ndarray  # in radians
    length: np.ndarray  # of arc
    depth: np.ndarray
    pore_pressure: np.ndarray
    weight: np.ndarray  # of the soil alone
    driving: np.ndarray  # the terms of D
    strength: np.ndarray  # the numerators of G
    tilt: np.ndarray  # tan α·tan φ

    def total(self, terms: np.ndarray) -> np.ndarray:
        """The sum over each circle."""
        return np.bincount(self.circle, column_sums(terms), self.circles)

    def resistance(self, factor: np.ndarray) -> np.ndarray:
        """G at one factor for each circle."""
        own = factor[self.circle]
        return self.total(self.strength / np.maximum(own + self.tilt, LEAST_M_ALPHA * own))

    def factor(self) -> np.ndarray:
        """The root of G(F) = D. It is 0 where there is none, and NaN where nothing drives the body."""
        driving = self.total(self.driving)
        factor = first = self.total(self.strength) / driving
        for _ in range(NEWTON_STEPS):
            own = factor[self.circle]
            divisor, floor = own + self.tilt, LEAST_M_ALPHA * own
            rate = np.where(divisor < floor, LEAST_M_ALPHA, 1.0)
            np.maximum(divisor, floor, out=divisor)
            terms = self.strength / divisor
            resistance = self.total(terms)
            step = (resistance / driving - 1) * resistance / self.total(terms * rate / divisor)
            factor = np.maximum(factor + step, factor / GREATEST_FALL)
        has_root = factor > first / GREATEST_FALL ** (NEWTON_STEPS - 0.5)
        return np.where(driving > NEGLIGIBLE * self.total(self.weight), np.where(has_root, factor, 0.0), np.nan)


@dataclass(frozen=True)
class Equilibrium:
    """A circle and its factor. `resisting` over `driving` is the factor; times the radius they are moments."""

    fos: np.ndarray
    circle: Circles
    driving: np.ndarray
    resisting: np.ndarray
    area: np.ndarray


class Slopes:
    """Sections with their soil, made ready for many circles each. Lines are kept as (stations, n)."""

    def __init__(self, section: Section, soil: Soil) -> None:
        self.soil, self.firm_depth = soil, section.firm_depth
        self.x, self.ground, self.base, self.water, self.load = (
            np.ascontiguousarray(line.T, float)
            for line in (section.x, section.ground, section.base, section.water, section.load)
        )
        self.valid = _valid(section, soil)
        self.run, self.rise = np.diff(self.x, axis=0), np.diff(self.ground, axis=0)
        self.length = np.hypot(self.run, self.rise)
        self.distance = np.concatenate([np.zeros_like(self.x[:1]), self.length.cumsum(axis=0)])  # along the ground
        self.base_dip = np.arctan2(np.diff(self.base, axis=0), self.run)
        self._base_sin, self._base_cos = np.sin(self.base_dip), np.cos(self.base_dip)
        self._tan_phi = np.tan(np.radians([soil.friction, soil.base_friction]))
        self._layered = (soil.cohesion != soil.base_cohesion) | (soil.friction != soil.base_friction)
        self._steep = (abs(self.rise) > self.run) & (soil.ru > 0)

    def place(self, rows: np.ndarray, distance: np.ndarray) -> np.ndarray:
        """Distances along the ground, counted in stations as a `Surface` has them."""
        segment, share = self._locate(rows, distance)
        return segment + share

    def distance_at(self, rows: np.ndarray, place: np.ndarray) -> np.ndarray:
        segment = np.clip(np.nan_to_num(place), 0, len(self.run) - 1).astype(int)
        return self.distance[segment, rows] + (place - segment) * self.length[segment, rows]

    def circles(self, rows: np.ndarray, start: np.ndarray, end: np.ndarray, bulge: np.ndarray) -> Circles:
        """The arcs between two distances along the ground, each on the section that `rows` names for it."""
        a, b = self._point(rows, start), self._point(rows, end)
        run, rise = b[0] - a[0], b[1] - a[1]
        chord, dip = np.hypot(run, rise), np.arctan2(rise, run)
        firm = self._arc_on_firm(rows, a, b, chord, dip)
        fullest = np.minimum(np.pi / 2 - dip, firm)  # no arc overhangs at B

        distance, margin = self.distance[1:-1, rows], NEGLIGIBLE * chord
        between = (distance > start + margin) & (distance < end - margin)
        under_corners = np.where(between, _arc_through(a, self.x[1:-1, rows], self.ground[1:-1, rows], b), 0)
        flattest = np.maximum(under_corners.max(axis=0, initial=0), FLATTEST_ARC * fullest)

        possible = (end > start) & (dip > 0) & (fullest > np.maximum(flattest, NEGLIGIBLE)) & self.valid[rows]
        half_angle = np.where(possible, flattest + bulge * (fullest - flattest), np.nan)
        radius, alpha_a = chord / (2 * np.sin(half_angle)), dip - half_angle
        centre = a[0] - radius * np.sin(alpha_a), a[1] + radius * np.cos(alpha_a)
        return Circles(*a, *b, *centre, radius, half_angle > firm - NEGLIGIBLE)

    def slices(self, rows: np.ndarray, circles: Circles) -> Slices:
        """The terms of some circles, with u = max(ru·γ·cover, γw·depth below the water table)."""
        soil = self.soil
        circle, segment, low, high, in_base = self._pieces(rows, circles)
        row, radius = rows[circle], circles.radius[circle]
        alpha, length = low + (high - low) * _GAUSS_X, radius * (high - low) * _GAUSS_W
        sin, cos = np.sin(alpha), np.cos(alpha)
        x, z = circles.centre_x[circle] + radius * sin, circles.centre_z[circle] - radius * cos
        share = (x - self.x[segment, row]) / self.run[segment, row]

        def below(line: np.ndarray) -> np.ndarray:
            near = line[segment, row]
            return np.fmax(near + share * (line[segment + 1, row] - near) - z, 0)

        depth, unit_wt = below(self.ground), soil.unit_wt[row]
        pore_pressure = soil.ru[row] * unit_wt * self._cover(row, x, z, depth)
        if not np.isnan(self.water[0]).all():
            pore_pressure = np.maximum(pore_pressure, soil.water_wt[row] * np.minimum(below(self.water), depth))
        overburden, width = unit_wt * depth, length * cos
        stress, weight = overburden + self.load[segment, row], overburden * width
        driving = stress * width * sin + soil.kh[row] * weight * (cos - depth / (2 * radius))
        cohesion = np.where(in_base, soil.base_cohesion[row], soil.cohesion[row])
        tan_phi = self._tan_phi[in_base.astype(int), row]
        strength = (cohesion + np.maximum(stress - pore_pressure, 0) * tan_phi) * length
        terms = alpha, length, depth, pore_pressure, weight, driving, strength, tan_phi * sin / cos
        return Slices(circle, len(rows), *terms)

    def equilibrium(self, rows: np.ndarray, circles: Circles) -> Equilibrium:
        slices = self.slices(rows, circles)
        fos = slices.factor()
        driving, weight = (np.where(np.isnan(fos), np.nan, slices.total(v)) for v in (slices.driving, slices.weight))
        return Equilibrium(fos, circles, driving, fos * driving, weight / self.soil.unit_wt[rows])

    def _locate(self, rows: np.ndarray, distance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        segment = (self.distance[1:-1, rows] <= distance).sum(axis=0)
        length = self.length[segment, rows]
        return segment, (distance - self.distance[segment, rows]) / np.where(length > 0, length, 1)

    def _point(self, rows: np.ndarray, distance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        segment, share = self._locate(rows, distance)
        at = segment, rows
        return self.x[at] + share * self.run[at], self.ground[at] + share * self.rise[at]

    def _arc_on_firm(
        self, rows: np.ndarray, a: tuple[np.ndarray, ...], b: tuple[np.ndarray, ...], chord: np.ndarray, dip: np.ndarray
    ) -> np.ndarray:
        """The half-angle at which the arc first touches the firm stratum, at a station or between two."""
        x, z, margin = self.x[:, rows], self.base[:, rows] - self.firm_depth[rows], NEGLIGIBLE * chord
        at_station = np.where((x > a[0] + margin) & (x < b[0] - margin), _arc_through(a, x, z, b), np.inf)

        sin, cos = self._base_sin[:, rows], self._base_cos[:, rows]
        above_a, above_b = ((end[1] - z[:-1]) * cos - (end[0] - x[:-1]) * sin for end in (a, b))
        root_a, root_b = np.sqrt(np.maximum(above_a, 0)), np.sqrt(np.maximum(above_b, 0))
        along = (b[0] - a[0]) * cos + (b[1] - a[1]) * sin
        tangent = (root_a + root_b) ** 2 / (chord + along)  # of half the half-angle
        radius = chord * (1 + tangent**2) / (4 * tangent)
        touch_x = a[0] + above_a * sin + cos * root_a * np.sqrt(np.maximum(2 * radius - above_a, 0))
        touches = (np.minimum(above_a, above_b) > -margin) & (x[1:] > x[:-1])
        touches &= (touch_x > x[:-1] - margin) & (touch_x < x[1:] + margin)
        return np.minimum(at_station.min(axis=0), 2 * np.arctan(np.where(touches, tangent, np.inf).min(axis=0)))

    def _pieces(self, rows: np.ndarray, circles: Circles) -> tuple[np.ndarray, ...]:
        """The circle, segment and range of α of each piece of arc, and whether it lies below the base."""
        alpha = circles.inclination(self.x[:, rows])
        segment, circle = np.nonzero(alpha[1:] - alpha[:-1] > NEGLIGIBLE)
        low, high, row = alpha[segment, circle], alpha[segment + 1, circle], rows[circle]
        if not self._layered.any():
            return circle, segment, low, high, np.zeros(len(circle), bool)
        at = segment, row
        above = (circles.centre_z[circle] - self.base[at]) * self._base_cos[at]
        above -= (circles.centre_x[circle] - self.x[at]) * self._base_sin[at]
        half_angle = np.arccos(np.clip(above / circles.radius[circle], -1, 1))
        crossings = np.clip([self.base_dip[at] - half_angle, self.base_dip[at] + half_angle], low, high)
        cuts = np.array([low, *np.where(self._layered[row], crossings, low), high])
        part, piece = np.nonzero(cuts[1:] - cuts[:-1] > NEGLIGIBLE)
        return circle[piece], segment[piece], cuts[part, piece], cuts[part + 1, piece], part == 1

    def _cover(self, row: np.ndarray, x: np.ndarray, z: np.ndarray, depth: np.ndarray) -> np.ndarray:
        """The shortest way to open air in level and vertical steps. Only a face over 45° makes it less than the depth.

        Water drains through a steep face: ru·γ·depth would leave no effective stress behind one.
        """
        cover = depth.copy()
        for segment in np.flatnonzero(self._steep.any(axis=1)):
            own = np.flatnonzero(self._steep[segment, row])
            at = segment, row[own]
            right, up = x[:, own] - self.x[at], z[:, own] - self.ground[at]
            share = np.clip(up / self.rise[at], 0, 1)
            way = abs(right - share * self.run[at]) + abs(up - share * self.rise[at])
            cover[:, own] = np.minimum(cover[:, own], way)
        return cover


def _arc_through(a: tuple[np.ndarray, ...], x: np.ndarray, z: np.ndarray, b: tuple[np.ndarray, ...]) -> np.ndarray:
    """The half-angle of the arc from A through a point to B; negative for a point above the chord."""
    run_a, rise_a, run_b, rise_b = x - a[0], z - a[1], b[0] - x, b[1] - z
    return np.arctan2(run_a * rise_b - rise_a * run_b, run_a * run_b + rise_a * rise_b)


def _valid(section: Section, soil: Soil) -> np.ndarray:
    lines = np.array([section.x, section.ground, section.base, section.load])
    valid = (abs(lines) <= LARGEST_INPUT).all(axis=(0, 2)) & (np.diff(section.x) >= 0).all(axis=1)
    valid &= (section.load >= 0).all(axis=1) & (soil.unit_wt > 0) & (soil.ru < 1)
    for values in (section.firm_depth, *(getattr(soil, field.name) for field in fields(soil))):
        valid &= (values >= 0) & (values <= LARGEST_INPUT)
    return valid & (soil.friction < 90) & (soil.base_friction < 90)


def evaluate(section: Section, soil: Soil, surface: Surface) -> Equilibrium:
    """The factor of one circle on each section; NaN where an input is invalid, or the circle does not fit."""
    with np.errstate(all="ignore"):
        slopes, rows = Slopes(section, soil), np.arange(len(section.x))
        start, end = (slopes.distance_at(rows, place) for place in (surface.start, surface.end))
        return slopes.equilibrium(rows, slopes.circles(rows, start, end, surface.bulge))
