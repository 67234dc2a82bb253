"""Other faces that a feature may mean, besides the one measured first. Each mechanism picks its own weakest."""

from __future__ import annotations

import numpy as np

from ..geometry.footprints import Box
from ..geometry.frames import from_compass
from ..geometry.outcome import Outcome
from ..geometry.shapes import Shapes
from ..grid.dem import Sites
from .blocks import Blocks
from .faces import Faces
from .slopes import Seeds, measure_slopes, trace_faces

HIGHER = 1.25  # times the first face's height that makes another worth trying
LONG = 3.0  # times its face's height: a feature that is longer along the face is also measured towards its ends
# A block with a face lower than this may be a mere step above a wall, if that is twice as high.
STEP_HEIGHT, WALL = 10.0, 2.0

_ALONG = (-0.85, -0.45, 0.45, 0.85)  # shares of the half length


def other_faces(
    sites: Sites, rows: np.ndarray, shapes: Shapes, first: Faces, blocks: Blocks, azimuth: np.ndarray
) -> list[Faces]:
    """Tables like `first`, which are NO_SLOPE where they have nothing to add. All have one entry for each of `rows`.

    `first` must be found everywhere. `azimuth` is the one that the user gave, or NaN.
    """
    box = Box.enclosing(shapes, first.azimuth)
    right, ahead = from_compass(first.azimuth, first.crest_east - box.east, first.crest_north - box.north)

    def table(some: np.ndarray, found: Faces, least: float) -> Faces:
        faces = Faces.blank(np.full(len(rows), Outcome.NO_SLOPE))
        kept = np.flatnonzero(found.found & (found.height > least * first.height[some]))
        faces.put(some[kept], found.take(kept))
        return faces

    def traced(mask: np.ndarray, across: np.ndarray, stretch: tuple, least: float, overall: bool = False) -> Faces:
        some = np.flatnonzero(mask)
        seeds = Seeds(*box.point(across, 0 * across), first.azimuth, stretch[0], stretch[1])
        return table(some, trace_faces(sites, rows[some], seeds.take(some), overall), least)

    # All the relief that the feature covers; the face towards its ends; a wall just below it; its other free sides.
    is_block = blocks.found & (blocks.height == first.height)
    covered, foot = (-box.half_ahead, box.half_ahead), ahead + first.run + sites.step[rows]
    others = [traced(~is_block & (2 * box.half_ahead > first.run), right, covered, HIGHER, overall=True)]
    long = 2 * box.half_right > LONG * first.height
    others += [traced(long, share * box.half_right, covered, HIGHER) for share in _ALONG]
    others.append(traced(is_block & (first.height < STEP_HEIGHT), right, (foot, foot + STEP_HEIGHT), WALL))
    for quarters in (1, 2, 3):
        some = np.flatnonzero(
            is_block & np.isnan(azimuth) & (np.nan_to_num(blocks.free).astype(int) >> quarters & 1 > 0)
        )
        facing = (first.azimuth[some] + 90 * quarters) % 360
        others.append(table(some, measure_slopes(sites, rows[some], shapes.take(some), facing), 0))
    return others
