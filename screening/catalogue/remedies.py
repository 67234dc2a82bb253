"""The inputs and the result columns of the remedies and the back-analysis."""

from __future__ import annotations

from ...i18n import N_
from .columns import Column, Input

# The values of fix_state.
NOT_NEEDED, FOUND, NONE_ENOUGH, NOT_KNOWN = "not needed", "found", "none enough", "unknown"
STANDING, FAILED = range(2)  # the choices of `observed`
SIDES = ("at least", "at most")  # the values of bk_side, in the same order

# fmt: off
ANCH_DIP = Input(
    "anch_dip", N_("Anchor plunge"), "°",
    N_("Below the horizontal, into the slope. The default keeps grout in the hole."),
    low=-30, high=45, default=15, everyday=True,
    synonyms=("anchor dip", "anchor inclination", "anchor angle", "锚杆倾角", "锚索倾角"),
)
OBSERVED = Input(
    "observed", N_("Observed state"), "",
    N_("standing or failed asks for a back-analysis. For a slope that failed, give its shape before that and the worst "
       "water that is credible."),
    str, choices=("standing", "failed"), otherwise=N_("no back-analysis"), everyday=True,
    choice_labels=(N_("standing"), N_("failed")),
)

FIX_STATE = Column(
    "fix_state", N_("Remedy found"), "",
    N_("found; none enough (it is below its target, and no measure alone cures it); not needed; or unknown. Read this "
       "first: an empty quantity does not mean that nothing is needed."), str,
)
FIX_TEXT = Column(
    "fix_text", N_("What would fix it"), "",
    N_("Each measure that is enough alone, in words. For ranking and budgets, not a design."), str,
)
FIX_FORCE = Column(
    "fix_force", N_("Support"), "kN/m", N_("Of tensioned anchors at anch_dip, per metre of slope. In soil, horizontal.")
)
FIX_DRAIN = Column(
    "fix_drain", N_("Share of the water to drain"), "", N_("fix_note gives the inputs that this stands for.")
)
FIX_ANGLE = Column("fix_angle", N_("Face angle to cut back to"), "°", N_("The toe stays where it is."))
FIX_BACK = Column("fix_back", N_("Retreat of the crest"), "m", N_("Horizontally, with that cut."))
FIX_UNDER = Column(
    "fix_under", N_("Depth of cavity to fill"), "m", N_("Of the deepest one. No other may stay deeper than that does.")
)
FIX_NOTE = Column("fix_note", N_("Notes on the remedies"), "", N_("Why a measure is empty, and what governs."), str)
_AT_ONE = N_("That gives a static factor of 1, with the other strengths as given. Only with observed.")
BK_C = Column("bk_c", N_("Back-analysed cohesion"), "kPa", _AT_ONE)
BK_PHI = Column("bk_phi", N_("Back-analysed friction angle"), "°", _AT_ONE)
BK_GSI = Column("bk_gsi", N_("Back-analysed GSI"), "", _AT_ONE)

REMEDIES = (
    FIX_STATE, FIX_TEXT, FIX_FORCE,
    Column("fix_least", N_("Least support"), "kN/m", N_("The same in the best direction, for slabs and wedges.")),
    Column("fix_plunge", N_("Plunge of the least support"), "°", N_("Negative points upwards.")),
    Column("fix_trend", N_("Trend of the least support"), "°", N_("Clockwise from true north, into the slope.")),
    FIX_DRAIN, FIX_ANGLE, FIX_BACK,
    Column("fix_height", N_("Height after the cut"), "m", N_("It grows where the ground rises behind the crest.")),
    FIX_UNDER, BK_C, BK_PHI, BK_GSI,
    Column(
        "bk_side", N_("The true strength is"), "",
        N_("at least these values for a slope that stands, and at most for one that failed."), str,
    ),
    Column("bk_mech", N_("Back-analysed mechanism"), "", N_("The one with the lowest static factor."), str),
    FIX_NOTE,
)
# fmt: on
