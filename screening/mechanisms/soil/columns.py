"""The inputs and results that are the soil's own."""

from __future__ import annotations

from ....i18n import N_
from ...catalogue import inputs as i
from ...catalogue import spreads
from ...catalogue.columns import Column, Input
from ...catalogue.results import CLASS_HELP, QUAKE

# fmt: off
SOIL_PHI = Input(
    "soil_phi", N_("Soil friction angle"), "°", N_("In effective stresses, for the long term."),
    high=60, strength=True, everyday=True,
    distribution=spreads.FRICTION_ANGLE,
    synonyms=("soil friction", "effective friction angle", "drained friction angle", "有效内摩擦角", "土体内摩擦角"),
    lookalikes=("phi", "φ"),
)
SOIL_C = Input(
    "soil_c", N_("Soil cohesion"), "kPa", N_("In effective stresses, for the long term. This is not cu."),
    high=1000, strength=True, everyday=True,
    distribution=spreads.STRENGTH, correlated_with=SOIL_PHI,
    synonyms=("effective cohesion", "drained cohesion", "有效黏聚力", "有效粘聚力", "土体黏聚力", "土体粘聚力"),
    lookalikes=("c", "coh"),
)
WT_DEPTH = Input(
    "wt_depth", N_("Water table depth"), "m",
    N_("Below the crest edge. From there the water table falls straight to the toe."),
    high=10_000, otherwise=N_("no water table"), everyday=True,
    distribution=spreads.CLEARANCE,
    synonyms=("depth to water table", "groundwater depth", "depth to groundwater", "地下水埋深", "地下水位埋深"),
    lookalikes=("water table", "water level", "water depth", "groundwater", "gwl", "地下水位"),
)
SURCHARGE = Input(
    "surcharge", N_("Road load"), "kPa", N_("Traffic, or another even load, on the ground behind the crest."),
    high=2000, default=0, otherwise=N_("12 kPa on a section below a road, else 0"), everyday=True,
    distribution=spreads.SIZE,
    synonyms=("traffic load", "surcharge load", "超载", "车辆荷载"), lookalikes=("load", "荷载"),
)
LOAD_FROM = Input(
    "load_from", N_("Start of the load"), "m", N_("Behind the crest edge."),
    high=10_000, default=0, otherwise=N_("the edge of the road above a section, else 0"),
    distribution=spreads.CLEARANCE,
    synonyms=("load offset",),
)
LOAD_WID = Input(
    "load_wid", N_("Width of the load"), "m", N_("Square to the crest."),
    high=10_000, above_low=True, otherwise=N_("7 m on a section below a road, else unlimited"),
    distribution=spreads.SIZE,
    synonyms=("load width", "荷载宽度"),
)
SKIN_DEPTH = Input(
    "skin_depth", N_("Shallow slip depth"), "m", N_("Vertically, to the foot of the loose or rooted layer."),
    high=100, above_low=True, default=1,
    distribution=spreads.SIZE,
    lookalikes=("soil depth", "soil thickness"),
)
SKIN_WET = Input(
    "skin_wet", N_("Saturated share of the shallow slip"), "", N_("0 for dry ground, 1 after prolonged rain."),
    high=1, default=0, everyday=True,
    distribution=spreads.SHARE,
)

_CIRCLE, _SHALLOW = N_("Soil circle factor"), N_("Shallow slip factor")
RESULTS = (
    Column("fos_soil", _CIRCLE, "", N_("Of the critical circle, with the water and the load.")),
    Column("fos_so_eq", _CIRCLE, "", N_("The same with kh."), qualifier=QUAKE),
    Column("fos_skin", _SHALLOW, "", N_("Of a layer that slides parallel to the ground. Empty where that is level.")),
    Column("fos_sk_eq", _SHALLOW, "", N_("The same with kh."), qualifier=QUAKE),
    Column("so_mode", N_("Soil failure type"), "", N_("toe, below-toe, face or shallow, in the static case."), str),
    Column("susc_soil", N_("Soil class"), "", CLASS_HELP, str),
)
# fmt: on

# What the kernel takes for the circles, and for the shallow slip besides its slope.
_OF_BOTH = (SOIL_C, SOIL_PHI, i.UNIT_WT, i.RU, i.WATER_WT, i.KH)
OF_CIRCLES = (*_OF_BOTH, WT_DEPTH, SURCHARGE, LOAD_FROM, LOAD_WID, i.HEIGHT, i.FACE_ANGLE, i.CREST_ANG, i.FIRM_DEPTH)
OF_SHALLOW_SLIP = (*_OF_BOTH, SKIN_DEPTH, SKIN_WET)
