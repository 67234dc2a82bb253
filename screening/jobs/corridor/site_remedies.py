"""What might be done at each site: its feature's remedies, and how barriers of standard sizes compare."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....kernels.trajectory import sphere_radius
from ....terrain.reach.roadway import Arrivals, block_keys
from ...catalogue.corridor import BARRIER_SIZES
from ...catalogue.remedies import FIX_TEXT
from ...engine.notes import or_null
from ..runout import Runout
from .features import Features
from .ranking import Ranking
from .sites import Sites
from .threats import Threats


def remedy_columns(
    sites: Sites, ranking: Ranking, threats: Threats, features: Features, fallen: Runout | None
) -> dict[str, np.ndarray]:
    """Where rockfall is the cause, a feature's remedy would not cure the site, and is left out."""
    remedy = np.append(features.remedy, np.array([""], object))[threats.feature[sites.worst]]
    shares = np.full((len(BARRIER_SIZES), len(sites)), np.nan)
    if fallen is not None:
        shares = stopped_shares(fallen, sites, [(size.height, size.capacity) for size in BARRIER_SIZES])
    return {
        FIX_TEXT.name: or_null(np.where(ranking.by_rockfall[sites.worst], "", remedy)),
        **{size.column.name: share for size, share in zip(BARRIER_SIZES, shares)},
    }


def stopped_shares(fallen: Runout, sites: Sites, barriers: Sequence[tuple[float, float]]) -> np.ndarray:
    """(barriers, sites): the share of arrivals that each height and capacity stops at the road's edge; NaN without any.

    As in the simulation, a block is stopped if it passes wholly below the top, with no more than that energy.
    """
    arrivals, site = site_arrivals(fallen, sites)
    weight, top = arrivals.weight.astype(float), arrivals.height + sphere_radius(fallen.settings.block_volume)
    total = np.bincount(site, weight, len(sites))
    stopped = [
        np.bincount(site, weight * ((top < height) & (arrivals.energy <= capacity)), len(sites))
        for height, capacity in barriers
    ]
    return np.array(stopped) / np.where(total > 0, total, np.nan)


def site_arrivals(fallen: Runout, sites: Sites) -> tuple[Arrivals, np.ndarray]:
    """Each block as it first entered a site, and that site's place. Along the road it is slower, and lower."""
    every = fallen.arrivals
    site = sites.of_segments(int(max(every.segment.max(initial=-1), sites.last.max(initial=-1))) + 1)[every.segment] - 1
    inside = np.flatnonzero(~np.isnan(site))
    block, site = block_keys(every.source[inside], every.block[inside]), site[inside].astype(int)
    order = np.lexsort((every.step[inside], block, site))
    first = order[(np.diff(site[order], prepend=-1) != 0) | (np.diff(block[order], prepend=-1) != 0)]
    return every.take(inside[first]), site[first]
