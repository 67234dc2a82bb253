"""Looks through the records of a whole layer before a run, and says what is taken from them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from ....i18n import tr
from ...catalogue.inputs import HEIGHT
from ...catalogue.record import RECORD
from ...catalogue.results import USED
from ...engine.case import Case
from ...engine.record.entries import GIVEN, Source, key_of
from ...engine.record.memory import ON_DEM
from ...engine.study import Study
from ...engine.survey import Survey
from ...mechanisms import OPTIONS

OTHER_HEIGHT = 0.02  # a share by which no file format or projection changes a measured height


@dataclass
class Records:
    """What some feature of the layer remembers."""

    columns: set[str] = field(default_factory=set)  # that records refer to
    options: dict[str, Counter[str]] = field(default_factory=dict)

    @staticmethod
    def reads(study: Study) -> tuple[str, ...]:
        """The columns that are needed to read a record, and to write the next one."""
        own = (*RECORD, *USED) if has_record(study) else ()
        referred = (*study.hidden.values(), *(name for names in study.formula_reads.values() for name in names))
        return (*(column.name for column in own), *(name.lower() for name in referred))

    @classmethod
    def scan(cls, study: Study, surveys: Iterable[Survey]) -> Records:
        """Also tells the study which inputs and facts are remembered."""
        records = cls()
        for memory in (survey.memory for survey in surveys):
            study.remembered.update(memory.facts, memory.names_from(*GIVEN))
            records.columns.update(memory.columns_named())
            for name in OPTIONS.keys() & memory.facts.keys():
                records.options.setdefault(name, Counter()).update(memory.fact(name)[memory.has(name)].tolist())
        return records

    def chosen(self, study: Study, given: Mapping[str, int]) -> dict[str, int]:
        """The mechanisms' options: as given, or else as most features remember them."""
        chosen = dict(given)
        text = tr("{name} is {now} in this run, but was {before} when some of these features were screened.")
        for name, counts in self.options.items():
            known = [int(own) for own, _ in counts.most_common() if own in map(str, range(len(OPTIONS[name].choices)))]
            for before in known:
                if chosen.setdefault(name, before) != before:
                    study.cautions.add(text.format(name=name.upper(), now=chosen[name], before=before))
        return chosen


def has_record(study: Study) -> bool:
    return RECORD[0].name in study.layer_columns and not study.forgets


def warn_of_no_record(study: Study, marks: Iterable[str]) -> None:
    if study.layer_columns.issuperset(marks) and RECORD[0].name not in study.layer_columns and not study.forgets:
        text = tr(
            "INPUT was screened before, but has no record of its inputs, as outputs of version 0.1 have none. What "
            "was typed or taken from other layers then is not known now: give it again, or defaults are used."
        )
        study.cautions.add(text)


def warn_of_another_dem(name: str, case: Case) -> None:
    """A DEM in feet that was declared as such only in the first step would go unnoticed."""
    memory = case.survey.memory
    if HEIGHT.name not in case.filled or not memory.keys:
        return
    before = memory.entry(HEIGHT, name)
    both = (case.filled[HEIGHT.name] == Source.DEM) & (before.source == Source.DEM) & np.isfinite(before.value)
    both &= memory.has(key_of(name, ON_DEM))
    if 2 * (np.abs(case[HEIGHT] - before.value) > OTHER_HEIGHT * case[HEIGHT])[both].sum() > both.sum():
        text = tr("The DEM gives other heights than in the earlier step. If it should not, check DEM and Z_UNIT.")
        case.survey.study.cautions.add(text)
