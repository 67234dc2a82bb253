"""The settings of the kinematic tests, and the values of their raster."""

from __future__ import annotations

from ...i18n import N_
from ...kernels.kinematics import NOT_COMPUTED, PLANAR, TOPPLING, WEDGE
from .columns import Input

# fmt: off
JOINT_FRICTION = Input(
    "friction", N_("Friction angle of the joints"), "°",
    N_("One angle for all joints. A lower one marks more ground. The default is a round figure, not your site's."),
    high=75, default=30, everyday=True,
)
LATERAL_LIMIT = Input(
    "lateral_limit", N_("Lateral limit for planar sliding"), "°",
    N_("How far a joint's dip direction may be from the direction in which the slope faces."),
    low=1, high=90, default=20, everyday=True,
)
TOPPLING_LIMIT = Input(
    "toppling_limit", N_("Lateral limit for toppling"), "°",
    N_("How far a joint's dip direction may be from straight into the slope."),
    low=1, high=90, default=20, everyday=True,
)
SETTINGS = (JOINT_FRICTION, LATERAL_LIMIT, TOPPLING_LIMIT)

VALUES = {
    0: N_("None of the three"),
    PLANAR: N_("Planar sliding"),
    WEDGE: N_("Wedge sliding"),
    PLANAR | WEDGE: N_("Planar and wedge sliding"),
    TOPPLING: N_("Toppling"),
    PLANAR | TOPPLING: N_("Planar sliding and toppling"),
    WEDGE | TOPPLING: N_("Wedge sliding and toppling"),
    PLANAR | WEDGE | TOPPLING: N_("All three"),
    NOT_COMPUTED: N_("Not computed: no slope from the DEM"),
}
# Okabe and Ito's colours for colour-blind readers, darker where failures combine. 0 is clear, and nodata is not.
COLOURS = {
    0: "#00ffffff",
    PLANAR: "#e69f00",
    WEDGE: "#56b4e9",
    PLANAR | WEDGE: "#d55e00",
    TOPPLING: "#f0e442",
    PLANAR | TOPPLING: "#cc79a7",
    WEDGE | TOPPLING: "#0072b2",
    PLANAR | WEDGE | TOPPLING: "#000000",
    NOT_COMPUTED: "#737373",
}
