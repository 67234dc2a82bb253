"""The columns in which an output records its inputs, and the version that wrote them."""

from __future__ import annotations

import re
from pathlib import Path

from ...i18n import N_
from .columns import Column

_METADATA = (Path(__file__).parents[2] / "metadata.txt").read_text("utf-8")
VERSION: str = re.findall(r"(?m)^version=(\S+)", _METADATA)[0]

WIDTH = 254  # characters that a shapefile keeps of a text
USUAL_PIECES = 3  # hold every input of the mechanisms that one feature can have together

_HELP = N_("Every input and its source, the version and the settings. Later steps start from it: do not edit it.")
_CONTINUED = N_("The rest of that record, in pieces that fit a shapefile.")
RECORD = (
    Column("rs_input1", N_("Record of the inputs"), "", _HELP, str),
    *(Column(f"rs_input{piece}", N_("Record of the inputs, continued"), "", _CONTINUED, str) for piece in range(2, 8)),
)
