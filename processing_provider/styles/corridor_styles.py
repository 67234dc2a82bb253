"""The styles of a ranked road and of the features beside it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsFontMarkerSymbolLayer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRendererCategory,
    QgsSimpleLineSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor, QFont

from ...i18n import tr
from ...screening.catalogue.columns import Column
from ...screening.catalogue.corridor import REACH, SEGMENTS, SITES, SOURCE_REACH
from ...screening.report.appearance import SOURCE_COLOUR, STATES, STROKES
from ...screening.report.maps import PINS
from .. import compat
from . import result_styles
from .storing import set_aliases, set_styles, sort_table
from .symbols import by_class, hollow_if_unchecked, symbol

_WIDTH = 2.2  # mm
_BY_RANK_REACHED = 'coalesce("reach_rank", 1e9)'  # what reaches nothing comes last
_SITE_TIP = ("name", "why", "susc", "susc_fall", "lat", "lon", "falls_yr", "p_hit", "unchecked")
_SEGMENT_TIP = (
    *("why", "rank", "site", "ch_from", "ch_to", "susc", "susc_fall", "fall_index", "e95", "fos_fail", "pf"),
    *("falls_yr", "p_hit", "unchecked"),
)


def state_expression(column: str) -> str:
    """The key of STATES by a class column, as in the report."""
    return f"""CASE WHEN "status" IN ('clear', 'no_dem', 'tunnel') THEN "status"
        WHEN "{column}" IS NULL THEN 'unassessed'
        WHEN "{column}" = 'low' AND ("susc" <> 'low' OR "unchecked" <> '') THEN 'partly' ELSE "{column}" END"""


def ranked_road(layer: QgsVectorLayer, legends: Mapping[str, Sequence[str]], labels: bool) -> None:
    """`legends` are the states to list for each class column that gets a style. The first is shown."""
    titles = {"susc": tr("Worst class that reaches it"), "susc_fall": tr("Rockfall class")}
    renderers = {titles[column]: _road_renderer(column, listed) for column, listed in legends.items()}

    def describe() -> None:
        set_aliases(layer, SEGMENTS)
        sort_table(layer, '"rank"')
        layer.setMapTipTemplate(_tip(SEGMENTS, _SEGMENT_TIP, "note"))
        first = f"""if("rank" <= {PINS} AND "site" IS NOT NULL, "rank", NULL)"""
        layer.setLabeling(labels_of(first, "Horizontal"))
        layer.setLabelsEnabled(labels)

    set_styles(layer, renderers, describe)


def sites(layer: QgsVectorLayer, by_rockfall: bool = False, numbered: int | None = PINS) -> None:
    """The first are numbered discs, and the rest small dots. Without a limit all are numbered."""
    categories, is_first = [], "TRUE" if numbered is None else f'"rank" <= {numbered}'
    for state in ("high", "unknown", "moderate", *["unassessed"] * by_rockfall):
        label, colour = STATES[state]
        look = {"color": "#ffffff", "outline_color": colour, "outline_width": "0.9", "size": "6"}
        marker = QgsMarkerSymbol.createSimple(look)
        if numbered is not None:
            marker.setDataDefinedSize(QgsProperty.fromExpression(f"if({is_first}, 6, 2.8)"))
        marker.appendSymbolLayer(_number(f"if({is_first}, to_string(\"rank\"), '')"))
        label = tr("Slopes not assessed") if state == "unassessed" else tr(label)
        categories.append(QgsRendererCategory(state, marker, label))
    shown = (
        """if("susc_fall" IN ('high', 'unknown', 'moderate'), "susc_fall", 'unassessed')""" if by_rockfall else "susc"
    )
    renderer = QgsCategorizedSymbolRenderer(shown, categories)
    renderer.setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause("rank", False)]))
    renderer.setOrderByEnabled(True)

    def describe() -> None:
        set_aliases(layer, SITES)
        sort_table(layer, '"rank"')
        layer.setDisplayExpression(""""rank" || ': ' || "name\"""")
        layer.setMapTipTemplate(_tip(SITES, _SITE_TIP, "fix_text"))

    set_styles(layer, {tr("Sites to inspect"): renderer}, describe)


def _number(text: str) -> QgsFontMarkerSymbolLayer:
    """Part of the disc and not a label, so that the first site covers its neighbour's number and 1 and 2 make no 12."""
    number = QgsFontMarkerSymbolLayer(QFont().family(), " ", 3.2)
    number.setColor(QColor("#1a1a1a"))
    key = compat.enum("QgsSymbolLayer.Property.Character", "QgsSymbolLayer.Property.PropertyCharacter")
    number.setDataDefinedProperty(key, QgsProperty.fromExpression(text))
    return number


