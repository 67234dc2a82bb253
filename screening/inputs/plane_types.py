"""Tells the bedding in a table of readings from its joints and faults."""

from __future__ import annotations

import re

import numpy as np

from .tables import Table, is_blank
from .units import plain_name

_BEDDING = re.compile(
    r"(?:inclined|vertical|horizontal|overturned|upright)?(?:b|s0|beds?|bedding\w*|bd|strat\w+|layering|foliation"
    r"|schistosity|s1|schichtung|schieferung|层面|层理|岩层\w*|片理)\d*"
)
_OTHER = re.compile(
    r"(?:inclined|vertical|horizontal|normal|reverse|thrust|minor|major)?(?:j|jn|jt|f|joints?|jointing|jointset"
    r"|jointplane|faults?|faultplane|fractures?|veins?|dykes?|dikes?|cleavage|shear|shearzone|lineation|foldaxis"
    r"|axialplane|kluft|storung|节理|裂隙|断层|劈理)\d*"
)


def other_than_bedding(table: Table) -> tuple[str, np.ndarray]:
    """The first column that mostly names types of planes, if any, and the rows where that is not bedding.

    Foliation counts as bedding, and so does a row that names no type.
    """
    for name, column in zip(table.names, table.columns):
        words = {cell: plain_name(cell) for cell in {cell for cell in column if isinstance(cell, str)}}
        other = {cell for cell, word in words.items() if _OTHER.fullmatch(word)}
        if other:
            typed = other | {cell for cell, word in words.items() if _BEDDING.fullmatch(word)}
            if 2 * sum(cell in typed for cell in column) >= sum(not is_blank(cell) for cell in column):
                return name, np.array([cell in other for cell in column])
    return "", np.zeros(len(table.rows), bool)
