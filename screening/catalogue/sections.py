"""The settings and columns of `sections`."""

from __future__ import annotations

from ...i18n import N_
from .columns import Column, Input
from .inputs import CREST_ANG, FACE_ANGLE, FACE_AZ, HEIGHT

# fmt: off
SPACING = Input(
    "spacing", N_("Spacing along the road"), "m",
    N_("Between the stations from which slopes are sought. A slope that is shorter along the road may be missed."),
    low=1, high=10_000, default=20.0,
)
DISTANCE = Input(
    "distance", N_("Distance to either side"), "m",
    N_("A slope must start within this distance of the road. It is then followed to its other end."),
    low=5, high=3000, default=300.0,
)
MIN_HEIGHT = Input(
    "min_height", N_("Least height of a slope"), "m",
    N_("Lower slopes get no section. The default leaves out ditches, bunds and low banks."),
    low=1, high=1000, default=3.0,
)
MIN_ANGLE = Input(
    "min_angle", N_("Least angle of a slope"), "°",
    N_("Gentler slopes get no section. Lower it for soft clay and old landslides, which move on gentler ground."),
    low=5, high=80, default=15.0,
)

ROAD_ID = Column("road_id", N_("Road"), "", N_("The value of ROAD_ID, or else a number from 1."), str)
CHAINAGE = Column("chainage", N_("Chainage"), "m", N_("Of the station from which the slope was seen."))
SIDE = Column("side", N_("Side"), "", N_("left or right, looking towards rising chainage."), str)
POSITION = Column(
    "position", N_("Position"), "", N_("above for a slope that rises from the road, below for one that falls."), str
)
OFFSET = Column("offset", N_("Offset"), "m", N_("In plan, from the centreline to the nearer end of the slope."))
HEIGHT_MIN = Column(
    "height_min", N_("Least height"), "m",
    N_("Only where height is empty, as the DEM does not show the whole slope: the height of the part that it shows."),
)
SEC_NOTE = Column("sec_note", N_("Section note"), "", N_("What was assumed, or could not be measured."), str)
# fmt: on

SETTINGS = (SPACING, DISTANCE, MIN_HEIGHT, MIN_ANGLE)
SECTIONS = (ROAD_ID, CHAINAGE, SIDE, POSITION, OFFSET, HEIGHT, FACE_ANGLE, CREST_ANG, FACE_AZ, HEIGHT_MIN, SEC_NOTE)
