"""The styles of a ranked road and of the features beside it."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsLineSymbol,
    QgsPalLayerSettings,
    QgsRendererCategory,
    QgsSimpleLineSymbolLayer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ...i18n import tr
from ...screening.catalogue.corridor import REACH, SEGMENTS
from ...screening.report.appearance import STATES
from ...screening.report.maps import PINS
from .. import compat
from . import result_styles
from .storing import set_aliases, set_styles
from .symbols import by_class, hollow_if_unchecked

_STATE = """if("status" IN ('clear', 'no_dem'), "status", "susc")"""
_WIDTH = 2.2  # mm


def ranked_road(layer: QgsVectorLayer) -> None:
    categories = []
    for place, (state, (label, colour)) in enumerate(STATES.items()):
        symbol = _road_symbol(state, colour)
        for index in range(symbol.symbolLayerCount()):
            symbol.symbolLayer(index).setRenderingPass(2 * (len(STATES) - place) + index)
        categories.append(QgsRendererCategory(state, symbol, tr(label)))
    renderer = QgsCategorizedSymbolRenderer(_STATE, categories)
    renderer.setUsingSymbolLevels(True)

    def describe() -> None:
        set_aliases(layer, SEGMENTS)
        layer.setMapTipTemplate(result_styles.map_tip(SEGMENTS[:-1], "note"))
        layer.setLabeling(QgsVectorLayerSimpleLabeling(_rank_labels()))
        layer.setLabelsEnabled(True)

    set_styles(layer, {tr("Worst class that reaches it"): renderer}, describe)


def reaching_features(layer: QgsVectorLayer) -> None:
    """Features that may reach the road in their class's colour, and the others in grey."""

    def describe() -> None:
        set_aliases(layer, REACH)
        names = layer.fields().names()
        shown = [column for column in (*result_styles.leading_columns(layer), *REACH[:-2]) if column.name in names]
        layer.setMapTipTemplate(result_styles.map_tip(shown, "reach_note"))

    set_aliases(layer, REACH)
    if layer.isSpatial():
        result_styles.susceptibility(layer)
        renderer = by_class(layer, "susc", tr("Does not reach the road"))
        known = """if(lower(trim("susc")) IN ('high', 'moderate', 'low'), lower(trim("susc")), 'unknown')"""
        renderer.setClassAttribute(hollow_if_unchecked(layer, f"""if("reach" = 'no', '', {known})"""))
        set_styles(layer, {tr("What may reach the road"): renderer}, describe, keep_own=True)


def _road_symbol(state: str, colour: str) -> Any:
    """Two strokes, as in the report: (colour, share of the width, dashes)."""
    strokes = {
        "clear": (("#252525", 0.5, "solid"), (colour, 0.28, "solid")),
        "no_dem": (("#ffffff", 0.6, "solid"), (colour, 0.6, "dot")),
        "unknown": ((colour, 1.15, "solid"), ("#ffffff", 0.35, "dot")),
    }.get(state, (("#252525", 1.15, "solid"), (colour, 1.0, "solid")))
    under, over = (
        {"color": own, "width": str(_WIDTH * share), "line_style": dashes, "capstyle": "flat", "joinstyle": "round"}
        for own, share, dashes in strokes
    )
    symbol = QgsLineSymbol.createSimple(under)
    symbol.appendSymbolLayer(QgsSimpleLineSymbolLayer.create(over))
    return symbol


def _rank_labels() -> QgsPalLayerSettings:
    halo, look, settings = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
    halo.setEnabled(True)
    look.setBuffer(halo)
    look.setSize(11)
    settings.setFormat(look)
    settings.isExpression = True
    settings.fieldName = f"""if("rank" <= {PINS} AND {_STATE} IN ('high', 'unknown', 'moderate'), "rank", NULL)"""
    settings.placement = compat.enum("Qgis.LabelPlacement.Horizontal", "QgsPalLayerSettings.Placement.Horizontal")
    return settings
