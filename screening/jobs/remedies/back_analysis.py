"""The strength at which a slope has a static factor of 1, and the bounds that many slopes put on a unit's strength."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....i18n import tr
from ...catalogue.columns import Input
from ...catalogue.remedies import BK_C, BK_GSI, BK_PHI, OBSERVED, SIDES, STANDING
from ...engine.case import Case
from ...engine.notes import Notes
from ...engine.survey import Survey
from ...mechanisms import Mechanism
from ...mechanisms.remedies import Remedies

MOST_LOGGED = 50  # lines of bounds


class Bound(NamedTuple):
    value: float
    feature: int


@dataclass
class Range:
    least: Bound | None = None  # the largest of the standing slopes
    most: Bound | None = None  # the smallest of the failed ones

    @property
    def crossed(self) -> bool:
        return self.least is not None and self.most is not None and self.least.value > self.most.value


class BackAnalysis:
    """Runs chunk by chunk, and keeps the bounds."""

    def __init__(self) -> None:
        self._ranges: dict[tuple[str, str, Input], Range] = {}  # by unit, mechanism and strength

    def run(
        self, survey: Survey, mechanisms: Sequence[Mechanism], cases: Mapping[str, Case]
    ) -> tuple[dict[str, np.ndarray], Notes]:
        """The bk_ columns, and their notes."""
        asked = Case(survey, survey.given(OBSERVED), [OBSERVED])
        rows, notes, standing = asked.ready, asked.notes, asked[OBSERVED] == STANDING
        columns = {column.name: np.full(survey.size, np.nan) for column in (BK_C, BK_PHI, BK_GSI)}
        columns.update(bk_side=np.full(survey.size, None, object), bk_mech=np.full(survey.size, None, object))
        able = [(each, each.remedies(each, cases[each.name])) for each in mechanisms if each.remedies.strengths]
        factors = np.full((len(able) + 1, survey.size), np.inf)  # the first stands for none
        for own, (_, remedies) in zip(factors[1:], able):
            if (rows & remedies.case.ready).any():
                np.fmin(own, remedies.static_factor(rows & remedies.case.ready, standing), out=own)
        governing = factors.argmin(axis=0)
        notes.remark(governing == 0, tr("no back-analysis: no slope mechanism has a static factor here"))

        for place, (mechanism, remedies) in enumerate(able, 1):
            own = governing == place
            if own.any():
                columns["bk_mech"][own] = mechanism.name
                columns["bk_side"][own] = np.where(standing[own], *SIDES).tolist()
                self._analyse(mechanism.name, remedies, own, standing, columns, notes)
        return columns, notes

    def _analyse(
        self,
        name: str,
        remedies: Remedies,
        rows: np.ndarray,
        standing: np.ndarray,
        columns: dict[str, np.ndarray],
        notes: Notes,
    ) -> None:
        survey = remedies.case.survey
        notes.remark(rows & remedies.case.incomplete, tr("the back-analysis shares the doubts in fos_note"))
        for column, spec in remedies.strengths.items():
            values, stands = remedies.back_analysed(column, rows, standing, notes)
            columns[column.name][rows] = values[rows]
            text = tr("it stands with the least {name} that was tried, so that has no bound")
            notes.remark(stands & standing, text.format(name=spec.name))
            text = tr("it would have stood with the least {name}: check the other strengths, the water and the shape")
            notes.remark(stands & ~standing, text.format(name=spec.name))
            text = tr("no value of {name} alone gives it a factor of 1")
            notes.remark(rows & ~stands & np.isnan(values), text.format(name=spec.name))
            for row in np.flatnonzero(rows & ~np.isnan(values)).tolist():
                bound = Bound(float(values[row]), int(survey.ids[row]))
                self._narrow((_unit_name(survey, row), name, spec), bound, standing[row])

    def _narrow(self, key: tuple[str, str, Input], bound: Bound, standing: bool) -> None:
        own = self._ranges.setdefault(key, Range())
        if standing and (own.least is None or bound.value > own.least.value):
            own.least = bound
        elif not standing and (own.most is None or bound.value < own.most.value):
            own.most = bound

    def warnings(self) -> list[str]:
        text = tr(
            "{unit}: slopes that stand need more {name} than slopes that failed can have had. The mechanism "
            "({mechanism}), the water or the unit is wrong."
        )
        crossed = [key for key, own in self._ranges.items() if own.crossed]
        return [text.format(unit=unit, name=spec.name, mechanism=name) for unit, name, spec in crossed[:MOST_LOGGED]]

    def summary(self) -> list[str]:
        lines = []
        for unit, name, spec in sorted(self._ranges, key=lambda key: (*key[:2], key[2].name))[:MOST_LOGGED]:
            own = self._ranges[unit, name, spec]
            sides = (
                (tr("at least {value} (feature {id})"), own.least),
                (tr("at most {value} (feature {id})"), own.most),
            )
            bounds = [
                text.format(value=spec.with_unit(float(f"{bound.value:.4g}")), id=bound.feature)
                for text, bound in sides
                if bound is not None
            ]
            text = tr("{unit}, {mechanism}: {name} is {bounds}.")
            lines.append(text.format(unit=unit, mechanism=name, name=spec.name, bounds=", ".join(bounds)))
        if len(self._ranges) > MOST_LOGGED:
            text = tr("Further bounds, which are not listed: {count}.")
            lines.append(text.format(count=len(self._ranges) - MOST_LOGGED))
        if lines:
            lines.append(tr("Do not copy these into the inputs: every standing slope would then pass when dry."))
        return lines


def _unit_name(survey: Survey, row: int) -> str:
    geology, unit = survey.study.geology, survey.units[row]
    if geology is None:
        return tr("All features")
    return tr("Outside GEOLOGY") if unit < 0 else geology.name_of(unit)
