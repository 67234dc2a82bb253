"""What is assumed of a DEM, and what is refused: the same in QGIS and in `api`."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass

from ...i18n import N_, tr
from ...terrain.grid.artefacts import is_shading, sample_windows, terrace_step
from ...terrain.grid.dem import Dem
from .errors import InputError
from .units import LENGTHS, METRES_PER_FOOT, words_of

# Bytes. GDAL would otherwise keep a twentieth of the memory filled with parts of a DEM that are read only once.
BLOCK_CACHE = 96 * 2**20
Z_UNITS = ("auto", "metres", "feet")
_UNIT_NAMES = {
    "m": N_("metres"),
    "ft": N_("feet"),
    "dm": N_("decimetres"),
    "cm": N_("centimetres"),
    "mm": N_("millimetres"),
}
_NO_HEIGHT = {"deg", "degree", "degrees", "rad", "radian", "radians", "pct", "percent"}
_VERTICAL_UNIT = re.compile(r'VERT_?CR?S\[.*?UNIT\["([^"]*)"', re.S)
_DERIVED_UNIT = re.compile(r"^\W*(?!1 *[a-z])\d|[*/×]|\bx ?10|tenth|hundredth", re.I)  # as 0.1 m, m*100 and m/m are
_METRES_PER_DEGREE = 111_000.0


@dataclass(frozen=True)
class Declared:
    """What a raster's file says of its values."""

    band_unit: str = ""
    crs_wkt: str = ""  # its vertical part, if it has one, names the unit too
    whole_bytes: bool = False  # 8 bits, with no scale


class UserDem(Dem):
    """A raster that a user gave as heights. An adapter calls `examine` once it can be read."""

    name: str  # the parameter that gave it
    unit_note = ""  # for the log

    def examine(self, z_unit: str, declared: Declared, metres_per_map_unit: float | None) -> None:
        """Settle the unit of the heights, and look for signs that they are not those of real ground."""
        unit = height_unit(z_unit, declared, metres_per_map_unit, self.name)
        self.metres_per_z, self.unit_note, self._doubts = unit.metres, unit.note, list(unit.warnings)
        windows = []
        for window in sample_windows(self.width, self.height):
            with suppress(InputError):  # a damaged part matters only where the run needs it
                windows.append(self.read(*window))
        self.fills.doubtful = (0.0, 0.0)  # nor do fills elsewhere
        _, across, turned, _, _, down = self.geotransform
        cell = max(map(abs, (across, turned, down))) * (metres_per_map_unit or _METRES_PER_DEGREE)

        shading = is_shading([window / self.metres_per_z for window in windows], cell)
        if shading and declared.whole_bytes and z_unit == "auto":
            text = tr(
                "{name} is an 8-bit raster that looks like a hillshade. Choose a raster of heights. If these are "
                "heights, set Z_UNIT (advanced parameters)."
            )
            raise InputError(text.format(name=self.name))
        if shading or declared.whole_bytes:
            text = tr("{name} has only values from 0 to 255, as a hillshade has. Check that it holds heights.")
            self._doubts.append(text.format(name=self.name))
        elif step := terrace_step(windows, cell):
            text = tr(
                "{name} rises in level terraces with steps of {step:.1f} m, which will pass for steep faces. It was "
                "resampled by nearest neighbour, or its heights were rounded. Use the original, or resample bilinearly."
            )
            self._doubts.append(text.format(name=self.name, step=step))

    @property
    def warnings(self) -> list[str]:
        text = tr(
            "{name} has ground at exactly {level:g} beside a wall of {height:.0f} m. It was taken as real, as below a "
            "sea cliff. If it is missing ground, set {level:g} as the raster's nodata value."
        )
        wall, level = self.fills.doubtful
        doubt = text.format(name=self.name, height=wall, level=level / self.metres_per_z)
        return [*self._doubts, *([doubt] if wall else [])]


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


@dataclass(frozen=True)
class HeightUnit:
    metres: float
    note: str  # for the log
    warnings: tuple[str, ...] = ()


def height_unit(choice: str, declared: Declared, metres_per_map_unit: float | None, name: str = "DEM") -> HeightUnit:
    """From Z_UNIT, else the band, else the vertical CRS, else the grid. `metres_per_map_unit` is None for degrees."""
    if choice not in Z_UNITS:
        raise InputError(tr("Z_UNIT must be one of {choices}.").format(choices=", ".join(Z_UNITS)))
    feet_grid = metres_per_map_unit is not None and abs(metres_per_map_unit - METRES_PER_FOOT) < 1e-3
    grid = "ft" if feet_grid else "m"
    vertical = _VERTICAL_UNIT.search(declared.crs_wkt)
    of_band, of_crs = _length_in(declared.band_unit), _length_in(vertical[1] if vertical else "")
    if choice != "auto":
        unit, why = "ft" if choice == "feet" else "m", tr("as set in Z_UNIT")
    elif of_band or of_crs:
        unit, why = of_band or of_crs, tr("as the file says")
    else:
        unit, why = grid, tr("assumed from its CRS; set Z_UNIT if that is wrong")

    # A grid in US survey feet has its heights in them too.
    metres = metres_per_map_unit if unit == "ft" and feet_grid and metres_per_map_unit else LENGTHS[unit][0]
    note = tr("DEM heights are in {unit} ({why}).").format(unit=tr(_UNIT_NAMES[unit]), why=why)
    if choice != "auto":
        return HeightUnit(metres, note)
    expected = (of_band and of_crs != of_band and of_crs) or (grid if metres_per_map_unit else unit)
    return HeightUnit(metres, note, _unit_doubts(name, declared.band_unit, unit, expected))


def _length_in(text: str) -> str:
    """The symbol of the unit that a text such as US survey foot or m a.s.l. names; empty for none or several."""
    words = {"ft" if word in ("ftus", "usft") else word for word in words_of(text)}
    units = [unit for unit in _UNIT_NAMES if words & {unit, *LENGTHS[unit][1].split()}]
    return units[0] if len(units) == 1 and not _DERIVED_UNIT.search(text) else ""


def _unit_doubts(name: str, band_unit: str, unit: str, expected: str) -> tuple[str, ...]:
    names = {"name": name, "stated": band_unit, "unit": tr(_UNIT_NAMES[unit]), "other": tr(_UNIT_NAMES[expected])}
    if _NO_HEIGHT.intersection(words_of(band_unit)):
        text = tr(
            "{name} says that its values are in {stated}. Choose a raster of heights, or set Z_UNIT if it is one."
        )
        raise InputError(text.format(**names))
    if words_of(band_unit) not in ((), ("unknown",), ("unspecified",)) and not _length_in(band_unit):
        text = tr("{name} gives its unit as {stated}, which is not understood. Its heights were taken as {unit}.")
        return (text.format(**names),)
    if (unit == "ft") != (expected == "ft"):
        text = tr(
            "{name} says that its heights are in {unit}, but its CRS is in {other}. They were taken as {unit}: if that "
            "is wrong, every height is out by a factor of 3.3. Set Z_UNIT (advanced parameters) to say which."
        )
        return (text.format(**names),)
    return ()
