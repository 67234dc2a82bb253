"""A fill sliding on a weak foundation as an active and a passive wedge (Chen et al. 2024, Sci. Rep.).

In the section, x runs from the toe into the dump and z is up. The passive wedge ABM slides on the weak layer from the
toe A to the heel B. The active wedge BMD drops between the back scarp BD and the interface BM, and pushes it.
Units are m, degrees, kPa and kN/m³; forces are per metre of slope. `wedge_search` finds the critical surfaces.
"""

from __future__ import annotations

from dataclasses import dataclass, fields
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from .arrays import Values, as_columns

# How far a simple section runs behind its crest, in slope heights. A slope's own wedge ends within a few heights;
# an optimum that gets this far is the whole plateau sliding, and is flagged.
CREST_LENGTH = 20.0
# Past its last station the ground is taken as level for this many section lengths, so that a scarp can emerge there.
RUN_OUT = 10.0
# A thickness or distance below this share of the section's length is rounding error.
NEGLIGIBLE = 1e-9
# A normal force may be negative by this share of the body's weight before it counts as tension: rounding again.
TENSION_TOLERANCE = 1e-12
# A surface whose cosine is under this is vertical: the area above it is mostly rounding.
VERTICAL = 1e-5
# Inputs beyond this size, or unit weights and lengths below its inverse, are not computed: products could overflow.
LARGEST_INPUT = 1e9
# Array elements worked on at once: enough to hide Python's overhead, and for two threads to run side by side.
BATCH = 120_000


class Status(IntEnum):
    OK = 0
    NO_BODY = 1  # no fill above the base: this failure cannot occur
    NO_MECHANISM = 2  # there is fill, but no admissible mechanism: not computed
    INVALID = 3  # an input is missing or out of range: not computed


class Mode(IntEnum):
    NONE = 0
    DOUBLE_WEDGE = 1
    TOE_PLANE = 2  # B at the toe: one wedge slides on the scarp, and the weak layer plays no part
    OPEN_CRACK = 3  # no active wedge: the fill in front of a vertical crack at B slides on the weak layer


@dataclass(frozen=True)
class Section:
    """Ground and weak layer, each (n, k), linear between stations `x` that start at 0 and never decrease.

    Repeat an x for a vertical face, and the last station to pad a short row. Where the base reaches the ground there
    is no fill, and the fill behind that point has its toe there.
    """

    x: np.ndarray
    ground: np.ndarray
    base: np.ndarray


@dataclass(frozen=True)
class Mechanism:
    """The heel's x, the scarp's dip α1 and the interface's angle θ, both from the horizontal, in degrees.

    A heel at the toe is the toe plane. Both angles at 90° are the open crack.
    """

    heel_x: np.ndarray
    scarp_angle: np.ndarray
    interface_angle: np.ndarray


@dataclass(frozen=True)
class WedgeResult:
    """Numbers are NaN unless the status is OK, except that NO_BODY has no area and no sliding force: both are 0."""

    fos: np.ndarray
    status: np.ndarray
    mode: np.ndarray
    scarp_angle: np.ndarray
    interface_angle: np.ndarray
    toe_x: np.ndarray  # A
    toe_z: np.ndarray
    heel_x: np.ndarray  # B
    heel_z: np.ndarray
    scarp_x: np.ndarray  # D
    scarp_z: np.ndarray
    interface_x: np.ndarray  # M
    interface_z: np.ndarray
    sliding_force: np.ndarray  # Σ W·sin α over both wedges, kN/m, without the earthquake
    area: np.ndarray  # m²
    at_far_end: np.ndarray  # the body reaches the section's end, where the fill goes on

    @property
    def mechanism(self) -> Mechanism:
        return Mechanism(self.heel_x, self.scarp_angle, self.interface_angle)


