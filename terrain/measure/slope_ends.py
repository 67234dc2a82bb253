"""Whether a slope ends at the sides of an outline, or goes on along its strike."""

from __future__ import annotations

import numpy as np

from ..geometry.footprints import Box
from ..geometry.frames import from_compass
from ..geometry.shapes import Shapes
from ..grid.dem import Sites
from .faces import Faces

ENDED_SHARE = 0.5  # of its height: where no more is left of a slope, a slide gains little by being wider

_BEYOND = np.array([0.0, 0.5, 1.0])[:, None, None]  # slope heights past a side, after two cells for the DEM's blur
_DOWN = np.linspace(0, 1, 12)[:, None]


def ends_at_sides(sites: Sites, rows: np.ndarray, shapes: Shapes, faces: Faces) -> np.ndarray:
    """True only where the DEM shows the ground past both sides, and little of each face is left there.

    The profiles run from a height behind the crest to a height past the toe, so that a slope that bends is not missed.
    """
    box = Box.enclosing(shapes, faces.azimuth)
    _, crest = from_compass(faces.azimuth, faces.crest_east - box.east, faces.crest_north - box.north)
    ahead = crest - faces.height + _DOWN * (faces.run + 2 * faces.height)
    right = box.half_right + 2 * sites.cell[rows] + _BEYOND * faces.height
    east, north = box.point(np.concatenate([right, -right]), ahead)
    z = sites.heights(rows, *(values.reshape(east.shape[0] * len(_DOWN), -1) for values in (east, north)))
    z = z.reshape(east.shape)
    fall = (np.maximum.accumulate(z, axis=1) - z).max(axis=(0, 1))
    return fall <= ENDED_SHARE * faces.height
