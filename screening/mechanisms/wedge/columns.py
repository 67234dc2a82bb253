"""The inputs and results that are the dump's own."""

from __future__ import annotations

from ....i18n import N_
from ...catalogue import inputs as i
from ...catalogue import spreads
from ...catalogue.columns import Column, Input, Surface
from ...catalogue.results import CLASS_HELP, QUAKE

# fmt: off
FILL_PHI = Input(
    "fill_phi", N_("Fill friction angle"), "°", N_("Of the dump or fill that may slide."),
    high=75, strength=True, everyday=True,
    distribution=spreads.FRICTION_ANGLE,
    synonyms=("fill friction", "填土内摩擦角", "填料内摩擦角"), lookalikes=("phi", "φ"),
)
FILL_C = Input(
    "fill_c", N_("Fill cohesion"), "kPa", N_("Of the dump or fill that may slide."),
    high=5000, strength=True, everyday=True,
    distribution=spreads.STRENGTH, correlated_with=FILL_PHI,
    synonyms=("填土黏聚力", "填土粘聚力", "填料黏聚力"), lookalikes=("c", "coh"),
)

RESULTS = (
    Column("fos_wedge", N_("Wedge factor"), "", N_("Quasi-3D for a polygon on a DEM, else that of one section.")),
    Column("fos_wd_eq", N_("Wedge factor"), "", N_("The same with kh."), qualifier=QUAKE),
    Column(
        "fos_wd_run", N_("Wedge factor, weakest part"), "",
        N_("Of neighbouring strips that are at least as wide as high. Empty if none are weaker than the whole."),
    ),
    Column("fos_wr_eq", N_("Wedge factor, weakest part"), "", N_("The same with kh."), qualifier=QUAKE),
    Column(
        "fos_wd_arc", N_("Fill circle factor"), "",
        N_("Of circles through the fill, and its foundation down to firm_depth. For a polygon, of its weakest part."),
    ),
    Column("fos_wa_eq", N_("Fill circle factor"), "", N_("The same with kh."), qualifier=QUAKE),
    Column("fos_wd_2d", N_("Wedge factor, weakest section"), "", N_("The lowest static factor of any strip.")),
    Column("wd_volume", N_("Sliding volume"), "m³", N_("Of the critical wedges. Empty for a single section.")),
    Column("susc_wedge", N_("Wedge class"), "", CLASS_HELP, str),
)
STRIPS = (
    Column("strip", N_("Strip"), "", N_("Numbered from the left, looking out of the face."), int),
    Column("width", N_("Strip width"), "m", N_("Empty for a single section.")),
    Column("force", N_("Sliding force"), "kN/m", N_("The sum of W·sin α over both wedges.")),
    Column("area", N_("Area of the wedges"), "m²", N_("In the section.")),
    Column("heel_x", N_("Base length"), "m", N_("Horizontally, from the toe to the foot of the back scarp.")),
    Column("scarp_ang", N_("Back scarp angle"), "°", N_("From the horizontal.")),
    Column("inter_ang", N_("Interface angle"), "°", N_("Between the wedges, from the horizontal, leaning to the toe.")),
)
# fmt: on

MATERIALS = (FILL_C, FILL_PHI, i.COHESION, i.FRICTION, i.UNIT_WT, i.KH, i.RU)
BASE = Surface(
    "base",
    N_("Ground before filling"),
    N_("A raster of the foundation of a dump, in the DEM's height unit. It replaces dip and dip_dir."),
)
