"""Puts lines that were worked out in a section back on the map."""

from __future__ import annotations

import numpy as np

from ...i18n import tr
from ...terrain.geometry.footprints import Box
from ...terrain.geometry.frames import from_compass, to_compass
from ...terrain.geometry.outcome import Outcome
from ...terrain.geometry.shapes import LINE, POLYGON
from ..catalogue.inputs import FACE_ANGLE, FACE_AZ, HEIGHT
from .case import Case, Lines


def toes(case: Case, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """East, north and height of each slope's toe, and its azimuth; NaN where the feature cannot be placed.

    A slope that was not measured has its crest at a point, at the front of a polygon, or at the upper end of a line.
    """
    survey = case.survey
    placed = survey.shape_outcome == Outcome.MEASURED
    wanted = case.spread(rows, placed[rows])
    shapes, azimuth = survey.shapes, case[FACE_AZ].copy()
    if (wanted & np.isnan(azimuth)).any():
        azimuth = np.where(np.isnan(azimuth), survey.slopes(wanted & np.isnan(azimuth)).azimuth, azimuth)
    case.notes.remark(wanted & np.isnan(azimuth), tr("no line drawn, for lack of face_az"))

    height = case[HEIGHT]
    run = height / np.tan(np.radians(case[FACE_ANGLE]))
    box = Box.enclosing(shapes, azimuth)
    ahead = np.select([survey.kind == POLYGON, survey.kind == LINE], [box.half_ahead, -box.half_ahead], 0)
    east, north = box.point(np.zeros(case.size), ahead)
    _, crest_z = shapes.bounds(shapes.z)
    if survey.sites is not None:
        known = np.flatnonzero(wanted & ~np.isnan(east))
        ground = case.spread(known, survey.sites.heights(known, east[None, known], north[None, known])[0])
        measured = case.measured[HEIGHT.name]
        faces = case.faces(measured)
        # The middle of a face is what the DEM places best, also where a given angle differs from the DEM's.
        crest_east, crest_north = faces.ahead((faces.run - run) / 2)
        east, north = np.where(measured, crest_east, east), np.where(measured, crest_north, north)
        crest_z = np.where(measured, faces.crest_z, np.where(np.isnan(ground), crest_z, ground))

    right, ahead = from_compass(azimuth, east, north)
    east, north = to_compass(azimuth, right, ahead + run)
    return east[rows], north[rows], np.nan_to_num(crest_z - height)[rows], azimuth[rows]


def on_map(
    case: Case,
    rows: np.ndarray,
    toe: tuple[np.ndarray, ...],
    section: tuple[np.ndarray, np.ndarray],
    columns: dict[str, np.ndarray],
    right: np.ndarray | float = 0.0,
) -> Lines:
    """Lines from `section` coordinates (points, lines): x from the toe into the slope, and z up from it."""
    toe_east, toe_north, toe_z, azimuth = toe
    east, north = to_compass(azimuth, right + 0 * section[0], -section[0])
    x, y = case.survey.frames.take(rows).to_layer(toe_east + east, toe_north + north)
    z = toe_z + section[1]
    drawn = np.isfinite(x + y + z).all(axis=0)
    return Lines(rows[drawn], x[:, drawn], y[:, drawn], z[:, drawn], {k: v[drawn] for k, v in columns.items()})
