"""The result columns of the mechanisms. Names fit a shapefile's ten characters."""

from __future__ import annotations

from ...i18n import N_
from .columns import Column

# fmt: off
_DRY, _WET, _QUAKE, _STATIC = N_("dry"), N_("wet"), N_("earthquake"), N_("static")
_SCENARIOS = {"dry": _DRY, "wet": _WET, "eq": _QUAKE}
_CLASS_HELP = N_("high below 1, moderate below the required factor, else low; unknown if it could not be computed.")
_BLOCK_MODES = {
    "te": (N_("Base tension factor"), N_("Tensile strength over the greatest tension. Empty without tension.")),
    "co": (N_("Base crushing factor"), N_("Bearing capacity over the greatest pressure.")),
    "sl": (N_("Block sliding factor"), N_("Empty where nothing drives the block towards a free side.")),
    "to": (N_("Block toppling factor"), N_("The lowest over the free sides. Empty where nothing tips the block.")),
}

ROCKFALL = (
    *(
        Column(f"fos_{mode}_{key}", label, "", text, qualifier=scenario)
        for key, scenario in _SCENARIOS.items()
        for mode, (label, text) in _BLOCK_MODES.items()
    ),
    *(
        Column(
            f"susc_{key}", N_("Rockfall class"), "",
            N_("high if the block slides or topples, moderate if its base is damaged, else low."), str, scenario,
        )
        for key, scenario in _SCENARIOS.items()
    ),
    Column("susc_rock", N_("Rockfall class"), "", N_("The worst of the three scenarios."), str),
    Column("rf_retreat", N_("Retreat ratio"), "", N_("The largest cavity depth over the block's size that way.")),
    Column("rf_volume", N_("Block volume"), "m³", N_("Length times width times height.")),
)
FISSURE = (
    Column("fos_fiss", N_("Bedding slide factor"), "", N_("The lowest over the fissure's range, with its water.")),
    Column("fos_fi_dry", N_("Bedding slide factor"), "", N_("The same without water."), qualifier=_DRY),
    Column("fos_fi_eq", N_("Bedding slide factor"), "", N_("Without water, with kh."), qualifier=_QUAKE),
    Column("susc_fiss", N_("Bedding slide class"), "", _CLASS_HELP, str),
    Column("fis_x", N_("Critical fissure"), "m", N_("Behind the crest edge, where the residual force is largest.")),
    Column("fis_force", N_("Largest residual force"), "kN/m", N_("What support must add for the required factor.")),
    Column("fis_fos", N_("Factor at the critical fissure"), "", N_("Never below the lowest factor.")),
    Column("fis_press", N_("Active rock pressure"), "kN/m", N_("The horizontal thrust at the critical fissure.")),
)
WEDGE = (
    Column("fos_wedge", N_("Wedge factor"), "", N_("Quasi-3D for a polygon on a DEM, else that of one section.")),
    Column("fos_wd_eq", N_("Wedge factor"), "", N_("The same with kh."), qualifier=_QUAKE),
    Column("fos_wd_2d", N_("Wedge factor, weakest section"), "", N_("The lowest static factor of any strip.")),
    Column("wd_volume", N_("Sliding volume"), "m³", N_("Of the critical wedges. Empty for a single section.")),
    Column("susc_wedge", N_("Wedge class"), "", _CLASS_HELP, str),
)
UNDRAINED = (
    Column("fos_undr", N_("Undrained factor"), "", N_("The lowest over toe, face and below-toe failure.")),
    Column("fos_ud_eq", N_("Undrained factor"), "", N_("The same with kh."), qualifier=_QUAKE),
    Column("ud_mode", N_("Undrained failure type"), "", N_("toe, face or below-toe, in the static case."), str),
    Column(
        "ud_ns", N_("Stability number"), "",
        N_("Factor × unit_wt / cu_grad; for uniform clay, factor × unit_wt × height / cu."),
    ),
    Column("susc_undr", N_("Undrained class"), "", _CLASS_HELP, str),
)
HOEKBROWN = (
    Column("fos_hb", N_("Rock mass factor"), "", N_("Of the critical circle through the toe or the face.")),
    Column("fos_hb_eq", N_("Rock mass factor"), "", N_("The same with kh."), qualifier=_QUAKE),
    Column("hb_mb", N_("Hoek–Brown mb"), "", N_("Of the rock mass, from gsi, mi and disturb.")),
    Column("hb_s", N_("Hoek–Brown s"), "", N_("Of the rock mass, from gsi and disturb.")),
    Column("hb_a", N_("Hoek–Brown a"), "", N_("Of the rock mass, from gsi.")),
    Column("susc_hb", N_("Rock mass class"), "", _CLASS_HELP, str),
)

_USED_HELP = N_("As given, measured or assumed.")
# By the name of the input that each records.
USED = {
    "height": Column("used_h", N_("Height used"), "m", _USED_HELP),
    "block_len": Column("used_len", N_("Length used"), "m", N_("Along the face: of a block, or of a slide in clay.")),
    "block_wid": Column("used_wid", N_("Width used"), "m", _USED_HELP),
    "face_az": Column("used_az", N_("Face azimuth used"), "°", _USED_HELP),
    "face_angle": Column("used_face", N_("Face angle used"), "°", _USED_HELP),
    "crest_ang": Column("used_crest", N_("Crest angle used"), "°", _USED_HELP),
    "dip": Column("used_dip", N_("Dip used"), "°", _USED_HELP),
    "dip_dir": Column("used_ddir", N_("Dip direction used"), "°", _USED_HELP),
    "free_sides": Column("used_free", N_("Free sides used"), "", _USED_HELP, str),
}
SUMMARY = (
    Column("susc", N_("Susceptibility"), "", N_("The worst class, in the order high, unknown, moderate, low."), str),
    Column("fos_min", N_("Lowest factor"), "", N_("Of all mechanisms and scenarios, damage to a base included.")),
    Column("fos_mode", N_("Governing mode"), "", N_("The mechanism and scenario of the lowest factor."), str),
    Column("fos_note", N_("Notes"), "", N_("What was wrong or assumed, by mechanism."), str),
)

LINES = (
    Column("feature", N_("Feature"), "", N_("The id of the input feature."), int),
    Column("mechanism", N_("Mechanism"), "", N_("The mechanism that the line belongs to."), str),
    Column("fos", N_("Factor of safety"), "", N_("Of this fissure, strip or slip surface."), qualifier=_STATIC),
    Column("susc", N_("Class"), "", N_("Of the feature, for this mechanism."), str),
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
