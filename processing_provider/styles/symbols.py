"""Map symbols for classes and for ranges of a number."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCentroidFillSymbolLayer,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsProperty,
    QgsRendererCategory,
    QgsRuleBasedRenderer,
    QgsSimpleFillSymbolLayer,
    QgsSimpleLineSymbolLayer,
    QgsVectorLayer,
)

from ...i18n import N_, tr
from ...screening.catalogue.results import SUSC, UNCHECKED
from .. import compat

# Apart in lightness as well as hue, so that they hold for colour-blind readers and in grey print. Unknown also
# differs in pattern and shape.
COLOURS = {"high": "#b2182b", "moderate": "#f5b841", "low": "#67a9cf", "unknown": "#3b1f5e"}
CLASS_LABELS = {
    "high": N_("High"),
    "unknown": N_("Unknown: not computed, may be high"),
    "moderate": N_("Moderate"),
    "low": N_("Low"),
}
HOLLOW_LOW = "low, unchecked"  # the category of a low with something in `unchecked`
HOLLOW_LABEL = N_("Low, but not all was checked")
NOT_APPLICABLE = "#d9d9d9"
_OUTLINE = "#252525"
# A polygon that is smaller on the map than its marker is shown by that marker.
_TOO_SMALL = "sqrt($area) / @map_scale * 1000 < 1.8"


def symbol(layer: QgsVectorLayer, colour: str, unknown: bool = False, width: float = 0.9) -> Any:
    """A symbol for the layer's kind of geometry. `width` is that of a line, in mm."""
    marker = QgsMarkerSymbol.createSimple(
        {
            "name": "diamond" if unknown else "circle",
            "color": colour,
            "outline_color": "#ffffff" if unknown else _OUTLINE,
            "outline_width": "0.2",
            "size": "3.2" if unknown else "2.4",
        }
    )
    if layer.geometryType() == compat.POINT_GEOMETRY:
        return marker
    if layer.geometryType() == compat.LINE_GEOMETRY:
        line = QgsLineSymbol.createSimple({"color": colour, "width": str(width), "capstyle": "flat"})
        if unknown:
            dashes = {"color": "#ffffff", "width": str(width * 0.55), "line_style": "dot", "capstyle": "flat"}
            line.appendSymbolLayer(QgsSimpleLineSymbolLayer.create(dashes))
        return line
    fill = QgsFillSymbol.createSimple(
        {"color": "#ffffff" if unknown else colour, "outline_color": _OUTLINE, "outline_width": "0.2"}
    )
    if unknown:
        hatch = {"color": colour, "style": "diagonal_x", "outline_color": colour, "outline_width": "0.5"}
        fill.appendSymbolLayer(QgsSimpleFillSymbolLayer.create(hatch))
    return _with_marker(fill, marker)


def hollow_symbol(layer: QgsVectorLayer, colour: str, width: float = 0.9) -> Any:
    """White, with a rim of the colour."""
    rim = {"color": "#ffffff", "outline_color": colour, "outline_width": "0.5"}
    marker = QgsMarkerSymbol.createSimple({"name": "circle", "size": "2.2", **rim})
    if layer.geometryType() == compat.POINT_GEOMETRY:
        return marker
    if layer.geometryType() == compat.LINE_GEOMETRY:
        line = symbol(layer, colour, width=width)
        core = {"color": "#ffffff", "width": str(width * 0.5), "capstyle": "flat"}
        line.appendSymbolLayer(QgsSimpleLineSymbolLayer.create(core))
        return line
    return _with_marker(QgsFillSymbol.createSimple(rim), marker)


def _with_marker(fill: QgsFillSymbol, marker: QgsMarkerSymbol) -> QgsFillSymbol:
    dot = QgsCentroidFillSymbolLayer()
    dot.setSubSymbol(marker)
    dot.setDataDefinedProperty(compat.LAYER_ENABLED, QgsProperty.fromExpression(_TOO_SMALL))
    fill.appendSymbolLayer(dot)
    return fill


def lists_unchecked(layer: QgsVectorLayer) -> bool:
    """Outputs of version 0.1 do not."""
    return layer.fields().lookupField(UNCHECKED.name) >= 0


def hollow_if_unchecked(layer: QgsVectorLayer, class_expression: str, low: str = "low") -> str:
    """An expression for a class, changed to give HOLLOW_LOW for a `low` with anything unchecked."""
    if not lists_unchecked(layer):
        return class_expression
    hollow = f"""({class_expression}) = '{low}' AND trim("{UNCHECKED.name}") <> ''"""
    return f"if({hollow}, '{HOLLOW_LOW}', {class_expression})"


def by_class(layer: QgsVectorLayer, column: str, other: str = "", width: float = 0.9) -> QgsCategorizedSymbolRenderer:
    """Worse classes are drawn on top. `other` labels rows without a class; without it they look unknown.

    In `susc`, a low with anything unchecked is hollow.
    """
    entries = [(name, COLOURS[name], tr(label)) for name, label in CLASS_LABELS.items()]
    if column == SUSC.name and lists_unchecked(layer):
        entries.insert(-1, (HOLLOW_LOW, COLOURS["low"], tr(HOLLOW_LABEL)))
        column = hollow_if_unchecked(layer, f'"{column}"')
    entries.append(("", NOT_APPLICABLE, other) if other else ("", COLOURS["unknown"], tr("No class")))
    categories = []
    for place, (value, colour, label) in enumerate(entries):
        if value == HOLLOW_LOW:
            own = hollow_symbol(layer, colour, width)
        else:
            own = symbol(layer, colour, colour == COLOURS["unknown"], width)
        for index in range(own.symbolLayerCount()):
            own.symbolLayer(index).setRenderingPass(len(entries) - place)
        categories.append(QgsRendererCategory(value, own, label))
    renderer = QgsCategorizedSymbolRenderer(column, categories)
    renderer.setUsingSymbolLevels(True)
    return renderer


def by_range(
    layer: QgsVectorLayer, column: str, steps: Sequence[tuple[float, str, str]], unknown: str, other: str
) -> QgsRuleBasedRenderer:
    """`steps` are (upper limit, colour, label) in rising order; the last limit is not used.

    `unknown` is an expression for the rows that could not be computed, and `other` labels the rest without a number.
    """
    known = f'NOT coalesce({unknown}, false) AND "{column}" IS NOT NULL'
    renderer = QgsRuleBasedRenderer(symbol(layer, NOT_APPLICABLE))
    root = renderer.rootRule()

    def add(own: Any, condition: str, label: str) -> None:
        # Cloned, since a rule made in Python corrupts the memory of QGIS 3.22 when its renderer is replaced.
        rule = root.children()[0].clone()
        rule.setSymbol(own)
        rule.setFilterExpression(condition)
        rule.setLabel(label)
        root.appendChild(rule)

    for index, (limit, colour, label) in enumerate(steps):
        above = f' AND "{column}" >= {steps[index - 1][0]}' if index else ""
        below = f' AND "{column}" < {limit}' if index < len(steps) - 1 else ""
        add(symbol(layer, colour), known + above + below, label)
    add(symbol(layer, COLOURS["unknown"], True), unknown, tr(CLASS_LABELS["unknown"]))
    add(symbol(layer, NOT_APPLICABLE), f'NOT coalesce({unknown}, false) AND "{column}" IS NULL', other)
    root.removeChildAt(0)
    return renderer
