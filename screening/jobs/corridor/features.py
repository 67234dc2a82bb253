"""Screened layers as the corridor takes them: one table of the features of all layers."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....i18n import tr
from ....terrain.geometry.rows import Rows
from ....terrain.geometry.shapes import LINE, POINT, Shapes
from ....terrain.measure.faces import UNSEEN_RISE, back_break
from ....terrain.reach.release_points import Bodies
from ...catalogue.classes import LOW, MODERATE, NOT_RUN, UNKNOWN, read_grades
from ...catalogue.columns import Input
from ...catalogue.inputs import FACE_ANGLE, FACE_AZ, HEIGHT
from ...catalogue.sections import SPACING
from ...inputs.column_names import find_column
from ...inputs.errors import InputError
from ...inputs.values import read_cells
from ...mechanisms import Mechanism, all_mechanisms
from ..screen.note_column import SEPARATOR
from ..screen.summary import lowest_factor
from .segments import chainage_text

# The probability that stands in for a missing one, by class from low to high. A factor of 1 is about an even chance,
# so unknown keeps its place between the features that fail and those that stand.
STAND_INS = np.array([0.001, 0.1, 0.5, 1.0])

STEEP_FACE = 45.0  # degrees: from here on a rock face sheds stones, however stable its mass

NAME_COLUMNS = ("name", "label", "block", "id")
_MODES = {name: mode for mechanism in all_mechanisms() for name, mode in mechanism.modes.items()}
_DAMAGE = [name for mechanism in all_mechanisms() for name in mechanism.damage_modes]
_COLUMNS = (
    *(column.name for mechanism in all_mechanisms() for column in (*mechanism.results, mechanism.probability)),
    *("susc", "fos_min", "fos_mode", "fos_note", "pf_max", "why", "unchecked", "fix_state", "fix_text"),
    *("used_h", "used_az", "used_face", "used_len", "height", "face_az", "face_angle"),
    *("road_id", "chainage", "side", "position", "height_min", "sec_note", "fid", *NAME_COLUMNS),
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
    why: np.ndarray
    unchecked: np.ndarray
    remedy: np.ndarray  # in words; empty unless the layer has been through the remedies
    assessed: np.ndarray  # it has a class, or a mechanism was tried on it
    is_section: np.ndarray
    may_shed: np.ndarray  # it is not known to be soil, nor to lie below its road
    steep_rock: np.ndarray
    size: np.ndarray  # height × sin(face angle), which orders slopes of which nothing else is known

    @property
    def have_probabilities(self) -> bool:
        return bool(np.isfinite(self.pf).any())

    @property
    def bodies(self) -> Bodies:
        return Bodies(self.azimuth, self.height, self.face_angle, self.behind, self.ahead, self.unseen)


class _Cells:
    """The columns of a screened layer, by their standard names. One that it lacks is empty."""

    def __init__(self, layer: Screened) -> None:
        self.size = len(layer.ids)
        self._cells = {name: layer.cells[own] for name, own in columns_read(layer.parameter, list(layer.cells)).items()}

    def numbers(self, name: str, spec: Input = _SIZE) -> np.ndarray:
        return read_cells(spec, self._cells[name]).values if name in self._cells else np.full(self.size, np.nan)

    def texts(self, name: str) -> np.ndarray:
        return np.array([_text(cell) for cell in self._cells.get(name, [None] * self.size)], object)

    def grades(self, name: str) -> np.ndarray:
        return read_grades(self.texts(name))

    def used(self, spec: Input) -> np.ndarray:
        """What the screening used for an input, or else what the layer gives."""
        own = self.numbers(spec.recorded_in, spec)
        return np.where(np.isnan(own), self.numbers(spec.name, spec), own)

    def volume(self, mechanisms: Iterable[Mechanism]) -> np.ndarray:
        return np.fmax.reduce([self.numbers(mechanism.volume_column) for mechanism in mechanisms])


def read_features(number: int, layer: Screened, section_width: float) -> Features:
    """`section_width` is the stretch of road that a section stands for; 0 takes it from the layer."""
    cells = _Cells(layer)
    own_grade = read_grades(cells.texts("susc"), NOT_RUN)
    grade = np.where(own_grade == NOT_RUN, UNKNOWN, own_grade)
    pf, score = _probabilities(cells, grade)
    failure, mode = _failure_factors(cells)
    seen = cells.numbers("height_min")
    height = np.fmax(cells.used(HEIGHT), seen)
    cut_off = np.isnan(cells.numbers(HEIGHT.name)) & np.isclose(height, seen)
    behind, ahead = _failing_ground(cells, np.nan_to_num(height))
    angle = cells.used(FACE_ANGLE)
    tried = {mechanism: cells.grades(mechanism.class_column) != NOT_RUN for mechanism in all_mechanisms()}
    soil = np.any([rows for mechanism, rows in tried.items() if not mechanism.for_rock], axis=0)
    rock = np.any([rows for mechanism, rows in tried.items() if mechanism.for_rock], axis=0)
    block = np.any([rows for mechanism, rows in tried.items() if mechanism.is_block], axis=0)
    may_shed = (rock | ~soil) & (cells.texts("position") != "below")
    ids = _ids(cells, layer.ids)
    return Features(
        layer=np.full(cells.size, number),
        id=ids,
        name=_names(cells, ids),
        grade=grade,
        classed=own_grade != NOT_RUN,
        fos=cells.numbers("fos_min"),
        failure=failure,
        mode=mode,
        note=_notes(cells),
        volume=cells.volume(all_mechanisms()),
        pf=pf,
        score=score,
        stretch=_stretches(cells, layer.shapes.kind, section_width),
        azimuth=cells.used(FACE_AZ),
        height=height,
        face_angle=angle,
        behind=behind,
        ahead=ahead,
        unseen=np.where(cut_off & (cells.texts("position") != "below"), UNSEEN_RISE, 0),
        why=cells.texts("why"),
        unchecked=cells.texts("unchecked"),
        remedy=np.where(cells.texts("fix_state") == "", "", cells.texts("fix_text")),
        assessed=(grade != UNKNOWN) | rock | soil,
        is_section=(layer.shapes.kind == LINE) & ~np.isnan(cells.numbers("chainage")),
        may_shed=may_shed,
        steep_rock=may_shed & ((angle >= STEEP_FACE) | block),
        size=height * np.sin(np.radians(np.nan_to_num(angle, nan=90))),
    )


def _probabilities(cells: _Cells, grade: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The greatest probability that was computed, and the same with stand-ins for those that are missing."""
    grades = np.array([cells.grades(mechanism.class_column) for mechanism in all_mechanisms()])
    chances = np.array([cells.numbers(mechanism.probability.name, _SHARE) for mechanism in all_mechanisms()])
    itemised, overall = np.fmax.reduce(chances), cells.numbers("pf_max", _SHARE)
    pf = np.fmax(itemised, overall)
    # A probability covers only its own mechanism: another that has a class but no probability still counts.
    lacking = np.where(np.isnan(chances), grades, NOT_RUN).max(axis=0)
    # Where pf_max stands alone, it speaks for every mechanism that could be computed.
    unknown = np.where((grades == UNKNOWN).any(axis=0), UNKNOWN, NOT_RUN)
    lacking = np.where(np.isnan(itemised) & ~np.isnan(overall), unknown, lacking)
    lacking = np.where(np.isnan(pf) | (grade == UNKNOWN), np.maximum(lacking, grade), lacking)
    # A damaged base brings nothing down yet, so no probability of failure speaks of it.
    damaged = np.any([cells.numbers(name) < 1 for name in _DAMAGE], axis=0)
    lacking = np.maximum(lacking, np.where(damaged, MODERATE, LOW))  # no failed sample is no better than low
    return pf, np.fmax(pf, STAND_INS[lacking])


