"""Fills the gaps in a case from the geometry, the DEM and the attitudes, and notes what that assumes."""

from __future__ import annotations

import numpy as np

from ...i18n import tr
from ...terrain.geometry.footprints import Box
from ...terrain.geometry.shapes import POLYGON
from ..catalogue.inputs import CREST_ANG, DIP, DIP_DIR, FACE_ANGLE, FACE_AZ, HEIGHT
from ..catalogue.sections import HEIGHT_MIN
from ..inputs.values import read_numbers
from .case import Case

FEW_CELLS = 9  # three by three
POOR_SHARE, POOR_MISFIT = 0.7, 0.5  # fewer of the top's cells on the plane, or more scatter about it, is a poor fit
SCATTERED = 20.0  # degrees among nearby attitudes beyond which their mean is doubtful
RESOLVED_RUN = 2.5  # cells: a face that is narrower in plan may be steeper than the DEM shows
COARSE_CELL = 5.5  # m: on larger cells such a face could be anything up to a cliff
# Ground behind the crest that is about as steep as the face is another slope; the kernels need a crest.
CREST_MARGIN, CREST_RANGE = 5.0, (-30.0, 45.0)


def slope_geometry(case: Case, azimuth: np.ndarray | bool = False, plane: np.ndarray | bool = True) -> None:
    """Height, face angle and crest angle of a slope, and its azimuth if it is measured anyway or `azimuth` asks.

    Rows that are not analysed as a `plane` slope are measured for the record only, and get no defaults.
    """
    survey, notes = case.survey, case.notes
    if HEIGHT_MIN.name in survey.earlier:
        # A road section that the DEM shows only in part. Measuring again could find a lower slope, and call it safe.
        seen = read_numbers(survey.earlier[HEIGHT_MIN.name])
        partial = case.empty(HEIGHT) & ~np.isnan(seen)
        notes.fail(partial, tr("the slope runs off the DEM, and is at least {seen:.0f} m high"), seen=seen)
        for spec in (HEIGHT, FACE_ANGLE, CREST_ANG, FACE_AZ):
            case.waive(spec, partial)
    wanted = case.empty(HEIGHT, FACE_ANGLE, CREST_ANG) | (case.empty(FACE_AZ) & azimuth)
    if wanted.any():
        faces = case.faces(wanted)
        for spec, values in ((HEIGHT, faces.height), (FACE_ANGLE, faces.angle), (FACE_AZ, faces.azimuth)):
            case.measure(spec, np.where(wanted, values, np.nan), faces.outcome, tr("DEM"))
        if survey.sites is not None:
            case.unresolved = case.measured[FACE_ANGLE.name] & (faces.run < RESOLVED_RUN * survey.sites.cell) & plane
            coarse = survey.sites.cell > COARSE_CELL
            notes.remark(case.unresolved & ~coarse, tr("the face may be steeper than the DEM can show"))
            notes.remark(case.unresolved & coarse, tr("the DEM is too coarse to show how steep this face is"))
            case.incomplete |= case.unresolved & coarse
    for spec in (FACE_ANGLE, CREST_ANG):
        case.waive(spec, case.active & np.logical_not(plane))
    notes.remark(case.default(FACE_ANGLE), tr("face taken as vertical"))

    if case.empty(CREST_ANG).any():
        raw = case.crest_angles(case.empty(CREST_ANG))
        angles = np.minimum(np.clip(raw, *CREST_RANGE), np.maximum(case[FACE_ANGLE] - CREST_MARGIN, 0))
        measured = case.measure(CREST_ANG, angles, np.zeros(case.size, int), tr("DEM"))
        text = tr("the ground behind the crest rises at {raw:.0f}°, taken as {used:.0f}°")
        notes.remark(measured & (raw > angles + 0.5), text, raw=raw, used=angles)
        notes.remark(case.default(CREST_ANG) & (survey.sites is not None), tr("crest taken as level"))


def base_attitude(case: Case, fit_top: bool) -> None:
    """Dip and dip direction of the base: from the attitudes, then, if `fit_top`, from the top of a polygon."""
    survey, notes = case.survey, case.notes
    case.waive(DIP_DIR, case[DIP] == 0)
    half = case.empty(DIP) != case.empty(DIP_DIR)
    half &= case[DIP] != 0

    near = survey.attitudes if case.empty(DIP, DIP_DIR).any() else None
    if near is not None:
        read = case.fill(DIP, near.dip, "ATTITUDES") | case.fill(DIP_DIR, near.dip_dir, "ATTITUDES")
        notes.remark(read, tr("dip from attitudes ({count})"), count=near.count)
        text = tr("nearby attitudes scatter by {spread:.0f}°")
        notes.remark(read & (near.spread > SCATTERED), text, spread=near.spread)
        notes.remark(case.empty(DIP, DIP_DIR), tr("no attitude within the search distance"))

    if fit_top and case.empty(DIP, DIP_DIR).any():
        _, tops = survey.blocks(case.empty(DIP, DIP_DIR))
        fitted = case.measure(DIP, tops.dip, tops.outcome, tr("DEM"))
        fitted = fitted | case.measure(DIP_DIR, tops.dip_dir, tops.outcome, tr("DEM"))
        notes.remark(fitted, tr("top taken as bedding"))
        notes.remark(
            fitted & (tops.cells < FEW_CELLS), tr("dip fitted to too few cells ({cells:.0f})"), cells=tops.cells
        )
        poor = (tops.share < POOR_SHARE) | (tops.misfit > POOR_MISFIT)
        notes.remark(fitted & poor, tr("poor plane fit: the top is uneven"))
    notes.remark(half, tr("dip and dip direction come from different sources"))


def face_width(case: Case) -> np.ndarray:
    """How far each polygon extends along its face; NaN for other features."""
    survey = case.survey
    box = Box.enclosing(survey.shapes, case[FACE_AZ])
    return np.where((survey.kind == POLYGON) & (box.half_right > 0), 2 * box.half_right, np.nan)
