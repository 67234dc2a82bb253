"""The job of mapping where a table of joints makes failure kinematically possible."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ...i18n import tr
from ...kernels.kinematics import NOT_COMPUTED, PLANAR, TOPPLING, WEDGE, failures, least_slopes
from ...terrain.grid.dem import Dem
from ...terrain.grid.gradients import cell_size, gradients
from ..catalogue.kinematics import JOINT_FRICTION, LATERAL_LIMIT, TOPPLING_LIMIT, VALUES
from ..inputs.errors import InputError
from ..inputs.orientations import read_orientations
from ..inputs.tables import Table
from ..inputs.values import read_constant

MAX_JOINTS = 10_000  # every pair of them is a wedge
COARSE_CELL = 10.0  # m: larger cells smooth most rock faces away
MANY_JOINTS = 30  # more than this are single readings, not the means of sets


class Kinematics:
    """Make it, write out its `tiles`, then show its `summary` and `warnings`."""

    def __init__(
        self,
        dem: Dem,
        joints: Table,
        friction: Any = JOINT_FRICTION.default,
        lateral_limit: Any = LATERAL_LIMIT.default,
        toppling_limit: Any = TOPPLING_LIMIT.default,
        curved_limits: bool = False,
        convention: str | int = "auto",
    ) -> None:
        self._dem, self._cell = dem, cell_size(dem)
        if math.isnan(self._cell):
            raise InputError(tr("The coordinates of DEM do not fit its CRS. Assign the right one with DEM_CRS."))
        self._friction = read_constant(JOINT_FRICTION, friction)
        self._planes = planes = read_orientations("JOINTS", joints, convention)
        if planes.valid.sum() > MAX_JOINTS:
            text = tr("JOINTS has more than {limit} readings. Give those of one structural domain, or each set's mean.")
            raise InputError(text.format(limit=MAX_JOINTS))
        self._least = least_slopes(
            dip=planes.dip[planes.valid],
            dip_dir=planes.dip_dir[planes.valid],
            friction=self._friction,
            planar_limit=read_constant(LATERAL_LIMIT, lateral_limit),
            toppling_limit=read_constant(TOPPLING_LIMIT, toppling_limit),
            curved_limits=curved_limits,
            check=dem.check,
        )
        self.counts = np.zeros(NOT_COMPUTED + 1, np.int64)  # cells so far, by value

    def tiles(self) -> Iterator[tuple[int, int, np.ndarray]]:
        """The first column, first row and uint8 values of each tile of the DEM's grid. Nodata is NOT_COMPUTED."""
        self.counts[:] = 0
        for tile in gradients(self._dem):
            values = failures(self._least, rise_east=tile.east, rise_north=tile.north)
            self.counts += np.bincount(values.ravel(), minlength=len(self.counts))
            yield tile.column, tile.row, values
        if not self.counts[:NOT_COMPUTED].any():
            raise InputError(tr("DEM has no three by three cells with heights, so no slope can be computed."))

    def summary(self) -> list[str]:
        computed, values = self.counts[:NOT_COMPUTED], np.arange(NOT_COMPUTED)
        text = tr("With a friction angle of {friction:g}°, of {cells} cells with a slope ({missing} have none):")
        lines = [text.format(friction=self._friction, cells=computed.sum(), missing=self.counts[NOT_COMPUTED])]
        for bit in (PLANAR, WEDGE, TOPPLING):
            cells = computed[values & bit > 0].sum()
            lines.append(f"{tr(VALUES[bit])}: {cells} ({cells / max(computed.sum(), 1):.1%})")
        lines = [*self._planes.info, "\n  ".join(lines)]
        if self._planes.valid.sum() > MANY_JOINTS:
            lines.append(tr("One reading or pair is enough to mark a cell. The means of the sets give a sharper map."))
        return lines

    def warnings(self) -> list[str]:
        text = tr("The DEM's cells are {size:.0f} m wide. Rock faces are steeper than it shows, and may go unmarked.")
        return [*self._planes.warnings, *[text.format(size=self._cell)] * (round(self._cell) > COARSE_CELL)]
