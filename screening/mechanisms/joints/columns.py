"""The inputs and results of the joints."""

from __future__ import annotations

from dataclasses import replace

from ....i18n import N_
from ...catalogue import kinematics, spreads
from ...catalogue.columns import Column, Input
from ...catalogue.results import DRY, QUAKE

OFTEN = 0.1  # of the samples of scattered joints: a face has many meetings of joints, so some of these will be in it

# fmt: off
JT_PHI = Input(
    "jt_phi", N_("Joint friction angle"), "°", N_("For the sets that have none of their own in JOINT_SETS."),
    high=75, otherwise=N_("from JOINT_SETS"), everyday=True,
    distribution=spreads.FRICTION_ANGLE,
    synonyms=("joint friction", "joint phi", "节理摩擦角", "节理内摩擦角"),
)
JT_C = Input(
    "jt_c", N_("Joint cohesion"), "kPa",
    N_("For the sets that have none of their own in JOINT_SETS. Toppling takes no account of it."),
    high=50_000, default=0, everyday=True,
    distribution=spreads.STRENGTH, correlated_with=JT_PHI,
    synonyms=("节理黏聚力", "节理粘聚力"),
)
JT_TENS = Input(
    "jt_tens", N_("Tensile strength of the layers"), "kPa",
    N_("Of the rock between the joints of a set. With jt_space, it holds unbroken layers against toppling."),
    high=50_000, default=0,
    distribution=spreads.STRENGTH,
)
JT_SPACE = Input(
    "jt_space", N_("Joint spacing"), "m", N_("The thickness of the layers or columns that may topple."),
    high=1000, above_low=True, otherwise=N_("thin layers"),
    distribution=spreads.STRENGTH,
    synonyms=("节理间距",),
)
JT_PERSIST = Input(
    "jt_persist", N_("Joint persistence"), "m",
    N_("The greatest length of a joint. It limits the size of wedges and slabs."),
    high=100_000, above_low=True, otherwise=N_("unlimited"),
    distribution=spreads.SIZE,
    synonyms=("joint length", "节理延伸长度", "节理迹长"),
)
JT_SCATTER = Input(
    "jt_scatter", N_("Joint scatter"), "°",
    N_("The angular standard deviation of a set's poles: 81° over the root of Fisher's K."),
    high=45, otherwise=N_("that of a set's readings, else 0°"),
)
JT_DOMAIN = Input(
    "jt_domain", N_("Joint domain"), "",
    N_("A feature has the sets of JOINT_SETS that name its domain, and those that name none."),
    str, otherwise=N_("the sets without a domain"), everyday=True,
    synonyms=("structural domain", "结构分区"),
)
JT_FILL = Input(
    "jt_fill", N_("Water in the joint sets"), "", N_("As a share of their height: 0 is dry, and 1 is full."),
    high=1, default=0.5, everyday=True,
    distribution=spreads.SHARE,
)
LATERAL_LIMIT, TOPPLING_LIMIT = (
    replace(limit, everyday=False) for limit in (kinematics.LATERAL_LIMIT, kinematics.TOPPLING_LIMIT)
)
# What a set may have of its own, and otherwise takes from the feature.
OF_A_SET = (JT_PHI, JT_C, JT_TENS, JT_SPACE, JT_PERSIST, JT_SCATTER)

JT_MODE = Column(
    "jt_mode", N_("Joint failure type"), "",
    N_("Of the lowest factor: wedge, wedge-one (on one joint), lift-off, plane, or block or flexural toppling."), str,
)
JT_SETS = Column(
    "jt_sets", N_("Governing joint sets"), "",
    N_("Their names, as in the log. Of a wedge that slides on one joint, that one is first."), str,
)
RESULTS = (
    Column("fos_jwedge", N_("Joint wedge factor"), "", N_("The lowest over all pairs of sets, with water.")),
    Column("fos_jplane", N_("Joint slab factor"), "", N_("The lowest over all sets, with water.")),
    Column("fos_jtopp", N_("Toppling factor"), "", N_("The lowest over all sets, dry and without cohesion.")),
    Column("fos_jt_dry", N_("Joint factor"), "", N_("The lowest of all three, without water."), qualifier=DRY),
    Column("fos_jt_eq", N_("Joint factor"), "", N_("The same with kh."), qualifier=QUAKE),
    Column(
        "susc_joint", N_("Joint class"), "",
        N_("high below 1, moderate below the required factor or from a jt_fails of 0.1, else low; unknown if it could "
           "not be computed."),
        str,
    ),
    JT_MODE,
    JT_SETS,
    Column("jt_volume", N_("Joint wedge volume"), "m³", N_("Where a wedge has the lowest factor.")),
    Column(
        "jt_formed", N_("Share of joints that can slide"), "",
        N_("Of samples of the scattered sets, those that free a wedge or slab. Empty without scatter."),
    ),
    Column(
        "jt_fails", N_("Share of joints that slide"), "",
        N_("Of all those samples, the ones with a static factor below 1. It is for one random meeting of joints, not "
           "for the whole cut or a year."),
    ),
)
# fmt: on
