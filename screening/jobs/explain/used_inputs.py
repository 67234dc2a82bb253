"""The inputs of one feature, each with where it came from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ....i18n import tr
from ...catalogue.columns import Input
from ...engine.case import Case
from ...engine.record.entries import MEASURED, Source
from ...engine.record.memory import names_in
from ...mechanisms import Mechanism
from .sheet import UsedInput


def used_inputs(cases: Sequence[tuple[Mechanism, Case]], row: int, symbols: Mapping[str, str]) -> list[UsedInput]:
    """`symbols` are those of the first mechanism. The others add only what differs."""
    listed: list[UsedInput] = []
    for place, (mechanism, case) in enumerate(cases):
        for spec, value, source in _of_case(mechanism, case, row):
            same = [own for own in listed if own.spec.name == spec.name]
            if all(own.value != value for own in same) and (value or not same):
                symbol = "" if place else symbols.get(spec.name, "")
                listed.append(UsedInput(spec, value, source, symbol, mechanism.name if same else ""))
    return listed


def _of_case(mechanism: Mechanism, case: Case, row: int) -> Iterator[tuple[Input, str, str]]:
    for spec in mechanism.inputs:
        value, reading = case[spec][row], case.survey.read(spec)
        if row in reading.problems:
            yield spec, "", tr("cannot be read")
        elif np.isnan(value):
            if case.empty(spec)[row] and case.notes.failed[row] and (spec.strength or not spec.fallback):
                yield spec, "", tr("missing")
        elif not spec.is_name:
            yield spec, spec.choice_words(value) if spec.choices else f"{value:.5g}", _source(case, spec, row)


def _source(case: Case, spec: Input, row: int) -> str:
    survey = case.survey
    filled = Source(case.filled[spec.name][row]) if spec.name in case.filled else Source.NONE
    if filled in MEASURED and filled is not Source.OUTLINE and survey.lacks(filled)[row]:
        return filled.remembered
    if filled:
        return filled.label + "†" * (filled is Source.DEFAULT and spec.site_specific)
    if survey.read(spec).values[row] != case[spec][row] and not spec.several:
        return (Source.DEM if case.on_dem[row] else Source.DERIVED).label
    entry = survey.entry(spec)
    source = Source(entry.source[row])
    if source is Source.COLUMN:
        column = "".join(names_in(entry.details[row])) or survey.study.columns.get(spec.name, spec.name)
        return source.label if column == spec.name else tr("column {name}").format(name=column)
    return tr("parameter, given now") if source is Source.PARAMETER and not survey.recalled(spec)[row] else source.label
