"""Styles for sources, passes, energy and paths. They keep clear of the classes' colours, to lie under a ranked road."""

from __future__ import annotations

import math
from collections.abc import Sequence

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsRasterLayer,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from ...i18n import tr
from ...screening.catalogue.runout import ENERGY_LIMITS, NODATA, PATHS, SOURCES
from .raster_styles import style_ranges
from .storing import set_aliases, set_styles
from .symbols import COLOURS

# As #AARRGGBB. The least is faint, and all let a hillshade through.
_PASSES = ("#50e6d2a8", "#78d9b878", "#96bf8f4a", "#b4915a24", "#d25a300c")
_ENERGY = ("#8cfdd49e", "#a0fc8d59", "#b4d7301f", "#c87f0000")
# QGIS takes a nodata colour as already multiplied by its alpha, so no part of it may exceed that.
_NOT_COMPUTED, _CLEAR = "#64303040", "#00ffffff"
_SOURCE, _SOURCE_EDGE, _PATH = "#8c1b6f73", "#0b3c40", "#252525"


def passes(layer: QgsRasterLayer, most: float) -> None:
    """In powers of ten up to the greatest value, which may be that of one boulder or of a mountain wall."""
    top = math.floor(math.log10(most)) if most > 0 else 0
    limits = [10.0**power for power in range(top - len(_PASSES) + 2, top + 1)]
    _style_amounts(layer, limits, _PASSES, tr("m² per m"))


def energy(layer: QgsRasterLayer) -> None:
    _style_amounts(layer, (*ENERGY_LIMITS, 10 * ENERGY_LIMITS[-1]), _ENERGY, "kJ")


def sources(layer: QgsVectorLayer) -> None:
    fill = QgsFillSymbol.createSimple({"color": _SOURCE, "outline_color": _SOURCE_EDGE, "outline_width": "0.1"})
    set_styles(layer, {tr("Rockfall sources"): QgsSingleSymbolRenderer(fill)}, lambda: set_aliases(layer, SOURCES))


def paths(layer: QgsVectorLayer) -> None:
    entries = (
        ("stopped", _PATH, "solid", tr("Came to rest")),
        ("lost", COLOURS["unknown"], "dash", tr("Left the DEM, still moving")),
    )
    categories = [
        QgsRendererCategory(
            value, QgsLineSymbol.createSimple({"color": colour, "width": "0.15", "line_style": dashes}), label
        )
        for value, colour, dashes, label in entries
    ]
    renderer = QgsCategorizedSymbolRenderer("ending", categories)
    set_styles(layer, {tr("Paths"): renderer}, lambda: set_aliases(layer, PATHS))


def _style_amounts(layer: QgsRasterLayer, limits: Sequence[float], colours: Sequence[str], unit: str) -> None:
    labels = [
        tr("Up to {limit:g} {unit}").format(limit=limits[0], unit=unit),
        *(f"{low:g} – {high:g}" for low, high in zip(limits, limits[1:])),
        tr("Over {limit:g}").format(limit=limits[-1]),
    ]
    steps = [(NODATA, _NOT_COMPUTED, tr("Not computed")), (0.0, _CLEAR, tr("Nothing passes"))]
    style_ranges(layer, [*steps, *zip([*limits, math.inf], colours, labels)])
