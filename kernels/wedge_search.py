"""The search for the critical double wedge: heel, scarp angle and interface angle with the lowest factor.

The angles are optimised for every trial heel, so the heel is a search in one dimension. Every station is a trial
heel, because the factor has kinks there, and the best few dips of that curve are then narrowed down.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .arrays import Values
from .wedge import (
    BATCH,
    Cut,
    Heels,
    Materials,
    Mechanism,
    Profile,
    Section,
    Sights,
    WedgeResult,
    double_wedge,
    evaluate,
    on_base,
    on_fill,
    pore_force,
    section_arrays,
    single_block,
)

# Memory and time grow with the square of the number of stations; a profile needs far fewer than this.
MAX_STATIONS = 1000
# Trial heels besides the stations, as shares of the section: dense near the toe, where a steep face has its wedge.
HEEL_GRID = np.concatenate([np.geomspace(0.001, 0.2, 17), np.linspace(0.27, 0.93, 9)])
# Each angle is searched as a share of the range open to it; the factor varies slowly with the interface's. Steepest
# first: where no first trial is admissible the factor is very low, and the search then goes on from the steepest.
SCARP_STEP, INTERFACE_STEP = 1 / 8, 2 / 9
SCARP_GRID = 1 - SCARP_STEP * np.arange(8)
INTERFACE_GRID = 1 - INTERFACE_STEP * np.arange(4)
# An interface flatter than this lies along the base.
FLATTEST_INTERFACE = np.radians(1.0)
# The scarp stays this far (radians) below a line that grazes the ground, so that the wedge keeps an area.
GRAZING = 1e-6
# The trough along the active wedge's pole: heels as shares of the section behind the weakest toe, and how far past the
# pole the interface is tried.
OVERRIDE_GRID = np.concatenate([np.geomspace(3e-4, 0.1, 10), [0.2, 0.4, 0.6, 0.8, 1.0]])
NEAREST_POLE, PAST_POLE = np.radians([0.005, 4.0])
# The trough's scarp is at most φ mobilised in the fill less that in the base above AB. This allows for a lower factor.
OVERRIDE_MARGIN = np.radians(3.0)
# The shortest body, as a share of the section, when the caller sets no limit.
SHORTEST_BODY = 1e-6
# How many dips of the factor along the base are followed, and how often each one's bracket is cut to a third.
DIPS = 3
NARROWINGS = 3
# Without cohesion, similar bodies of any size tie. This preference for a far heel reports the largest of them.
TIE_BREAK = 1e-7

# Moves of an angle, in steps. Staying put comes first, so that it wins a tie.
AROUND = np.array([0.0, -1.0, 1.0])
FINELY_AROUND = np.array([0.0, -0.5, 0.5, -1.0, 1.0])
THIRDS = np.array([-2.0, -1.0, 0.0, 1.0, 2.0]) / 3


class Trial(NamedTuple):
    """The best mechanism so far at each heel, (n, b). The score is the factor, or inf where none is admissible."""

    score: np.ndarray
    heel_x: np.ndarray
    scarp_share: np.ndarray
    interface_share: np.ndarray
    scarp: np.ndarray
    interface: np.ndarray

    def pick(self, columns: np.ndarray) -> Trial:
        return Trial(*(np.take_along_axis(v, columns, axis=1) for v in self))

    def best(self) -> Trial:
        return self.pick(self.score.argmin(axis=1)[:, None])


def search(
    section: Section,
    *,
    unit_wt: Values,
    fill_c: Values,
    fill_phi: Values,
    cohesion: Values,
    friction: Values,
    kh: Values,
    ru: Values = 0.0,
    min_length: Values = 0.0,
) -> WedgeResult:
    """The lowest factor of each section among double wedges and their two limits, the toe plane and the open crack.

    Bodies shorter than `min_length` in plan, from A to D, are passed over. On a DEM set it to a few cells: otherwise
    the steepest cell at the toe of a cohesionless fill governs.
    """
    lines = section_arrays(section)
    stations = lines[0].shape[1]
    if stations > MAX_STATIONS:
        raise ValueError(f"a section may have at most {MAX_STATIONS} stations, not {stations}")
    inputs = {
        "unit_wt": unit_wt,
        "fill_c": fill_c,
        "fill_phi": fill_phi,
        "cohesion": cohesion,
        "friction": friction,
        "kh": kh,
        "ru": ru,
    }
    columns = np.broadcast_arrays(lines[0][:, 0], *(np.asarray(v, dtype=float) for v in (*inputs.values(), min_length)))
    n = len(columns[0])
    lines = [np.broadcast_to(v, (n, stations)) for v in lines]
    found = np.empty((3, n))
    step = max(1, min(BATCH // (9 * (stations + len(HEEL_GRID))), 20 * BATCH // stations**2))
    with np.errstate(all="ignore"):
        for start in range(0, n, step):
            rows = slice(start, start + step)
            *materials, shortest = (v[rows, None] for v in columns[1:])
            found[:, rows] = _critical([v[rows] for v in lines], Materials.of(*materials), shortest)
    return evaluate(section, Mechanism(*found), **inputs)


def _critical(lines: list[np.ndarray], materials: Materials, min_length: np.ndarray) -> np.ndarray:
    """Heel, scarp angle and interface angle, (3, n); NaN where nothing is admissible."""
    profile = Profile(*lines)
    shortest = np.maximum(min_length, SHORTEST_BODY * profile.length)
    heel_x = np.sort(np.hstack([profile.x[:, 1:-1], HEEL_GRID * profile.length]), axis=1)
    angles = _AngleSearch(profile, materials, shortest, heel_x)
    along_base = angles.first_pass()
    wedge = _follow_dips(angles, along_base, DIPS)

    plane = along_base._replace(score=np.where(angles.heels.at_toe, along_base.score, np.inf)).best()
    # The trough exists only where friction alone would not hold the passive wedge.
    wet_base_tan = materials.base_tan * (1 - materials.ru)
    fill_friction, base_friction = (np.arctan2(tan, wedge.score) for tan in (materials.fill_tan, wet_base_tan))
    unheld = angles.heels.base_dip + np.arctan(materials.kh) > base_friction
    rows = np.flatnonzero((unheld & np.isfinite(along_base.score)).any(axis=1))
    if rows.size:
        part = Profile(*(v[rows] for v in lines))
        behind_toe = np.minimum(plane.heel_x[rows] + OVERRIDE_GRID * part.length, part.length)
        trial_x = np.sort(np.hstack([behind_toe, wedge.heel_x[rows]]), axis=1)
        kink = (fill_friction - base_friction)[rows] + OVERRIDE_MARGIN
        angles = _OverrideSearch(part, Materials(*(v[rows] for v in materials)), shortest[rows], trial_x, kink)
        override = _follow_dips(angles, angles.first_pass(), 1)
        lower = override.score < wedge.score[rows]
        for best, other in zip(wedge, override):
            best[rows] = np.where(lower, other, best[rows])

    crack_score, crack_x = _best_crack(profile, materials, shortest, heel_x)
    mechanism = np.where(
        crack_score < wedge.score,
        [crack_x, np.full_like(crack_x, 90), np.full_like(crack_x, 90)],
        [wedge.heel_x, wedge.scarp, wedge.interface],
    )
    return np.where(np.isfinite(np.minimum(crack_score, wedge.score)), mechanism, np.nan)[:, :, 0]


def _score(fos: np.ndarray, heels: Heels) -> np.ndarray:
    return np.fmin(fos, np.inf) * (1 - TIE_BREAK * heels.x / heels.profile.length)


class _AngleSearch:
    """Optimises both angles at each of the given heels, with the scarp at most `kink` steeper than the base."""

    def __init__(
        self, profile: Profile, materials: Materials, shortest: np.ndarray, heel_x: np.ndarray, kink: Values = np.pi
    ) -> None:
        heels = self.heels = Heels(profile, heel_x)
        self.sights = Sights(heels)
        self.materials, self.shortest, self.kink = materials, shortest, kink
        self.flattest = np.maximum(heels.base_dip, 0)
        # The scarp must pass under all the ground up to the end of the shortest body.
        end = Heels(profile, np.minimum(heels.toe_x + shortest, profile.length))
        gradient = np.minimum(
            np.where(end.behind, np.inf, self.sights.back).min(axis=2), (end.ground - heels.z) / (end.x - heels.x)
        )
        steepest = np.where(end.x > heels.x, np.arctan(gradient), np.pi / 2) - GRAZING
        steepest = np.minimum(steepest, heels.base_dip + kink)
        fits = (steepest > self.flattest) & (heels.toe_x + shortest <= profile.length)
        self.span = np.where(fits, steepest - self.flattest, np.nan)

    def interface_angles(self, share: np.ndarray, scarp_angle: np.ndarray, scarps: Cut) -> np.ndarray:
        return share * np.pi / 2

    def grid(self, scarp_share: np.ndarray, interface_share: np.ndarray) -> Trial:
        """The best of every pairing of the scarp's shares (r, n, b) with the interface's (s, n, b)."""
        heels, m = self.heels, self.materials
        scarp_share, interface_share = np.minimum(abs(scarp_share[:, None]), 1), np.minimum(abs(interface_share), 1)
        # Through degrees, as reported, so that rounding cannot make a mechanism at a limit inadmissible afterwards.
        scarp = np.degrees(self.flattest + scarp_share * self.span)
        scarps = self.sights.scarp(np.radians(scarp))
        interface = np.degrees(_upright(self.interface_angles(interface_share, np.radians(scarp), scarps)))
        fos, _ = double_wedge(heels.footing, scarps, self.sights.interface(np.radians(interface)), m)
        fos = np.where(heels.at_toe, on_fill(scarps, m), fos)
        score = _score(fos, heels)
        pair = np.divmod(score.reshape(-1, *heels.x.shape).argmin(axis=0), len(interface_share))
        best = (*pair, *np.indices(heels.x.shape, sparse=True))
        values = (score, heels.x, scarp_share, interface_share, scarp, interface)
        return Trial(*(np.broadcast_to(v, score.shape)[best] for v in values))

    def moved_to(self, heel_x: np.ndarray) -> _AngleSearch:
        return type(self)(self.heels.profile, self.materials, self.shortest, heel_x, self.kink)

    def first_pass(self) -> Trial:
        ones = np.ones(self.heels.x.shape)
        trial = self.grid(SCARP_GRID[:, None, None] * ones, INTERFACE_GRID[:, None, None] * ones)
        return self.refine(trial, (1 / 2, 1 / 4, 1 / 8))

    def refine(self, trial: Trial, steps: tuple[float, ...], pattern: np.ndarray = AROUND) -> Trial:
        """Move to the best neighbour once for each step, given in spacings of the first grid."""
        for step in steps:
            move = step * pattern[:, None, None]
            trial = self.grid(trial.scarp_share + move * SCARP_STEP, trial.interface_share + move * INTERFACE_STEP)
        return trial


class _OverrideSearch(_AngleSearch):
    """Follows the active wedge's pole, θ + α1 = 2·φ mobilised, beside which lies a trough too narrow for a grid.

    At the pole the active wedge rides out over a passive wedge that a cohesive base holds still, as one block on M-B-D.
    """

    def interface_angles(self, share: np.ndarray, scarp_angle: np.ndarray, scarps: Cut) -> np.ndarray:
        m = self.materials

        def pole_of(block: Cut, uplift: Values) -> np.ndarray:
            return 2 * np.arctan2(m.fill_tan, single_block(block, m.fill_c, m.fill_tan, m.kh, uplift)) - scarp_angle

        uplift = pore_force(scarps, m.ru)
        pole = pole_of(scarps, uplift)
        for _ in range(2):  # the pole and the block's shape depend on each other, but weakly
            front = self.sights.interface(_upright(pole))
            block = scarps._replace(length=scarps.length + front.length, area=scarps.area + front.area)
            pole = pole_of(block, uplift + pore_force(front, m.ru))
        return pole + NEAREST_POLE + PAST_POLE * (share * share) ** 2  # closely spaced at the pole


def _upright(interface: np.ndarray) -> np.ndarray:
    return np.minimum(np.maximum(interface, FLATTEST_INTERFACE), np.pi / 2)


def _dips(score: np.ndarray, heel_x: np.ndarray, dips: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The columns of the lowest local minima along the base, and their distances to the heels before and behind."""
    count = heel_x.shape[1]
    columns = np.arange(count)
    is_new = np.diff(heel_x, prepend=-np.inf) > 0
    before = np.maximum(np.maximum.accumulate(np.where(is_new, columns, 0), axis=1) - 1, 0)
    next_new = np.where(np.diff(heel_x, append=np.inf) > 0, np.minimum(columns + 1, count - 1), count - 1)
    behind = np.minimum.accumulate(next_new[:, ::-1], axis=1)[:, ::-1]
    neighbours = np.minimum(np.take_along_axis(score, before, axis=1), np.take_along_axis(score, behind, axis=1))
    lowest = np.argsort(np.where(is_new & (score <= neighbours), score, np.inf), axis=1, kind="stable")[:, :dips]
    is_dip = np.take_along_axis(is_new & (score <= neighbours), lowest, axis=1)
    lowest = np.where(is_dip, lowest, lowest[:, :1])
    gaps = (abs(np.take_along_axis(heel_x, side, axis=1) - heel_x) for side in (before, behind))
    gap_before, gap_behind = (np.take_along_axis(gap, lowest, axis=1) for gap in gaps)
    return lowest, gap_before, gap_behind


