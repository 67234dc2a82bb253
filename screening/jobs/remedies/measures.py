"""The four measures. Each is sized for all the mechanisms of a feature that it acts on."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ....i18n import tr
from ....kernels.orientation import wrapped
from ...catalogue.classes import UNKNOWN
from ...catalogue.columns import Input
from ...catalogue.inputs import CREST_ANG, FACE_ANGLE, FACE_AZ
from ...catalogue.remedies import FIX_ANGLE, FIX_BACK, FIX_DRAIN, FIX_FORCE, FIX_UNDER
from ...engine.case import Case
from ...engine.notes import Notes
from ...mechanisms.remedies import Change, Remedies
from ...mechanisms.support import Support
from .concerns import Concern

FLATTEST_CUT = 10.0  # degrees: a flatter face is no longer a cut, but the removal of the slope
ABOVE_CREST = 5.0  # degrees by which a cut stays steeper than the ground behind, which it would else never meet
MOST_ROUNDS = 3  # in which one mechanism's cut may be too little for another, whose factor falls as the face grows


@dataclass(frozen=True)
class Measure:
    """Arrays cover the chunk."""

    name: str  # as the subject of a sentence
    columns: dict[str, np.ndarray]  # the first is NaN where it was not tried, or no amount is enough
    words: np.ndarray  # what to do
    acts_on: list[np.ndarray]  # for each concern: the rows on which it has this measure
    remarks: Callable[[Notes, np.ndarray], None] = lambda notes, rows: None  # for the rows on which it is a remedy
    expected: bool = True  # the note says where it is not computed

    @property
    def enough(self) -> np.ndarray:
        return ~np.isnan(next(iter(self.columns.values())))


def anchor(concerns: Sequence[Concern], plunge: np.ndarray, notes: Notes) -> Measure:
    size, square = len(plunge), np.full(len(plunge), np.nan)
    wanted = _any_fails(concerns)
    every = [concern.remedies.support(concern.computed & wanted) for concern in concerns]
    acts_on = [concern.computed & (support is not None) for concern, support in zip(concerns, every)]
    pairs = [(concern, support) for concern, support in zip(concerns, every) if support is not None]
    supports = [support for _, support in pairs]

    force = _force_for_all(supports, plunge, square)
    level, inclined, faced = np.zeros((3, size), bool)
    for concern, support in pairs:
        support.remark(notes, concern.fails, force)
        lacking = concern.fails & np.isnan(support.force(plunge, square))
        notes.remark(lacking, tr("anchors alone do not cure {failure}").format(failure=concern.name))
        (level if support.horizontal else inclined)[concern.fails] = True
        wanted &= ~lacking
        faced |= support.needs_facing
    text = tr("anchors at this plunge that hold one body push another out: change anch_dip")
    notes.remark(wanted & (level | inclined) & np.isnan(force), text)

    least = _least_for_all(supports, force, plunge, concerns)
    numbers = {"force": np.ceil(force), "plunge": plunge}
    words = np.where(
        inclined,
        _in_words(tr("anchor it with {force:.0f} kN per metre of slope, at a plunge of {plunge:g}°"), **numbers),
        _in_words(tr("support the face with {force:.0f} kN per metre of slope, horizontally"), force=np.ceil(force)),
    )
    words[faced] = [tr("{support}, on a facing that holds the surface").format(support=own) for own in words[faced]]

    def remarks(notes: Notes, rows: np.ndarray) -> None:
        notes.remark(
            rows & inclined & np.isnan(least[0]), tr("only slabs and wedges have a best direction for anchors")
        )

    columns = {FIX_FORCE.name: force, **dict(zip(("fix_least", "fix_plunge", "fix_trend"), least))}
    return Measure(tr("support"), columns, words, acts_on, remarks)


def _force_for_all(supports: Sequence[Support], plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
    force = np.max([np.zeros(len(plunge)), *(support.force(plunge, trend) for support in supports)], axis=0)
    holds = np.all([force > 0, *(support.holds(force, plunge, trend) for support in supports)], axis=0)
    return np.where(holds, force, np.nan)


def _least_for_all(
    supports: Sequence[Support], force: np.ndarray, plunge: np.ndarray, concerns: Sequence[Concern]
) -> np.ndarray:
    """In the best direction of the body that needs most. Where another body then needs more than `force`, that."""
    each = np.array([np.zeros((3, len(force))), *(support.least() for support in supports)])
    most, best_plunge, trend = each[each[:, 0].argmax(axis=0), :, np.arange(len(force))].T  # NaN counts as largest
    least = _force_for_all(supports, best_plunge, trend)
    azimuth = np.fmax.reduce([np.where(own.fails, own.case[FACE_AZ], np.nan) for own in concerns])
    found = np.where(np.isnan(least) | (force < least), [force, plunge, azimuth + 180], [least, best_plunge, trend])
    found[2] = wrapped(found[2])
    return np.where((most > 0) & ~np.isnan(found[0]), found, np.nan)


def drain(concerns: Sequence[Concern], notes: Notes) -> Measure:
    acts_on = [concern.computed & bool(concern.remedies.water) for concern in concerns]
    failing = [concern.fails & rows for concern, rows in zip(concerns, acts_on)]
    rows = np.any(failing, axis=0)
    none, whole = np.zeros(len(rows)), np.ones(len(rows))
    for concern, own in zip(concerns, failing):
        remedies = concern.remedies
        wet = own & rows & remedies.is_wet()
        cured = remedies.margin(remedies.changed(wet, remedies.drain, whole)) >= 0 if wet.any() else wet
        beyond = own & rows & ~cured
        text = tr("drainage is not enough: even when dry, there is too little margin against {failure}")
        notes.remark(beyond, text.format(failure=concern.name))
        rows &= ~beyond
    share, _ = _walk_together(concerns, failing, lambda remedies: remedies.drain, np.where(rows, none, np.nan), whole)

    def remarks(notes: Notes, rows: np.ndarray) -> None:
        text, changes = tr("drained, it has {inputs}"), []
        for concern, own in zip(concerns, failing):
            remedies = concern.remedies
            if (own & rows).any():
                trial = remedies.changed(own & rows, remedies.drain, share)
                changes += _changes(concern.case, trial, (*remedies.water, *remedies.also_drained))
        inputs = _listed(changes, len(rows))
        notes.remark(rows & (inputs != ""), text, inputs=inputs)

    words = _in_words(tr("drain {share:.0f}% of its water"), share=np.ceil(100 * share))
    words[share == 0] = tr("give its water an outlet at the toe")
    return Measure(tr("drainage"), {FIX_DRAIN.name: share}, words, acts_on, remarks)


def cut_back(concerns: Sequence[Concern], notes: Notes) -> Measure:
    """A mechanism that passes is tried too, since the face may grow higher."""
    acts_on = [concern.computed & concern.remedies.has_face() for concern in concerns]
    rows = np.any([concern.fails & own for concern, own in zip(concerns, acts_on)], axis=0)
    tried = [own & rows & (each.fails | (each.margin >= 0)) for each, own in zip(concerns, acts_on)]

    def steepest(spec: Input) -> np.ndarray:
        angles = [np.where(own, each.case[spec], np.nan) for each, own in zip(concerns, tried) if own.any()]
        return np.fmax.reduce([np.full(len(rows), np.nan), *angles])

    flattest = np.fmax(steepest(CREST_ANG) + ABOVE_CREST, FLATTEST_CUT)
    angle, governing = _walk_together(
        concerns, tried, lambda remedies: remedies.cut_back, steepest(FACE_ANGLE), flattest, falling=True
    )
    names = np.array([concern.name for concern in concerns], object)[governing]
    text = tr("cutting back as far as {angle:.0f}° does not cure {failure}")
    notes.remark(rows & np.isnan(angle), text, angle=flattest, failure=names)

    back, height = np.full((2, len(rows)), np.nan)
    for concern, own in zip(concerns, tried):
        if own.any():
            cut = concern.remedies.cut(angle)
            farther = own & ~np.isnan(angle) & ~(cut.back <= back)
            back[farther], height[farther] = cut.back[farther], cut.height[farther]

    def remarks(notes: Notes, rows: np.ndarray) -> None:
        several = np.sum([concern.fails for concern in concerns], axis=0) > 1
        notes.remark(rows & several, tr("{failure} governs the cut"), failure=names)
        for concern, own in zip(concerns, tried):
            if (own & rows).any() and not concern.mechanism.searched:
                _remark_on_cut(concern, own & rows, angle, notes)

    text = tr("cut the face back to {angle:g}°, which moves its crest back {back:.1f} m")
    words = _in_words(text, angle=np.floor(10 * angle) / 10, back=np.ceil(10 * back) / 10)
    columns = {FIX_ANGLE.name: angle, FIX_BACK.name: back, "fix_height": height}
    return Measure(tr("cutting back"), columns, words, acts_on, remarks)


def _remark_on_cut(concern: Concern, rows: np.ndarray, angle: np.ndarray, notes: Notes) -> None:
    """What it leaves in doubt, and what becomes of a mapped fissure."""
    remedies = concern.remedies
    trial = remedies.changed(rows, remedies.cut_back, angle)
    inputs = _listed(_changes(concern.case, trial, remedies.on_the_ground), len(rows))
    notes.remark(inputs != "", tr("after the cut it has {inputs}"), inputs=inputs)
    concern.mechanism.solve(trial, False)
    text = tr("after the cut its class would be unknown, as {cause}")
    causes = trial.notes.causes(trial.grades)
    causes[causes == ""] = tr("the true factor may be lower than the one computed")
    notes.remark(rows & (trial.grades == UNKNOWN), text, cause=causes)


def underpin(concerns: Sequence[Concern], notes: Notes) -> Measure:
    depth, left = np.full((2, concerns[0].case.size), np.nan)
    acts_on = []
    for concern in concerns:
        found = concern.remedies.underpinning(concern.fails)
        acts_on.append(concern.computed & (found is not None))
        if found is not None:
            depth, left = np.where(concern.fails, found, [depth, left])
            text = tr("underpinning cannot be enough: the block is not low even without a cavity")
            notes.remark(concern.fails & np.isnan(depth), text)
    text = tr("underpin it: fill {depth:.2f} m of the cavity, so that none is deeper than {left:.2f} m")
    words = _in_words(text, depth=np.ceil(100 * depth) / 100, left=np.floor(100 * left) / 100)
    return Measure(tr("underpinning"), {FIX_UNDER.name: depth}, words, acts_on, expected=False)


def _walk_together(
    concerns: Sequence[Concern],
    tried: Sequence[np.ndarray],
    change_of: Callable[[Remedies], Change],
    start: np.ndarray,
    end: np.ndarray,
    falling: bool = False,
) -> tuple[np.ndarray, np.ndarray]:
    """The first amount at which every concern passes on its `tried` rows, or NaN; and the concern that decides.

    Each in turn walks on from where the last one stopped, the quick ones first, until none has to.
    """
    amount, governing = start.copy(), np.zeros(len(start), int)
    passed_at = np.full((len(concerns), len(start)), np.nan)
    order = sorted(range(len(concerns)), key=lambda place: concerns[place].mechanism.searched)
    for place in order * MOST_ROUNDS:
        concern, remedies = concerns[place], concerns[place].remedies
        rows = tried[place] & ~np.isnan(amount) & (amount != passed_at[place])
        if not rows.any():
            continue
        margin, change = concern.margin, change_of(remedies)
        unsolved = rows & ((amount != start) | (not concern.mechanism.searched))
        if unsolved.any():
            margin = np.where(unsolved, remedies.margin(remedies.changed(unsolved, change, amount)), margin)
        fails, room = rows & ~(margin >= 0), amount > end if falling else amount < end
        amount = np.where(fails, remedies.root(fails & room, change, amount, end, margin), amount)
        governing[fails], passed_at[place] = place, amount
    settled = np.all([~own | (amount == at) for own, at in zip(tried, passed_at)], axis=0)
    return np.where(settled, amount, np.nan), governing


def _any_fails(concerns: Sequence[Concern]) -> np.ndarray:
    return np.any([concern.fails for concern in concerns], axis=0)


def _changes(before: Case, after: Case, specs: Sequence[Input]) -> list[tuple[int, str]]:
    """The rows on which each input has changed, with its name and new value."""
    changes = []
    for spec in specs:
        changed = after.active & ~np.isnan(before[spec]) & (after[spec] != before[spec])
        for row, value in zip(np.flatnonzero(changed).tolist(), after[spec][changed].tolist()):
            if np.isnan(value):
                changes.append((row, tr("no {name}").format(name=spec.name)))
            else:
                shown = spec.choices[int(value)] if spec.choices else spec.with_unit(float(f"{value:.4g}"))
                changes.append((row, f"{spec.name} {shown}"))
    return changes


def _listed(changes: Sequence[tuple[int, str]], size: int) -> np.ndarray:
    texts = np.full(size, "", object)
    for row, text in dict.fromkeys(changes):
        texts[row] = f"{texts[row]}, {text}" if texts[row] else text
    return texts


def _in_words(text: str, **numbers: np.ndarray) -> np.ndarray:
    """Empty where the first number is NaN."""
    words = np.full(len(next(iter(numbers.values()))), "", object)
    for row in np.flatnonzero(~np.isnan(next(iter(numbers.values())))).tolist():
        words[row] = text.format(**{name: values[row] for name, values in numbers.items()})
    return words