def simple_section(*, height: Values, face_angle: Values, crest_ang: Values, base_dip: Values) -> Section:
    """A plane face and crest on a plane base through the toe; `base_dip` is positive when it falls towards the toe.

    The section ends where the base meets the crest, or CREST_LENGTH heights behind the face. Impossible rows are NaN.
    """
    height, face_angle, crest_ang, base_dip = as_columns(height, face_angle, crest_ang, base_dip)
    possible = (height > 0) & (face_angle > 0) & (face_angle <= 90) & (abs(crest_ang) < 90) & (abs(base_dip) < 90)
    with np.errstate(all="ignore"):
        crest_slope, base_slope = np.tan(np.radians(crest_ang)), np.tan(np.radians(base_dip))
        run = np.where(face_angle == 90, 0.0, height / np.tan(np.radians(face_angle)))
        to_outcrop = np.maximum(height - run * base_slope, 0) / (base_slope - crest_slope)
        behind = np.minimum(np.where(base_slope > crest_slope, to_outcrop, np.inf), CREST_LENGTH * height)
        x = np.stack([0 * run, run, run + behind], axis=1)
        ground = np.stack([0 * run, height, height + behind * crest_slope], axis=1)
        base = x * base_slope[:, None]
    possible &= np.isfinite([x, ground, base]).all(axis=(0, 2))
    return Section(*(np.where(possible[:, None], v, np.nan) for v in (x, ground, base)))


class Materials(NamedTuple):
    """Cohesions are divided by the unit weight, so that areas stand for weights."""

    fill_c: np.ndarray
    fill_tan: np.ndarray
    base_c: np.ndarray
    base_tan: np.ndarray
    kh: np.ndarray
    ru: np.ndarray

    @classmethod
    def of(cls, *inputs: np.ndarray) -> Materials:
        unit_wt, fill_c, fill_phi, cohesion, friction, kh, ru = inputs
        fill_tan, base_tan = np.tan(np.radians(fill_phi)), np.tan(np.radians(friction))
        return cls(fill_c / unit_wt, fill_tan, cohesion / unit_wt, base_tan, kh, ru)


def valid_materials(*inputs: np.ndarray) -> np.ndarray:
    unit_wt, _, fill_phi, _, friction, _, ru = inputs
    valid = (unit_wt >= 1 / LARGEST_INPUT) & (fill_phi < 90) & (friction < 90) & (ru < 1)
    for value in inputs:
        valid = valid & (value >= 0) & (value <= LARGEST_INPUT)
    return valid


def section_arrays(section: Section) -> list[np.ndarray]:
    arrays = [np.atleast_2d(np.asarray(v, dtype=float)) for v in (section.x, section.ground, section.base)]
    shape = np.broadcast(*arrays).shape
    if len(shape) != 2 or shape[1] < 2:
        raise ValueError(f"a section needs arrays of shape (n, k) with k >= 2, not {shape}")
    return [np.broadcast_to(v, shape) for v in arrays]


def _with_outcrops(x: np.ndarray, ground: np.ndarray, base: np.ndarray) -> np.ndarray:
    """The three lines with a station added wherever the base crosses the ground. Rows are padded with their last."""
    lines, thickness = np.stack([x, ground, base]), ground - base
    crosses = thickness[:, :-1] * thickness[:, 1:] < 0
    if not crosses.any():
        return lines
    share = thickness[:, :-1] / (thickness[:, :-1] - thickness[:, 1:])
    outcrops = np.where(crosses, lines[:, :, :-1] + share * np.diff(lines), lines[:, :, -1:])
    k = x.shape[1]
    place = np.hstack([np.broadcast_to(np.arange(k), x.shape), np.where(crosses, np.arange(k - 1) + 0.5, k)])
    order = np.argsort(place, axis=1)[None, :, : k + crosses.sum(axis=1).max()]
    return np.take_along_axis(np.concatenate([lines, outcrops], axis=2), order, axis=2)


