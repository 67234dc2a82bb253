"""Finds the standard columns among those of a layer or table."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ...i18n import tr
from ..catalogue.columns import Input
from .errors import InputError

SHAPEFILE_NAME = 10  # characters


def find_column(names: Sequence[str], wanted: str) -> str | None:
    """The column with a standard name: in any letter case, or cut to a shapefile's ten characters."""
    if wanted in names:
        return wanted
    spellings = [wanted]
    # Cut between two words, as face_angle_sd would be, it is the name of another column.
    if len(wanted) > SHAPEFILE_NAME and wanted[SHAPEFILE_NAME] != "_":
        spellings.append(wanted[:SHAPEFILE_NAME])
    for spelling in spellings:
        matches = [name for name in names if re.sub(r"[ -]", "_", name.strip("\ufeff \t").lower()) == spelling]
        if len(matches) > 1:
            text = tr("The columns {names} could each be {name}. Rename one, or name the right one in the parameter.")
            raise InputError(text.format(names=", ".join(matches), name=wanted))
        if matches:
            return matches[0]
    return None


def standard_columns(names: Sequence[str], specs: Iterable[Input]) -> dict[str, str]:
    """The columns that hold some inputs, by the inputs' names."""
    found = {spec.name: find_column(names, spec.name) for spec in specs}
    return {name: column for name, column in found.items() if column is not None}


def named_column(names: Sequence[str], given: str) -> str | None:
    """The column that a user names in a parameter: as it is spelt, or else in another letter case."""
    return given if given in names else next((name for name in names if name.lower() == str(given).lower()), None)
