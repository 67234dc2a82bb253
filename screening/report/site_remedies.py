"""The comparison of barriers at a site."""

from __future__ import annotations

import math
from itertools import product

import numpy as np

from ...i18n import tr
from ..catalogue.corridor import BARRIER_SIZES
from ..jobs.corridor.result import Corridor
from ..jobs.corridor.rockfall import FEW_BLOCKS
from ..jobs.corridor.site_remedies import site_arrivals, stopped_shares
from .markup import Markup, tag
from .tables import table


def barrier_table(corridor: Corridor, site: int) -> list[Markup]:
    """Every standard height with every capacity, which shows whether blocks jump a barrier or break it."""
    fallen, own = corridor.fallen, corridor.sites.take(np.array([site]))
    count = 0 if fallen is None else len(site_arrivals(fallen, own)[1])
    if fallen is None or not count:
        return []
    heights, capacities = [size.height for size in BARRIER_SIZES], [size.capacity for size in BARRIER_SIZES]
    shares = stopped_shares(fallen, own, list(product(heights, capacities))).reshape(len(heights), -1)
    columns = [(tr("Barrier height"), "whole"), *((f"{capacity:g} kJ", "number") for capacity in capacities)]
    rows = ([f"{height:g} m", *map(_percent, row)] for height, row in zip(heights, shares.tolist()))
    text = tr(
        "The share of {count} simulated blocks of {volume:g} m³ that a barrier at the road's edge would stop. This is "
        "a comparison, not a design: larger blocks hit harder, and a net needs room to deflect."
    )
    lead = [text.format(count=count, volume=fallen.settings.block_volume)]
    lead += [" ", tr("So few blocks give only rough shares.")] if count < FEW_BLOCKS else []
    return [tag("p", lead), table(columns, rows, f"barriers-{site + 1}")]


def _percent(share: float) -> str:
    """Cut, not rounded, so that 100% means all."""
    return f"{math.floor(100 * share + 1e-9)}%"
