"""The map of kinematically possible failures."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

import numpy as np

from ..kernels.kinematics import NOT_COMPUTED
from ..screening.jobs.kinematics import Kinematics
from .frames import orientation_table
from .keywords import read_options, refuse_rest
from .log import tell
from .rasters import needed_dem


def kinematics(dem: Any, joints: Any, output: Any = None, **inputs: Any) -> Any:
    """Where failure is kinematically possible: 1 planar, 2 wedge, 4 toppling, added up; 255 where not computed.

    `joints` is a DataFrame or the path of a text table. Takes `friction`, `lateral_limit`, `toppling_limit`,
    `curved_limits` and `convention`. Returns an array on the DEM's grid, or writes a GeoTIFF tile by tile to `output`
    and returns that.
    """
    options = read_options(inputs)
    with ExitStack() as files:
        raster = needed_dem(files, options, dem)
        refuse_rest(options, ("friction", "lateral_limit", "toppling_limit", "curved_limits", "convention"))
        job = Kinematics(raster, orientation_table("JOINTS", joints), **options)
        raster.check_outputs({"output": output})
        result = raster.gather(job.tiles(), np.uint8, NOT_COMPUTED, output)
    tell(job.summary(), job.warnings())
    return result
