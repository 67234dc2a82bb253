"""From which feature gets to which segment, the columns of both: classes, counts, ranks and notes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....i18n import tr
from ....terrain.geometry.outcome import Outcome
from ....terrain.geometry.rows import Rows
from ....terrain.reach.energy_lines import UNDECIDED, Links
from ....terrain.road.dem_gaps import ROADSIDE_WIDTH
from ....terrain.road.routes import Routes
from ...catalogue.classes import CLASSES, NOT_RUN, UNKNOWN, class_names
from ...engine.notes import Notes, reason
from .features import STAND_INS, Features

WAYS = np.array(["carries", "runout", "adjoins", "undecided"], object)


@dataclass(frozen=True)
class Segments(Rows):
    route: np.ndarray
    ch_from: np.ndarray
    ch_to: np.ndarray
    gap: np.ndarray  # the share of it that has no DEM
    bare: np.ndarray  # the DEM lacks ground close beside a part of it that is on the DEM

    @property
    def unseen(self) -> np.ndarray:
        """Whether a gap in the DEM could hide a slope of any class."""
        return (self.gap > 0) | self.bare


@dataclass(frozen=True)
class Findings(Rows):
    """Per feature: whether its geometry could be used, and the flags of `Reach`."""

    outcome: np.ndarray
    off_dem: np.ndarray
    turned: np.ndarray
    all_round: np.ndarray


@dataclass(frozen=True)
class Hits(Links):
    """A feature's strongest link to a segment."""

    segment: np.ndarray
    ch_from: np.ndarray
    ch_to: np.ndarray
    grade: np.ndarray  # the class that it counts as there


def segment_table(
    routes: Routes, segments: Segments, features: Features, findings: Findings, hits: Hits, layers: Sequence[str]
) -> tuple[dict[str, np.ndarray], np.ndarray]:
    """The SEGMENTS columns, and each segment's governing hit."""
    size, own, doubt = len(segments.route), features.take(hits.row), hits.way == UNDECIDED
    by_probability = np.isfinite(features.pf).any()

    def gathered(reduce: np.ufunc, values: np.ndarray) -> np.ndarray:
        result = np.full(size, np.nan)
        reduce.at(result, hits.segment, values)
        return result

    counts = np.zeros((len(CLASSES), size), np.int64)
    np.add.at(counts, (hits.grade, hits.segment), 1)
    reached, gap = counts.sum(axis=0), segments.gap > 0
    grade = np.nan_to_num(gathered(np.fmax, hits.grade.astype(float)), nan=NOT_RUN).astype(int)
    grade = np.where(segments.unseen, np.maximum(grade, UNKNOWN), grade)
    classed = np.bincount(hits.segment, (hits.grade != UNKNOWN) & ~(doubt & gap[hits.segment]), size) > 0
    status = np.select([classed, gap, reached > 0, segments.bare], ["reached", "no_dem", "unknown", "no_dem"], "clear")
    status = status.astype(object)
    has_volume = np.bincount(hits.segment, np.isfinite(own.volume), size) > 0
    volume = np.where(has_volume, np.bincount(hits.segment, np.nan_to_num(own.volume), size), np.nan)

    score = np.where(doubt, np.minimum(own.score, STAND_INS[UNKNOWN]), own.score) * by_probability
    order = np.lexsort(
        (own.id, own.layer, doubt, -np.nan_to_num(own.volume), own.fos, own.failure, -hits.grade, -score, hits.segment)
    )
    governing = np.full(size, -1)
    segment, first = np.unique(hits.segment[order], return_index=True)
    governing[segment] = order[first]

    def of_governing(values: np.ndarray) -> np.ndarray:
        if values.dtype == object:
            return np.append(np.where(values == "", np.array(None), values), np.array([None]))[governing]
        return np.append(values.astype(float), np.nan)[governing]

    top_score = np.fmax(of_governing(score), np.where(segments.unseen, STAND_INS[UNKNOWN], 0) * by_probability)
    in_class = np.where(grade == NOT_RUN, 0, counts[grade, np.arange(size)])
    factor = gathered(np.fmin, np.where(hits.grade == grade[hits.segment], own.failure, np.nan))
    order = np.lexsort((-np.nan_to_num(volume), -in_class, factor, status == "no_dem", -grade, -top_score))
    rank_by = np.full(size, "probability" if by_probability else "class", object)
    if by_probability:
        rank_by[(grade != NOT_RUN) & (top_score != of_governing(own.pf))] = "stand-in"

    notes, undecided = Notes(np.ones(size, bool)), np.bincount(hits.segment, doubt, size)
    notes.remark(gap, tr("no DEM under {share:.0%} of it"), share=np.maximum(segments.gap, 0.01))
    notes.remark(segments.bare, tr("the DEM lacks ground within {distance:g} m of it").format(distance=ROADSIDE_WIDTH))
    notes.remark(undecided > 0, tr("features counted although their reach is undecided: {count:.0f}"), count=undecided)
    unplaced = (findings.outcome != Outcome.MEASURED).sum()
    text = tr("features with no place on the map, which could be here: {count}").format(count=unplaced)
    notes.remark(np.full(size, unplaced > 0), text)
    return {
        "road_id": routes.road_id[segments.route],
        "ch_from": segments.ch_from,
        "ch_to": segments.ch_to,
        "rank": np.argsort(order) + 1,
        "susc": class_names(grade),
        "status": status,
        **{f"n_{name}": count for name, count in zip(CLASSES, counts)},
        "fos_min": gathered(np.fmin, own.fos),
        "fos_fail": gathered(np.fmin, own.failure),
        "volume": volume,
        "pf": gathered(np.fmax, own.pf),
        "gov_id": of_governing(own.id),
        "gov_layer": of_governing(np.array(layers, object)[own.layer]),
        "gov_name": of_governing(own.name),
        "gov_mode": of_governing(own.mode),
        "gov_how": of_governing(WAYS[hits.way]),
        "rank_by": rank_by,
        "note": _texts(notes),
    }, governing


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
        "reach_note": _texts(notes),
    }


def _texts(notes: Notes) -> np.ndarray:
    texts = notes.texts()
    texts[texts == ""] = None
    return texts
