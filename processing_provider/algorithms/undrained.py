"""`rockscreen:undrained`."""

from ...i18n import N_
from ..per_feature import INPUT_HELP, UNKNOWN_HELP
from .single import OneMechanism


class Undrained(OneMechanism):
    NAME = "undrained"
    TITLE = N_("Undrained: clay slopes in 3D")
    HELP = (
        N_("Short-term rotational failure of a clay slope of limited width, whose strength may rise with depth."),
        N_(
            "Toe, face and below-toe failures are searched, under a level crest (Shi et al. 2025). Without a width "
            "the slope is in plane strain. Long-term, drained stability is not checked."
        ),
        INPUT_HELP,
        UNKNOWN_HELP,
    )
    LINES_LABEL = N_("Slip surfaces")
    LINES_HELP = N_("The critical static slip surface of each slope, as a 3D line through its middle.")


ALGORITHM = Undrained