class Profile:
    """Sections closed at the toe and run out at the far end, with the running areas that weights are read from."""

    def __init__(self, x: np.ndarray, ground: np.ndarray, base: np.ndarray) -> None:
        self.length = x[:, -1:]
        self.valid = (
            (abs(np.stack([x, ground, base])) <= LARGEST_INPUT).all(axis=(0, 2))
            & (x[:, 0] == 0)
            & (np.diff(x) >= 0).all(axis=1)
            & (x[:, -1] >= 1 / LARGEST_INPUT)
        )
        self.negligible = NEGLIGIBLE * self.length
        x, ground, base = _with_outcrops(x, ground, base)
        base = np.where(ground - base > self.negligible, base, ground)
        self.x = np.hstack([x[:, :1], x, (1 + RUN_OUT) * self.length])
        self.ground = np.hstack([base[:, :1], ground, ground[:, -1:]])
        self.base = np.hstack([base[:, :1], base, base[:, -1:]])
        self.stations = np.arange(self.x.shape[1])
        self.first = np.arange(len(x))[:, None] * len(self.stations)  # each row's offset in the flattened arrays
        thickness = self.ground - self.base
        self.toe = np.maximum.accumulate(np.where(thickness > 0, 0, self.stations), axis=1) + self.first
        self.under_ground = self._running_area(self.ground)
        self.fill = self._running_area(thickness)
        self.has_body = self.fill[:, -2] > 0
        self.open_ended = thickness[:, -1:] > 0

    def _running_area(self, z: np.ndarray) -> np.ndarray:
        area = np.zeros(z.shape)
        np.cumsum(np.diff(self.x) * (z[:, 1:] + z[:, :-1]) / 2, axis=1, out=area[:, 1:])
        return area


class Cut(NamedTuple):
    """A straight surface from the heel up to the ground."""

    sin: np.ndarray
    cos: np.ndarray
    length: np.ndarray
    area: np.ndarray  # between the surface, the ground and the vertical through the heel


class Footing(NamedTuple):
    """The chord AB, and the true area of fill between the toe and the vertical through the heel."""

    sin: np.ndarray
    cos: np.ndarray
    length: np.ndarray
    area: np.ndarray
    depth: np.ndarray  # of the heel


class Heels:
    """Trial heels B, shape (n, b). On a station, `side` says whether a heel belongs to the segment behind or before."""

    def __init__(self, profile: Profile, x: np.ndarray, side: str = "behind") -> None:
        p = self.profile = profile
        self.x = x
        self.offset = p.x[:, None, :] - x[:, :, None]
        self.behind = self.offset > 0 if side == "behind" else self.offset >= 0
        i = np.maximum(self.behind.argmax(axis=2) - 1, 0) + p.first
        x0, ground0, base0 = p.x.take(i), p.ground.take(i), p.base.take(i)
        width = p.x.take(i + 1) - x0
        base_slope = (p.base.take(i + 1) - base0) / width
        self.z = base0 + (x - x0) * base_slope
        self.ground = ground0 + (x - x0) * (p.ground.take(i + 1) - ground0) / width
        self.under_ground = p.under_ground.take(i) + (x - x0) * (ground0 + self.ground) / 2

        toe = p.toe.take(i)
        self.toe_x, self.toe_z = p.x.take(toe), p.base.take(toe)
        self.at_toe = x - self.toe_x <= p.negligible
        self.base_dip = np.arctan(np.where(self.at_toe, base_slope, (self.z - self.toe_z) / (x - self.toe_x)))
        area = p.fill.take(i) - p.fill.take(toe) + (x - x0) * (ground0 - base0 + self.ground - self.z) / 2
        cos = np.cos(self.base_dip)
        self.footing = Footing(np.sin(self.base_dip), cos, (x - self.toe_x) / cos, area, self.ground - self.z)


