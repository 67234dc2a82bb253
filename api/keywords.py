"""The keyword arguments that stand for an algorithm's parameters."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from ..i18n import tr
from ..screening.inputs.dem_rules import Z_UNITS
from ..screening.inputs.errors import InputError


def read_options(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Keywords in any letter case, as they are upper case in QGIS. None is the same as leaving one out."""
    return {name.lower(): value for name, value in inputs.items() if value is not None}


def take_options(options: dict[str, Any], *names: str) -> dict[str, Any]:
    """Take some options out, if they are there."""
    return {name: options.pop(name) for name in names if name in options}


def refuse_rest(options: Mapping[str, Any], known: Iterable[str] = ()) -> None:
    unknown = sorted(set(options) - set(known))
    if unknown:
        raise InputError(tr("There is no input called {names}.").format(names=", ".join(unknown)))


def z_unit_of(value: Any) -> str:
    """By its name, or by its number as in QGIS."""
    return Z_UNITS[value] if value in range(len(Z_UNITS)) else str(value).replace("meters", "metres")
