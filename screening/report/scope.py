"""What a run did and did not assess, for the report's first page."""

from __future__ import annotations

import numpy as np

from ...i18n import tr
from ..jobs.corridor.features import classed_by
from ..jobs.corridor.result import Corridor
from .markup import length_text, shortened
from .words import check_name, in_words


def assessed(corridor: Corridor) -> list[str]:
    texts, fallen, own = [], corridor.fallen, corridor.feature_falls.hillside
    if fallen is not None:
        text = tr("Rockfall from {count} faces ({area}), by {blocks} simulated blocks of {volume:g} m³.")
        area = tr("{value} m²").format(value=f"{np.nansum(fallen.area):,.0f}".replace(",", "\u202f"))
        numbers = {"count": fallen.simulated.sum(), "blocks": fallen.count.sum(), "volume": own.settings.block_volume}
        texts.append(text.format(area=area, **numbers))
    for layer, text in (
        (own.barriers, tr("Barriers and ditches: {count}.")),
        (own.forest, tr("Forest stands: {count}.")),
    ):
        texts += [] if layer is None else [text.format(count=len(layer.shapes))]
    counts = {mechanism: count for mechanism, count in classed_by(corridor.layers).items() if count}
    for mechanism, count in counts.items():
        text = tr("{mechanism}, on one feature.") if count == 1 else tr("{mechanism}, on {count} features.")
        texts.append(text.format(mechanism=tr(mechanism.title), count=count))
    if not counts and corridor.features.assessed.any():
        texts.append(tr("Features with a class of their own: {count}.").format(count=corridor.features.assessed.sum()))
    return [*texts, *map(in_words, corridor.risk_summary())] or [tr("Only where the features can reach.")]


def not_assessed(corridor: Corridor) -> list[str]:
    texts, features, segments = [], corridor.features, corridor.segments
    if corridor.fallen is None:
        texts.append(tr("Stones that fall from the faces above the road: no rockfall sources were given."))
    bare = ~features.assessed & (corridor.reach["reach"] != "no")
    if not corridor.layers:
        texts.append(tr("Whether the slopes themselves are stable: no screened features were given."))
    elif bare.any():
        text = tr(
            "Whether the slopes themselves are stable, at {count} places that have no strengths. Geology adds that."
        )
        texts.append(text.format(count=bare.sum()))
    lengths = corridor.unchecked_lengths()
    if lengths:
        items = (f"{shortened(check_name(name), 40)} ({length_text(metres)})" for name, metres in lengths.items())
        texts.append(tr("Plausible but not checked, with the road concerned: {items}.").format(items=", ".join(items)))
    if segments.unseen.any():
        text = tr("{length} of road that lacks DEM under or close beside it.")
        texts.append(text.format(length=length_text(segments.length[segments.unseen].sum())))
    own = corridor.feature_falls.hillside
    if corridor.fallen is not None and own.barriers is None and own.forest is None:
        texts.append(tr("Protection by nets, walls and forest, unless the DEM shows it as ground."))
    if not np.isfinite(corridor.table["p_hit"]).any():
        texts.append(tr("How often rock falls, and the risk to traffic: the ranks are only relative."))
    return [*texts, tr("Faces beyond the DEM, debris flows, avalanches and large rock slides.")]