class Sights:
    """The ground as seen from each heel, to find where a surface first emerges."""

    def __init__(self, heels: Heels) -> None:
        self.heels = heels
        gradient = (heels.profile.ground[:, None, :] - heels.z[:, :, None]) / abs(heels.offset)
        # Going away from the heel, the flattest line of sight to any station so far.
        self.back = np.fmin.accumulate(np.where(heels.behind, gradient, np.inf), axis=2)
        self.front = np.fmin.accumulate(np.where(heels.behind, np.inf, gradient)[:, :, ::-1], axis=2)
        self.first = np.arange(heels.x.size).reshape(heels.x.shape) * gradient.shape[2]

    def scarp(self, angle: np.ndarray) -> Cut:
        """BD for angles of shape (r, n, b), in radians; NaN where it has no length, as from a heel on bare ground."""
        cut = self._cut(angle, self.back, 1)
        return cut._replace(length=np.where(cut.length > self.heels.profile.negligible, cut.length, np.nan))

    def interface(self, angle: np.ndarray) -> Cut:
        """BM likewise; it has no length at the toe."""
        cut = self._cut(angle, self.front, -1)
        at_toe = self.heels.at_toe
        return cut._replace(length=np.where(at_toe, 0, cut.length), area=np.where(at_toe, 0, cut.area))

    def _cut(self, angle: np.ndarray, gradient: np.ndarray, direction: int) -> Cut:
        heels, p = self.heels, self.heels.profile
        sin, cos = np.sin(angle), np.cos(angle)
        # Bisect for the last station that stands above the surface: it emerges in the segment after that.
        slope, last = sin / cos, len(p.stations) - 1
        above, remaining = np.broadcast_to(self.first, angle.shape), last
        while remaining > 1:
            half = remaining // 2
            above = above + half * (gradient.take(above + half) > slope)
            remaining -= half
        emerges = gradient.take(above + 1) <= slope
        i = p.first + (above - self.first if direction > 0 else last - 1 - (above - self.first))
        x0, z0 = p.x.take(i), p.ground.take(i)
        dx, dz = p.x.take(i + 1) - x0, p.ground.take(i + 1) - z0
        length = ((z0 - heels.z) * dx - (x0 - heels.x) * dz) / (sin * dx - direction * cos * dz)
        length = np.where(emerges, length, np.nan)
        reach, rise = length * cos, length * sin
        under_ground = p.under_ground.take(i) + (heels.x + direction * reach - x0) * (z0 + heels.z + rise) / 2
        return Cut(sin, cos, length, direction * (under_ground - heels.under_ground) - reach * (heels.z + rise / 2))


def pore_force(surface: Cut | Footing, ru: np.ndarray) -> Values:
    """U, from u = ru·γ·h with h the depth below the ground. On a vertical surface the mean depth is half its length."""
    if not ru.any():
        return 0.0
    return ru * np.where(surface.cos > VERTICAL, surface.area / surface.cos, surface.length**2 / 2)


def single_block(
    surface: Cut | Footing, c: np.ndarray, tan: np.ndarray, kh: np.ndarray, uplift: Values, thrust: Values = 0.0
) -> np.ndarray:
    """F = (c·L + (W·cos α − P·sin α − U)·tan φ) / (W·sin α + P·cos α), with P = kh·W + thrust.

    NaN if nothing drives it. A block that the earthquake or the water lifts off its surface has no friction.
    """
    push = kh * surface.area + thrust
    drive = surface.area * surface.sin + push * surface.cos
    normal = np.maximum(surface.area * surface.cos - push * surface.sin - uplift, 0)
    driven = (surface.area > 0) & (drive > NEGLIGIBLE * surface.area)
    return np.where(driven, (c * surface.length + normal * tan) / drive, np.nan)


def on_fill(scarp: Cut, m: Materials) -> np.ndarray:
    """The factor of one block on a plane through the fill."""
    return single_block(scarp, m.fill_c, m.fill_tan, m.kh, pore_force(scarp, m.ru))


def on_base(base: Footing, m: Materials) -> np.ndarray:
    """That of one block on the weak layer, with the fill's pore pressure in the crack behind it."""
    return single_block(base, m.base_c, m.base_tan, m.kh, pore_force(base, m.ru), m.ru * base.depth**2 / 2)


