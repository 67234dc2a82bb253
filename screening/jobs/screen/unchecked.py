"""The column `unchecked`: what a feature's shape and material make plausible, but was not computed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ....terrain.geometry.shapes import POLYGON
from ...catalogue.classes import NOT_RUN, UNKNOWN
from ...catalogue.inputs import FACE_ANGLE
from ...catalogue.results import Ground
from ...engine.survey import Survey
from ...mechanisms import PLAUSIBLE_ON
from .why import Verdict

STEEP_ROCK = 40.0  # degrees: a gentler face undercuts few joints that are steeper than their friction angle
CLIFF = 45.0  # degrees: steeper than any talus, so a block that comes loose falls


def listed(
    survey: Survey,
    verdicts: Sequence[Verdict],
    face_angle: np.ndarray,
    soil: np.ndarray,
    left_out: Mapping[str, np.ndarray],
) -> np.ndarray:
    """Each feature's ids, joined by commas; None where there is none.

    `face_angle` is the one that was used, `soil` the features that are described as soil or fill, and `left_out` the
    rows of each id that a mechanism or an earlier step has named.
    """
    nowhere = np.zeros(survey.size, bool)
    ran = {verdict.mechanism.name: verdict.grades != NOT_RUN for verdict in verdicts}
    grounds = _grounds(survey, verdicts, face_angle, soil)
    plausible = {name: grounds[ground] for name, ground in PLAUSIBLE_ON.items()}
    texts = np.full(survey.size, "", object)
    for word in dict.fromkeys([*plausible, *left_out]):
        texts[(plausible.get(word, nowhere) | left_out.get(word, nowhere)) & ~ran.get(word, nowhere)] += f",{word}"
    return np.array([text[1:] or None for text in texts], object)


def _grounds(
    survey: Survey, verdicts: Sequence[Verdict], face_angle: np.ndarray, soil: np.ndarray
) -> dict[Ground, np.ndarray]:
    """The features of each kind. What is not known to be gentle counts as steep, and what is not soil as rock."""
    rock, block = np.zeros((2, survey.size), bool)
    for verdict in verdicts:
        mechanism, ran = verdict.mechanism, verdict.grades != NOT_RUN
        rock, soil = rock | (ran & mechanism.for_rock), soil | (ran & (not mechanism.for_rock))
        block |= ran & (verdict.grades != UNKNOWN) & mechanism.is_block
    rock |= ~soil

    angle = np.where(np.isnan(face_angle), survey.read(FACE_ANGLE).values, face_angle)
    outline = rock & ~block & (survey.kind == POLYGON) if (rock & ~block).any() else block
    on_edge = np.zeros(survey.size, bool)
    if survey.study.terrain is not None:
        if (unmeasured := rock & ~block & np.isnan(angle)).any():
            angle = np.where(unmeasured, survey.slopes(unmeasured).angle, angle)
        if (gentle := outline & (angle < CLIFF)).any():
            on_edge = gentle & survey.blocks(gentle)[0].found
    return {
        Ground.ROCK_FACE: rock & (block | on_edge | ~(angle < STEEP_ROCK)),
        Ground.CLIFF_EDGE: block | on_edge | (outline & ~(angle < CLIFF)),
        Ground.SOIL: soil,
    }
