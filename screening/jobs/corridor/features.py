"""Screened layers as the corridor takes them: one table of the features of all layers."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....i18n import tr
from ....terrain.geometry.rows import Rows
from ....terrain.geometry.shapes import LINE, POINT, Shapes
from ....terrain.measure.faces import UNSEEN_RISE
from ....terrain.reach.release_points import Bodies
from ...catalogue.classes import MODERATE, NOT_RUN, UNKNOWN, read_grades
from ...catalogue.columns import Input
from ...catalogue.inputs import FACE_ANGLE, FACE_AZ, HEIGHT
from ...catalogue.sections import SPACING
from ...inputs.column_names import find_column
from ...inputs.errors import InputError
from ...inputs.values import read_cells
from ...mechanisms import all_mechanisms
from ..screen.summary import SEPARATOR, lowest_factor

# Most slip surfaces come out within one height behind the crest of a cut, and within a third behind that of a wall.
BACK_BREAK, BACK_BREAK_UP_TO, WALL_BACK_BREAK = 1.0, 30.0, 1 / 3
# The probability that stands in for a missing one, by class from low to high. A factor of 1 is about an even chance,
# so unknown keeps its place between the features that fail and those that stand.
STAND_INS = np.array([0.001, 0.1, 0.5, 1.0])

MECHANISM_KEYS = ("rock", "fiss", "wedge", "undr", "hb")
NAME_COLUMNS = ("name", "label", "block", "id")
_MODES = {name: mode for mechanism in all_mechanisms() for name, mode in mechanism.modes.items()}
_DAMAGE = [name for name in _MODES if name.startswith(("fos_te_", "fos_co_"))]
_COLUMNS = (
    *_MODES,
    *("susc", "fos_min", "fos_mode", "fos_note", "rf_volume", "wd_volume", "fis_x", "pf_max"),
    *("used_h", "used_az", "used_face", "used_len", "height", "face_az", "face_angle"),
    *("road_id", "chainage", "side", "position", "height_min", "sec_note", "fid", *NAME_COLUMNS),
    *(f"{start}_{key}" for start in ("pf", "susc") for key in MECHANISM_KEYS),
)
_SIZE, _SHARE = Input("", "", high=1e12), Input("", "", high=1)
_LENGTH = Input("", "", high=30_000)


@dataclass(frozen=True)
class Screened:
    """A screened layer, with its shapes in the road's CRS. None or NaN is an empty cell."""

    parameter: str  # INPUT or INPUT_2
    ids: np.ndarray  # whole numbers
    shapes: Shapes
    cells: Mapping[str, Any]  # by the layer's own column names
    title: str = ""  # for the report


def columns_read(parameter: str, names: Sequence[str]) -> dict[str, str]:
    """The columns of a layer that the corridor uses, by their standard names."""
    found = {name: find_column(names, name) for name in _COLUMNS}
    if found["susc"] is None:
        text = tr("{name} has no column susc. Run 'Screen blocks and slopes' on it first, and give its output here.")
        raise InputError(text.format(name=parameter))
    return {name: column for name, column in found.items() if column is not None}


@dataclass(frozen=True)
class Features(Rows):
    layer: np.ndarray
    id: np.ndarray
    name: np.ndarray
    grade: np.ndarray
    classed: np.ndarray  # susc is one of the classes
    fos: np.ndarray
    failure: np.ndarray  # the lowest factor without those for damage to a base, which bring nothing down
    mode: np.ndarray
    note: np.ndarray
    volume: np.ndarray
    pf: np.ndarray  # the greatest that was computed
    score: np.ndarray  # the same, with stand-ins for those that are missing
    stretch: np.ndarray  # m of road that a section or a point stands for
    azimuth: np.ndarray
    height: np.ndarray
    face_angle: np.ndarray
    behind: np.ndarray
    ahead: np.ndarray
    unseen: np.ndarray

    @property
    def bodies(self) -> Bodies:
        return Bodies(self.azimuth, self.height, self.face_angle, self.behind, self.ahead, self.unseen)


