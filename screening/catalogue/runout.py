"""The settings and columns of `sources` and `runout`, which `corridor` shares."""

from __future__ import annotations

import math

from ...i18n import N_
from .columns import Column, Input

NODATA = -9999.0  # in the rasters' files
ENERGY_LIMITS = (30.0, 300.0)  # kJ: between low, medium and high intensity in Swiss hazard mapping

# fmt: off
SOURCE_SLOPE = Input(
    "source_slope", N_("Least slope of a source"), "°",
    N_("Steeper cells can shed rock. Within 30 m of the road 40° is enough, which catches its cuts."),
    low=20, high=89, otherwise=N_("55° on cells of 1 m, 52° on 2 m and 46° on 10 m"),
)
MIN_HEIGHT = Input(
    "min_height", N_("Least height of a source"), "m",
    N_("A face must somewhere rise this much within 3 m to either side. The default leaves out walls and low banks."),
    low=0, high=100, default=3.0,
)
SOURCE_DISTANCE = Input(
    "source_distance", N_("Farthest source from the road"), "m",
    N_("In plan. Raise it under mountain sides that rise for longer than this."),
    low=10, high=10_000, default=1000.0,
)
GROUND_FRICTION = Input(
    "ground_friction", N_("Ground friction"), "°",
    N_("The one value to calibrate against fallen blocks: 10° for smooth turf, 18° for short runs. It is not a reach "
       "angle."),
    low=7, high=45, default=14.0, everyday=True,
)
BLOCK_VOLUME = Input(
    "block_volume", N_("Block volume"), "m³",
    N_("Of a typical fallen block. It sets the energy, and changes paths only at trees and barriers."),
    low=0.001, high=1000, default=0.5, everyday=True,
)
DENSITY = Input(
    "density", N_("Rock density"), "kg/m³", N_("With the volume it gives a block's mass."),
    low=500, high=6000, default=2700.0,
)
EFFORT = Input(
    "effort", N_("Effort: multiple of the number of blocks"), "",
    N_("Multiplies the number of blocks. More gives smoother results, and takes longer in proportion."),
    low=0.001, high=1000, default=1.0,
)
SEED = Input(
    "seed", N_("Random seed"), "", N_("The same seed gives the same paths. Try another to see the sampling error."),
    int, low=0, high=2**31 - 1, default=1,
)
BLOCKS = Input(
    "blocks", N_("Fewest blocks from a source"), "",
    N_("A small source gets this many blocks, each standing for less face. Raise it to study a few sources closely."),
    int, low=1, high=1_000_000, default=20,
)
PATH_COUNT = Input(
    "path_count", N_("Paths to keep"), "", N_("About this many blocks, taken at random, are drawn as lines."),
    int, low=1, high=20_000, default=500,
)

SRC_ID = Column("src_id", N_("Source"), "", N_("The number by which results name it."), int)
AREA = Input(
    "area", N_("Face area"), "m²",
    N_("Along the slope, not in plan. Rockfall from the source is taken to be in proportion to it."),
    above_low=True, high=1e9,
)
PLAN_AREA = Input(
    "plan_area", N_("Plan area"), "m²",
    N_("Of the polygon as it was found. Once the polygon no longer matches it, its face area is measured anew."),
    above_low=True, high=1e9,
)
DROP = Input(
    "drop", N_("Drop"), "m", N_("The height above the ground at which blocks start."), high=1000,
    synonyms=("drop height", "fall height"),
)
BARRIER_HEIGHT = Input(
    "height", N_("Barrier height"), "m", above_low=True, high=50, synonyms=("net height", "fence height"),
    lookalikes=("h", "depth"),
)
CAPACITY = Input(
    "capacity", N_("Barrier capacity"), "kJ", above_low=True, high=math.inf, synonyms=("energy capacity",),
    synonyms_with_unit=("energy", "mel"),
)
STEMS = Input(
    "stems", N_("Stems per hectare"), "", high=20_000, synonyms=("stems/ha", "stems per ha", "trees/ha", "n/ha"),
    lookalikes=("density", "trees"),
)
DIAMETER = Input("diameter", N_("Stem diameter"), "m", above_low=True, high=3, synonyms_with_unit=("dbh", "bhd"))

SOURCES = (
    SRC_ID, AREA, PLAN_AREA,
    Column("height", N_("Face height"), "m", N_("The greatest fall straight down the polygon.")),
    Column("face_angle", N_("Face angle"), "°", N_("The mean slope, from the face area and the plan area.")),
    Column("face_az", N_("Face azimuth"), "°", N_("The way it faces, clockwise from true north.")),
    Column("top_z", N_("Elevation of the top"), "m", N_("In the DEM's datum.")),
    Column("road_dist", N_("Distance to the road"), "m", N_("In plan, from its middle. Empty without a road.")),
)
PATHS = (
    SRC_ID,
    Column("run_len", N_("Runout"), "m", N_("In plan, straight from the start to the end.")),
    Column("fall", N_("Fall"), "m", N_("From the start to the end.")),
    Column("reach_ang", N_("Reach angle"), "°", N_("Of the straight line from the start to the end.")),
    Column("v_max", N_("Top speed"), "m/s", N_("The greatest along the path.")),
    Column("e_max", N_("Greatest energy"), "kJ", N_("At the top speed, without spin.")),
    Column("ending", N_("How it ends"), "", N_("stopped, or lost where it ran onto nodata or off the DEM."), str),
)
# fmt: on

SEARCH_SETTINGS = (SOURCE_SLOPE, MIN_HEIGHT, SOURCE_DISTANCE)
RUNOUT_SETTINGS = (GROUND_FRICTION, BLOCK_VOLUME, DENSITY, EFFORT, SEED, BLOCKS)
