"""A rigid block over a basal cavity, after Shi et al. (2023), NHESS 23, 3425, for any set of free sides.

It applies to hard blocks between near-vertical joints on a soft, gently dipping base. x points to the right and y out
of the front face. Arrays of shape (2, n) hold the two axes, and those of shape (2, 2, n) the four sides, as
[[right, front], [left, back]]. θ is the apparent dip along an axis and α the true dip. Units: m, degrees, kN, kPa.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from . import contact
from .arrays import Values, as_columns
from .orientation import apparent_slope

FRONT, RIGHT, BACK, LEFT = 1, 2, 4, 8
ALL_SIDES = FRONT | RIGHT | BACK | LEFT
SCENARIOS = ("dry", "wet", "eq")
MODES = ("te", "co", "sl", "to")
LOOSE_MODES = ("ls", "lt")  # sliding and toppling without the bond of the base
UNGRADED, LOW, MODERATE, HIGH = -1, 0, 1, 2

WATER_WEIGHT = 9.81  # kN/m³
# A load this small beside those it is summed from is rounding error, and would give a meaningless factor near 1e16.
NOISE = 1e-12
# Sizes, weights and strengths outside these are not physical; inside them no product can overflow or vanish.
SMALLEST, LARGEST = 1e-9, 1e12
# Rows per pass: enough to hide numpy's call overhead, few enough to stay in the processor's cache.
BATCH = 16384

_SIDE_BITS = np.array([[RIGHT, FRONT], [LEFT, BACK]], dtype=np.uint8)[:, :, None]
_OUTWARD = np.array([1.0, -1.0])[:, None, None]
# The earthquake's other directions, as the axes (x, y) on which it is reversed.
_REVERSALS = np.array([[True, False], [False, True], [True, True]])[:, :, None]


@dataclass(frozen=True)
class BlockFactors:
    """Where `valid`, a NaN factor means that this failure cannot occur. Elsewhere every number is NaN."""

    fos: dict[str, np.ndarray]  # keyed by mode and scenario, as "te_dry"
    loose: dict[str, np.ndarray]  # the same for LOOSE_MODES; NaN where the bond can be counted on
    # The wet ones of those with water over the whole width of the block, where under 1. Only with all the scenarios.
    whole_joint: dict[str, np.ndarray]
    valid: np.ndarray
    retreat: np.ndarray  # the largest cavity depth over the block's size in that direction
    volume: np.ndarray  # m³

    @property
    def by_scenario(self) -> dict[str, np.ndarray]:
        """What the class of one scenario rests on."""
        return {**self.fos, **self.loose}

    @property
    def every(self) -> dict[str, np.ndarray]:
        return {**self.by_scenario, **{key: np.fmin(self.loose[key], own) for key, own in self.whole_joint.items()}}


class _Blocks(NamedTuple):
    """The blocks under their own weight."""

    weight: np.ndarray
    normal_force: np.ndarray
    height: np.ndarray
    area: np.ndarray  # of the contact
    cohesion: np.ndarray
    tan_friction: np.ndarray
    sigma_c: np.ndarray
    sigma_t: np.ndarray
    size: np.ndarray  # per axis
    span: np.ndarray  # per axis: the length of the contact
    offset: np.ndarray  # per axis: from the centre of the contact to the weight
    sin: np.ndarray  # per axis: of θ
    cos: np.ndarray
    free: np.ndarray  # per side
    stabilising_moment: np.ndarray  # per side, about that edge of the contact
    overturning_moment: np.ndarray

    def take(self, rows: np.ndarray) -> _Blocks:
        return _Blocks(*(column.take(rows, axis=-1) for column in self))


class _Load(NamedTuple):
    """What water or an earthquake adds to the weight."""

    thrust: Values  # per axis, signed
    base_moment: Values  # per axis, signed, about the centre of the contact
    overturning_moment: Values  # per side


def factors(
    *,
    height: Values,
    block_len: Values,
    block_wid: Values,
    cav_front: Values,
    cav_right: Values,
    cav_back: Values,
    cav_left: Values,
    free: Values,
    face_az: Values,
    dip: Values,
    dip_dir: Values,
    unit_wt: Values,
    cohesion: Values,
    friction: Values,
    sigma_c: Values,
    sigma_t: Values,
    water_fill: Values,
    kh: Values,
    published: bool = False,
    scenarios: Sequence[str] = SCENARIOS,
) -> BlockFactors:
    """Factors of safety against tension (te) and crushing (co) of the base, sliding (sl) and toppling (to).

    `free` is a bit mask of FRONT, RIGHT, BACK and LEFT; a side with a cavity is free too. `published` reproduces the
    paper's table, which weighs only the rock above the contact (W = γ·h·A·cos α) and keeps cohesion where the base
    has parted; it has no `loose` factors. A row is not `valid` if an input is missing or impossible, no side is free or
    no contact is left.
    """
    if not set(scenarios) <= set(SCENARIOS):
        raise ValueError(f"scenarios must be among {SCENARIOS}, not {scenarios!r}")
    inputs = {
        "height": height,
        "block_len": block_len,
        "block_wid": block_wid,
        "cav_front": cav_front,
        "cav_right": cav_right,
        "cav_back": cav_back,
        "cav_left": cav_left,
        "free": free,
        "face_az": face_az,
        "dip": dip,
        "dip_dir": dip_dir,
        "unit_wt": unit_wt,
        "cohesion": cohesion,
        "friction": friction,
        "sigma_c": sigma_c,
        "sigma_t": sigma_t,
        "water_fill": water_fill if "wet" in scenarios else np.zeros(np.shape(water_fill)),
        "kh": kh if "eq" in scenarios else np.zeros(np.shape(kh)),
    }
    columns = as_columns(*inputs.values())
    (count,) = columns[0].shape
    fos = {f"{mode}_{scenario}": np.empty(count) for scenario in scenarios for mode in (*MODES, *LOOSE_MODES)}
    overall = set(scenarios) == set(SCENARIOS) and not published
    whole_joint = {f"{mode}_wet": np.empty(count) for mode in LOOSE_MODES if overall}
    valid, retreat, volume = np.empty(count, dtype=bool), np.empty(count), np.empty(count)

    with np.errstate(all="ignore"):  # invalid rows are computed with the rest, then blanked
        for start in range(0, count, BATCH):
            rows = slice(start, start + BATCH)
            given = {name: column[rows] for name, column in zip(inputs, columns)}
            blocks, slope, retreat[rows] = _weigh(given, published)
            valid[rows] = _is_valid(given, blocks)
            volume[rows] = given["height"] * given["block_len"] * given["block_wid"]
            for scenario in scenarios:
                if scenario == "dry":
                    found = _dry(blocks, slope, published)
                elif scenario == "wet":
                    found = _wet(blocks, slope, given["water_fill"], blocks.span[::-1], published)
                else:
                    found = _earthquake(blocks, slope, given["kh"], published)
                for mode, factor in zip((*MODES, *LOOSE_MODES), found):
                    fos[f"{mode}_{scenario}"][rows] = factor
            if overall:
                for column, factor in zip(whole_joint.values(), _whole_joint(blocks, slope, given["water_fill"])):
                    column[rows] = factor

    invalid = np.flatnonzero(~valid)
    for column in (*fos.values(), *whole_joint.values(), retreat, volume):
        column[invalid] = np.nan
    loose = {key: fos.pop(key) for key in list(fos) if key.startswith(LOOSE_MODES)}
    return BlockFactors(fos, loose, whole_joint, valid, retreat, volume)


def grade(fos: Mapping[str, np.ndarray], scenario: str) -> np.ndarray:
    """HIGH if the block slides or topples, MODERATE if its base is damaged, else LOW; UNGRADED if it is not valid.

    The loose factors count if `fos` has them.
    """
    tension, crushing, sliding, toppling = (fos[f"{mode}_{scenario}"] for mode in MODES)
    damage, collapse = np.fmin(tension, crushing), np.fmin(sliding, toppling)
    for mode in LOOSE_MODES:
        collapse = np.fmin(collapse, fos.get(f"{mode}_{scenario}", np.nan))
    return np.select([collapse < 1, damage < 1, np.isnan(damage) & np.isnan(collapse)], [HIGH, MODERATE, UNGRADED], LOW)


def leans_out(
    *, height: Values, block_len: Values, block_wid: Values, free: Values, face_az: Values, dip: Values, dip_dir: Values
) -> np.ndarray:
    """Whether a column of this size would topple over a free side if it stood square to its base: size/h < tan θ."""
    height, block_len, block_wid, free, face_az, dip, dip_dir = as_columns(
        height, block_len, block_wid, free, face_az, dip, dip_dir
    )
    slope = _OUTWARD * apparent_slope(dip, dip_dir, np.array([face_az + 90, face_az]))
    is_free = (free.astype(np.uint8) & _SIDE_BITS) > 0
    return (is_free & (np.array([block_len, block_wid]) < height * slope)).any(axis=(0, 1))


def _weigh(given: Mapping[str, np.ndarray], published: bool) -> tuple[_Blocks, np.ndarray, np.ndarray]:
    """The blocks under their own weight, tan θ per axis, and the retreat ratio.

    About an edge with a cavity d, a block of size a is held by W·(a − d)²·cos θ/2a and tipped by W·d²·cos θ/2a.
    """
    size = np.array([given["block_len"], given["block_wid"]])
    cavity = np.array([[given["cav_right"], given["cav_front"]], [given["cav_left"], given["cav_back"]]])
    free = ((given["free"].astype(np.uint8) & _SIDE_BITS) > 0) | (cavity > 0)
    span = size - cavity[0] - cavity[1]
    area = span[0] * span[1]

    slope = apparent_slope(given["dip"], given["dip_dir"], np.array([given["face_az"] + 90, given["face_az"]]))
    cos = 1 / np.sqrt(1 + slope**2)
    cos_dip = 1 / np.sqrt(1 + slope[0] ** 2 + slope[1] ** 2)
    weight = given["unit_wt"] * given["height"] * (area * cos_dip if published else size[0] * size[1])
    half_line_load = weight * cos / (2 * size)

    blocks = _Blocks(
        weight=weight,
        normal_force=weight * cos_dip,
        height=given["height"],
        area=area,
        cohesion=given["cohesion"],
        tan_friction=np.tan(np.radians(given["friction"])),
        sigma_c=given["sigma_c"],
        sigma_t=given["sigma_t"],
        size=size,
        span=span,
        offset=(cavity[0] - cavity[1]) / 2,
        sin=slope * cos,
        cos=cos,
        free=free,
        stabilising_moment=half_line_load * (size - cavity) ** 2,
        overturning_moment=half_line_load * cavity**2,
    )
    return blocks, slope, (cavity / size).max(axis=(0, 1))


def _is_valid(given: Mapping[str, np.ndarray], blocks: _Blocks) -> np.ndarray:
    valid = (blocks.span >= SMALLEST).all(axis=0) & blocks.free.any(axis=(0, 1))
    valid &= (given["free"] >= 0) & (given["free"] <= ALL_SIDES)
    valid &= (given["water_fill"] >= 0) & (given["water_fill"] <= 1)
    for name in ("height", "block_len", "block_wid", "unit_wt"):
        valid &= (given[name] >= SMALLEST) & (given[name] <= LARGEST)
    for name in ("cav_front", "cav_right", "cav_back", "cav_left", "cohesion", "sigma_c", "sigma_t", "kh"):
        valid &= (given[name] >= 0) & (given[name] <= LARGEST)
    for name in ("dip", "friction"):
        valid &= (given[name] >= 0) & (given[name] < 90)
    for name in ("face_az", "dip_dir"):
        valid &= np.abs(given[name]) <= LARGEST
    return valid


def _dry(blocks: _Blocks, slope: np.ndarray, published: bool) -> np.ndarray:
    drive = _drive(blocks, slope, blocks.weight * slope)
    return _under_load(blocks, _Load(0.0, 0.0, 0.0), drive, published)


def _wet(blocks: _Blocks, slope: np.ndarray, water_fill: np.ndarray, width: np.ndarray, published: bool) -> np.ndarray:
    """Water of height hw behind a confined side pushes towards the opposite side, if that is free.

    H = γw·hw²·L/2 over the `width` L. Its moment at lever ℓ is H·cos θ·(hw/3 + ℓ·sin θ), θ along the push.
    """
    direction = blocks.free[0].astype(float) - blocks.free[1]
    water_height = water_fill * blocks.height
    thrust = direction * width * (WATER_WEIGHT / 2 * water_height**2)
    fall = direction * blocks.span * blocks.sin
    tilted = thrust * blocks.cos
    load = _Load(thrust, tilted * (water_height / 3 + fall / 2), direction * tilted * (water_height / 3 + fall))
    return _under_load(blocks, load, _drive(blocks, slope, blocks.weight * slope + thrust), published)


def _whole_joint(blocks: _Blocks, slope: np.ndarray, water_fill: np.ndarray) -> np.ndarray:
    """The factors of LOOSE_MODES with water over the whole width of the block, where it then falls. Else NaN.

    The paper's water pushes over the width of the contact, so a cavity under one side would hold the block back.
    """
    found = np.full((len(LOOSE_MODES), len(water_fill)), np.nan)
    pushed = blocks.free[0] != blocks.free[1]
    rows = np.flatnonzero((pushed & (blocks.span < blocks.size)[::-1]).any(axis=0))
    some = blocks.take(rows)
    _, _, bonded, _, sliding, toppling = _wet(some, slope[:, rows], water_fill[rows], some.size[::-1], False)
    found[:, rows] = np.fmin(bonded, sliding), toppling
    return np.where(found < 1, found, np.nan)


def _earthquake(blocks: _Blocks, slope: np.ndarray, kh: np.ndarray, published: bool) -> np.ndarray:
    """E = kh·W acts on both axes at once, towards a free side; between two, each factor takes the worse."""
    inertia = kh * blocks.weight
    drive = _drive(blocks, slope, blocks.weight * slope, inertia)
    direction = blocks.free[0].astype(float) - (blocks.free[1] & ~blocks.free[0])
    worst = _under_load(blocks, _shaking(blocks, inertia, direction), drive, published)

    reversible = blocks.free[0] & blocks.free[1]
    for axes in _REVERSALS:
        rows = np.flatnonzero((reversible | ~axes).all(axis=0))
        if rows.size:
            some = blocks.take(rows)
            load = _shaking(some, inertia[rows], direction.take(rows, axis=1) * np.where(axes, -1.0, 1.0))
            worst[:, rows] = np.fmin(worst.take(rows, axis=1), _under_load(some, load, drive[rows], published))
    return worst


def _shaking(blocks: _Blocks, inertia: np.ndarray, direction: np.ndarray) -> _Load:
    """E acts at the centroid: h/2 − o·sin θ above the contact's centre, h/2 + (a/2 − d)·sin θ above an edge."""
    thrust = direction * inertia
    lever = blocks.height / 2 - blocks.offset * blocks.sin
    edge_moment = inertia * (lever + direction * blocks.span * blocks.sin / 2)
    return _Load(thrust, thrust * lever, (_OUTWARD * direction > 0) * edge_moment)


