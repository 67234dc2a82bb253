"""`rockscreen:rockfall`."""

from ...i18n import N_
from ..per_feature import INPUT_HELP, UNKNOWN_HELP
from .single import OneMechanism


class Rockfall(OneMechanism):
    NAME = "rockfall"
    TITLE = N_("Rockfall: blocks over a cavity")
    HELP = (
        N_("Factors of safety of hard blocks whose weak, gently dipping base has been worn back into a cavity."),
        N_(
            "Give the outlines of the blocks' tops, a DEM and the depth of the front cavity. Size, height, face and "
            "free sides are measured, and the top is taken as bedding."
        ),
        N_(
            "A block is high if it slides or topples when dry, wet or shaken, and moderate if its base is crushed or "
            "pulled apart (Shi et al. 2023)."
        ),
        INPUT_HELP,
        UNKNOWN_HELP,
    )


ALGORITHM = Rockfall
