"""The settings and columns of a ranked road, of its sites, and of the features and sources beside it."""

from __future__ import annotations

from typing import NamedTuple

from ...i18n import N_
from .columns import Column, Input
from .remedies import FIX_TEXT
from .runout import SOURCES


class BarrierSize(NamedTuple):
    height: float  # m
    capacity: float  # kJ

    @property
    def column(self) -> Column:
        text = N_(
            "The share of the blocks that arrive which such a barrier at the road's edge would stop. Empty where none "
            "was simulated or arrives. A comparison, not a design."
        )
        size = f"{self.height:g} m / {self.capacity:g} kJ"
        return Column(f"stop_{self.capacity:g}", N_("Share that a barrier stops"), size, text)


# From a light fence to a heavy net: sizes in which barriers are commonly sold.
BARRIER_SIZES = (BarrierSize(2, 100), BarrierSize(3, 500), BarrierSize(4, 2000), BarrierSize(6, 5000))

# fmt: off
_COUNT_HELP = N_("Features of this class that reach the segment.")

AADT = Input(
    "aadt", N_("Vehicles a day"), "",
    N_("The annual average of both directions together. It weighs the rockfall in the rank, and gives the risk."),
    high=1_000_000, otherwise=N_("traffic is left out"), synonyms=("adt", "dtv", "traffic", "交通量"),
)
SPEED = Input(
    "speed", N_("Vehicle speed"), "km/h", N_("Slower traffic stays longer under a face. It acts only with AADT."),
    low=1, high=400, default=50.0, synonyms=("maxspeed", "speed limit", "车速"),
)
RATE = Input(
    "rate", N_("Falls per m² of face a year"), "",
    N_("From your own records: there is no default. With it the road gets falls a year, and with AADT its risk."),
    above_low=True, high=1000, otherwise=N_("from EVENTS, else the results are only relative"),
)
YEARS = Input(
    "years", N_("Years that the log covers"), "", N_("Including the years in which nothing fell."),
    above_low=True, high=10_000, otherwise=N_("EVENTS cannot be used"),
)
FALL_HIGH = Input(
    "fall_high", N_("Fall index from which rockfall is high"), "",
    N_("The default is RockScreen's own judgement: about a 12 m cut at the road's edge."),
    above_low=True, high=1e6, default=2.0,
)
FALL_MODERATE = Input(
    "fall_moderate", N_("Fall index from which rockfall is moderate"), "",
    N_("The default is RockScreen's own judgement: about a 4 m cut behind a verge of 2 m."),
    above_low=True, high=1e6, default=0.02,
)
VEHICLE_LENGTH = Input(
    "vehicle_length", N_("Vehicle length"), "m", N_("For the chance that a fall meets a vehicle."),
    above_low=True, high=1000, default=5.0,
)
LETHALITY = Input(
    "lethality", N_("Share of hits that are fatal"), "", N_("One value for the whole road."),
    high=1, otherwise=N_("from the energy of the blocks that arrive"),
)
RISK_SETTINGS = (RATE, YEARS, FALL_HIGH, FALL_MODERATE, VEHICLE_LENGTH, LETHALITY)
EVENT_ROAD = Input("road_id", N_("Road"), kind=str, synonyms=("road", "route", "road name", "road number", "道路"))
EVENT_CHAINAGE = Input("chainage", N_("Chainage"), "m", high=1e8, synonyms=("station", "stationing", "ch", "桩号"))
EVENT_COUNT = Input("count", N_("Falls"), high=100_000, synonyms=("falls", "number of falls", "次数"))
EVENT_COLUMNS = (EVENT_ROAD, EVENT_CHAINAGE, EVENT_COUNT)
LOG_RESULTS = {
    "rate": N_("Falls per m² of face a year, from the log"),
    "rate_low": N_("The lower end of its 90% interval"),
    "rate_high": N_("The upper end of its 90% interval"),
    "top_share": N_("Share of the logged falls on the best-ranked fifth of the road"),
    "chance": N_("Probability of so many by chance"),
}
RUNOUT_UNCHECKED = "runout"  # in `unchecked`: a steep rock face above the road released no blocks

