"""The styles, aliases and map tip of screened layers."""

from __future__ import annotations

import html
import math
from collections.abc import Iterable
from typing import Any

from qgis.core import QgsVectorLayer

from ...i18n import tr
from ...screening.catalogue.classes import ROUNDED_DOWN_FROM, ROUNDING_SLACK
from ...screening.catalogue.columns import Column
from ...screening.catalogue.results import (
    FOS_FAIL,
    FOS_MIN,
    FOS_MODE,
    FOS_NOTE,
    LINES,
    SUMMARY,
    SUSC,
    UNCHECKED,
    USED,
    WHY,
)
from ...screening.mechanisms import all_mechanisms
from .storing import set_aliases, set_styles
from .symbols import COLOURS, by_class, by_range

_RESULTS = [*SUMMARY, *(column for mechanism in all_mechanisms() for column in mechanism.results), *USED]
_FACTOR_NAMES = ("fos", "fis_fos")  # and all that start with fos_
_FACTOR_STEPS = (
    (1.0, COLOURS["high"], "< 1"),
    (1.35, COLOURS["moderate"], "1 – 1.35"),
    (2.0, "#c6dbef", "1.35 – 2"),
    (math.inf, "#2171b5", "≥ 2"),
)


def susceptibility(layer: QgsVectorLayer, keep_own: bool = False) -> None:
    """Show `susc`, and offer a style for the lowest factors and for each mechanism and scenario."""
    names = layer.fields().names()
    renderers = {}
    if layer.isSpatial():
        renderers[SUSC.title] = by_class(layer, SUSC.name)
        for column in (column for column in (FOS_FAIL, FOS_MIN) if column.name in names):
            renderers[column.title] = _by_factor(layer, column.name, SUSC.name)
    factors = []
    for mechanism in all_mechanisms():
        own = [column for column in mechanism.results if column.name in names]
        factors += [column for column in own if column.name in mechanism.modes]
        for column in own if layer.isSpatial() and mechanism.class_column in names else ():
            if column.name.startswith("susc_"):
                renderers[column.title] = by_class(layer, column.name, tr("Not run"))
            elif column.name in mechanism.modes and not mechanism.is_block:
                renderers[column.title] = _by_factor(layer, column.name, mechanism.class_column)

    def describe() -> None:
        set_aliases(layer, _RESULTS)
        layer.setMapTipTemplate(map_tip([*leading_columns(layer), *factors], FOS_NOTE.name))

    set_styles(layer, renderers, describe, keep_own)


def add_beside_own(layer: QgsVectorLayer) -> None:
    """For a user's own layer, whose style stays in its Styles menu."""
    susceptibility(layer, keep_own=True)


def critical_lines(layer: QgsVectorLayer) -> None:
    def describe() -> None:
        own = [column for mechanism in all_mechanisms() for column in mechanism.line_columns]
        set_aliases(layer, [*_RESULTS, *LINES, *own])
        layer.setMapTipTemplate(map_tip(LINES))

    set_styles(layer, {LINES[3].title: by_class(layer, "susc", width=0.5)}, describe)


def leading_columns(layer: QgsVectorLayer) -> list[Column]:
    """What a map tip says first of a screened feature. An output of version 0.1 has only its lowest factor."""
    names = layer.fields().names()
    wanted = (WHY, SUSC, FOS_FAIL, UNCHECKED) if FOS_FAIL.name in names else (SUSC, FOS_MIN, FOS_MODE)
    return [column for column in wanted if column.name in names]


def factor_expression(column: str) -> str:
    """`factor_text` of a column, for a map tip or a label."""
    factor = f'"{column}"'
    down = f"if({factor} < 1, {ROUNDED_DOWN_FROM}, floor({factor} * 100 + {ROUNDING_SLACK}) / 100)"
    return f"format_number(if({factor} < {ROUNDED_DOWN_FROM}, {factor}, {down}), 2)"


def map_tip(columns: Iterable[Column], note: str = "", digits: int = 2) -> str:
    """A table of the columns that are not empty, and a note under it. Text from the data is escaped.

    `why` stands above the table. `digits` are those of numbers other than factors of safety.
    Columns with one label, such as the scenarios of a factor, share a row: QGIS cuts off a tip that is too tall.
    """

    def escaped(name: str) -> str:
        return f"""replace(replace(to_string("{name}"), '&', '&amp;'), '<', '&lt;')"""

    def cell(column: Column, shared: bool) -> str:
        if column.kind is not float:
            value = escaped(column.name)
        elif column.name.startswith("fos_") or column.name in _FACTOR_NAMES:
            value = factor_expression(column.name)
        else:
            value = f'format_number("{column.name}", {digits})'
        scenario = html.escape(tr(column.qualifier)) if shared and column.qualifier else ""
        return f"""if("{column.name}" IS NULL, '', '{scenario} <b>' || {value} || '</b>&ensp;')"""

    groups: dict[str, list[Column]] = {}
    above = ""
    for column in columns:
        if column.name == WHY.name:
            above = f"<div><b>[% coalesce({escaped(column.name)}, '') %]</b></div>"
        else:
            groups.setdefault(column.label, []).append(column)
    rows = []
    for group in groups.values():
        label = html.escape(tr(group[0].label) if len(group) > 1 else group[0].alias)
        empty = " AND ".join(f'"{column.name}" IS NULL' for column in group)
        cells = " || ".join(cell(column, len(group) > 1) for column in group)
        rows.append(f"[% if({empty}, '', '<tr><td nowrap>{label}&ensp;</td><td nowrap>' || {cells} || '</td></tr>') %]")
    under = f"<div>[% coalesce({escaped(note)}, '') %]</div>" if note else ""
    font = "font: 11px sans-serif; min-width: 300px"
    return f'<div style="{font}">{above}<table cellspacing="0" style="{font}">{"".join(rows)}</table>{under}</div>'


def _by_factor(layer: QgsVectorLayer, column: str, class_column: str) -> Any:
    unknown = f""""{class_column}" = 'unknown'"""
    return by_range(layer, column, _FACTOR_STEPS, unknown, tr("No factor: not run, or cannot fail this way"))
