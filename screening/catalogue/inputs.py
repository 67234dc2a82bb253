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
)
FACE_AZ = Input(
    "face_az", N_("Face azimuth"), "°",
    N_("The direction in which the front face looks, clockwise from true north."),
    high=360, otherwise=N_("from the DEM"),
    distribution=spreads.AZIMUTH, recorded_in="used_az",
)
UNIT_WT = Input(
    "unit_wt", N_("Unit weight"), "kN/m³",
    N_("Of the rock, soil or fill that may move. Soil and fill are usually lighter than the default."),
    low=1, high=60, default=25,
    distribution=spreads.POSITIVE,
)
KH = Input(
    "kh", N_("Seismic coefficient"), "",
    N_("Horizontal acceleration as a share of gravity. It acts only in the earthquake scenario."),
    high=1, default=0.05,
    distribution=spreads.SHARE,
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
    distribution=spreads.STEEPNESS, recorded_in="used_face",
)
CREST_ANG = Input(
    "crest_ang", N_("Crest angle"), "°",
    N_("How steeply the ground rises behind the crest; negative where it falls."),
    low=-89, high=89, default=0, otherwise=N_("from the DEM, else 0°"),
    distribution=spreads.Distribution(-90, 90, spreads.MORE_IS_WORSE), recorded_in="used_crest",
)
DIP = Input(
    "dip", N_("Base dip"), "°",
    N_("True dip of the bedding or weak layer. It is never fitted for a dump, whose top is not its foundation."),
    high=90, otherwise=N_("from attitudes, else fitted to the top of a polygon"), everyday=True,
    distribution=spreads.STEEPNESS, everyday_spread=True, recorded_in="used_dip",
)
DIP_DIR = Input(
    "dip_dir", N_("Base dip direction"), "°",
    N_("Clockwise from true north. This is not the strike. A level base needs none."),
    high=360, otherwise=N_("from attitudes, else fitted to the top of a polygon"), everyday=True,
    distribution=spreads.AZIMUTH, recorded_in="used_ddir",
)
FRICTION = Input(
    "friction", N_("Base friction angle"), "°",
    N_("Of the bedding or weak layer. The default is for one site's mudstone; the wedge has none."),
    high=75, default=25, site_specific=True, strength=True, everyday=True,
    distribution=spreads.FRICTION_ANGLE, everyday_spread=True,
)
COHESION = Input(
    "cohesion", N_("Base cohesion"), "kPa",
    N_("Of the bedding or weak layer. The default is for one site's mudstone; the wedge has none."),
    high=50_000, default=70, site_specific=True, strength=True, everyday=True,
    distribution=spreads.STRENGTH, everyday_spread=True, correlated_with=FRICTION,
)
# fmt: on

SHARED_INPUTS = (HEIGHT, FACE_AZ, UNIT_WT, KH, REQ_FOS, FACE_ANGLE, CREST_ANG, DIP, DIP_DIR, COHESION, FRICTION)
SHARED_FORM = (
    FormSection(N_("Face"), (HEIGHT, FACE_AZ)),
    FormSection(N_("Slope"), (FACE_ANGLE, CREST_ANG)),
    FormSection(N_("Bedding or weak base"), (DIP, DIP_DIR, COHESION, FRICTION)),
)
