"""A calculation as a list of terms, each from the inputs and the terms before it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ....i18n import tr
from ...engine.case import Case
from .drawing import Drawing, Net
from .formulas import value_of

FACTOR = "F"

_SAME = 1e-6  # a share of a factor that no sheet prints


@dataclass(frozen=True)
class Term:
    symbol: str
    label: str
    formula: str  # empty for what the geometry, a search or an integral gives
    value: Any  # a number, or one for each slice, strip or column
    unit: str = ""
    heads: tuple[str, ...] = ()  # of those, on the first term of a table


@dataclass
class Working:
    """One factor of one feature. Texts are translated."""

    title: str = ""  # the body that fails, where the factor's name does not say
    symbols: dict[str, str] = field(default_factory=dict)  # by input name
    terms: list[Term] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    drawing: Drawing | None = None
    net: Net | None = None
    values: dict[str, Any] = field(default_factory=dict)  # by symbol

    @classmethod
    def of(cls, case: Case, row: int, **inputs: str) -> Working:
        """`inputs` has the name of the input that each symbol stands for. One that is not needed counts as 0."""
        values = {symbol: float(np.nan_to_num(case.values[name][row])) for symbol, name in inputs.items()}
        return cls(symbols={name: symbol for symbol, name in inputs.items()}, values=values)

    def __getitem__(self, symbol: str) -> Any:
        return self.values[symbol]

    @property
    def factor(self) -> float:
        return float(self.values.get(FACTOR, np.nan))

    def value_of(self, formula: str) -> Any:
        return value_of(formula, self.values)

    def let(self, symbol: str, label: str, formula: str, unit: str = "") -> Any:
        return self._add(Term(symbol, label, formula, self.value_of(formula), unit))

    def take(self, symbol: str, label: str, value: Any, unit: str = "", heads: Iterable[Any] = ()) -> Any:
        value = np.asarray(value, float)
        return self._add(Term(symbol, label, "", value if value.ndim else float(value), unit, tuple(map(str, heads))))

    def conclude(self, formula: str = "R/T") -> Working:
        self.let(FACTOR, tr("Factor of safety"), formula)
        return self

    def _add(self, term: Term) -> Any:
        self.terms.append(term)
        self.values[term.symbol] = term.value
        return term.value


def nearest(factor: float, workings: Iterable[Working]) -> Working:
    """Of the sections, sides or directions that a kernel tries, the one that gave its factor; of equals the first."""
    return min(workings, key=lambda own: max(np.nan_to_num(abs(own.factor - factor), nan=np.inf), _SAME * factor))
