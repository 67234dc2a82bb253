"""What the DEM shows of a soil slope besides its height and angles: its steepest ground, and its benches."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....i18n import tr
from ....terrain.geometry.footprints import Box
from ....terrain.geometry.outcome import Outcome
from ....terrain.geometry.shapes import LINE
from ....terrain.measure.ground_shape import MOST_CORNERS, face_profiles, profile_corners, steepest_ground
from ...catalogue.inputs import FACE_ANGLE, HEIGHT
from ...engine.case import Case
from ...engine.record.entries import Source
from ...engine.record.memory import GROUND
from ...inputs.values import read_numbers

# A line is a section of the DEM where its length and its rise differ from the given slope's by less than these
# shares, or than half a cell and a whole one. The rise is allowed more, since a DEM rounds off the toe and the crest.
SAME_RUN, SAME_HEIGHT = 0.02, 0.1
RECORDED_CORNERS = 8  # more would not fit the record


@dataclass(frozen=True)
class GroundShape:
    """Over the chunk."""

    slope: np.ndarray  # that the shallow slip takes, in degrees
    corners: np.ndarray  # of the face, as `profile_corners` gives them


def on_the_dem(case: Case) -> np.ndarray:
    return case.survey.on_dem(case.survey.shape_outcome) == Outcome.MEASURED


def slope_under(case: Case, rows: np.ndarray) -> np.ndarray:
    """The steepest tenth of the ground under the features of a mask; NaN elsewhere, and where the DEM has none."""
    survey, some = case.survey, np.flatnonzero(rows & on_the_dem(case))
    if not len(some):
        return np.full(case.size, np.nan)
    shapes = survey.shapes.take(some)
    box = Box.enclosing(shapes, np.nan_to_num(survey.footprints.box.azimuth[some]))
    return case.spread(some, steepest_ground(survey.dem_sites(), some, shapes, box).round(2))


def ground_shape(case: Case) -> GroundShape:
    """From the DEM, or where this run has none, from the record of a step that had one."""
    ground, lacking = _measured_shape(case), case.survey.lacks(Source.DEM)
    texts = case.measures.fact(GROUND)
    unknown = case.measured[FACE_ANGLE.name] & lacking
    for row in np.flatnonzero(lacking & case.ready & np.not_equal(texts, np.array(None))):
        numbers = read_numbers(texts[row].split("/"))
        unknown[row] = len(numbers) % 2 == 0 or np.isnan(numbers).any()
        if not unknown[row] and np.allclose(numbers[:2], [case[HEIGHT][row], case[FACE_ANGLE][row]]):
            ground.slope[row], corners = numbers[2], numbers[3:].reshape(-1, 2)
            ground.corners[row, : len(corners)] = corners
        elif case.measured[FACE_ANGLE.name][row]:
            unknown[row] = True
    case.doubt(unknown, tr("the shape of the face is not in the record of the earlier step: give DEM again"))
    if not lacking.all():
        texts = texts.copy()
        for row in np.flatnonzero(~lacking):
            texts[row] = _written(case[HEIGHT][row], case[FACE_ANGLE][row], ground.slope[row], ground.corners[row])
    case.facts[GROUND] = texts
    return ground


def _written(height: float, face_angle: float, slope: float, corners: np.ndarray) -> str | None:
    corners = corners[: (corners != 1).any(axis=1).sum()]
    if len(corners) > RECORDED_CORNERS:
        return "?"
    numbers = np.array([height, face_angle, slope, *corners.ravel()])
    return None if np.isnan(numbers).any() else "/".join(f"{number:.8g}" for number in numbers)


def _measured_shape(case: Case) -> GroundShape:
    """A slope whose angle was given is a plane, unless it is a line from the toe to the crest of that very slope."""
    corners = np.ones((case.size, MOST_CORNERS, 2))
    if case.survey.sites is None:
        return GroundShape(case[FACE_ANGLE].copy(), corners)
    sites, measured = case.survey.sites, case.ready & case.measured[FACE_ANGLE.name] & on_the_dem(case)
    run = case[HEIGHT] * np.tan(np.radians(90 - case[FACE_ANGLE]))

    rows, faces = np.flatnonzero(measured), case.faces(measured)
    toe, crest = (np.array(faces.ahead(share * faces.run))[:, rows] for share in (1, 0))
    z = face_profiles(sites, rows, toe, crest)
    corners[rows] = profile_corners(z, faces.run[rows], faces.height[rows], sites.cell[rows])

    rows, z = _sections(case, case.ready & ~measured, run)
    corners[rows] = profile_corners(z, run[rows], case[HEIGHT][rows], sites.cell[rows])
    is_section = case.spread(rows, np.ones(len(rows), bool))

    under = slope_under(case, measured | is_section | (case.ready & np.isnan(case[FACE_ANGLE])))
    slope = np.where(is_section | np.isnan(under), np.fmax(under, case[FACE_ANGLE]), under)
    return GroundShape(slope, corners)


def _sections(case: Case, wanted: np.ndarray, run: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The lines among some features that span their slope on the DEM, and their profiles from the toe up."""
    survey, sites = case.survey, case.survey.dem_sites()
    rows = np.flatnonzero(wanted & (survey.kind == LINE) & on_the_dem(case))
    start, end = np.array(survey.shapes.take(rows).along(np.array([0.0, 1.0]))).transpose(1, 0, 2)
    z = face_profiles(sites, rows, start, end)
    z = np.where(z[:, :1] > z[:, -1:], z[:, ::-1], z)
    height, run, cell = case[HEIGHT][rows], run[rows], sites.cell[rows]
    spans = abs(np.hypot(*(end - start)) - run) < np.maximum(SAME_RUN * run, cell / 2)
    spans &= abs(z[:, -1] - z[:, 0] - height) < np.maximum(SAME_HEIGHT * height, cell)
    return rows[spans], z[spans]
