"""`rockscreen:hoekbrown`."""

from ...i18n import N_
from ..per_feature import INPUT_HELP, UNKNOWN_HELP
from .single import OneMechanism


class HoekBrown(OneMechanism):
    NAME = "hoekbrown"
    TITLE = N_("Hoek–Brown: fractured rock slopes")
    HELP = (
        N_("Rotational failure through a dry, closely fractured rock mass with generalized Hoek–Brown strength."),
        N_(
            "Use it where no single joint or bed controls the slope. The intact strength is in MPa. Water pressure "
            "is not included."
        ),
        INPUT_HELP,
        UNKNOWN_HELP,
    )
    LINES_LABEL = N_("Slip surfaces")
    LINES_HELP = N_("The critical static slip surface of each slope, as a 3D line through its middle.")


ALGORITHM = HoekBrown
