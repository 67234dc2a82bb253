"""Which inputs are needed, and the grey text that says what an empty box will use."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...i18n import tr
from ...screening.catalogue.columns import Input
from ...screening.catalogue.record import RECORD
from ...screening.inputs.column_names import match_columns
from ...screening.inputs.errors import InputError
from ...screening.jobs.input_columns import STANDARD_NAMES
from ...screening.mechanisms import Mechanism
from .. import compat


def is_needed(parameter: Any, spec: Input | None, mechanisms: Sequence[Mechanism]) -> bool:
    """Whether the run, or its only mechanism, has nothing to go on without it."""
    if not parameter.flags() & compat.OPTIONAL:
        return not parameter.isDestination() and parameter.defaultValue() is None
    if len(mechanisms) != 1:
        return False
    if spec is not None:
        return not spec.fallback
    return parameter.name().lower() in (table.name for table in mechanisms[0].tables)


def columns_in(layer: Any, specs: Sequence[Input]) -> dict[str, str]:
    """The column that a run would read each input from, by the input's name."""
    try:
        return {} if layer is None else match_columns("", layer.fields().names(), specs, STANDARD_NAMES).columns
    except InputError:  # the run will say what is wrong with its names
        return {}


def has_record(layer: Any) -> bool:
    """Whether it is an output that remembers its inputs."""
    return layer is not None and layer.fields().lookupField(RECORD[0].name) >= 0


def hint(spec: Input, column: str | None, in_geology: bool, needed: bool, remembers: bool) -> str:
    if column or in_geology:
        source = tr("from the column {name}").format(name=column) if column else tr("from the geological units")
        return tr("{source}, or as in the earlier run").format(source=source) if remembers else source
    if remembers:
        text = tr("as in the earlier run, else {fallback}") if spec.fallback else tr("as in the earlier run")
        return text.format(fallback=_fallback(spec))
    text = tr("needed: the layer has no column {name}") if needed else tr("none: the layer has no column {name}")
    return _fallback(spec) or text.format(name=spec.name)


def _fallback(spec: Input) -> str:
    if spec.otherwise or spec.default is None:
        return spec.fallback
    text = tr("default {value}†, from one site") if spec.site_specific else tr("default {value}")
    return text.format(value=f"{spec.default:.3g}" if isinstance(spec.default, float) else spec.default)