def double_wedge(base: Footing, scarp: Cut, interface: Cut, m: Materials) -> tuple[np.ndarray, np.ndarray]:
    """The factor of the two wedges, NaN where inadmissible, and where that is because BM would be in tension.

    With the shear on BM at (c·L + N·tan φ)/F, each wedge's two force equations give the normal force N on BM as a ratio
    of quadratics in F: N = push/active for the active wedge, N = hold/passive for the other. Equating them leaves a
    cubic. Its largest root is the first equilibrium met as strength is taken away, and it counts only on the strong
    side of both poles (active > 0, passive > 0); beyond a pole, friction locks the wedge.

    N is the total force, so water takes U·tan φ off each c·L. A surface whose strength is then below 0 is in tension.
    """
    active_weight, passive_weight = scarp.area + interface.area, base.area - interface.area
    # β = θ + α: the angle between the interface and each wedge's sliding surface.
    sin1, cos1 = interface.sin * scarp.cos + interface.cos * scarp.sin, interface.cos * scarp.cos
    cos1 -= interface.sin * scarp.sin
    sin2 = interface.sin * base.cos + interface.cos * base.sin
    cos2 = interface.cos * base.cos - interface.sin * base.sin
    bond = m.fill_c * interface.length - pore_force(interface, m.ru) * m.fill_tan
    bond1 = m.fill_c * scarp.length - pore_force(scarp, m.ru) * m.fill_tan
    bond2 = m.base_c * base.length - pore_force(base, m.ru) * m.base_tan
    press1 = active_weight * (scarp.cos - m.kh * scarp.sin)
    press2 = passive_weight * (base.cos - m.kh * base.sin)

    # Coefficients of F², F and 1.
    push = (
        active_weight * (scarp.sin + m.kh * scarp.cos),
        bond * cos1 - bond1 - press1 * m.fill_tan,
        bond * m.fill_tan * sin1,
    )
    active = (sin1, -2 * m.fill_tan * cos1, -(m.fill_tan**2) * sin1)
    hold = (
        -passive_weight * (base.sin + m.kh * base.cos),
        bond * cos2 + bond2 + press2 * m.base_tan,
        bond * m.base_tan * sin2,
    )
    passive = (sin2, -(m.fill_tan + m.base_tan) * cos2, -m.fill_tan * m.base_tan * sin2)

    def coefficient(order: int) -> np.ndarray:
        terms = [push[i] * passive[order - i] - hold[i] * active[order - i] for i in range(3) if 0 <= order - i <= 2]
        return sum(terms[1:], terms[0])

    drive = coefficient(0)  # the work of the weights; the constant term of push·passive − hold·active cancels
    fos = _largest_root(coefficient(1) / drive, coefficient(2) / drive, coefficient(3) / drive)

    def at_root(quadratic: tuple[np.ndarray, ...]) -> np.ndarray:
        return (quadratic[0] * fos + quadratic[1]) * fos + quadratic[2]

    active_at, passive_at = at_root(active), at_root(passive)
    normal = (at_root(push) + at_root(hold)) / (active_at + passive_at)  # either ratio, but well away from both poles
    shear = (bond + normal * m.fill_tan) / fos
    least = -TENSION_TOLERANCE * (scarp.area + base.area)
    slides = (drive > 0) & (fos > 0) & (active_at > 0) & (passive_at > 0) & (active_weight > 0)
    slides &= (passive_weight > 0) & (sin2 > 0)
    opens = (normal < least) | (shear * fos < least)
    normal1, normal2 = press1 - normal * cos1 - shear * sin1, press2 + normal * cos2 + shear * sin2
    seated = (normal1 >= least) & (normal2 >= least)
    if m.ru.any():
        seated &= (m.ru == 0) | (np.minimum(bond1 + normal1 * m.fill_tan, bond2 + normal2 * m.base_tan) >= least)
    return np.where(slides & seated & ~opens, fos, np.nan), slides & opens


