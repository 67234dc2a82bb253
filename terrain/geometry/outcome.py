"""Why a measurement has, or lacks, a value."""

from __future__ import annotations

from enum import IntEnum


class Outcome(IntEnum):
    MEASURED = 0
    NO_GEOMETRY = 1
    NOT_A_POLYGON = 2
    NO_DEM = 3
    OFF_DEM = 4
    NODATA = 5
    TOO_COARSE = 6
    TOO_LARGE = 7
    NO_FACE = 8
    NO_SLOPE = 9
    ENDLESS = 10
    NO_TOP = 11
    OFF_CRS = 12
    TOO_MANY_VERTICES = 13
    NO_AREA = 14
    CROSSED = 15
