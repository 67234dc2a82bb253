"""What is assumed of a DEM, and what is refused: the same in QGIS and in `api`."""

from __future__ import annotations

import re

from ...i18n import tr
from .errors import InputError

METRES_PER_FOOT = 0.3048
# Bytes. GDAL would otherwise keep a twentieth of the memory filled with parts of a DEM that are read only once.
BLOCK_CACHE = 192 * 2**20
Z_UNITS = ("auto", "metres", "feet")


def check_dem(name: str, has_crs: bool, is_picture: bool) -> None:
    """`name` is the parameter that gave the raster."""
    if is_picture:
        raise InputError(tr("{name} is a picture or a web map. Choose a raster of heights.").format(name=name))
    if not has_crs:
        text = tr(
            "{name} has no CRS, so its place and cell size are unknown. Assign the one that its publisher names: set "
            "DEM_CRS (advanced parameters), or use Layer Properties > Source, or Raster > Projections > Assign "
            "Projection."
        )
        raise InputError(text.format(name=name))


def no_crs_warning(name: str, dem_crs: str | None) -> str:
    """For a vector layer without a CRS."""
    if dem_crs is None:
        return tr("{name} has no CRS. Its coordinates are taken as metres, with north up.").format(name=name)
    return tr("{name} has no CRS. It is taken to be in that of the other data, {crs}.").format(name=name, crs=dem_crs)


def height_unit(choice: str, declared: str, metres_per_map_unit: float | None) -> tuple[float, str]:
    """Metres per unit of a DEM's heights, and a line for the log.

    `declared` is the unit in the file, if any, and `metres_per_map_unit` that of its CRS (None for degrees).
    """
    if choice not in Z_UNITS:
        raise InputError(tr("Z_UNIT must be one of {choices}.").format(choices=", ".join(Z_UNITS)))
    feet_grid = metres_per_map_unit is not None and abs(metres_per_map_unit - METRES_PER_FOOT) < 1e-3
    declared = declared.strip().lower()
    if choice != "auto":
        feet, why = choice == "feet", tr("as set in Z_UNIT")
    elif re.search(r"foot|feet|\bft", declared):
        feet, why = True, tr("as the file says")
    elif re.fullmatch(r"m|met(re|er)s?", declared):
        feet, why = False, tr("as the file says")
    else:
        feet, why = feet_grid, tr("assumed from its CRS; set Z_UNIT if that is wrong")
    if not feet:
        return 1.0, tr("DEM heights are in metres ({why}).").format(why=why)
    # A grid in US survey feet has its heights in them too.
    factor = metres_per_map_unit if feet_grid and metres_per_map_unit else METRES_PER_FOOT
    return factor, tr("DEM heights are in feet ({why}).").format(why=why)
