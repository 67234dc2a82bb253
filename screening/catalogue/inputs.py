"""The standard input columns.

A range is wider than any real slope needs, and narrow enough to catch a wrong unit or a nodata marker.
"""

from __future__ import annotations

from ...i18n import N_
from ...kernels.fissure import WATER_MODELS
from .columns import Input

# fmt: off
MECHANISM_NAMES = ("rockfall", "fissure", "wedge", "undrained", "hoekbrown")
SIDES = ("front", "right", "back", "left")  # clockwise, in the order of the kernel's bits

MECHANISMS = Input(
    "mechanisms", N_("Mechanisms"), "",
    N_("Narrows what is run on a feature, such as rockfall,fissure. Use it to say that a feature is not a block."),
    str, choices=MECHANISM_NAMES, several=True, otherwise=N_("all that apply"), everyday=True,
)
HEIGHT = Input(
    "height", N_("Height"), "m",
    N_("Of the face, from its foot to its crest. For a block this is its height above the weak base."),
    high=3000, above_low=True, otherwise=N_("from the DEM"), everyday=True,
)
FACE_AZ = Input(
    "face_az", N_("Face azimuth"), "°",
    N_("The direction in which the front face looks, clockwise from true north."),
    high=360, otherwise=N_("from the DEM"),
)
UNIT_WT = Input(
    "unit_wt", N_("Unit weight"), "kN/m³",
    N_("Of the rock, soil or fill that may move. Soil and fill are usually lighter than the default."),
    low=1, high=60, default=25,
)
KH = Input(
    "kh", N_("Seismic coefficient"), "",
    N_("Horizontal acceleration as a share of gravity. It acts only in the earthquake scenario."),
    high=1, default=0.05,
)
REQ_FOS = Input(
    "req_fos", N_("Required factor of safety"), "",
    N_("A slope whose lowest factor is under this is moderate, and under 1 high. Blocks have their own rule."),
    low=1, high=10, default=1.35,
)
FACE_ANGLE = Input(
    "face_angle", N_("Face angle"), "°",
    N_("The mean steepness of the face, from its toe to its crest."),
    high=90, above_low=True, default=90, otherwise=N_("from the DEM, else 90°"), everyday=True,
)
CREST_ANG = Input(
    "crest_ang", N_("Crest angle"), "°",
    N_("How steeply the ground rises behind the crest; negative where it falls."),
    low=-89, high=89, default=0, otherwise=N_("from the DEM, else 0°"),
)
DIP = Input(
    "dip", N_("Base dip"), "°",
    N_("True dip of the bedding or weak layer. It is never fitted for a dump, whose top is not its foundation."),
    high=90, otherwise=N_("from attitudes, else fitted to the top of a polygon"), everyday=True,
)
DIP_DIR = Input(
    "dip_dir", N_("Base dip direction"), "°",
    N_("Clockwise from true north. This is not the strike. A level base needs none."),
    high=360, otherwise=N_("from attitudes, else fitted to the top of a polygon"), everyday=True,
)
COHESION = Input(
    "cohesion", N_("Base cohesion"), "kPa",
    N_("Of the bedding or weak layer. The default is for one site's mudstone; the wedge has none."),
    high=50_000, default=70, site_specific=True, strength=True, everyday=True,
)
FRICTION = Input(
    "friction", N_("Base friction angle"), "°",
    N_("Of the bedding or weak layer. The default is for one site's mudstone; the wedge has none."),
    high=75, default=25, site_specific=True, strength=True, everyday=True,
)
BLOCK_LEN = Input(
    "block_len", N_("Block length"), "m", N_("Along the front face."),
    high=3000, above_low=True, otherwise=N_("from the outline"),
)
BLOCK_WID = Input(
    "block_wid", N_("Block width"), "m", N_("From the front face into the slope."),
    high=3000, above_low=True, otherwise=N_("from the outline"),
)
FREE_SIDES = Input(
    "free_sides", N_("Free sides"), "",
    N_("Sides that stand in the open, such as front,right, as seen from the block looking out. A side with a cavity "
       "is always free."),
    str, choices=SIDES, several=True, otherwise=N_("from the DEM, else the front"),
)
CAV_FRONT = Input(
    "cav_front", N_("Cavity depth, front"), "m",
    N_("How far the weak base is worn back under the front face. Enter 0 for no cavity: an empty cell means that "
       "the block was not surveyed, and makes it unknown."),
    high=1000, everyday=True,
)
CAV_LEFT = Input(
    "cav_left", N_("Cavity depth, left"), "m",
    N_("Under the left side, as seen from the block looking out. Empty means none."), high=1000, default=0,
)
CAV_RIGHT = Input(
    "cav_right", N_("Cavity depth, right"), "m",
    N_("Under the right side, as seen from the block looking out. Empty means none."), high=1000, default=0,
)
CAV_BACK = Input(
    "cav_back", N_("Cavity depth, back"), "m",
    N_("Under the back of a free-standing pillar. Empty means none."), high=1000, default=0,
)
SIGMA_C = Input(
    "sigma_c", N_("Bearing capacity"), "kPa",
    N_("The pressure that crushes the weak base. The default is for one site's weathered mudstone."),
    high=500_000, above_low=True, default=2300, site_specific=True, strength=True, everyday=True,
)
SIGMA_T = Input(
    "sigma_t", N_("Base tensile strength"), "kPa", N_("The tension that parts the block from its base."),
    high=100_000, otherwise=N_("a ninth of sigma_c"), strength=True,
)
WATER_FILL = Input(
    "water_fill", N_("Water in the joints"), "",
    N_("The depth of water behind the confined sides in the wet scenario, as a share of the height."),
    high=1, default=1 / 3,
)
WATER = Input(
    "water", N_("Water model"), "",
    N_("blocked: no outflow at the toe. drained: uplift falls to zero at the toe. crack: water in the fissure only. "
       "dry: no water."),
    str, choices=WATER_MODELS, default="drained", everyday=True,
)
CRACK_FILL = Input(
    "crack_fill", N_("Water in the fissure"), "", N_("As a share of the fissure's depth."), high=1, default=1,
)
CRACK_X = Input(
    "crack_x", N_("Mapped fissure"), "m", N_("Its horizontal distance behind the crest edge."),
    high=30_000, otherwise=N_("searched"), everyday=True,
)
CRACK_MIN = Input(
    "crack_min", N_("Nearest fissure searched"), "m",
    N_("Behind the crest edge. Close to the edge a full fissure would push over any sliver of rock."),
    high=30_000, otherwise=N_("half the height"),
)
CRACK_MAX = Input(
    "crack_max", N_("Farthest fissure searched"), "m", N_("Behind the crest edge."),
    high=30_000, above_low=True, otherwise=N_("ten times the height"),
)
WATER_WT = Input(
    "water_wt", N_("Water unit weight"), "kN/m³", N_("The default is that of the method's source."),
    low=9, high=15, default=10,
)
FILL_C = Input(
    "fill_c", N_("Fill cohesion"), "kPa", N_("Of the dump or fill that may slide."),
    high=5000, strength=True, everyday=True,
)
FILL_PHI = Input(
    "fill_phi", N_("Fill friction angle"), "°", N_("Of the dump or fill that may slide."),
    high=75, strength=True, everyday=True,
)
CU = Input(
    "cu", N_("Undrained strength"), "kPa", N_("Of the clay, at the level of the crest."),
    high=5000, strength=True, everyday=True,
)
CU_GRAD = Input(
    "cu_grad", N_("Strength gradient"), "kPa/m", N_("The rise in undrained strength per metre below the crest."),
    high=200, default=0, everyday=True,
)
SLIDE_WID = Input(
    "slide_wid", N_("Greatest slide width"), "m",
    N_("How wide a slide can be, along the face. Narrow slides are safer."),
    high=100_000, above_low=True, otherwise=N_("the width of a polygon, else plane strain"), everyday=True,
)
FIRM_DEPTH = Input(
    "firm_depth", N_("Depth to firm ground"), "m", N_("Below the toe. No slip surface passes under it."),
    high=10_000, otherwise=N_("twice the height"),
)
UCS = Input(
    "ucs", N_("Intact rock strength"), "MPa",
    N_("Uniaxial compressive strength of the intact rock. In MPa, unlike the other strengths."),
    high=500, above_low=True, strength=True, everyday=True,
)
GSI = Input(
    "gsi", N_("Geological strength index"), "", N_("From about 10 for crushed rock to 100 for intact rock."),
    low=1, high=100, strength=True, everyday=True,
)
MI = Input(
    "mi", N_("Hoek–Brown constant mi"), "", N_("Of the intact rock: about 4 for claystone, up to 32 for granite."),
    high=50, above_low=True, strength=True, everyday=True,
)
DISTURB = Input(
    "disturb", N_("Disturbance factor"), "", N_("0 for undisturbed rock, 0.7 for careful and 1 for poor blasting."),
    high=1, default=0, everyday=True,
)
# fmt: on

INPUTS: dict[str, Input] = {item.name: item for item in list(globals().values()) if isinstance(item, Input)}
CAVITIES = (CAV_FRONT, CAV_RIGHT, CAV_BACK, CAV_LEFT)  # in the order of SIDES
