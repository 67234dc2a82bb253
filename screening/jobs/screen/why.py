"""The column `why`: the cause of each feature's class, in one sentence."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....i18n import N_, tr
from ...catalogue.classes import HIGH, LOW, MODERATE, NOT_RUN, UNKNOWN, factor_texts
from ...catalogue.results import DRY, QUAKE, WET, Failure
from ...mechanisms import Mechanism
from .summary import lowest_factor

_IN_SCENARIO = {DRY: N_("{what} when dry"), WET: N_("{what} when wet"), QUAKE: N_("{what} in an earthquake")}


@dataclass(frozen=True)
class Verdict:
    """What one mechanism says of a chunk, in this run or an earlier one."""

    mechanism: Mechanism
    grades: np.ndarray
    columns: dict[str, np.ndarray]  # its results; its factors at least
    causes: np.ndarray  # why a row has a class that its factors do not give; else empty

    def lowest(self, damage: bool = False) -> tuple[np.ndarray, np.ndarray]:
        """The lowest factor against failure, or else against damage, and its column."""
        modes = (name for name in self.mechanism.modes if (name in self.mechanism.damage_modes) == damage)
        return lowest_factor({name: self.columns[name] for name in modes if name in self.columns}, len(self.grades))


def sentences(verdicts: Sequence[Verdict], grades: np.ndarray, overruled: np.ndarray) -> np.ndarray:
    """Of the mechanisms that have the feature's class, the one nearest to failing speaks.

    `overruled` has the cause where none of them has that class.
    """
    speaker, nearest = np.full(len(grades), -1), np.full(len(grades), np.inf)
    for index, verdict in enumerate(verdicts):
        factor = np.where(grades == UNKNOWN, np.inf, np.nan_to_num(verdict.lowest()[0], nan=np.inf))
        speaks = (verdict.grades == grades) & (grades != NOT_RUN) & ((speaker < 0) | (factor < nearest))
        speaker[speaks], nearest[speaks] = index, factor[speaks]
    why = np.full(len(grades), None, object)
    why[speaker < 0] = [as_sentence(cause) for cause in overruled[speaker < 0]]
    for index, verdict in enumerate(verdicts):
        _explain(verdict, speaker == index, why)
    return why


def as_sentence(cause: str) -> str:
    """A remark of a note, with a capital unless it starts with the name of a column."""
    first = cause.split(" ", 1)[0]
    return cause if "_" in first else cause[:1].upper() + cause[1:]


def _explain(verdict: Verdict, rows: np.ndarray, why: np.ndarray) -> None:
    """Write one mechanism's sentences into some rows of `why`."""
    grades, name = verdict.grades, tr(verdict.mechanism.failure.name)
    unknown, caused = rows & (grades == UNKNOWN), rows & (verdict.causes != "")
    why[rows] = tr("Nothing drives {failure}").format(failure=name)
    why[rows & (grades != LOW)] = tr("Classed for {failure} in an earlier step").format(failure=name)
    why[caused] = [as_sentence(cause) for cause in verdict.causes[caused]]
    text = tr("Not known for {failure}: {cause}")
    why[unknown & caused] = [text.format(failure=name, cause=cause) for cause in verdict.causes[unknown & caused]]

    rows = rows & ~unknown & ~caused
    failure, damage = verdict.lowest(), verdict.lowest(damage=True)
    damaged = rows & (grades == MODERATE) & (damage[0] < 1)
    for own, (factors, modes), text in (
        (rows & (grades == HIGH), failure, tr("{happens} (factor {factor})")),
        (damaged, damage, tr("{happens} (factor {factor}), but it does not fall")),
        (rows & (grades == MODERATE) & ~damaged, failure, tr("Too little margin against {failure} (factor {factor})")),
        (rows & (grades == LOW), failure, tr("Holds against {failure} (factor {factor})")),
    ):
        own = own & ~np.isnan(factors)
        for mode in set(modes[own]):
            for way, same in verdict.mechanism.ways_of_failing(mode, verdict.columns, own & (modes == mode)):
                before, _, after = text.format(factor="{factor}", **_in_words(way)).partition("{factor}")
                why[same] = [before + factor + after for factor in factor_texts(factors[same])]


def _in_words(way: Failure) -> dict[str, str]:
    scenario = tr(_IN_SCENARIO[way.scenario]) if way.scenario in _IN_SCENARIO else "{what}"
    return {"happens": scenario.format(what=tr(way.happens)), "failure": scenario.format(what=tr(way.name))}
