"""The job of screening features, and then finding what would fix those that are below their target."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from ....i18n import tr
from ...catalogue.classes import read_grades
from ...catalogue.columns import Column
from ...catalogue.remedies import (
    ANCH_DIP,
    FIX_NOTE,
    FIX_STATE,
    FOUND,
    NONE_ENOUGH,
    NOT_KNOWN,
    NOT_NEEDED,
    OBSERVED,
    REMEDIES,
)
from ...engine.job import SEARCHED_CHUNK, Sheet
from ...engine.notes import REMARK_SEPARATOR, or_null
from ...engine.study import Study
from ...engine.survey import Survey
from ...mechanisms import all_mechanisms
from ..screen.earlier import EarlierResults
from ..screen.job import Screening
from .back_analysis import BackAnalysis
from .finding import find_remedies


class Remedying(Screening):
    follows_up = True
    own_results = REMEDIES

    def __init__(self, all_columns: bool = False, **options: Any) -> None:
        super().__init__(None, False, all_columns, **options)
        self.inputs = (*self.inputs, ANCH_DIP, OBSERVED)
        self._back_analysis = BackAnalysis()
        self._states: Counter[str] = Counter()

    def plan(self, study: Study, surveys: Callable[[], Iterable[Survey]]) -> Sequence[Column]:
        columns = [*REMEDIES, *super().plan(study, surveys)]
        self.chunk_size = SEARCHED_CHUNK  # every mechanism is solved dozens of times
        return columns

    def run(self, survey: Survey) -> Sheet:
        sheet = super().run(survey)
        mechanisms, cases = self.mechanisms, sheet.cases
        if not cases:  # none fits any feature
            mechanisms = list(all_mechanisms()[:1])
            cases = {each.name: each.run(survey, np.zeros(survey.size, bool)) for each in mechanisms}
        earlier = EarlierResults.read(survey, self._earlier).verdicts
        found = find_remedies(mechanisms, cases, None, read_grades(sheet.columns["susc"]), earlier).columns
        strengths, notes = self._back_analysis.run(survey, mechanisms, cases)
        both = (REMARK_SEPARATOR.join(filter(None, texts)) for texts in zip(found[FIX_NOTE.name], notes.texts()))
        sheet.columns.update({**found, **strengths, FIX_NOTE.name: or_null(np.array(list(both), object))})
        self._states.update(found[FIX_STATE.name].tolist())
        survey.study.cautions.update(self._back_analysis.warnings())
        return sheet

    def summary(self) -> list[str]:
        text = tr(
            "Remedies: found for {found}, none is enough for {none}, not needed for {low}, unknown for {unknown}."
        )
        states = {"found": FOUND, "none": NONE_ENOUGH, "low": NOT_NEEDED, "unknown": NOT_KNOWN}
        return [
            *super().summary(),
            text.format(**{name: self._states[state] for name, state in states.items()}),
            tr("The quantities are for ranking and budgets, not a design."),
            *self._back_analysis.summary(),
        ]