def reaching_sources(layer: QgsVectorLayer) -> None:
    """Sources whose blocks reach the road are drawn in full, and the others faintly."""
    entries = (
        ("yes", SOURCE_COLOUR, 0.65, tr("Sheds rock onto the road")),
        ("no", "#8fb5b3", 0.3, tr("Its blocks do not reach the road")),
        ("unknown", STATES["unknown"][1], 1.0, tr("Not simulated")),
    )
    categories = []
    for value, colour, opacity, label in entries:
        own = symbol(layer, colour, value == "unknown")
        if value != "unknown" and layer.geometryType() == compat.POLYGON_GEOMETRY:
            own = QgsFillSymbol.createSimple({"color": colour, "outline_color": colour, "outline_width": "0.1"})
        own.setOpacity(opacity)
        categories.append(QgsRendererCategory(value, own, label))
    reaches = """CASE WHEN "p_road" IS NULL THEN 'unknown' WHEN "p_road" > 0 THEN 'yes' ELSE 'no' END"""

    def describe() -> None:
        set_aliases(layer, SOURCE_REACH)
        sort_table(layer, _BY_RANK_REACHED)
        names = [
            name for name in ("src_id", "height", "face_angle", "area", "p_road") if name in layer.fields().names()
        ]
        layer.setMapTipTemplate(_tip(SOURCE_REACH, names, "src_note"))

    set_styles(layer, {tr("Rockfall sources"): QgsCategorizedSymbolRenderer(reaches, categories)}, describe)


def reaching_features(layer: QgsVectorLayer) -> None:
    """Features that may reach the road in their class's colour, and the others in grey."""

    def describe() -> None:
        set_aliases(layer, REACH)
        names = layer.fields().names()
        shown = [column for column in (*result_styles.leading_columns(layer), *REACH[:-2]) if column.name in names]
        layer.setMapTipTemplate(result_styles.map_tip(shown, "reach_note"))

    set_aliases(layer, REACH)
    sort_table(layer, _BY_RANK_REACHED)
    if layer.isSpatial():
        result_styles.susceptibility(layer)
        renderer = by_class(layer, "susc", tr("Does not reach the road"))
        known = """if(lower(trim("susc")) IN ('high', 'moderate', 'low'), lower(trim("susc")), 'unknown')"""
        renderer.setClassAttribute(hollow_if_unchecked(layer, f"""if("reach" = 'no', '', {known})"""))
        set_styles(layer, {tr("What may reach the road"): renderer}, describe, keep_own=True)


def _tip(columns: Sequence[Column], names: Sequence[str], note: str = "") -> str:
    by_name = {column.name: column for column in columns}
    return result_styles.map_tip([by_name[name] for name in names], note)


def _road_renderer(column: str, listed: Sequence[str]) -> QgsCategorizedSymbolRenderer:
    categories = []
    for place, (state, (label, _)) in enumerate(STATES.items()):
        under, over = (
            {"color": colour, "width": str(_WIDTH * share), "line_style": "dot" if dotted else "solid"}
            | {"capstyle": "flat", "joinstyle": "round"}
            for colour, share, dotted in STROKES[state]
        )
        line = QgsLineSymbol.createSimple(under)
        line.appendSymbolLayer(QgsSimpleLineSymbolLayer.create(over))
        for index in range(line.symbolLayerCount()):
            line.symbolLayer(index).setRenderingPass(2 * (len(STATES) - place) + index)
        if state in listed:
            categories.append(QgsRendererCategory(state, line, tr(label)))
    renderer = QgsCategorizedSymbolRenderer(state_expression(column), categories)
    renderer.setUsingSymbolLevels(True)
    return renderer


def labels_of(expression: str, placement: str, always: bool = False) -> QgsVectorLayerSimpleLabeling:
    look, settings = QgsTextFormat(), QgsPalLayerSettings()
    look.setSize(10)
    look.buffer().setEnabled(True)
    settings.setFormat(look)
    settings.isExpression, settings.fieldName = True, expression
    settings.placement = compat.enum(f"Qgis.LabelPlacement.{placement}", f"QgsPalLayerSettings.Placement.{placement}")
    shown = QgsProperty.fromValue(always)  # even where it meets another label
    settings.dataDefinedProperties().setProperty(compat.enum("QgsPalLayerSettings.Property.AlwaysShow"), shown)
    return QgsVectorLayerSimpleLabeling(settings)
