"""Which mechanisms apply to which features."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....i18n import tr
from ...catalogue.inputs import CAVITIES, CRACK_X, CU, FILL_C, FILL_PHI, GSI, MECHANISM_NAMES, MECHANISMS, MI, UCS
from ...engine.notes import Notes
from ...engine.study import Study
from ...engine.survey import Survey
from ...mechanisms import Mechanism

_SOIL, _ROCK = (CU, FILL_C, FILL_PHI), (*CAVITIES, CRACK_X, UCS, GSI, MI)
_ALL = 2 ** len(MECHANISM_NAMES) - 1


@dataclass(frozen=True)
class Choice:
    rows: dict[str, np.ndarray]  # by mechanism
    notes: Notes  # its failed rows are those that nothing was run on


def offered(mechanisms: Sequence[Mechanism], study: Study) -> list[Mechanism]:
    """Those that could apply to some feature of the run."""
    allowed = int(study.constants.get(MECHANISMS.name, _ALL))
    return [mechanism for mechanism in mechanisms if allowed & _bit(mechanism) and mechanism.offered(study)]


def choose(mechanisms: Sequence[Mechanism], survey: Survey) -> Choice:
    """Every mechanism whose inputs a feature has, unless `mechanisms` leaves it out or the material is wrong."""
    notes = Notes(np.ones(survey.size, bool))
    narrowed = survey.read(MECHANISMS)
    notes.fail_each(narrowed.problems)
    allowed = np.where(notes.failed, 0, np.nan_to_num(narrowed.values, nan=_ALL)).astype(int)
    # A mapped block stays a block where only its geological unit, or a constant, speaks of clay.
    said_of_all = np.logical_or.reduce([survey.given(spec) for spec in _SOIL])
    loose = survey.own(*_SOIL) | (said_of_all & ~survey.own(*_ROCK))

    named = ~np.isnan(narrowed.values)
    loose &= ~(named & survey.own(*_ROCK))

    rows, nothing, skipped = {}, ~notes.failed, {}
    for mechanism in mechanisms:
        wanted = ((allowed & _bit(mechanism)) > 0) & ~(loose & mechanism.for_rock)
        rows[mechanism.name] = wanted & mechanism.applies(survey)
        nothing &= ~rows[mechanism.name]
        skipped[mechanism.name] = named & wanted & ~rows[mechanism.name] & (mechanism.for_rock != loose)
        if mechanism.name == "fissure" and survey.attitudes is not None:
            notes.remark(wanted & ~rows[mechanism.name], tr("fissure not run: no attitude within the search distance"))

    text = tr("described as soil or fill, so its rock inputs were not used")
    notes.remark(loose & survey.own(*_ROCK), text)
    needs = {
        "rockfall": "cav_front",
        "fissure": "dip, dip_dir",
        "wedge": "fill_c, fill_phi",
        "undrained": "cu",
        "hoekbrown": "ucs, gsi, mi",
    }
    for name, lacking in skipped.items():
        notes.remark(lacking, tr("{name} not run, for lack of {inputs}").format(name=name, inputs=needs[name]))
    for bits in np.unique(allowed[nothing]):
        chosen = [name for index, name in enumerate(MECHANISM_NAMES) if bits >> index & 1]
        lacking = nothing & (allowed == bits)
        if not {"wedge", "undrained"} & set(chosen):
            notes.fail(lacking & loose, tr("described as soil or fill, but only rock mechanisms were chosen"))
            lacking &= ~loose
        missing = "; ".join(tr("{inputs} for {name}").format(inputs=needs[name], name=name) for name in chosen)
        notes.fail(lacking, tr("no mechanism fits. Missing: {missing}").format(missing=missing))
    return Choice(rows, notes)


def _bit(mechanism: Mechanism) -> int:
    return 2 ** MECHANISM_NAMES.index(mechanism.name)
