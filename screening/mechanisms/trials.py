"""Solves a mechanism on trial, for what the terrain leaves open: which face is the weakest, and doubtful values."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar, Protocol

import numpy as np

from ...terrain.geometry.outcome import Outcome
from ...terrain.measure.faces import Faces
from ..engine.case import Case, DoubtfulValue
from ..engine.survey import Survey


class Solver(Protocol):
    """What a trial needs of a `Mechanism`."""

    any_direction: ClassVar[bool]
    fails_on_hillsides: ClassVar[bool]
    estimate_margin: ClassVar[float]

    def gathered(self, survey: Survey, rows: np.ndarray, faces: Faces | None) -> Case: ...

    def solve(self, case: Case, lines: bool) -> None: ...

    def solved_factor(self, case: Case) -> np.ndarray: ...

    def estimate(self, case: Case) -> np.ndarray: ...


def weakest_faces(solver: Solver, survey: Survey, rows: np.ndarray) -> Faces | None:
    """Tries the faces that each feature stands on or just behind, and returns those that are weaker than its own."""
    candidates = survey.other_faces(rows, solver.fails_on_hillsides)
    others = list(candidates.distinct(survey.slopes(rows), solver.any_direction))
    if not others:
        return None

    def factors(factor_of: Callable[[Case], np.ndarray], tried: np.ndarray) -> np.ndarray:
        """(faces, features), with the own faces first. Infinite where none is tried or found."""
        table = np.full(tried.shape, np.inf)
        for found, some, faces in zip(table, tried, [None, *others]):
            if some.any():
                trial = solver.gathered(survey, some, faces)
                np.fmin(factor_of(trial), np.inf, out=found, where=trial.ready)
        return table

    tried = np.array([faces.seen for faces in (others[0], *others)])
    tried &= solver.gathered(survey, tried[0], None).ready
    lowest = factors(solver.estimate, tried)
    if solver.estimate_margin > 1:
        close = tried & (lowest <= solver.estimate_margin * lowest.min(axis=0))
        close &= close.sum(axis=0) > 1
        lowest = np.where(close.any(axis=0), factors(solver.solved_factor, close), lowest)

    weakest, choice = Faces.blank(np.full(survey.size, Outcome.NO_SLOPE)), lowest.argmin(axis=0)
    for number, faces in enumerate(others, 1):
        weakest.put(choice == number, faces.take(choice == number))
    return weakest


def settle_doubtful_values(solver: Solver, case: Case, faces: Faces | None) -> None:
    """Fails the rows whose class changes with one of their doubtful values, or only with all of them together."""
    ready = case.ready
    values = [value for value in case.doubtful_values if (value.rows & ready).any()]
    if not values:
        return

    def grades(rows: np.ndarray, changed: list[DoubtfulValue]) -> np.ndarray:
        trial = solver.gathered(case.survey, rows & ready, faces)
        for value in changed:
            np.copyto(trial[value.spec], value.instead, where=value.rows)
        solver.solve(trial, False)
        return trial.grades

    count = np.sum([value.rows for value in values], axis=0)
    as_measured = grades(count > 0, [])
    decides = [value.rows & ready & (grades(value.rows, [value]) != as_measured) for value in values]
    together = ready & (count > 1) & ~np.any(decides, axis=0)
    if together.any():
        together &= grades(together, values) != as_measured
    for value, alone in zip(values, decides):
        case.notes.fail(alone | (together & value.rows), value.text)
