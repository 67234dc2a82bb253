"""`rockscreen:fissure`."""

from ...i18n import N_
from ..per_feature import INPUT_HELP, UNKNOWN_HELP
from .single import OneMechanism


class Fissure(OneMechanism):
    NAME = "fissure"
    TITLE = N_("Fissure: sliding on bedding")
    HELP = (
        N_("Sliding on bedding that dips out of a face, in front of a vertical fissure that may hold water."),
        N_(
            "The fissure is searched for unless you have mapped it. The class follows the lowest factor: wet, dry or "
            "dry with an earthquake. The largest residual force says how much support is needed (Ren et al. 2026)."
        ),
        INPUT_HELP,
        UNKNOWN_HELP,
    )
    LINES_LABEL = N_("Critical fissures")
    LINES_HELP = N_("A line on the ground behind each crest, where the residual force is largest: look there first.")


ALGORITHM = Fissure