def read_features(number: int, layer: Screened, section_width: float) -> Features:
    """`section_width` is the stretch of road that a section stands for; 0 takes it from the layer."""
    columns, size = columns_read(layer.parameter, list(layer.cells)), len(layer.ids)

    def numbers(name: str, spec: Input = _SIZE) -> np.ndarray:
        return read_cells(spec, layer.cells[columns[name]]).values if name in columns else np.full(size, np.nan)

    def texts(name: str) -> np.ndarray:
        return np.array(
            [_text(cell) for cell in layer.cells[columns[name]]] if name in columns else [""] * size, object
        )

    def used(name: str, spec: Input) -> np.ndarray:
        own = numbers(name, spec)
        return np.where(np.isnan(own), numbers(spec.name, spec), own)

    grade = read_grades(texts("susc"), NOT_RUN)
    classed, grade = grade != NOT_RUN, np.where(grade == NOT_RUN, UNKNOWN, grade)
    grades = {key: read_grades(texts(f"susc_{key}")) for key in MECHANISM_KEYS}
    chances = {key: numbers(f"pf_{key}", _SHARE) for key in MECHANISM_KEYS}
    itemised, overall = np.fmax.reduce(list(chances.values())), numbers("pf_max", _SHARE)
    pf = np.fmax(itemised, overall)
    # A probability covers only its own mechanism: another that has a class but no probability still counts.
    lacking = np.max([np.where(np.isnan(chances[key]), grades[key], NOT_RUN) for key in MECHANISM_KEYS], axis=0)
    # Where pf_max stands alone, it speaks for every mechanism that could be computed.
    unknown = np.where(np.any([own == UNKNOWN for own in grades.values()], axis=0), UNKNOWN, NOT_RUN)
    lacking = np.where(np.isnan(itemised) & ~np.isnan(overall), unknown, lacking)
    lacking = np.where(np.isnan(pf) | (grade == UNKNOWN), np.maximum(lacking, grade), lacking)
    score = np.fmax(pf, np.where(lacking == NOT_RUN, np.nan, STAND_INS[lacking]))

    height, block_volume = used("used_h", HEIGHT), numbers("rf_volume")
    cut_off = np.isnan(height) & ~np.isnan(numbers("height_min"))
    seen = np.nan_to_num(np.where(cut_off, numbers("height_min"), height))
    back_break = np.maximum(np.minimum(BACK_BREAK * seen, BACK_BREAK_UP_TO), WALL_BACK_BREAK * seen)
    fissure = np.where(grades["fiss"] >= MODERATE, numbers("fis_x", _LENGTH), np.nan)
    is_block = ~np.isnan(block_volume) & (grades["hb"] < MODERATE)

    chainage, kind = numbers("chainage"), layer.shapes.kind
    stretch = np.where(kind == POINT, numbers("used_len", _LENGTH), np.nan)
    if section_width > 0:
        stretch = np.where(kind == LINE, section_width, stretch)
    else:
        stretch = np.where((kind == LINE) & ~np.isnan(chainage), _spacing(texts("road_id"), chainage), stretch)

    # A temporary copy of a GeoPackage layer has other feature ids, but keeps the first ones in fid.
    fid = numbers("fid")
    ids = (fid if (fid == np.floor(fid)).all() and len(np.unique(fid)) == size else np.asarray(layer.ids)).astype(
        np.int64
    )
    notes = zip(texts("fos_note"), texts("sec_note"))
    note = np.array([SEPARATOR.join(filter(None, (own, more and f"sections: {more}"))) for own, more in notes], object)
    names = _names(ids, map(texts, NAME_COLUMNS), chainage, texts("side"), texts("position"))
    failure, mode = numbers("fos_min"), texts("fos_mode")
    damaged = np.logical_or.reduce([~np.isnan(numbers(name)) for name in _DAMAGE])
    if damaged.any():
        lowest, which = lowest_factor({key: numbers(name) for name, key in _MODES.items() if name not in _DAMAGE}, size)
        failure, mode = np.where(damaged, lowest, failure), np.where(damaged & ~np.isnan(lowest), which, mode)
    return Features(
        *(np.full(size, number), ids, names, grade, classed),
        *(numbers("fos_min"), failure, mode, note, np.fmax(block_volume, numbers("wd_volume"))),
        *(pf, score, np.nan_to_num(stretch), used("used_az", FACE_AZ), height, used("used_face", FACE_ANGLE)),
        np.fmax(np.where(is_block, 0, back_break), fissure),
        np.where(np.isnan(numbers("fos_undr")), 0, back_break),  # a slide in clay can come up beyond its toe
        np.where(cut_off & (texts("position") != "below"), UNSEEN_RISE, 0),
    )


def chainage_text(metres: float) -> str:
    """Kilometres and metres, as in 12+340."""
    return "{}+{:03d}".format(*divmod(round(float(metres)), 1000))


def _text(cell: Any) -> str:
    if isinstance(cell, (float, np.floating)):
        return "" if np.isnan(cell) else f"{cell:.15g}"
    return "" if cell is None else str(cell).strip()


def _spacing(road: np.ndarray, chainage: np.ndarray) -> float:
    """The commonest step between the chainages of a road's sections; the usual one if they do not repeat a step."""
    road = np.unique(road.astype(str), return_inverse=True)[1]
    order = np.lexsort((chainage, road))
    steps = np.round(np.diff(chainage[order])[np.diff(road[order]) == 0], 2)
    steps, counts = np.unique(steps[steps > 0], return_counts=True)
    return float(steps[counts.argmax()]) if counts.max(initial=0) > 1 else float(SPACING.default or 0)


def _names(
    ids: np.ndarray, given: Iterable[np.ndarray], chainage: np.ndarray, side: np.ndarray, position: np.ndarray
) -> np.ndarray:
    names = np.full(len(ids), "", object)
    for own in given:
        names = np.where(names == "", own, names)
    for row in np.flatnonzero(names == "").tolist():
        if np.isnan(chainage[row]):
            names[row] = f"#{ids[row]}"
        else:
            names[row] = " ".join(filter(None, (chainage_text(chainage[row]), side[row], position[row])))
    return names
