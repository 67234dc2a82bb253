"""The styles, aliases and map tips of forecasts and probabilities."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from qgis.core import QgsVectorLayer

from ...i18n import tr
from ...screening.catalogue.columns import Column
from ...screening.catalogue.forecast import FORECAST
from ...screening.catalogue.probability import BASE_DAMAGE, PROBABILITY
from ...screening.mechanisms import all_mechanisms
from . import result_styles
from .storing import set_aliases, set_styles
from .symbols import COLOURS, by_class, by_range

_JUST_OVER_0 = 1e-9
# From the worst to the best, and from dark through light to blue as the classes are.
_RAMP = (COLOURS["high"], "#e66a2c", COLOURS["moderate"], "#fdf0c2", COLOURS["low"])


def forecast(layer: QgsVectorLayer) -> None:
    """Show the class after the forecast's years, and offer the years left and the styles of today's classes."""
    labels = (tr("Already"), tr("Within 10 years"), tr("10 – 50 years"), tr("50 – 100 years"), tr("100 years or more"))
    steps = list(zip((_JUST_OVER_0, 10, 50, 100, math.inf), _RAMP, labels))
    renderers = {}
    if layer.isSpatial():
        renderers[FORECAST[0].title] = by_class(layer, "fc_class")
        for column in FORECAST[1:3]:
            renderers[column.title] = by_range(
                layer, column.name, steps, "\"fc_class\" = 'unknown'", tr("Does not retreat")
            )
    _apply(layer, renderers, FORECAST, [*FORECAST[:5], FORECAST[7]])


def probability(layer: QgsVectorLayer) -> None:
    """Show the highest probability, and offer each mechanism's and the styles of the classes."""
    labels = (tr("No sample failed"), "< 1%", "1 – 10%", "10 – 50%", "≥ 50%")
    steps = list(zip((_JUST_OVER_0, 0.01, 0.1, 0.5, math.inf), reversed(_RAMP), labels))
    names = layer.fields().names()
    applies = {PROBABILITY[0]: "true"}
    ran = {mechanism: f'"{mechanism.class_column}" IS NOT NULL' for mechanism in all_mechanisms()}
    applies.update({mechanism.probability: where for mechanism, where in ran.items()})
    applies[BASE_DAMAGE[0]] = " OR ".join(where for mechanism, where in ran.items() if mechanism.damage_modes)
    renderers = {
        column.title: by_range(layer, column.name, steps, f'"{column.name}" IS NULL AND ({where})', tr("Not run"))
        for column, where in applies.items()
        if layer.isSpatial() and column.name in names
    }
    by_mechanism = (mechanism.probability for mechanism in ran)
    own = [column for column in (*PROBABILITY[:-1], *by_mechanism, *BASE_DAMAGE) if column.name in names]
    # Two decimals would show one failed sample in 512 as 0.00.
    _apply(layer, renderers, [*own, PROBABILITY[-1]], own, digits=3)


def _apply(
    layer: QgsVectorLayer, renderers: dict[str, Any], columns: Sequence[Column], tip: Sequence[Column], digits: int = 2
) -> None:
    set_aliases(layer, columns)
    result_styles.susceptibility(layer)
    template = result_styles.map_tip([*result_styles.leading_columns(layer), *tip], "fos_note", digits)
    set_styles(layer, renderers, lambda: layer.setMapTipTemplate(template), keep_own=True)
