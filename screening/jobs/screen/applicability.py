"""Which mechanisms apply to which features."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....i18n import tr
from ...catalogue.classes import NOT_RUN, UNKNOWN, read_grades
from ...catalogue.columns import Input
from ...catalogue.inputs import SHARED_INPUTS
from ...engine.notes import Notes
from ...engine.study import Study
from ...engine.survey import Survey
from ...inputs.values import read_cells
from ...mechanisms import MECHANISM_NAMES, MECHANISMS, Mechanism, all_mechanisms

_ALL = 2 ** len(MECHANISM_NAMES) - 1


def _material_inputs(rock: bool) -> list[Input]:
    """The inputs that say that a feature is of rock, or else of soil or fill."""
    telling = (spec for mechanism in all_mechanisms() if mechanism.for_rock == rock for spec in mechanism.telling)
    return [spec for spec in telling if spec not in SHARED_INPUTS]


_ROCK, _SOIL = _material_inputs(rock=True), _material_inputs(rock=False)
_BLOCK_MECHANISMS = [mechanism for mechanism in all_mechanisms() if mechanism.is_block]
BLOCK_INPUTS = [spec for mechanism in _BLOCK_MECHANISMS for spec in mechanism.telling]


@dataclass(frozen=True)
class Choice:
    rows: dict[str, np.ndarray]  # by mechanism
    notes: Notes  # its failed rows are those that nothing was run on
    soil: np.ndarray  # the features that are described as soil or fill


def offered(mechanisms: Sequence[Mechanism], study: Study) -> list[Mechanism]:
    """Those that could apply to some feature of the run."""
    allowed = int(study.constants.get(MECHANISMS.name, _ALL))
    return [mechanism for mechanism in mechanisms if allowed & _bit(mechanism) and mechanism.offered(study)]


def choose(mechanisms: Sequence[Mechanism], survey: Survey) -> Choice:
    """Every mechanism whose inputs a feature has, unless its column `mechanisms` or its material rules that out."""
    notes = Notes(np.ones(survey.size, bool))
    narrowed = survey.read(MECHANISMS)
    notes.fail_each(narrowed.problems)
    allowed = np.where(notes.failed, 0, np.nan_to_num(narrowed.values, nan=_ALL)).astype(int)
    named = ~np.isnan(narrowed.values)
    allowed[survey.recalled(MECHANISMS) & named] |= sum(
        _bit(each) for each in mechanisms if _asked_for(each, survey.study)
    )
    soil = _of_soil(survey, named)

    rows, skipped, nothing = {}, {}, ~notes.failed
    for mechanism in mechanisms:
        wanted = ((allowed & _bit(mechanism)) > 0) & ~(soil & mechanism.for_rock)
        rows[mechanism.name] = wanted & mechanism.applies(survey)
        skipped[mechanism] = wanted & ~rows[mechanism.name]
        nothing &= ~rows[mechanism.name]
        if why := mechanism.why_skipped(survey):
            notes.remark(skipped[mechanism], why)

    notes.remark(soil & survey.own(*_ROCK), tr("described as soil or fill, so its rock inputs were not used"))
    for mechanism, lacking in skipped.items():
        text = tr("{name} not run, for lack of {inputs}").format(name=mechanism.name, inputs=mechanism.needs)
        notes.remark(lacking & named & (mechanism.for_rock != soil), text)
    for bits in np.unique(allowed[nothing]):
        chosen = [mechanism for mechanism in all_mechanisms() if bits & _bit(mechanism)]
        _say_why_none_fits(notes, nothing & (allowed == bits), chosen, soil)
    return Choice(rows, notes, soil)


def blocks(survey: Survey, chosen: bool) -> np.ndarray:
    """The features that are described as blocks. Where mechanisms are `chosen`, that of blocks must be among them."""
    described, checked = np.zeros((2, survey.size), bool)
    for spec in BLOCK_INPUTS:
        in_layer = spec.name in survey.earlier and ~read_cells(spec, survey.earlier[spec.name]).empty
        described |= survey.given(spec) | in_layer
    for mechanism in _BLOCK_MECHANISMS:
        checked |= survey.checked_for.get(mechanism.name, False)
        if mechanism.class_column in survey.earlier:  # its inputs may have been parameters of that step
            classes = read_grades(survey.earlier[mechanism.class_column], NOT_RUN)
            described |= ~np.isin(classes, (NOT_RUN, UNKNOWN))
    return described & checked if chosen else described


def _asked_for(mechanism: Mechanism, study: Study) -> bool:
    """Whether this run's parameters speak of a mechanism, which an earlier choice of mechanisms must not then bar."""
    typed = any(spec.name in study.typed for spec in mechanism.telling)
    return typed or any(table.name in study.tables for table in mechanism.tables)


def _of_soil(survey: Survey, named: np.ndarray) -> np.ndarray:
    """The features of soil or fill. `named` are those whose mechanisms the user has chosen."""
    own_rock = survey.own(*_ROCK)
    # A mapped block stays a block where only its geological unit, or a constant, speaks of clay.
    said_of_all = np.logical_or.reduce([survey.given(spec) for spec in _SOIL])
    return (survey.own(*_SOIL) | (said_of_all & ~own_rock)) & ~(named & own_rock)


def _say_why_none_fits(notes: Notes, rows: np.ndarray, chosen: Sequence[Mechanism], soil: np.ndarray) -> None:
    if all(mechanism.for_rock for mechanism in chosen):
        notes.fail(rows & soil, tr("described as soil or fill, but only rock mechanisms were chosen"))
        rows = rows & ~soil
    notes.fail(rows, tr("no mechanism fits. Missing: {missing}").format(missing=needs_of(chosen)))


def needs_of(mechanisms: Sequence[Mechanism]) -> str:
    return "; ".join(tr("{inputs} for {name}").format(inputs=each.needs, name=each.name) for each in mechanisms)


def _bit(mechanism: Mechanism) -> int:
    return 2 ** MECHANISM_NAMES.index(mechanism.name)