def _largest_root(a: np.ndarray, b: np.ndarray, c: np.ndarray) -> np.ndarray:
    """The largest real root of F³ + a·F² + b·F + c: Viète's form with three real roots, else Cardano's."""
    shift = a / 3
    q = shift * shift - b / 3
    r = shift * (b / 2 - shift * shift) - c / 2
    discriminant = r * r - q * q * q
    radius = np.sqrt(q)
    root = 2 * radius * np.cos(np.arccos(np.clip(r / (q * radius), -1, 1)) / 3)
    single = discriminant > 0
    r = r[single]
    cube = np.cbrt(r + np.copysign(np.sqrt(discriminant[single]), r))
    root[single] = cube + q[single] / cube
    return root - shift


def evaluate(
    section: Section,
    mechanism: Mechanism,
    *,
    unit_wt: Values,
    fill_c: Values,
    fill_phi: Values,
    cohesion: Values,
    friction: Values,
    kh: Values,
    ru: Values = 0.0,
) -> WedgeResult:
    """The factor on fixed surfaces. `cohesion` and `friction` are the weak layer's; `kh`·W acts towards the toe.

    Materials are scalars or (n,). Give any of them as (n, m) for m samples on each geometry, which is then measured
    once; the result is (n, m). Where the interface would be in tension, the result is the open crack at the same heel.
    """
    lines = section_arrays(section)
    trial = [
        np.atleast_1d(np.asarray(v, dtype=float))
        for v in (mechanism.heel_x, mechanism.scarp_angle, mechanism.interface_angle)
    ]
    materials = unit_wt, fill_c, fill_phi, cohesion, friction, kh, ru
    inputs = [np.atleast_1d(np.asarray(v, dtype=float)) for v in materials]
    sampled = any(v.ndim == 2 for v in inputs)
    columns = [v if v.ndim == 2 else v[:, None] for v in trial + inputs]
    n, samples = np.broadcast(lines[0][:, :1], *columns).shape
    arrays = [np.broadcast_to(v, (n, v.shape[1])) for v in lines + columns]

    types = {"status": np.int8, "mode": np.int8, "at_far_end": bool}
    out = {f.name: np.empty((n, samples), dtype=types.get(f.name, float)) for f in fields(WedgeResult)}
    step = max(1, BATCH // max(samples, lines[0].shape[1] // 4, 1))
    with np.errstate(all="ignore"):
        for start in range(0, n, step):
            rows = slice(start, start + step)
            for name, values in _evaluate_rows(*(v[rows] for v in arrays)).items():
                out[name][rows] = values
    return WedgeResult(**{name: values if sampled else values[:, 0] for name, values in out.items()})


def _evaluate_rows(*arrays: np.ndarray) -> dict[str, np.ndarray]:
    profile = Profile(*arrays[:3])
    heel_x, scarp_angle, interface_angle = arrays[3:6]
    materials = Materials.of(*np.broadcast_arrays(*arrays[6:]))
    heels, crack = Heels(profile, heel_x), Heels(profile, heel_x, "before")
    sights, base = Sights(heels), heels.footing
    scarp, interface = sights.scarp(np.radians(scarp_angle)), sights.interface(np.radians(interface_angle))

    fos, opens = double_wedge(base, scarp, interface, materials)
    fos = np.where(heels.at_toe, on_fill(scarp, materials), fos)
    is_crack = (scarp_angle == 90) & (interface_angle == 90)
    shaped = (heel_x >= 0) & (heel_x <= profile.length) & (interface_angle > 0) & (interface_angle <= 90)
    shaped &= (scarp_angle >= 0) & (scarp_angle <= 90) & (np.radians(scarp_angle) >= heels.base_dip - NEGLIGIBLE)
    is_crack = is_crack | (opens & ~heels.at_toe)
    fos = np.where(is_crack, on_base(crack.footing, materials), fos)

    valid = profile.valid[:, None] & valid_materials(*arrays[6:])
    solved = np.where(shaped & np.isfinite(fos), Status.OK, Status.NO_MECHANISM)
    status = np.where(valid, np.where(profile.has_body[:, None], solved, Status.NO_BODY), Status.INVALID)
    ok = status == Status.OK
    sliding = (scarp.area + interface.area) * scarp.sin + (base.area - interface.area) * base.sin
    wedges_or_crack = {
        "scarp_angle": (scarp_angle, 90.0),
        "interface_angle": (interface_angle, 90.0),
        "toe_x": (heels.toe_x, crack.toe_x),
        "toe_z": (heels.toe_z, crack.toe_z),
        "heel_x": (heel_x, heel_x),
        "heel_z": (heels.z, crack.z),
        "scarp_x": (heel_x + scarp.length * scarp.cos, heel_x),
        "scarp_z": (heels.z + scarp.length * scarp.sin, crack.ground),
        "interface_x": (heel_x - interface.length * interface.cos, heel_x),
        "interface_z": (heels.z + interface.length * interface.sin, crack.ground),
        "sliding_force": (sliding, crack.footing.area * crack.footing.sin),
        "area": (scarp.area + base.area, crack.footing.area),
    }
    out = {name: np.where(ok, np.where(is_crack, b, a), np.nan) for name, (a, b) in wedges_or_crack.items()}
    out["sliding_force"] = np.where(status == Status.NO_BODY, 0.0, out["sliding_force"] * arrays[6])
    out["area"][status == Status.NO_BODY] = 0.0
    mode = np.where(is_crack, Mode.OPEN_CRACK, np.where(heels.at_toe, Mode.TOE_PLANE, Mode.DOUBLE_WEDGE))
    return {
        **out,
        "fos": np.where(ok, fos, np.nan),
        "status": status,
        "mode": np.where(ok, mode, Mode.NONE),
        "at_far_end": profile.open_ended & (out["scarp_x"] >= profile.length - profile.negligible),
    }


def quasi_3d(
    fos: np.ndarray, sliding_force: np.ndarray, width: Values, stretch: Values, group: np.ndarray, count: int
) -> np.ndarray:
    """F3 = Σ F·S·(ds/dx) / Σ S for each of `count` features, from strips numbered by `group` (Chen et al., Eq. 15).

    S is a strip's sliding force times its width, and `stretch` is ds/dx. A strip without a body (no factor, force 0)
    is left out; any other strip without a factor makes its feature NaN, as does having no strip with a body.

    On a base that falls into the dump, a strip can have a factor and yet S <= 0. Such strips are tried both with no
    weight and with the feature's mean sliding force, and the lower F3 stands: they can lower it but never raise it.
    """
    fos, force, width, stretch = as_columns(fos, sliding_force, width, stretch)
    group = np.asarray(group, dtype=np.intp)
    if group.size and not 0 <= group.min() <= group.max() < count:
        raise ValueError(f"strip groups must lie in 0..{count - 1}")

    def total(values: np.ndarray, where: np.ndarray) -> np.ndarray:
        return np.bincount(group, np.where(where, values, 0.0), minlength=count).astype(float)

    with np.errstate(all="ignore"):
        body = ~(np.isnan(fos) & (force == 0))
        usable = np.isfinite([fos, force, width, stretch]).all(axis=0) & (fos >= 0) & (width > 0) & (stretch > 0)
        driving = body & (force > 0)
        mean_force = total(force * width, driving) / total(width, driving)
        weight = width * np.where(driving, force, np.where(mean_force > 0, mean_force, 1.0)[group])
        factor = np.fmin(*(total(fos * stretch * weight, used) / total(weight, used) for used in (driving, body)))
        computed = (total(np.ones(fos.shape), body & ~usable) == 0) & np.isfinite(total(weight, body))
    return np.where(computed & np.isfinite(factor), factor, np.nan)
