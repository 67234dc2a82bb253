"""Builds HTML, SVG and other XML. Text is escaped unless it was itself built here."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Iterable
from typing import Any

import numpy as np

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\u202a-\u202e\u2066-\u2069\ufffe\uffff]")
_VOID = ("meta", "br", "img")


class Markup(str):
    """Finished markup."""


def joined(content: Any) -> Markup:
    """Text, markup, None, or any nesting of iterables of them."""
    if isinstance(content, Markup):
        return content
    if isinstance(content, Iterable) and not isinstance(content, str):
        return Markup("".join(map(joined, content)))
    return Markup("" if content is None else html.escape(_UNPRINTABLE.sub("\ufffd", str(content))))


def tag(element: str, *content: Any, **attributes: Any) -> Markup:
    """An element. In an attribute's name `_` stands for `-`, and a last one is dropped, as in `class_`."""
    own = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{joined(f"{value:.1f}" if isinstance(value, float) else value)}"'
        for name, value in attributes.items()
        if value is not None
    )
    return Markup(f"<{element}{own}>" + ("" if element in _VOID else f"{joined(content)}</{element}>"))


def xml_file(root: Markup) -> bytes:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{root}\n'.encode()


def svg(width: float, height: float, label: str, *content: Any) -> Markup:
    return tag("svg", content, viewBox=f"0 0 {width:.0f} {height:.0f}", role="img", aria_label=label)


def text(x: float, y: float, content: Any, anchor: str | None = None, kind: str | None = None) -> Markup:
    return tag("text", content, x=float(x), y=float(y), text_anchor=anchor, class_=kind)


def path_data(x: Any, y: Any) -> str:
    """A polyline to a tenth of a pixel, broken at NaN."""
    parts, last, drawing = [], "", False
    for own_x, own_y in zip(np.asarray(x, float).tolist(), np.asarray(y, float).tolist()):
        if not math.isfinite(own_x + own_y):
            drawing = False
        elif (point := f"{own_x:.1f} {own_y:.1f}") != last or not drawing:
            parts.append(("L" if drawing else "M") + point)
            last, drawing = point, True
    return "".join(parts)


def shortened(content: Any, most: int) -> str:
    content = "" if content is None else str(content)
    return content if len(content) <= most else content[: most - 1] + "…"


def figure(value: float, pattern: str) -> str:
    """A number, or a dash for none."""
    return format(value, pattern) if math.isfinite(value) else "–"


def factor(value: float) -> str:
    """Cut, not rounded, so that a failing 0.996 does not read as 1.00."""
    return figure(np.floor(value * 100 + 1e-9) / 100, ".2f")


def round_step(least: float) -> float:
    """The first of 1, 2, 5, 10, … times a power of ten that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least * (1 - 1e-9))


def ticks(low: float, high: float, least: float) -> np.ndarray:
    step = round_step(least)
    return np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1) * step


def length_text(metres: float) -> str:
    return f"{metres / 1000:.{int(metres < 100_000)}f} km" if metres >= 2000 else f"{metres:.0f} m"


def significant(value: float) -> str:
    """Cut to two figures, so that it stays on its side of a limit; a dash for none."""
    if not value > 0:
        return figure(value, ".0f")
    places = max(1 - math.floor(math.log10(value)), 0)
    return f"{math.floor(value * 10**places + 1e-9) / 10**places:.{places}f}"
