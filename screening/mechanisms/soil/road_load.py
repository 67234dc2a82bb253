"""The load behind a crest: the road's on the sections below it, and one that a mechanism cannot carry."""

from __future__ import annotations

import numpy as np

from ....i18n import tr
from ....kernels.soil import REACH
from ...catalogue.classes import grade_factor
from ...catalogue.inputs import HEIGHT, REQ_FOS, UNIT_WT
from ...catalogue.sections import OFFSET, POSITION
from ...engine.case import Case
from ...engine.survey import Survey
from ...inputs.values import read_numbers
from .columns import LOAD_FROM, LOAD_WID, SURCHARGE

TRAFFIC = 12.0  # kPa: the usual allowance for highway traffic, about the weight of 0.6 m of fill
ROAD_WIDTH = 7.0  # m: two lanes

READS = (POSITION.name, OFFSET.name)


def place_road_load(case: Case) -> None:
    """Fill in what was not given of the load on road sections. Other features are left as they are."""
    offset = _offsets(case.survey, "below")
    below, elsewhere = ~np.isnan(offset), _loaded_elsewhere(case.survey) & case.active
    case[SURCHARGE][elsewhere] = 0
    case.notes.remark(elsewhere, tr("above the road, so surcharge was not applied"))

    assumed = case.fill(SURCHARGE, np.where(below, TRAFFIC, np.nan), tr("road"))
    case.fill(LOAD_WID, np.where(below, ROAD_WIDTH, np.nan), tr("road"))
    case.fill(LOAD_FROM, np.where(below, np.maximum(offset - case[LOAD_WID] / 2, 0), np.nan), tr("road"))
    text = tr("traffic taken as {load:g} kPa").format(load=TRAFFIC)
    case.notes.remark(assumed & (case[LOAD_FROM] < REACH * case[HEIGHT]), text)


def doubt_unused_load(case: Case, lowest: np.ndarray) -> None:
    """For a mechanism that takes no load. As so much more height, a given one tells whether the class holds."""
    load = np.where(_loaded_elsewhere(case.survey), 0, case.survey.read(SURCHARGE).values)
    with np.errstate(all="ignore"):
        loaded = lowest / (1 + load / (case[UNIT_WT] * case[HEIGHT]))
    decides = grade_factor(loaded, case[REQ_FOS]) > grade_factor(lowest, case[REQ_FOS])
    text = tr("surcharge is not in this factor, so the true one is lower")
    case.doubt(decides, text)
    case.notes.remark((load > 0) & ~decides, text)


def _offsets(survey: Survey, side: str) -> np.ndarray:
    """Of the sections on one side of their road, above or below; NaN for other features."""
    if not all(name in survey.earlier for name in READS):
        return np.full(survey.size, np.nan)
    position, offset = np.array(list(survey.earlier[POSITION.name]), object), read_numbers(survey.earlier[OFFSET.name])
    return np.where((position == side) & (offset >= 0), offset, np.nan)


def _loaded_elsewhere(survey: Survey) -> np.ndarray:
    """A load that is given for the whole run, with no place of its own, is the road's, and not on the slope above."""
    of_the_road = (survey.read(SURCHARGE).values > 0) & ~survey.own(SURCHARGE) & ~survey.given(LOAD_FROM)
    return of_the_road & ~np.isnan(_offsets(survey, "above"))
