"""Translation of user-facing text, usable without Qt.

Give `tr` and `N_` one string literal, and fill in named placeholders afterwards: `tr("{n} rows").format(n=3)`.
"""

from __future__ import annotations

from typing import Callable

CONTEXT = "RockScreen"

_translate: Callable[[str], str] = str


def use(translate: Callable[[str], str] = str) -> None:
    """Route `tr` through `translate`; with no argument, go back to English."""
    global _translate
    _translate = translate


def tr(text: str) -> str:
    """The text in the user's language."""
    return _translate(text)


def N_(text: str) -> str:
    """Mark a constant for translation. It stays English until it is passed to `tr`."""
    return text
