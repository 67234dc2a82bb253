"""A block's size, face and free sides, from its outline and the DEM."""

from __future__ import annotations

import numpy as np

from ....i18n import tr
from ....terrain.geometry.outcome import Outcome
from ...catalogue.inputs import FACE_AZ, HEIGHT
from ...engine.case import Case
from .columns import BLOCK_LEN, BLOCK_WID, FREE_SIDES

RECTANGULAR = 0.75  # an outline that fills less of its rectangle is noted; an ellipse fills 0.79
ASKEW = 20.0  # degrees between the outline's sides and the face that are noted


def block_geometry(case: Case) -> None:
    """Height, face azimuth, free sides, length and width of a block."""
    survey, notes = case.survey, case.notes
    wanted = case.empty(HEIGHT, FACE_AZ, FREE_SIDES)
    if wanted.any():
        blocks, _ = survey.blocks(wanted)
        height = case.measure(HEIGHT, blocks.height, blocks.outcome, tr("DEM"))
        azimuth = case.measure(FACE_AZ, blocks.azimuth, blocks.outcome, tr("DEM"))
        case.measure(FREE_SIDES, blocks.free, blocks.outcome, tr("DEM"))
        notes.remark(height & (blocks.on_face > 0), tr("the face carries on above the outline"))
        notes.remark(azimuth & (blocks.front_unsure > 0), tr("several sides could be the front: check used_az"))
    assumed = case.fill(FREE_SIDES, 1.0, tr("default: {value}").format(value="front"))
    notes.remark(assumed, tr("only the front and sides with a cavity taken as free"))

    if case.empty(BLOCK_LEN, BLOCK_WID).any():
        prints = survey.footprints
        length, width, skew = prints.sides(case[FACE_AZ])
        outlined = case.measure(BLOCK_LEN, length, survey.outline_outcome, tr("outline"))
        outlined = outlined | case.measure(BLOCK_WID, width, survey.outline_outcome, tr("outline"))
        # These lack only the azimuth, which has its own note.
        unoriented = (survey.outline_outcome == Outcome.MEASURED) & np.isnan(case[FACE_AZ])
        case.waive(BLOCK_LEN, unoriented)
        case.waive(BLOCK_WID, unoriented)
        case.needs_azimuth |= unoriented
        text = tr("the outline is far from rectangular (fills {fill:.0%} of its rectangle)")
        notes.remark(outlined & (prints.fill < RECTANGULAR), text, fill=prints.fill)
        notes.remark(outlined & (prints.parts > 1), tr("the largest of {parts} parts was used"), parts=prints.parts)
        notes.remark(outlined & (skew > ASKEW), tr("the outline is {skew:.0f}° askew to the face"), skew=skew)
