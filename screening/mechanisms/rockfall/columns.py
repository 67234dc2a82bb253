"""The inputs and results that are the block's own."""

from __future__ import annotations

from ....i18n import N_
from ...catalogue import spreads
from ...catalogue.columns import Column, Input, Option
from ...catalogue.results import DRY, QUAKE, WET

# fmt: off
SIDES = ("front", "right", "back", "left")  # clockwise, in the order of the kernel's bits

BLOCK_LEN = Input(
    "block_len", N_("Block length"), "m", N_("Along the front face."),
    high=3000, above_low=True, otherwise=N_("from the outline"),
    distribution=spreads.POSITIVE, recorded_in="used_len",
    synonyms=("块体长度", "危岩长度"), lookalikes=("length", "len", "长度", "长"),
)
BLOCK_WID = Input(
    "block_wid", N_("Block width"), "m", N_("From the front face into the slope."),
    high=3000, above_low=True, otherwise=N_("from the outline"),
    distribution=spreads.POSITIVE, recorded_in="used_wid",
    synonyms=("块体宽度", "危岩宽度"), lookalikes=("width", "wid", "thickness", "宽度", "宽", "厚度"),
)
FREE_SIDES = Input(
    "free_sides", N_("Free sides"), "",
    N_("Sides that stand in the open, such as front,right, as seen from the block looking out. A side with a cavity "
       "is always free."),
    str, choices=SIDES, several=True, otherwise=N_("from the DEM, else the front"),
    recorded_in="used_free", first_always=True, choice_labels=(N_("front"), N_("right"), N_("back"), N_("left")),
    synonyms=("free faces", "临空面"),
)
CAV_FRONT = Input(
    "cav_front", N_("Cavity depth, front"), "m",
    N_("How far the weak base is worn back under the front face. Enter 0 for no cavity: an empty cell means that "
       "the block was not surveyed, and makes it unknown."),
    high=1000, everyday=True,
    distribution=spreads.SIZE, everyday_spread=True, hint=N_("0 for no cavity"),
    synonyms=(
        "cavity depth", "front cavity", "front cavity depth", "cavity front", "undercut depth", "岩腔深度", "凹腔深度",
        "前侧岩腔深度",
    ),
    synonyms_with_unit=("cavity", "undercut"), lookalikes=("cav", "overhang", "岩腔"),
)
CAV_LEFT = Input(
    "cav_left", N_("Cavity depth, left"), "m",
    N_("Under the left side, as seen from the block looking out. Empty means none."), high=1000, default=0,
    distribution=spreads.SIZE,
    synonyms=("left cavity", "left cavity depth", "cavity left", "左侧岩腔深度"),
)
CAV_RIGHT = Input(
    "cav_right", N_("Cavity depth, right"), "m",
    N_("Under the right side, as seen from the block looking out. Empty means none."), high=1000, default=0,
    distribution=spreads.SIZE,
    synonyms=("right cavity", "right cavity depth", "cavity right", "右侧岩腔深度"),
)
CAV_BACK = Input(
    "cav_back", N_("Cavity depth, back"), "m",
    N_("Under the back of a free-standing pillar. Empty means none."), high=1000, default=0,
    distribution=spreads.SIZE,
    synonyms=("back cavity", "back cavity depth", "cavity back", "后侧岩腔深度"),
)
SIGMA_C = Input(
    "sigma_c", N_("Bearing capacity"), "kPa",
    N_("The pressure that crushes the weak base. The default is for one site's weathered mudstone."),
    high=500_000, above_low=True, default=2300, site_specific=True, strength=True, everyday=True,
    distribution=spreads.STRENGTH, everyday_spread=True,
    synonyms=("base bearing capacity", "承载力", "基座承载力"), lookalikes=("σc", "sigc"),
)
SIGMA_T = Input(
    "sigma_t", N_("Base tensile strength"), "kPa", N_("The tension that parts the block from its base."),
    high=100_000, otherwise=N_("a ninth of sigma_c"), strength=True,
    distribution=spreads.STRENGTH,
    synonyms=("tensile strength", "抗拉强度"), lookalikes=("σt", "sigt"),
)
WATER_FILL = Input(
    "water_fill", N_("Water in the joints"), "",
    N_("The depth of water behind the confined sides in the wet scenario, as a share of the height."),
    high=1, default=1 / 3,
    distribution=spreads.SHARE,
)
CAVITIES = (CAV_FRONT, CAV_RIGHT, CAV_BACK, CAV_LEFT)  # in the order of SIDES

QUALIFIERS = {"dry": DRY, "wet": WET, "eq": QUAKE}
_BLOCK_MODES = {
    "te": (N_("Base tension factor"), N_("Tensile strength over the greatest tension. Empty without tension.")),
    "co": (N_("Base crushing factor"), N_("Bearing capacity over the greatest pressure.")),
    "sl": (N_("Block sliding factor"), N_("Empty where nothing drives the block towards a free side.")),
    "to": (N_("Block toppling factor"), N_("The lowest over the free sides. Empty where nothing tips the block.")),
}
RESULTS = (
    *(
        Column(f"fos_{mode}_{key}", label, "", text, qualifier=scenario)
        for key, scenario in QUALIFIERS.items()
        for mode, (label, text) in _BLOCK_MODES.items()
    ),
    Column(
        "fos_loose", N_("Factor without the base's bond"), "",
        N_("Sliding or toppling once the base has parted, in the worst scenario. Empty while the bond holds."),
    ),
    Column("rf_loose", N_("Mode without the base's bond"), "", N_("That of fos_loose, such as toppling eq."), str),
    *(
        Column(
            f"susc_{key}", N_("Rockfall class"), "",
            N_("high if the block slides or topples, moderate if its base is damaged, else low."), str, scenario,
        )
        for key, scenario in QUALIFIERS.items()
    ),
    Column(
        "susc_rock", N_("Rockfall class"), "",
        N_("The worst of the three scenarios, and high if fos_loose is below 1. A slender column on a base that dips "
           "out is at least moderate."),
        str,
    ),
    Column("rf_retreat", N_("Retreat ratio"), "", N_("The largest cavity depth over the block's size that way.")),
    Column("rf_volume", N_("Block volume"), "m³", N_("Length times width times height.")),
)
# fmt: on

WEIGHT_MODEL = Option(
    "weight_model",
    N_("Weight of a block"),
    N_("The published table leaves out the overhang's weight. Choose it only to compare with that paper."),
    (N_("Whole block"), N_("As in the published table")),
)
