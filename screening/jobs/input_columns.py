"""Which columns of the main layer give the inputs of a job."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from ...i18n import tr
from ..catalogue.columns import Input
from ..catalogue.remedies import REMEDIES
from ..engine.study import Study
from ..inputs.column_names import Matches, match_columns
from ..inputs.errors import InputError
from ..mechanisms import INPUTS, SPREADS

# A column with one of these names is not mistaken for another input where its own is not read.
STANDARD_NAMES = (*INPUTS, *(spread.name for spread in SPREADS))


def bind_columns(
    study: Study, names: Sequence[str], specs: Sequence[Input], named: Mapping[str, str], used: Iterable[str] = ()
) -> Matches:
    """Find the columns of the inputs that the study has no source for yet, and tell it of them.

    `named` has the columns that parameters name, by input, and `used` those that formulas read.
    """
    given = {*study.constants, *study.per_feature, *named}
    known = [*STANDARD_NAMES, *(spec.name for spec in specs), *named.values(), *used]
    known += [column.name for column in REMEDIES]  # a back-analysed strength must never be offered as an input
    found = match_columns("INPUT", names, [spec for spec in specs if spec.name not in given], known)
    for spec in specs:
        if spec.name in named:
            found.add(spec, named[spec.name])
    study.layer_columns, study.typed, study.columns = {name.lower() for name in names}, given, found.columns
    study.hidden = {spec.name: own for spec in specs if spec.name in given for own in _own_column(names, spec)}
    study.per_feature.update({name: tr("column {name}").format(name=own) for name, own in found.columns.items()})
    study.units = found.units
    return found


def _own_column(names: Sequence[str], spec: Input) -> Iterable[str]:
    """The column that would give an input, if no parameter did."""
    with suppress(InputError):  # which of several is meant is what the parameter has settled
        return match_columns("INPUT", names, [spec], STANDARD_NAMES).columns.values()
    return ()
