"""Works out a formula as it is printed, so that a sheet cannot show one sum and do another. Angles are in degrees."""

from __future__ import annotations

import ast
import operator
from collections.abc import Mapping
from functools import cache, reduce
from typing import Any

import numpy as np

_SIGNS = str.maketrans({"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "√": "sqrt"})
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: np.divide,
    ast.Pow: np.power,
}
_FUNCTIONS: dict[str, Any] = {
    "sin": lambda angle: np.sin(np.radians(angle)),
    "cos": lambda angle: np.sin(np.radians(90 - angle)),  # exactly 0 for a vertical face
    "tan": lambda angle: np.tan(np.radians(angle)),
    "atan": lambda ratio: np.degrees(np.arctan(ratio)),
    "max": lambda *values: reduce(np.maximum, values),
    "min": lambda *values: reduce(np.minimum, values),
    "sqrt": np.sqrt,
    "exp": np.exp,
    "abs": np.abs,
    "Σ": np.sum,
}


def value_of(formula: str, symbols: Mapping[str, Any]) -> Any:
    with np.errstate(all="ignore"):
        return _value(_parsed(formula), symbols)


@cache
def _parsed(formula: str) -> ast.expr:
    return ast.parse(formula.translate(_SIGNS), mode="eval").body


def _value(node: Any, symbols: Mapping[str, Any]) -> Any:
    if isinstance(node, ast.Name):
        return symbols[node.id]
    if isinstance(node, ast.BinOp):
        return _OPERATORS[type(node.op)](_value(node.left, symbols), _value(node.right, symbols))
    if isinstance(node, ast.UnaryOp):
        return -_value(node.operand, symbols)
    if isinstance(node, ast.Call):
        return _FUNCTIONS[getattr(node.func, "id", "")](*(_value(own, symbols) for own in node.args))
    return float(node.value)
