"""The result columns of the plane fit."""

from __future__ import annotations

from ...i18n import N_
from .columns import Column

# fmt: off
FIT_NOTE = Column("fit_note", N_("Note on the fit"), "", N_("Why there is no plane, or what to check."), str)
BEDDING = (
    Column("dip", N_("Dip"), "°", N_("Of the fitted plane. Empty where the feature does not fix one.")),
    Column("dip_dir", N_("Dip direction"), "°", N_("Clockwise from true north.")),
    Column(
        "fit_err", N_("Possible tilt"), "°",
        N_("How far the plane could tilt within the scatter of its points. Smaller is better."),
    ),
    Column("fit_rms", N_("Misfit"), "m", N_("The root mean square distance of the points from the plane.")),
    Column(
        "fit_spread", N_("Width over length"), "",
        N_("The spread of the points across their long axis over that along it: 0 for a straight line."),
    ),
    Column("fit_n", N_("Points fitted"), "", N_("The vertices or DEM cells that the plane rests on."), int),
    FIT_NOTE,
)
