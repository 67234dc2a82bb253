"""Strike-and-dip symbols for fitted planes."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRendererCategory,
    QgsSimpleMarkerSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ...i18n import tr
from ...screening.catalogue.bedding import BEDDING, FIT_NOTE
from .. import compat
from .result_styles import map_tip
from .storing import set_aliases, set_styles

_INK, _TRACE, _NO_FIT = "#000000", "#0072b2", "#7f7f7f"
_STRIKE_LENGTH, _TICK_LENGTH, _LABEL_DISTANCE = 8.0, 2.0, 4.6  # mm
_ANGLE = compat.enum("QgsSymbolLayer.Property.Angle", "QgsSymbolLayer.Property.PropertyAngle")
# The dip direction on the map, whose top is true north only along one meridian. Expressions can transform only between
# CRSs that have a code; on other maps north is taken as up.
_TOWARDS = """"dip_dir" + coalesce(try(if(@layer_crs LIKE '%:%' AND @map_crs LIKE '%:%', with_variable('here',
    transform(centroid($geometry), @layer_crs, 'EPSG:4326'), degrees(azimuth(transform(@here, 'EPSG:4326', @map_crs),
    transform(translate(@here, 0, 0.0001), 'EPSG:4326', @map_crs)))), 0)), 0)"""


def strike_and_dip(layer: QgsVectorLayer) -> None:
    def describe() -> None:
        set_aliases(layer, BEDDING)
        layer.setMapTipTemplate(map_tip(BEDDING[:-1], FIT_NOTE.name))

    renderers = {}
    if layer.isSpatial():
        categories = [
            QgsRendererCategory("fitted", _symbol(layer, _TRACE, "solid", _attitude_mark()), tr("Strike and dip")),
            QgsRendererCategory("none", _symbol(layer, _NO_FIT, "dash", _plain_mark()), tr("No plane: see fit_note")),
        ]
        renderers[tr("Strike and dip")] = QgsCategorizedSymbolRenderer(
            """if("dip" IS NULL, 'none', 'fitted')""", categories
        )
        layer.setLabeling(_labels(layer))
        layer.setLabelsEnabled(True)
    set_styles(layer, renderers, describe)


def _anchor(layer: QgsVectorLayer) -> str:
    if layer.geometryType() == compat.LINE_GEOMETRY:
        return "line_interpolate_point($geometry, length($geometry) / 2)"
    return "coalesce(point_on_surface($geometry), centroid($geometry))"


def _symbol(layer: QgsVectorLayer, colour: str, line_style: str, mark: Any) -> Any:
    """The feature's own outline, with one mark on it."""
    if layer.geometryType() == compat.LINE_GEOMETRY:
        symbol = QgsLineSymbol.createSimple({"color": colour, "width": "0.3", "line_style": line_style})
    elif layer.geometryType() == compat.POLYGON_GEOMETRY:
        outline = {"style": "no", "outline_color": colour, "outline_width": "0.3", "outline_style": line_style}
        symbol = QgsFillSymbol.createSimple(outline)
    else:
        symbol = QgsMarkerSymbol.createSimple({"color": colour, "outline_style": "no", "size": "1"})
    placed = QgsGeometryGeneratorSymbolLayer.create({"geometryModifier": _anchor(layer), "SymbolType": "Marker"})
    placed.setSubSymbol(mark)
    symbol.appendSymbolLayer(placed)
    symbol.setClipFeaturesToExtent(False)  # or the mark would move away from its label
    return symbol


def _attitude_mark() -> Any:
    """A long line along the strike and a tick down the dip, on a white edge."""
    mark = QgsMarkerSymbol()
    for colour, width in (("#ffffff", 1.1), (_INK, 0.5)):
        for length, shift, turn in ((_STRIKE_LENGTH, 0, 90), (_TICK_LENGTH, -_TICK_LENGTH / 2, 0)):
            look = {"name": "line", "size": length, "offset": f"0,{shift}", "angle": turn, "outline_width": width}
            stroke = QgsSimpleMarkerSymbolLayer.create(
                {"outline_color": colour, **{k: str(v) for k, v in look.items()}}
            )
            stroke.setDataDefinedProperty(_ANGLE, QgsProperty.fromExpression(f"{_TOWARDS} + {turn}"))
            mark.appendSymbolLayer(stroke)
    mark.deleteSymbolLayer(0)
    return mark


def _plain_mark() -> Any:
    return QgsMarkerSymbol.createSimple(
        {"color": "#ffffff", "outline_color": _NO_FIT, "outline_width": "0.4", "size": "2.2"}
    )


def _labels(layer: QgsVectorLayer) -> Any:
    """The dip, beyond the end of the tick."""
    settings, text = QgsPalLayerSettings(), QgsTextFormat()
    text.setSize(9)
    text.buffer().setEnabled(True)
    text.buffer().setSize(0.7)
    text.buffer().setColor(QColor("#ffffff"))
    settings.setFormat(text)
    settings.fieldName, settings.isExpression = 'round("dip")', True
    settings.placement = compat.enum("Qgis.LabelPlacement.OverPoint", "QgsPalLayerSettings.Placement.OverPoint")
    settings.geometryGenerator, settings.geometryGeneratorEnabled = _anchor(layer), True
    settings.geometryGeneratorType = compat.POINT_GEOMETRY
    offset = (
        f"with_variable('a', radians({_TOWARDS} + coalesce(@map_rotation, 0)), "
        f"array({_LABEL_DISTANCE} * sin(@a), -{_LABEL_DISTANCE} * cos(@a)))"
    )
    key = compat.enum("QgsPalLayerSettings.Property.OffsetXY")
    settings.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(offset))
    return QgsVectorLayerSimpleLabeling(settings)
