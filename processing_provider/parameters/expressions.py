"""Input parameters: one box takes a constant, a field or a formula."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from qgis.core import QgsExpression, QgsFeatureRequest, QgsProcessingParameterExpression, QgsProperty

from ...i18n import tr
from ...screening.catalogue.columns import Input
from ...screening.catalogue.inputs import DIP_DIR
from ...screening.engine.record.memory import GEOMETRY
from ...screening.engine.study import Study
from ...screening.inputs.column_names import named_column
from ...screening.inputs.errors import InputError
from ...screening.inputs.input_table import InputTable
from ...screening.inputs.values import read_constant, read_value
from ...screening.jobs.input_columns import bind_columns
from .. import compat
from ..layers.reading import Chunk

_WORDS = re.compile(r"[\w .-]+")
_TWO_NUMBERS = re.compile(r"[\d.,]+\s*°?\s*(?P<sign>[/∠-])\s*[\d.,]+\s*°?")


def input_parameter(spec: Input, layer: str = "INPUT") -> QgsProcessingParameterExpression:
    """Its label shows a plain default, so that no assumption is hidden. A longer label would widen the dialog."""
    label = spec.alias
    if spec.default is not None and not spec.otherwise:
        default = f"{spec.default:.3g}" if isinstance(spec.default, float) else str(spec.default)
        label = tr("{alias}, default {default}").format(alias=label, default=default + "†" * spec.site_specific)
    parameter = QgsProcessingParameterExpression(spec.parameter, label, None, layer, optional=True)
    text = tr("A value, a field or a formula: {allowed}. Leave empty to use the column {name}.")
    parts = [tr(spec.help), text.format(allowed=spec.allowed, name=spec.name)]
    if spec.fallback:
        parts.append(tr("If not given: {fallback}.").format(fallback=spec.fallback))
    parameter.setHelp(" ".join(parts))
    return parameter


class Bindings:
    """Works out where each input comes from, tells the study, and reads the cells of each chunk."""

    def __init__(
        self,
        specs: Sequence[Input],
        parameters: Mapping[str, Any],
        fields: Any,
        context: Any,
        study: Study,
        table: InputTable | None = None,
    ) -> None:
        """`context` is an expression context for the layer, and `table` what that was made of, if anything."""
        self._table = table
        self._names, self._context, self._study = fields.names(), context, study
        self._columns: dict[str, str] = {}
        self._formulas: dict[str, QgsExpression] = {}
        context.setFields(fields)
        for spec in specs:
            value = parameters.get(spec.parameter)
            if isinstance(value, QgsProperty):
                value = value.asExpression() if value.isActive() else None
            value = compat.without_nulls([value])[0]
            if value is not None and str(value).strip():
                self._bind(spec, value.strip() if isinstance(value, str) else value)
        used = [name for formula in self._formulas.values() for name in formula.referencedColumns()]
        self.matches = bind_columns(study, self._names, specs, self._columns, used)
        self._columns = self.matches.columns

    def cells(self, chunk: Chunk) -> dict[str, list[Any]]:
        cells = {name: chunk.column(column) for name, column in self._columns.items()}
        for name, formula in self._formulas.items():
            self._study.check()
            cells[name] = compat.without_nulls([self._evaluate(formula, feature) for feature in chunk.features])
        if self._table is not None and self._table.faults:
            return self._table.fail_misaligned(cells, int(chunk.ids[0]) - 1)
        return cells

    def _evaluate(self, formula: QgsExpression, feature: Any) -> Any:
        self._context.setFeature(feature)
        value = formula.evaluate(self._context)
        # The message is no number, so it marks this feature and ends up in its note.
        return formula.evalErrorString() if formula.hasEvalError() else value

    def _bind(self, spec: Input, value: Any) -> None:
        if not isinstance(value, str):
            self._study.constants[spec.name] = read_constant(spec, value)
            return
        # As people type constants: 1,5 or 25° or front,right. None of them is a valid formula.
        with suppress(ValueError):
            if self._may_be_constant(spec, value) and not math.isnan(constant := read_value(spec, value)):
                self._study.constants[spec.name] = constant
                return
        formula = QgsExpression(value)
        column = named_column(self._names, next(iter(formula.referencedColumns())) if formula.isField() else value)
        if column is not None:
            self._columns[spec.name] = column
        else:
            self._bind_formula(spec, formula, value)

    def _may_be_constant(self, spec: Input, value: str) -> bool:
        """Any text is a valid name, so there a field or a formula comes first."""
        return not spec.is_name or (named_column(self._names, value) is None and bool(_WORDS.fullmatch(value)))

    def _bind_formula(self, spec: Input, formula: QgsExpression, value: str) -> None:
        pair = _TWO_NUMBERS.fullmatch(value)
        if pair and spec.unit == "°" and (pair["sign"] != "-" or spec == DIP_DIR):  # 35/120, 1/1.5 or 120-35
            text = tr("{name}: {value} looks like a dip with its direction, or a gradient. Give one angle in degrees.")
            raise InputError(text.format(name=spec.parameter, value=value))
        if formula.hasParserError():
            text = tr("{name}: {value} is neither a valid value ({allowed}), a field nor a formula.")
            raise InputError(text.format(name=spec.parameter, value=value, allowed=spec.allowed))
        unknown = [
            name
            for name in formula.referencedColumns() - {QgsFeatureRequest.ALL_ATTRIBUTES}
            if not named_column(self._names, name)
        ]
        if unknown:
            text = tr("{name}: the layer has no field {field}. Give a field that it has, or a value ({allowed}).")
            raise InputError(text.format(name=spec.parameter, field=", ".join(sorted(unknown)), allowed=spec.allowed))
        formula.prepare(self._context)
        if formula.rootNode().isStatic(formula, self._context):
            constant = formula.evaluate(self._context)
            if formula.hasEvalError():
                raise InputError(f"{spec.parameter}: {formula.evalErrorString()}")
            self._study.constants[spec.name] = read_constant(spec, compat.without_nulls([constant])[0])
        else:
            self._formulas[spec.name] = formula
            read = sorted(filter(None, (named_column(self._names, name) for name in formula.referencedColumns())))
            self._study.formula_reads[spec.name] = read + [GEOMETRY] * formula.needsGeometry()
            self._study.per_feature[spec.name] = tr("formula {formula}").format(formula=value)