def _drive(blocks: _Blocks, slope: np.ndarray, pull: np.ndarray, inertia: Values = 0.0) -> np.ndarray:
    """The sliding force (pull·u + E)·cos(apparent dip along u), or NaN where there is none.

    u follows what is left of the pull once the components that point at a confined side are dropped. If nothing is
    left, only the earthquake can move the block, and u is the free side with the least climb.
    """
    towards_side = _OUTWARD * pull
    left = pull * (blocks.free & (towards_side > 0)).any(axis=0)
    along = np.sqrt(left[0] ** 2 + left[1] ** 2)
    tan_path = (left[0] * slope[0] + left[1] * slope[1]) / along
    held = np.flatnonzero(along == 0)
    if held.size:
        sides = np.where(blocks.free.take(held, axis=-1), towards_side.take(held, axis=-1), -np.inf)
        along[held] = sides.max(axis=(0, 1))
        tan_path[held] = along[held] / blocks.weight[held]
    force = along + inertia
    return np.where(force > NOISE * blocks.weight, force / np.sqrt(1 + tan_path**2), np.nan)


def _under_load(blocks: _Blocks, load: _Load, drive: np.ndarray, published: bool) -> np.ndarray:
    """The factors of MODES and LOOSE_MODES, from the base pressure p = N/A + 12·Mx·x/(A·Lx²) + 12·My·y/(A·Ly²).

    The paper's sliding and toppling count on the bond of the base: its tension holds the block down, and adds as much
    to the compression that gives friction. The loose factors cap the friction at N·tan φ and take no moment from the
    tension. They hold once the base has parted. Before that, the sliding one holds if it is under 1: else a block that
    slides would come to stand when a deeper cavity puts its base in tension.
    """
    relief = load.thrust * blocks.sin
    mean = (blocks.normal_force - relief[0] - relief[1]) / blocks.area
    section = blocks.area * blocks.span
    rise = 12 * (blocks.weight * blocks.offset * blocks.cos + load.base_moment) / section
    least, greatest = contact.extremes(mean, rise)
    base = contact.reaction(mean, rise, blocks.sigma_c, blocks.sigma_t)

    shear_strength = blocks.tan_friction * base.compression + blocks.cohesion * (1.0 if published else base.bonded)
    # A net pull beyond the tensile strength lifts the block off, whatever a linear pressure leaves at one corner.
    shear_strength *= mean >= -blocks.sigma_t

    tension_moment = section * np.maximum(base.tension / 2 - _OUTWARD * base.tension_moment, 0)
    overturning_moment = blocks.free * (blocks.overturning_moment + load.overturning_moment)
    tipping = (overturning_moment / (blocks.stabilising_moment + tension_moment)).max(axis=(0, 1))

    no_stress = NOISE * blocks.normal_force / blocks.area
    stretched = least < -no_stress
    parted = stretched & (least < -blocks.sigma_t) & (not published)
    friction = blocks.tan_friction * np.clip(mean, 0, base.compression)
    loose_sliding = (friction + blocks.cohesion * base.bonded) * (mean >= -blocks.sigma_t) * blocks.area / drive
    loose_tipping = (overturning_moment / blocks.stabilising_moment).max(axis=(0, 1))
    return np.array(
        [
            np.where(stretched, blocks.sigma_t / -least, np.nan),
            np.where(greatest > no_stress, blocks.sigma_c / greatest, np.nan),
            shear_strength * blocks.area / drive,
            np.where(tipping > NOISE, 1 / tipping, np.nan),
            np.where(parted | (stretched & (loose_sliding < 1) & (not published)), loose_sliding, np.nan),
            np.where(parted & (loose_tipping > NOISE), 1 / loose_tipping, np.nan),
        ]
    )
