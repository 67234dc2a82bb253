"""The styles, aliases and map tip of a layer of remedies."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import QgsCategorizedSymbolRenderer, QgsRendererCategory, QgsVectorLayer

from ...i18n import N_, tr
from ...screening.catalogue import remedies as r
from ...screening.catalogue.columns import Column
from . import result_styles
from .storing import set_aliases, set_styles
from .symbols import COLOURS, HOLLOW_LABEL, HOLLOW_LOW, by_range, hollow_if_unchecked, hollow_symbol, symbol

_STATES = (
    (r.NONE_ENOUGH, COLOURS["high"], N_("No single measure is enough")),
    (r.NOT_KNOWN, COLOURS["unknown"], N_("Unknown: may need a remedy")),
    (r.FOUND, COLOURS["moderate"], N_("One measure is enough")),
    (r.NOT_NEEDED, COLOURS["low"], N_("Nothing needed against what was checked")),
)
# The limits between the steps of each quantity, and their colours from little work to much.
_LIMITS = {
    r.FIX_FORCE: (100, 500, 2000),
    r.FIX_DRAIN: (0.25, 0.5, 0.75),
    r.FIX_BACK: (2, 5, 15),
    r.FIX_UNDER: (0.5, 1, 2),
}
_RAMP = ("#fdf0c2", COLOURS["moderate"], "#e66a2c", COLOURS["high"])


def remedies(layer: QgsVectorLayer) -> None:
    """Show whether a remedy was found, and offer each quantity and the styles of the classes."""
    set_aliases(layer, r.REMEDIES)
    result_styles.susceptibility(layer)
    renderers = {}
    if layer.isSpatial():
        renderers[r.FIX_STATE.title] = _by_state(layer)
        renderers.update({column.title: _by_quantity(layer, column) for column in _LIMITS})
    shown = [column for column in r.REMEDIES if column not in (r.FIX_STATE, r.FIX_TEXT, r.FIX_NOTE)]
    template = result_styles.map_tip([*result_styles.leading_columns(layer), *shown], r.FIX_TEXT.name)
    set_styles(layer, renderers, lambda: layer.setMapTipTemplate(template), keep_own=True)


def _by_state(layer: QgsVectorLayer) -> Any:
    categories = [
        QgsRendererCategory(state, symbol(layer, colour, state == r.NOT_KNOWN), tr(label))
        for state, colour, label in _STATES
    ]
    categories.insert(-1, QgsRendererCategory(HOLLOW_LOW, hollow_symbol(layer, COLOURS["low"]), tr(HOLLOW_LABEL)))
    return QgsCategorizedSymbolRenderer(hollow_if_unchecked(layer, f'"{r.FIX_STATE.name}"', r.NOT_NEEDED), categories)


def _by_quantity(layer: QgsVectorLayer, column: Column) -> Any:
    """A feature that needs a remedy, but has none of this kind, must not look like one that needs nothing."""
    limits = _LIMITS[column]
    labels = [f"< {limits[0]:g}", *(f"{a:g} – {b:g}" for a, b in zip(limits, limits[1:])), f"≥ {limits[-1]:g}"]
    steps = [(top, colour, f"{text} {column.unit}") for top, colour, text in zip((*limits, math.inf), _RAMP, labels)]
    lacking = f""""{column.name}" IS NULL AND "{r.FIX_STATE.name}" <> '{r.NOT_NEEDED}'"""
    renderer = by_range(layer, column.name, steps, lacking, tr(_STATES[-1][2]))
    renderer.rootRule().children()[len(steps)].setLabel(tr("This measure is not enough, or not known"))
    return renderer
