"""RockScreen's jobs for notebooks and scripts: GeoDataFrames in and out, DEMs through rasterio, and no QGIS.

Each function gives the values of the Processing algorithm of the same name, and takes its parameters as keywords in
lower case. An input is a number, a choice such as "drained", a column's name, or one value per row. The frame itself
is never changed. What the algorithm writes to its log goes to the logger "rockscreen", and its warnings become
`RockScreenWarning`. A wrong argument raises `InputError`, a ValueError that names it.
"""

from ..screening.inputs.errors import InputError
from .crew import fieldpack
from .features import MECHANISM_FUNCTIONS, bedding, explain, forecast, probability, remedies, screen, template
from .joint_maps import kinematics
from .log import RockScreenWarning
from .roads import corridor, sections
from .trajectories import runout, sources

__all__ = [
    "InputError",
    "RockScreenWarning",
    "bedding",
    "corridor",
    "explain",
    "fieldpack",
    "forecast",
    "kinematics",
    "probability",
    "remedies",
    "runout",
    "screen",
    "sections",
    "sources",
    "template",
]
# One function for each mechanism, under its name.
globals().update(MECHANISM_FUNCTIONS)
__all__ += MECHANISM_FUNCTIONS
