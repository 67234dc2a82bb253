"""Fills the gaps in a case from the geometry, the DEM and the attitudes, and notes what that assumes."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...i18n import tr
from ...terrain.geometry.footprints import Box
from ...terrain.geometry.shapes import POLYGON
from ...terrain.measure.slope_ends import ends_at_sides
from ..catalogue.inputs import CREST_ANG, DIP, DIP_DIR, FACE_ANGLE, FACE_AZ, HEIGHT
from ..catalogue.sections import HEIGHT_MIN
from ..inputs.values import read_numbers
from .case import Case, DoubtfulValue
from .record.entries import Source
from .record.memory import Findings
from .survey import Survey

FEW_CELLS = 9  # three by three
POOR_SHARE, POOR_MISFIT = 0.7, 0.5  # fewer of the top's cells on the plane, or more scatter about it, is a poor fit
SCATTERED = 20.0  # degrees among nearby attitudes beyond which their mean is doubtful
RESOLVED_RUN = 2.5  # cells: a face that is narrower in plan may be steeper than the DEM shows
COARSE_CELL = 5.5  # m: on larger cells such a face could be anything up to a cliff
# Ground behind the crest that is about as steep as the face is another slope; the kernels need a crest.
CREST_MARGIN, CREST_RANGE = 5.0, (-30.0, 45.0)


def _seen_heights(survey: Survey) -> np.ndarray:
    """Of the road sections that run off the DEM; NaN for other features."""
    if HEIGHT_MIN.name not in survey.earlier:
        return np.full(survey.size, np.nan)
    seen = read_numbers(survey.earlier[HEIGHT_MIN.name])
    return np.where(seen > 0, np.minimum(seen, HEIGHT.high), np.nan)


def height_wanted(survey: Survey, rows: np.ndarray) -> np.ndarray:
    """Those of some rows whose slopes are to be measured."""
    return rows & ~survey.given(HEIGHT) & np.isnan(_seen_heights(survey))


def doubt_unseen_faces(case: Case, measured: np.ndarray, hillsides: bool) -> None:
    """Where a face other than the one used runs off the DEM, its unseen part may make it the weakest."""
    own = case.survey.slopes(measured)
    unseen = (measured & own.seen & ~own.found) | case.survey.other_faces(measured, hillsides).wall_unseen(case.size)
    case.doubt(
        unseen & case.faces(measured).found, tr("another face here runs off the DEM, and may be weaker: give height")
    )


def doubt_remembered(case: Case, rasters: Iterable[str], plane_slope: bool) -> None:
    """Once a case is gathered: note what stands in for the DEM, and what the DEM has shown, for the next step."""
    survey, measures, notes = case.survey, case.measures, case.notes
    notes.fail(survey.memory.damaged, tr("the record of earlier inputs is cut short: give them again, with FORGET"))
    if survey.study.terrain is None and not survey.memory.keys:
        return
    measured = np.logical_or.reduce([np.zeros(case.size, bool), *(own == Source.DEM for own in case.filled.values())])
    recalled = case.recalled.get(Source.DEM, np.zeros(case.size, bool))
    notes.remark(recalled, tr("measured on the DEM in an earlier step"))
    text = tr("what the DEM showed in an earlier step leaves a doubt: give DEM again")
    case.doubt(recalled & measures.found(Findings.UNSURE), text)
    case.doubt(measures.found(Findings.PROFILE), tr("its ground came from the DEM in an earlier step: give DEM again"))
    for name in rasters:
        given = name in survey.study.rasters
        lost = np.not_equal(measures.fact(name), np.array(None)) & (not given)
        case.doubt(lost, tr("{name} was used in an earlier step: give it again").format(name=name.upper()))
        case.facts[name] = np.where(lost | (case.on_dem & given), "", np.array(None))

    case.findings |= measures.findings & (Findings.FACES | Findings.PROFILE)
    for finding, rows in (
        (Findings.SLOPE, measured & plane_slope),
        (Findings.NARROW, case.unresolved),
        (Findings.UNSURE, measured & case.incomplete),
        (Findings.PROFILE, case.on_dem),
    ):
        case.findings[rows] |= finding


def slope_geometry(case: Case, azimuth: np.ndarray | bool = False, plane: np.ndarray | bool = True) -> None:
    """Height, face angle and crest angle of a slope, and its azimuth if it is measured anyway or `azimuth` asks.

    Rows that are not analysed as a `plane` slope are measured for the record only, and get no defaults.
    """
    survey, notes = case.survey, case.notes
    # A road section that the DEM shows only in part. Measuring again could find a lower slope, and call it safe.
    partial = case.fill(HEIGHT, _seen_heights(survey), HEIGHT_MIN.name)
    case.fill(CREST_ANG, np.where(partial, 0.0, np.nan), HEIGHT_MIN.name)
    wanted = case.empty(HEIGHT, FACE_ANGLE, CREST_ANG) | (case.empty(FACE_AZ) & azimuth)
    if wanted.any():
        faces = case.faces(wanted)
        for spec, values in ((HEIGHT, faces.height), (FACE_ANGLE, faces.angle), (FACE_AZ, faces.azimuth)):
            case.measure(spec, np.where(wanted, values, np.nan), faces.outcome, tr("DEM"))
        partial |= case.measured[HEIGHT.name] & ~faces.found & ~survey.lacks(Source.DEM) & plane
        if survey.sites is not None:
            case.unresolved = case.measured[FACE_ANGLE.name] & (faces.run < RESOLVED_RUN * survey.sites.cell) & plane
            coarse = survey.sites.cell > COARSE_CELL
            notes.remark(case.unresolved & ~coarse, tr("the face may be steeper than the DEM can show"))
            case.doubt(case.unresolved & coarse, tr("the DEM is too coarse to show how steep this face is"))
        narrow = case.measured[FACE_ANGLE.name] & case.measures.found(Findings.NARROW)
        notes.remark(narrow, tr("the face may be steeper than the DEM can show"))
        case.unresolved |= narrow
    case.doubt(
        partial, tr("the slope runs off the DEM, and only {seen:.0f} m of it show: give height"), seen=case[HEIGHT]
    )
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
        case.doubt(read & (near.spread > SCATTERED), text, spread=near.spread)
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
        poor |= case.measures.found(Findings.UNEVEN)
        case.findings[fitted & poor] |= Findings.UNEVEN
        notes.remark(fitted & poor, tr("poor plane fit: the top is uneven"))
        text = tr("the class rests on a dip from an uneven top: give dip and dip_dir")
        case.doubtful_values.append(DoubtfulValue(case.measured[DIP.name] & poor, DIP, 0.0, text))
    notes.remark(half, tr("dip and dip direction come from different sources"))


def face_width(case: Case) -> np.ndarray:
    """How far each polygon extends along its face; NaN for other features."""
    survey = case.survey
    box = Box.enclosing(survey.shapes, case[FACE_AZ])
    return np.where((survey.kind == POLYGON) & (box.half_right > 0), 2 * box.half_right, np.nan)


def confined_width(case: Case, rows: np.ndarray) -> np.ndarray:
    """`face_width` on those of some rows where the DEM shows that the slope ends at both sides; NaN elsewhere."""
    survey, width = case.survey, np.full(case.size, np.nan)
    rows = rows & (survey.kind == POLYGON)
    if survey.sites is not None and rows.any():
        faces = case.faces(rows)
        some = np.flatnonzero(rows & faces.found)
        some = some[ends_at_sides(survey.sites, some, survey.shapes.take(some), faces.take(some))]
        width[some] = face_width(case)[some]
    return width
