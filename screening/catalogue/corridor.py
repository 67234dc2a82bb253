"""The columns of a ranked road, and those added to the features beside it."""

from __future__ import annotations

from ...i18n import N_
from .columns import Column

# fmt: off
_COUNT_HELP = N_("Features of this class that reach the segment.")

SEGMENTS = (
    Column("road_id", N_("Road"), "", N_("Its name or number."), str),
    Column("ch_from", N_("Chainage from"), "m", N_("On the ground, along the centreline.")),
    Column("ch_to", N_("Chainage to"), "m", N_("On the ground, along the centreline.")),
    Column("rank", N_("Rank"), "", N_("1 is the segment to inspect first. No two segments share a rank."), int),
    Column(
        "susc", N_("Worst class"), "",
        N_("Of what reaches it, in the order high, unknown, moderate, low. Empty where nothing does, and at least "
           "unknown where the DEM has a gap."), str,
    ),
    Column(
        "status", N_("Status"), "",
        N_("reached; unknown (only unknown features reach it); no_dem (nothing is known to reach it, but the DEM "
           "has a gap under or close beside it); or clear (nothing reaches it)."), str,
    ),
    Column("n_high", N_("High features"), "", _COUNT_HELP, int),
    Column(
        "n_unknown", N_("Unknown features"), "",
        N_("Features without a class that reach the segment, and high ones whose reach is undecided."), int,
    ),
    Column("n_moderate", N_("Moderate features"), "", _COUNT_HELP, int),
    Column("n_low", N_("Low features"), "", _COUNT_HELP, int),
    Column("fos_min", N_("Lowest factor"), "", N_("Of all the features that reach the segment.")),
    Column("fos_fail", N_("Failure factor"), "", N_("The same, leaving out damage to a block's base. It breaks ties.")),
    Column("volume", N_("Volume"), "m³", N_("The sum over the blocks and dumps that reach it. A section has none.")),
    Column("pf", N_("Probability of failure"), "", N_("The greatest computed one of any feature that reaches it.")),
    Column("gov_id", N_("Governing feature"), "", N_("The fid, or else the feature id, of what sets the rank."), int),
    Column("gov_layer", N_("Its layer"), "", N_("INPUT or INPUT_2."), str),
    Column("gov_name", N_("Its name"), "", N_("From its name column, its chainage or its id."), str),
    Column("gov_mode", N_("Its mode"), "", N_("The mechanism and scenario of its lowest factor."), str),
    Column("gov_how", N_("How it reaches"), "", N_("carries, runout, adjoins or undecided."), str),
    Column(
        "rank_by", N_("Ranked by"), "",
        N_("class or probability; stand-in where a class had to stand in for a missing probability."), str,
    ),
    Column("note", N_("Notes"), "", N_("What could not be decided here."), str),
)
REACH = (
    Column("reach", N_("Reaches the road"), "", N_("yes, no, or unknown where it could not be decided."), str),
    Column(
        "reach_how", N_("How it reaches"), "",
        N_("carries (the road is on it or just behind its crest), runout, adjoins (the road is at its foot) or "
           "undecided."), str,
    ),
    Column("reach_road", N_("Road reached"), "", N_("Of several, the one with its best-ranked segment."), str),
    Column("reach_from", N_("Reach from"), "m", N_("The lowest chainage that it reaches on that road.")),
    Column("reach_to", N_("Reach to"), "m", N_("The highest chainage that it reaches on that road.")),
    Column("reach_dist", N_("Distance to the road"), "m", N_("Along its strongest path, to the road's edge.")),
    Column("reach_head", N_("Energy at the road"), "m", N_("The greatest height of its energy line above the road.")),
    Column("reach_rank", N_("Best rank reached"), "", N_("The first in rank of the segments it reaches."), int),
    Column("reach_id", N_("Id in the ranked road"), "", N_("What gov_id calls this feature."), int),
    Column("reach_note", N_("Notes on reach"), "", N_("What was assumed, or why it is undecided."), str),
)
# fmt: on