def _failure_factors(cells: _Cells) -> tuple[np.ndarray, np.ndarray]:
    """The lowest factor and its mode, without those of damage."""
    failure, mode = cells.numbers("fos_min"), cells.texts("fos_mode")
    damaged = np.logical_or.reduce([~np.isnan(cells.numbers(name)) for name in _DAMAGE])
    if not damaged.any():
        return failure, mode
    factors = {key: cells.numbers(name) for name, key in _MODES.items() if name not in _DAMAGE}
    lowest, which = lowest_factor(factors, cells.size)
    return np.where(damaged, lowest, failure), np.where(damaged & ~np.isnan(lowest), which, mode)


def _failing_ground(cells: _Cells, height: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Metres behind each feature, and in front of it, that fail with it."""
    usual = back_break(height)
    is_block = ~np.isnan(cells.volume(mechanism for mechanism in all_mechanisms() if mechanism.is_block))
    behind = [mechanism.ground_behind(cells, usual) for mechanism in all_mechanisms()]
    ahead = [mechanism.ground_ahead(cells, usual) for mechanism in all_mechanisms()]
    return np.fmax.reduce([np.where(is_block, 0, usual), *behind]), np.fmax.reduce(ahead, initial=0)


def _stretches(cells: _Cells, kind: np.ndarray, section_width: float) -> np.ndarray:
    """Metres of road that each point or section stands for."""
    stretch, chainage = np.where(kind == POINT, cells.numbers("used_len", _LENGTH), np.nan), cells.numbers("chainage")
    if section_width > 0:
        return np.nan_to_num(np.where(kind == LINE, section_width, stretch))
    spacing = _spacing(cells.texts("road_id"), chainage)
    return np.nan_to_num(np.where((kind == LINE) & ~np.isnan(chainage), spacing, stretch))


def _ids(cells: _Cells, feature_ids: np.ndarray) -> np.ndarray:
    """A temporary copy of a GeoPackage layer has other feature ids, but keeps the first ones in fid."""
    fid = cells.numbers("fid")
    is_key = (fid == np.floor(fid)).all() and len(np.unique(fid)) == cells.size
    return (fid if is_key else np.asarray(feature_ids)).astype(np.int64)


def _notes(cells: _Cells) -> np.ndarray:
    notes = zip(cells.texts("fos_note"), cells.texts("sec_note"))
    return np.array([SEPARATOR.join(filter(None, (own, more and f"sections: {more}"))) for own, more in notes], object)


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


def _names(cells: _Cells, ids: np.ndarray) -> np.ndarray:
    chainage, side, position = cells.numbers("chainage"), cells.texts("side"), cells.texts("position")
    names = np.full(len(ids), "", object)
    for own in map(cells.texts, NAME_COLUMNS):
        names = np.where(names == "", own, names)
    for row in np.flatnonzero(names == "").tolist():
        if np.isnan(chainage[row]):
            names[row] = f"#{ids[row]}"
        else:
            names[row] = " ".join(filter(None, (chainage_text(chainage[row]), side[row], position[row])))
    return names


def classed_by(layers: Sequence[Screened]) -> dict[Mechanism, int]:
    """How many features each mechanism gave a known class."""
    cells = [_Cells(layer) for layer in layers]
    return {
        mechanism: sum(int((~np.isin(own.grades(mechanism.class_column), (NOT_RUN, UNKNOWN))).sum()) for own in cells)
        for mechanism in all_mechanisms()
    }
