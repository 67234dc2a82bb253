"""How a mechanism is remedied and back-analysed: by solving it again with other inputs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import ClassVar, NamedTuple, Protocol

import numpy as np

from ...i18n import tr
from ...kernels.roots import Walk, first_change, margin_of
from ..catalogue.classes import LOW
from ..catalogue.columns import Column, Input
from ..catalogue.inputs import CREST_ANG, FACE_ANGLE, HEIGHT, KH, REQ_FOS, UNIT_WT
from ..catalogue.remedies import BK_C, BK_GSI, BK_PHI
from ..engine.case import Case
from ..engine.notes import Notes
from .samples import Values
from .support import Support

# A searched factor is smooth and dear, so its walk is short, and ends within the search's own error of the target.
QUICK_WALK, SEARCHED_WALK = Walk(steps=16, halvings=12, close=1e-7), Walk(steps=4, halvings=8, close=4e-4)
STRENGTH_HALVINGS = 20  # a cohesion may be a thousandth of its range
JUMP = 0.01  # a factor that is farther than this from 1 at its root did not pass through 1
MOST_COHESION = 10.0  # times the larger of the given cohesion and γ·H, which would hold up any slope
STRENGTH_RANGES = {BK_PHI: (0.0, 75.0), BK_GSI: (5.0, 100.0)}  # as far as the inputs allow

# Changes the inputs of a trial by an amount for each row of the chunk.
Change = Callable[[Case, np.ndarray], None]


class Solver(Protocol):
    """What the remedies need of a `Mechanism`."""

    searched: ClassVar[bool]

    def solve(self, case: Case, lines: bool) -> None: ...

    def lowest(self, case: Case) -> np.ndarray: ...

    def solved_factor(self, case: Case) -> np.ndarray: ...

    def derived_defaults(self, case: Case, rows: np.ndarray, values: Values) -> Iterator[tuple[Input, np.ndarray]]: ...


class Cut(NamedTuple):
    height: np.ndarray
    back: np.ndarray  # m by which the crest retreats


class Remedies:
    """Of one solved case, which is never changed. As it stands, this class can only cut a plane slope back.

    Arrays cover the chunk, and `rows` are masks.
    """

    water: ClassVar[tuple[Input, ...]] = ()  # the inputs that draining scales down
    also_drained: ClassVar[tuple[Input, ...]] = ()  # those that its own `drain` changes besides
    on_the_ground: ClassVar[tuple[Input, ...]] = ()  # distances behind the crest, of things that a cut does not move
    strengths: ClassVar[dict[Column, Input]] = {}  # what each result of the back-analysis varies
    can_be_cut: ClassVar[bool] = True
    doubts_fail: ClassVar[bool] = True  # a trial must be low, and not only have its factors at the target

    def __init__(self, mechanism: Solver, case: Case) -> None:
        self.mechanism, self.case = mechanism, case
        self.walk = SEARCHED_WALK if mechanism.searched else QUICK_WALK

    @property
    def target(self) -> np.ndarray:
        return self.case[REQ_FOS]

    def changed(self, rows: np.ndarray, change: Change, amount: np.ndarray) -> Case:
        """An unsolved trial, in which the defaults have followed the inputs that they come from."""
        self.case.survey.study.check()
        trial, some = self.case.again(rows), np.flatnonzero(rows)
        change(trial, np.where(rows, amount, np.nan))
        values = {name: own[some, None] for name, own in trial.values.items()}
        for spec, derived in self.mechanism.derived_defaults(self.case, some, values):
            kept = trial.survey.given(spec)[some] | np.isnan(derived[:, 0])
            trial[spec][some] = np.where(kept, trial[spec][some], derived[:, 0])
        return trial

    def margin(self, trial: Case) -> np.ndarray:
        """Solve a trial with the mechanism's whole search: a surface that is kept would flatter the remedy."""
        self.mechanism.solve(trial, False)
        return self.solved_margin(trial)

    def solved_margin(self, solved: Case) -> np.ndarray:
        """As `roots.Margin` has it."""
        margin = margin_of(self.mechanism.lowest(solved), self.target)
        doubted = (margin >= 0) & (solved.grades != LOW) & self.doubts_fail
        return np.where(solved.ready & ~doubted, margin, np.nan)

    def root(
        self, rows: np.ndarray, change: Change, start: np.ndarray, end: np.ndarray, at_start: np.ndarray
    ) -> np.ndarray:
        """The amount on the passing side of the first change, or NaN. `at_start` is the margin there."""
        return self._root(self.margin, self.walk, rows, change, (start, end, at_start))

    def support(self, rows: np.ndarray) -> Support | None:
        """None if anchors are not computed for this mechanism."""
        return None

    def underpinning(self, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
        """The depth of cavity to fill, or NaN, and the depth that is left. None if this mechanism has no cavity."""
        return None

    def is_wet(self) -> np.ndarray:
        return np.any([np.zeros(self.case.size, bool), *(self.case[spec] > 0 for spec in self.water)], axis=0)

    def drain(self, trial: Case, share: np.ndarray) -> None:
        for spec in self.water:
            trial[spec][:] *= 1 - share

    def has_face(self) -> np.ndarray:
        """The rows that can be cut back."""
        if not self.can_be_cut:
            return np.zeros(self.case.size, bool)
        return ~np.isnan(self.case[HEIGHT] + self.case[FACE_ANGLE])

    def cut(self, angle: np.ndarray) -> Cut:
        """The toe and the ground behind stay: H′ = H·(1 − tan α·cot ψ)/(1 − tan α·cot ψ′). It is never steepened."""
        height, face = self.case[HEIGHT], self.case[FACE_ANGLE]
        rise = np.tan(np.radians(np.nan_to_num(self.case[CREST_ANG])))
        before, after = (np.tan(np.radians(90 - own)) for own in (face, np.minimum(angle, face)))
        with np.errstate(divide="ignore", invalid="ignore"):  # the crest may be as steep as the face
            new = np.where(after > before, height * (1 - rise * before) / (1 - rise * after), height)
        return Cut(new, new * after - height * before)

    def cut_back(self, trial: Case, angle: np.ndarray) -> None:
        cut, flatter = self.cut(angle), angle < trial[FACE_ANGLE]
        trial[HEIGHT][flatter], trial[FACE_ANGLE][flatter] = cut.height[flatter], angle[flatter]
        trial.measured[FACE_ANGLE.name] &= ~flatter
        trial.unresolved &= ~flatter
        for spec in self.on_the_ground:
            left = trial[spec] - cut.back
            trial[spec][flatter] = np.where(left > 0, left, np.nan)[flatter]

    def dry_out(self, trial: Case, rows: np.ndarray) -> None:
        for spec in self.water:
            trial[spec][rows] = 0

    def set_strength(self, trial: Case, spec: Input, values: np.ndarray) -> None:
        trial[spec][:] = values

    def static_factor(self, rows: np.ndarray, dry: np.ndarray) -> np.ndarray:
        """Without the earthquake, and on the `dry` rows without water. NaN where there is none."""
        trial = self.changed(rows, lambda own, _: self._at_rest(own, dry), np.zeros(len(rows)))
        factor = self.mechanism.solved_factor(trial)
        return np.where(trial.ready, factor, np.nan)

    def back_analysed(
        self, column: Column, rows: np.ndarray, dry: np.ndarray, notes: Notes
    ) -> tuple[np.ndarray, np.ndarray]:
        """The strength at a static factor of 1, or NaN; and the rows that stand even at the foot of its range."""
        spec, case = self.strengths[column], self.case

        def change(trial: Case, values: np.ndarray) -> None:
            self._at_rest(trial, dry)
            self.set_strength(trial, spec, values)

        def margin(trial: Case) -> np.ndarray:
            factor = self.mechanism.solved_factor(trial)
            return np.where(trial.ready, margin_of(factor, 1.0), np.nan)

        if column is BK_C:  # a soil without a face has no height
            low, high = 0.0, MOST_COHESION * np.fmax(case[spec], case[UNIT_WT] * np.fmax(case[HEIGHT], 1))
        else:
            low, high = STRENGTH_RANGES[column]
        start, end = np.full(case.size, low), np.minimum(np.full(case.size, spec.high), high)
        at_start = margin(self.changed(rows, change, start))
        stands, walk = rows & (at_start >= 0), self.walk._replace(halvings=STRENGTH_HALVINGS)
        values = self._root(margin, walk, rows & ~stands, change, (start, end, at_start))
        found = ~np.isnan(values)
        jumps = found & (margin(self.changed(found, change, values)) > JUMP)
        notes.remark(jumps, tr("the factor jumps past 1 at that {name}").format(name=spec.name))
        return values, stands

    def _at_rest(self, trial: Case, dry: np.ndarray) -> None:
        trial[KH][:] = 0
        self.dry_out(trial, dry)

    def _root(
        self,
        margin: Callable[[Case], np.ndarray],
        walk: Walk,
        rows: np.ndarray,
        change: Change,
        way: tuple[np.ndarray, np.ndarray, np.ndarray],
    ) -> np.ndarray:
        case, (start, end, at_start) = self.case, (values[rows] for values in way)
        every = np.flatnonzero(rows)

        def tried(some: np.ndarray, amount: np.ndarray) -> np.ndarray:
            own = every[some]
            mask = case.spread(own, np.ones(len(own), bool))
            return margin(self.changed(mask, change, case.spread(own, amount)))[own]

        return case.spread(every, first_change(tried, start, end, at_start, walk))
