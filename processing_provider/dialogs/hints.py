"""Which inputs are needed, and the grey text that says what an empty box will use."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...i18n import tr
from ...screening.catalogue.columns import Input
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


def hint(spec: Input, column: str | None, in_geology: bool, needed: bool) -> str:
    if column:
        return tr("from the column {name}").format(name=column)
    if in_geology:
        return tr("from the geological units")
    if spec.otherwise:
        return spec.fallback
    if spec.fallback:
        text = tr("default {value}†, from one site") if spec.site_specific else tr("default {value}")
        return text.format(value=f"{spec.default:.3g}" if isinstance(spec.default, float) else spec.default)
    text = tr("needed: the layer has no column {name}") if needed else tr("none: the layer has no column {name}")
    return text.format(name=spec.name)
