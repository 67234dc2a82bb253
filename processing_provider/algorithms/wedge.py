"""`rockscreen:wedge`."""

from ...i18n import N_
from ..per_feature import INPUT_HELP, UNKNOWN_HELP
from .single import OneMechanism


class Wedge(OneMechanism):
    NAME = "wedge"
    TITLE = N_("Wedge: dumps on a weak base")
    HELP = (
        N_("A dump or fill sliding on a weak foundation as an active and a passive wedge (Chen et al. 2024)."),
        N_("This is not the tetrahedral rock wedge between two joints. For that, map the kinematics."),
        N_(
            "A polygon on a DEM is cut into strips along face_az, for a quasi-3D factor. Other features give one "
            "section. Give both strengths, which have no defaults here, and the base: its dip, or a raster."
        ),
        INPUT_HELP,
        UNKNOWN_HELP,
    )
    LINES_LABEL = N_("Strips")
    LINES_HELP = N_("The slip surface of each strip as a 3D line, with its factor, sliding force and wedge geometry.")


ALGORITHM = Wedge