def _around(x: np.ndarray, before: np.ndarray, behind: np.ndarray, length: np.ndarray) -> np.ndarray:
    """Heels at thirds of each bracket, (n, dips·5)."""
    gap = np.where(THIRDS < 0, before[..., None], behind[..., None])
    return np.clip((x[..., None] + THIRDS * gap).reshape(len(x), -1), 0, length)


def _narrow(score: np.ndarray, before: np.ndarray, behind: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The best column among each dip's heels from `_around`, and its new bracket."""
    best = score.reshape(len(score), -1, len(THIRDS)).argmin(axis=2)
    return (
        best + len(THIRDS) * np.arange(best.shape[1]),
        np.where(THIRDS[best] > 0, behind, before) / 3,
        np.where(THIRDS[best] < 0, before, behind) / 3,
    )


def _follow_dips(angles: _AngleSearch, trial: Trial, dips: int) -> Trial:
    """Narrow down the lowest dips of a first pass; the best mechanism of each section, (n, 1)."""
    columns, before, behind = _dips(trial.score, trial.heel_x, dips)
    trial = trial.pick(columns)
    parents = np.repeat(np.arange(dips), len(THIRDS))[None]
    for narrowing in range(NARROWINGS):
        angles = angles.moved_to(_around(trial.heel_x, before, behind, angles.heels.profile.length))
        trial = angles.refine(trial.pick(parents), tuple(2.0 ** -(narrowing + np.arange(2, 6))))
        columns, before, behind = _narrow(trial.score, before, behind)
        trial = trial.pick(columns)
    return angles.moved_to(trial.heel_x).refine(trial, (1 / 8, 1 / 32, 1 / 128, 1 / 512), FINELY_AROUND).best()


def _best_crack(
    profile: Profile, materials: Materials, shortest: np.ndarray, heel_x: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    def score_at(x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        # A crack too near its toe moves back to the end of the shortest body.
        toe_x = Heels(profile, x, "before").toe_x
        heels = Heels(profile, np.minimum(np.maximum(x, toe_x + shortest), profile.length), "before")
        fos = on_base(heels.footing, materials)
        fits = heels.x - heels.toe_x >= shortest - profile.negligible
        return _score(np.where(fits, fos, np.nan), heels), heels.x

    score, _ = score_at(heel_x)
    columns, before, behind = _dips(score, heel_x, DIPS)
    for _ in range(NARROWINGS):
        heel_x = _around(np.take_along_axis(heel_x, columns, axis=1), before, behind, profile.length)
        score, crack_x = score_at(heel_x)
        columns, before, behind = _narrow(score, before, behind)
    best = score.argmin(axis=1)[:, None]
    return np.take_along_axis(score, best, axis=1), np.take_along_axis(crack_x, best, axis=1)
