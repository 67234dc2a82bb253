"""The input columns that several mechanisms share.

A range is wider than any real slope needs, and narrow enough to catch a wrong unit or a nodata marker.
"""

from __future__ import annotations

from ...i18n import N_
from . import spreads
from .columns import FormSection, Input

# fmt: off
HEIGHT = Input(
    "height", N_("Height"), "m",
    N_("Of the face, from its foot to its crest. For a block this is its height above the weak base."),
    high=3000, above_low=True, otherwise=N_("from the DEM"), everyday=True,
    distribution=spreads.SIZE, everyday_spread=True, recorded_in="used_h",
    synonyms=(
        "slope height", "face height", "block height", "cut height", "cliff height", "坡高", "高度", "边坡高度",
        "块体高度", "危岩高度", "höhe",
    ),
    lookalikes=("h", "ht", "hgt", "高"),
)
FACE_AZ = Input(
    "face_az", N_("Face azimuth"), "°",
    N_("The direction in which the front face looks, clockwise from true north."),
    high=360, otherwise=N_("from the DEM"),
    distribution=spreads.AZIMUTH, recorded_in="used_az",
    synonyms=(
        "face direction", "face dip direction", "face dip dir", "slope dip direction", "slope direction",
        "slope azimuth", "slope aspect", "face aspect", "坡向", "坡面倾向", "坡面方位角",
    ),
    lookalikes=("aspect", "azimuth", "az", "方位角"),
)
UNIT_WT = Input(
    "unit_wt", N_("Unit weight"), "kN/m³",
    N_("Of the rock, soil or fill that may move. Soil and fill are usually lighter than the default."),
    low=5, high=60, default=25,  # no ground is lighter, and any density in t/m³ is less
    distribution=spreads.POSITIVE,
    synonyms=("bulk unit weight", "weight density", "重度", "容重", "天然重度", "wichte"),
    synonyms_with_unit=("density", "bulk density", "rock density", "gamma", "γ", "rho", "ρ", "密度"),
    lookalikes=("uw", "weight"),
)
KH = Input(
    "kh", N_("Seismic coefficient"), "",
    N_("Horizontal acceleration as a share of gravity. It acts only in the earthquake scenario."),
    high=1, default=0.05,
    distribution=spreads.SHARE,
    synonyms=("horizontal seismic coefficient", "地震系数", "水平地震系数"), lookalikes=("pga", "seismic"),
)
REQ_FOS = Input(
    "req_fos", N_("Required factor of safety"), "",
    N_("A slope whose lowest factor is under this is moderate, and under 1 high. Blocks have their own rule."),
    low=1, high=10, default=1.35,
    synonyms=("required fos", "target fos", "design fos", "要求安全系数", "设计安全系数"),
)
FACE_ANGLE = Input(
    "face_angle", N_("Face angle"), "°",
    N_("The mean steepness of the face, from its toe to its crest."),
    high=90, above_low=True, default=90, otherwise=N_("from the DEM, else 90°"), everyday=True,
    distribution=spreads.STEEPNESS, recorded_in="used_face",
    synonyms=("slope angle", "cut angle", "face dip", "slope dip", "batter angle", "坡角", "坡面角", "坡面倾角"),
    synonyms_with_unit=("slope", "坡度"),
    lookalikes=("angle", "beta", "β", "gradient", "batter", "坡比", "slope pct", "slope percent"),
)
CREST_ANG = Input(
    "crest_ang", N_("Crest angle"), "°",
    N_("How steeply the ground rises behind the crest; negative where it falls."),
    low=-89, high=89, default=0, otherwise=N_("from the DEM, else 0°"),
    distribution=spreads.Distribution(-90, 90, spreads.MORE_IS_WORSE), recorded_in="used_crest",
    synonyms=("upper slope angle", "back slope angle", "坡顶角", "坡顶倾角"), lookalikes=("back slope",),
)
DIP = Input(
    "dip", N_("Base dip"), "°",
    N_("True dip of the bedding or weak layer. It is never fitted for a dump, whose top is not its foundation."),
    high=90, otherwise=N_("from attitudes, else fitted to the top of a polygon"), everyday=True,
    distribution=spreads.STEEPNESS, everyday_spread=True, recorded_in="used_dip",
    synonyms=(
        "dip angle", "dip ang", "dip amount", "true dip", "bedding dip", "bed dip", "dip of bedding", "foliation dip",
        "倾角", "岩层倾角", "层面倾角", "fallwinkel", "buzamiento", "pendage",
    ),
    lookalikes=("α", "inclination", "attitude", "产状", "岩层产状"),
)
DIP_DIR = Input(
    "dip_dir", N_("Base dip direction"), "°",
    N_("Clockwise from true north. This is not the strike. A level base needs none."),
    high=360, otherwise=N_("from attitudes, else fitted to the top of a polygon"), everyday=True,
    distribution=spreads.AZIMUTH, recorded_in="used_ddir",
    synonyms=(
        "dip direction", "dip dirn", "dip direct", "dip azimuth", "dip az", "ddir", "direction of dip",
        "bedding dip direction", "bedding dip dir", "bed dip dir", "倾向", "岩层倾向", "层面倾向", "fallrichtung",
    ),
    lookalikes=("dd", "strike", "azimuth", "attitude", "走向", "产状", "岩层产状"),
)
FRICTION = Input(
    "friction", N_("Base friction angle"), "°",
    N_("Of the bedding or weak layer. The default is for one site's mudstone; the wedge has none."),
    high=75, default=25, site_specific=True, strength=True, everyday=True,
    distribution=spreads.FRICTION_ANGLE, everyday_spread=True,
    synonyms=(
        "friction angle", "angle of friction", "internal friction angle", "angle of internal friction", "base friction",
        "内摩擦角", "摩擦角", "reibungswinkel",
    ),
    lookalikes=("phi", "φ", "fric", "fi"),
)
COHESION = Input(
    "cohesion", N_("Base cohesion"), "kPa",
    N_("Of the bedding or weak layer. The default is for one site's mudstone; the wedge has none."),
    high=50_000, default=70, site_specific=True, strength=True, everyday=True,
    distribution=spreads.STRENGTH, everyday_spread=True, correlated_with=FRICTION,
    synonyms=("黏聚力", "粘聚力", "内聚力", "凝聚力", "kohäsion"), lookalikes=("c", "coh"),
)
FIRM_DEPTH = Input(
    "firm_depth", N_("Depth to firm ground"), "m",
    N_("Below the toe; for a dump, below its base. No slip surface passes under it."),
    high=10_000, otherwise=N_("twice the height; 0 under a dump whose base has 5° of friction or more"),
    distribution=spreads.SIZE,
    synonyms=("硬层深度",), lookalikes=("bedrock depth", "depth to bedrock"),
)
RU = Input(
    "ru", N_("Pore pressure ratio"), "",
    N_("Pore pressure over the weight of the ground above: 0 when drained, about 0.5 in soil that is wet to the top."),
    high=0.6, default=0, everyday=True,
    distribution=spreads.SHARE,
    synonyms=("pore pressure coefficient", "pore water pressure ratio", "孔隙水压力比", "孔压比", "孔隙压力比"),
    lookalikes=("pore pressure", "孔隙水压力"),
)
WATER_WT = Input(
    "water_wt", N_("Water unit weight"), "kN/m³", N_("The default is that of the method's source."),
    low=9, high=15, default=10,
    distribution=spreads.SIZE,
    synonyms=("unit weight of water", "gamma w", "γw", "水的重度", "水重度"),
)
# fmt: on

DEFAULT_FIRM_DEPTH = 2.0  # slope heights below the toe

SHARED_INPUTS = (HEIGHT, FACE_AZ, UNIT_WT, KH, REQ_FOS, FACE_ANGLE, CREST_ANG, DIP, DIP_DIR, COHESION, FRICTION)
SHARED_FORM = (
    FormSection(N_("Face"), (HEIGHT, FACE_AZ)),
    FormSection(N_("Slope"), (FACE_ANGLE, CREST_ANG, FIRM_DEPTH)),
    FormSection(N_("Bedding or weak base"), (DIP, DIP_DIR, COHESION, FRICTION)),
    FormSection(N_("Water"), (RU, WATER_WT)),
)
