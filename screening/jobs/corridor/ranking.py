"""Classes each segment by its features and its rockfall together, and puts the segments in order."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...catalogue.classes import LOW, MODERATE, NOT_RUN, UNKNOWN
from .features import STAND_INS
from .rockfall import Doubt, Rockfall
from .segments import Segments
from .threats import Threats

BY_CLASS, BY_PROBABILITY, BY_ROCKFALL = "class", "probability", "rockfall"


@dataclass(frozen=True)
class Ranking:
    """Per segment."""

    rule: str  # for all of them
    grade: np.ndarray
    fall_grade: np.ndarray
    status: np.ndarray
    rank: np.ndarray
    rank_by: np.ndarray
    by_rockfall: np.ndarray  # rockfall, and not a feature, is the cause to look at


def rank_segments(
    segments: Segments, threats: Threats, rockfall: Rockfall, fall_grade: np.ndarray, weight: np.ndarray, rule: str
) -> Ranking:
    """`weight` multiplies the fall index in the order, but not in the class: traffic, and what a log has taught."""
    grade = np.max([threats.grade, fall_grade, np.where(segments.unseen, UNKNOWN, NOT_RUN)], axis=0)
    status = _status(segments, threats, rockfall)
    no_dem, danger = status == "no_dem", np.nan_to_num(rockfall.index) * weight
    in_class = np.where(grade == NOT_RUN, 0, threats.counts[grade, np.arange(len(grade))])
    # The index without its weight orders a road whose traffic is zero.
    ties = -np.nan_to_num(threats.volume), -in_class, -threats.size, -np.nan_to_num(rockfall.index)

    # A factor or an index orders a class only where it made that class, or where nothing known did.
    factor = np.where(threats.grade == grade, threats.factor, np.nan)
    index = np.where(rockfall.arrives & ((fall_grade == grade) | (grade == UNKNOWN)), -danger, np.nan)
    factor_place, index_place = _places(grade, factor), _places(grade, index)
    rank_by = np.full(len(grade), rule, object)
    if rule == BY_ROCKFALL:
        # What could not be simulated has no index. It comes before the rockfall that is negligible.
        telling = rockfall.arrives & (fall_grade > LOW)
        order = np.lexsort((*ties, -grade, -danger, no_dem, -np.where(telling, UNKNOWN + 1, fall_grade)))
    else:
        score = np.zeros(len(grade))
        if rule == BY_PROBABILITY:
            lacking = np.maximum(fall_grade, np.where(segments.unseen, UNKNOWN, NOT_RUN))
            score = np.fmax(threats.score, np.where(lacking == NOT_RUN, 0, STAND_INS[lacking]))
            rank_by[(grade != NOT_RUN) & ~(score <= np.maximum(threats.pf, STAND_INS[LOW]))] = "stand-in"
        order = np.lexsort((*ties, -danger, factor, np.minimum(factor_place, index_place), no_dem, -grade, -score))

    known_fall = rockfall.arrives & (fall_grade >= MODERATE) & (threats.grade == UNKNOWN)
    ahead = (fall_grade == threats.grade) & (index_place < factor_place) & (grade != UNKNOWN)
    by_rockfall = (fall_grade > threats.grade) | known_fall | ahead
    by_rockfall |= (rule == BY_ROCKFALL) & (fall_grade == UNKNOWN)
    return Ranking(rule, grade, fall_grade, status, np.argsort(order) + 1, rank_by, by_rockfall)


def _status(segments: Segments, threats: Threats, rockfall: Rockfall) -> np.ndarray:
    doubted = ~np.isin(rockfall.doubt, (Doubt.NONE, Doubt.GAP))
    conditions = [
        threats.classed | rockfall.arrives,
        segments.gap > 0,
        (threats.grade != NOT_RUN) | (rockfall.doubt == Doubt.FACE_HIDDEN),
        segments.bare,
        doubted,
    ]
    status = np.select(conditions, ["reached", "no_dem", "unknown", "no_dem", "unknown"], "clear").astype(object)
    status[segments.in_tunnel & (status == "clear")] = "tunnel"
    return status


def _places(group: np.ndarray, key: np.ndarray) -> np.ndarray:
    """How many of its group have a lower key; infinite where the key is NaN."""
    places = np.full(len(key), np.inf)
    for value in np.unique(group):
        own = (group == value) & ~np.isnan(key)
        places[own] = np.searchsorted(np.sort(key[own]), key[own])
    return places
