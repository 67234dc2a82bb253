"""The sections through a dump."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....kernels import wedge as kernel
from ....kernels.orientation import apparent_dip
from ....terrain.measure.strips import Strips
from ...catalogue import inputs as i
from ...engine.parallel import rows_of


@dataclass(frozen=True)
class SolvedSections:
    """The sections of a chunk that are of one kind, and their critical wedges."""

    rows: np.ndarray  # each section's feature
    section: kernel.Section
    width: np.ndarray  # NaN where the section stands for the whole feature
    stretch: np.ndarray
    shortest: np.ndarray  # the least length of a sliding body
    static: kernel.WedgeResult
    shaken: kernel.WedgeResult
    strips: Strips | None  # None: plane slopes from the columns

    def take(self, some: np.ndarray) -> SolvedSections:
        return replace(self, **{name: rows_of(table, some) for name, table in vars(self).items() if table is not None})


def plane_section(values: dict[str, np.ndarray]) -> kernel.Section:
    """The section of plane slopes, from the mechanism's inputs."""
    dip, dip_dir, azimuth = (np.nan_to_num(values[spec.name]) for spec in (i.DIP, i.DIP_DIR, i.FACE_AZ))
    return kernel.simple_section(
        height=values[i.HEIGHT.name],
        face_angle=values[i.FACE_ANGLE.name],
        crest_ang=values[i.CREST_ANG.name],
        base_dip=apparent_dip(dip, dip_dir, azimuth),
    )
