"""Passes on what an algorithm would write to its log."""

from __future__ import annotations

import logging
import warnings
from collections.abc import Iterable

_log = logging.getLogger("rockscreen")


class RockScreenWarning(UserWarning):
    """An assumption that the user should know of."""


def tell(info: Iterable[str], cautions: Iterable[str] = ()) -> None:
    for text in cautions:
        warnings.warn(text, RockScreenWarning, stacklevel=4)
    for text in info:
        _log.info("%s", text)
