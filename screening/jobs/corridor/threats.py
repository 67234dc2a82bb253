"""What the screened features bring to each segment: their worst class, their numbers, and the one that governs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....terrain.reach.energy_lines import UNDECIDED
from ...catalogue.classes import CLASSES, NOT_RUN, UNKNOWN
from ...catalogue.results import read_unchecked
from .features import STAND_INS, Features
from .hits import Hits
from .segments import Segments


@dataclass(frozen=True)
class Threats:
    """Per segment."""

    grade: np.ndarray  # NOT_RUN where no feature reaches it
    counts: np.ndarray  # (classes, segments)
    classed: np.ndarray  # a feature with a known class reaches it
    undecided: np.ndarray  # features that are counted although they may not reach it
    factor: np.ndarray  # the lowest against failure, among the features of its class
    size: np.ndarray  # of the highest and steepest of those: height × sin(face angle)
    fos_min: np.ndarray
    fos_fail: np.ndarray
    pf: np.ndarray
    score: np.ndarray  # the greatest probability with its stand-ins; NaN unless the layers have probabilities
    volume: np.ndarray
    governing: np.ndarray  # a place in the hits, or -1
    feature: np.ndarray  # its feature, or -1
    unchecked: list[list[str]]


def sum_up(segments: Segments, features: Features, hits: Hits) -> Threats:
    size, own, doubt = len(segments), features.take(hits.row), hits.way == UNDECIDED

    def gathered(reduce: np.ufunc, values: np.ndarray) -> np.ndarray:
        result = np.full(size, np.nan)
        reduce.at(result, hits.segment, values)
        return result

    counts = np.zeros((len(CLASSES), size), np.int64)
    np.add.at(counts, (hits.grade, hits.segment), 1)
    grade = np.nan_to_num(gathered(np.fmax, hits.grade.astype(float)), nan=NOT_RUN).astype(int)
    of_class = hits.grade == grade[hits.segment]
    score = np.where(doubt, np.minimum(own.score, STAND_INS[UNKNOWN]), own.score)
    score = score if features.have_probabilities else np.full(len(score), np.nan)
    governing = _governing(size, own, hits, score)
    has_volume = np.bincount(hits.segment, np.isfinite(own.volume), size) > 0
    return Threats(
        grade=grade,
        counts=counts,
        classed=np.bincount(hits.segment, (hits.grade != UNKNOWN) & ~(doubt & (segments.gap > 0)[hits.segment]), size)
        > 0,
        undecided=np.bincount(hits.segment, doubt, size),
        factor=gathered(np.fmin, np.where(of_class, own.failure, np.nan)),
        size=np.nan_to_num(gathered(np.fmax, np.where(of_class, own.size, np.nan))),
        fos_min=gathered(np.fmin, own.fos),
        fos_fail=gathered(np.fmin, own.failure),
        pf=gathered(np.fmax, own.pf),
        score=gathered(np.fmax, score),
        volume=np.where(has_volume, np.bincount(hits.segment, np.nan_to_num(own.volume), size), np.nan),
        governing=governing,
        feature=np.append(hits.row, -1)[governing],
        unchecked=_unchecked(size, own, hits),
    )


def _governing(size: int, own: Features, hits: Hits, score: np.ndarray) -> np.ndarray:
    ties = own.id, own.layer, -np.nan_to_num(own.size), hits.way == UNDECIDED, -np.nan_to_num(own.volume), own.fos
    order = np.lexsort((*ties, own.failure, -hits.grade, -np.nan_to_num(score), hits.segment))
    governing = np.full(size, -1)
    segment, first = np.unique(hits.segment[order], return_index=True)
    governing[segment] = order[first]
    return governing


def _unchecked(size: int, own: Features, hits: Hits) -> list[list[str]]:
    lists: list[list[str]] = [[] for _ in range(size)]
    for segment, cell in dict.fromkeys(zip(hits.segment.tolist(), own.unchecked.tolist())):
        lists[segment] += [name for name in read_unchecked(cell) if name not in lists[segment]]
    return lists