_ROAD_ID = Column("road_id", N_("Road"), "", N_("Its name or number."), str)
_CH_FROM = Column("ch_from", N_("Chainage from"), "m", N_("On the ground, along the centreline."))
_CH_TO = Column("ch_to", N_("Chainage to"), "m", N_("On the ground, along the centreline."))
_SUSC = Column(
    "susc", N_("Worst class"), "",
    N_("Of the rockfall and the features that reach it, in the order high, unknown, moderate, low. Empty where nothing "
       "does, and at least unknown where the DEM has a gap."), str,
)
_WHY = Column("why", N_("Why"), "", N_("The cause to look at, in one sentence."), str)
_UNCHECKED = Column(
    "unchecked", N_("Not checked"), "",
    N_("What is unchecked on the features that reach it, and runout where a steep rock face above it released no "
       "blocks."), str,
)
_SUSC_FALL = Column(
    "susc_fall", N_("Rockfall class"), "",
    N_("From fall_index. Empty where no block arrives, and unknown where more may arrive than was counted."), str,
)
_FALL_INDEX = Column(
    "fall_index", N_("Fall index"), "",
    N_("The m² of face whose blocks arrive, per metre of road, weighed by 0.1, 0.3 or 1 as their energy is under 30, "
       "under 300 or more kJ."),
)
_E95 = Column("e95", N_("Energy, 95th percentile"), "kJ", N_("Of the blocks that arrive. Not for sizing a barrier."))
_SRC_ID = Column("src_id", N_("Governing source"), "", N_("The source with the largest part of fall_index."), int)
_RISK = (
    Column("falls_yr", N_("Falls a year"), "", N_("That reach it. Only with RATE or EVENTS.")),
    Column("p_hit", N_("Yearly chance of a hit"), "", N_("That a fall hits a moving vehicle. It also needs AADT.")),
    Column("p_fatal", N_("Yearly chance of a fatal hit"), "", N_("The same, allowing for the share that are fatal.")),
    Column("n_logged", N_("Logged falls"), "", N_("From EVENTS."), int),
)
_RANK_BY = Column(
    "rank_by", N_("Ranked by"), "",
    N_("class; rockfall where no feature has a class; probability; or stand-in where a class had to stand in for a "
       "missing probability."), str,
)

SEGMENTS = (
    _ROAD_ID, _CH_FROM, _CH_TO,
    Column("rank", N_("Rank"), "", N_("1 is the segment to inspect first. No two segments share a rank."), int),
    _SUSC, _WHY,
    Column(
        "status", N_("Status"), "",
        N_("reached; unknown (only unknown features reach it, or rockfall may); no_dem (nothing is known to reach it, "
           "but the DEM has a gap under or close beside it); tunnel; or clear (nothing reaches it)."), str,
    ),
    Column("structure", N_("Structure"), "", N_("tunnel, gallery or bridge, at its middle."), str),
    Column("site", N_("Site"), "", N_("The rank of the site that it belongs to."), int),
    _UNCHECKED, _SUSC_FALL, _FALL_INDEX,
    Column("arrive", N_("Face that arrives"), "m²", N_("The area of face that the arriving blocks stand for.")),
    Column("n_paths", N_("Blocks that arrive"), "", N_("Simulated ones. Under 30, the figures are rough."), int),
    Column("e50", N_("Energy, median"), "kJ", N_("Of the blocks that arrive, without spin.")),
    _E95,
    Column("h95", N_("Bounce height, 95th percentile"), "m", N_("Above the ground, at the road's edge.")),
    _SRC_ID,
    Column("src_share", N_("Its share"), "", N_("Of fall_index.")),
    *_RISK,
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
    Column("gov_how", N_("How it reaches"), "", N_("carries, runout, adjoins, trajectories or undecided."), str),
    _RANK_BY,
    Column("note", N_("Notes"), "", N_("What could not be decided here."), str),
)
SITES = (
    Column("rank", N_("Rank"), "", N_("1 is the site to inspect first."), int),
    Column("name", N_("Site"), "", N_("Its road and chainages."), str),
    _SUSC, _SUSC_FALL, _WHY,
    Column("cause", N_("Kind of cause"), "", N_("rockfall from sources, or a screened feature."), str),
    _ROAD_ID, _CH_FROM, _CH_TO,
    Column("length", N_("Length"), "m", N_("At most 500 m, or one segment.")),
    Column("lat", N_("Latitude"), "°", N_("WGS 84, at the middle of its best-ranked segment.")),
    Column("lon", N_("Longitude"), "°", N_("WGS 84, at the middle of its best-ranked segment.")),
    Column("x", N_("Easting"), "", N_("Of the same point, in the road's CRS.")),
    Column("y", N_("Northing"), "", N_("Of the same point, in the road's CRS.")),
    Column("seg_rank", N_("Rank of its best segment"), "", N_("The site has that segment's class and cause."), int),
    _UNCHECKED,
    *(column for column in SEGMENTS if column.name in ("fos_fail", "gov_id", "gov_layer", "gov_name")),
    _FALL_INDEX, _E95, _SRC_ID, *_RISK, _RANK_BY,
    FIX_TEXT, *(size.column for size in BARRIER_SIZES),
)
SOURCE_RESULTS = (
    Column("p_road", N_("Share that reaches the road"), "", N_("Of its blocks, by the face that they stand for.")),
    Column("reach_rank", N_("Best rank reached"), "", N_("The first in rank of the segments it reaches."), int),
    Column("src_note", N_("Notes"), "", N_("Why it was not simulated, or what was assumed."), str),
)
SOURCE_REACH = (*SOURCES, *SOURCE_RESULTS)
REACH = (
    Column("reach", N_("Reaches the road"), "", N_("yes, no, or unknown where it could not be decided."), str),
    Column(
        "reach_how", N_("How it reaches"), "",
        N_("carries (the road is on it or just behind its crest), runout, adjoins (the road is at its foot), "
           "trajectories (its blocks get past the energy line) or undecided."), str,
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
