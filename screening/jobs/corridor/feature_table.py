"""The columns that say whether, how and where each screened feature reaches the road."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....i18n import tr
from ....terrain.geometry.outcome import Outcome
from ....terrain.reach.energy_lines import UNDECIDED
from ...catalogue.columns import Column
from ...catalogue.corridor import REACH, SOURCE_RESULTS
from ...catalogue.runout import SRC_ID
from ...engine.notes import Notes, or_null, reason
from ...engine.output_columns import Layout, free_name
from .features import Features
from .hits import WAYS, Findings, Hits


def reach_layout(names: Sequence[str], columns: Sequence[Column] = REACH) -> Layout:
    """How result columns join a layer's own: those of an earlier run are replaced, and the user's are renamed."""
    written, lower = {column.name for column in columns}, {name.lower() for name in names}
    clashing, taken = [name for name in names if name.lower() in written], written | lower
    if {columns[0].name, columns[-1].name} <= lower:
        return Layout(clashing, {})
    return Layout([], {name: free_name(name, taken) for name in clashing})


def feature_table(
    features: Features, findings: Findings, hits: Hits, segments: dict[str, np.ndarray]
) -> dict[str, np.ndarray]:
    """The REACH columns. Where a feature is sure to reach some segments, they alone are described."""
    size, doubt = len(features.id), hits.way == UNDECIDED
    sure, unsure = (np.bincount(hits.row, mask, size) > 0 for mask in (~doubt, doubt))
    hits = hits.take(~doubt | ~sure[hits.row])
    road, rank = segments["road_id"][hits.segment], segments["rank"][hits.segment]

    def firsts(*keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        order = np.lexsort((*keys, hits.row))
        rows, first = np.unique(hits.row[order], return_index=True)
        return rows, order[first]

    table = {
        name: np.full(size, np.nan) for name in ("reach_from", "reach_to", "reach_dist", "reach_head", "reach_rank")
    }
    table.update({name: np.full(size, None, object) for name in ("reach_how", "reach_road")})
    rows, best = firsts(rank)
    table["reach_road"][rows], table["reach_rank"][rows] = road[best], rank[best]
    rows, best = firsts(hits.distance, -np.nan_to_num(hits.energy), hits.way)
    table["reach_how"][rows], table["reach_dist"][rows] = WAYS[hits.way[best]], hits.distance[best]
    same = road == table["reach_road"][hits.row]
    np.fmin.at(table["reach_from"], hits.row[same], hits.ch_from[same])
    np.fmax.at(table["reach_to"], hits.row[same], hits.ch_to[same])
    np.fmax.at(table["reach_head"], hits.row, hits.energy)

    notes, unplaced = Notes(np.ones(size, bool)), findings.outcome != Outcome.MEASURED
    for outcome in np.unique(findings.outcome[unplaced]):
        notes.fail(findings.outcome == outcome, reason(outcome))
    notes.remark(findings.off_dem, tr("the feature is off the DEM, or on nodata"))
    notes.remark(findings.off_dem & ~unsure & ~sure, tr("too far from the road to mark a segment"))
    notes.remark(unsure & ~sure & ~findings.off_dem, tr("the DEM has a gap at it, on its way or under the road"))
    notes.remark(unsure & sure, tr("it may reach more of the road, across a gap in the DEM"))
    notes.remark(~features.classed, tr("it has no class, and counts as unknown"))
    notes.remark(findings.all_round & ~findings.off_dem, tr("no fall direction, so every direction was tried"))
    notes.remark(findings.turned, tr("the hillside falls another way than the face: both were tried"))
    notes.remark(np.bincount(hits.row, ~same, size) > 0, tr("it reaches other roads too"))
    undecided = unsure | unplaced | findings.off_dem
    return {
        "reach": np.select([sure, undecided], ["yes", "unknown"], "no").astype(object),
        **table,
        "reach_id": features.id,
        "reach_note": or_null(notes.texts()),
    }


def source_layout(names: Sequence[str]) -> Layout:
    """The same for a given layer of sources. Its `src_id` is renewed, since a source that was drawn has none."""
    layout = reach_layout([name for name in names if name.lower() != SRC_ID.name], SOURCE_RESULTS)
    return Layout([*layout.replaced, *(name for name in names if name.lower() == SRC_ID.name)], layout.renamed)
