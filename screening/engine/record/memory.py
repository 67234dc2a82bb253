"""What the features of a chunk remember of earlier steps."""

from __future__ import annotations

import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from enum import IntFlag, auto
from functools import cached_property
from typing import Any
from urllib.parse import quote, unquote

import numpy as np

from ....terrain.geometry.shapes import NOTHING, Shapes
from ...catalogue.columns import Input
from ...catalogue.record import RECORD
from ...inputs.column_names import SHAPEFILE_NAME
from ...inputs.values import read_cells, read_numbers
from .entries import GIVEN, LOST, MEASURED, OF_THE_PLACE, Entry, Source, key_of
from .text import SHAPE, STAMP_LENGTH, Words

Cells = Mapping[str, "Sequence[Any] | np.ndarray"]

ON_DEM = "dem"  # a mechanism's fact: it had the DEM, and these `Findings`
GROUND = "ground"  # a mechanism's fact about the ground, which is "?" once the feature has moved
READINGS, SCATTER = "readings", "scatter"  # facts about the attitudes near a feature
GEOMETRY = "$geometry"  # among the columns that a formula reads

_STEP, _STEP_DEGREES = 1e-3, 1e-8  # about a millimetre
_OFF_ROUND = 0.3719  # of a step, so that no round coordinate lies where the last digit of a file would decide


class Findings(IntFlag):
    """What the DEM showed one mechanism besides values."""

    SLOPE = auto()  # the values are those of a plane slope
    FACES = auto()  # it has several, and another mechanism may find another the weakest
    NARROW = auto()  # too narrow for the DEM to show its angle
    UNSURE = auto()  # the true factor may be lower
    UNEVEN = auto()  # the top to which the dip was fitted
    PROFILE = auto()  # the ground was the DEM's own, which no record can hold

    @classmethod
    def written(cls, bits: int) -> str:
        return ",".join(name.lower() for name, own in cls.__members__.items() if bits & own)

    @classmethod
    def read(cls, text: str) -> int:
        return sum(cls.__members__.get(word.upper(), 0) for word in text.split(","))


class Memory:
    """`earlier` has the record's columns and those that it refers to. A layer without them remembers nothing."""

    def __init__(self, earlier: Cells, size: int, shapes: Callable[[], Shapes], geographic: bool) -> None:
        self._earlier, self.size, self._shapes, self._geographic = earlier, size, shapes, geographic
        self._words = Words.read([earlier[own.name] for own in RECORD if own.name in earlier], size)
        self.versions, self.damaged, self.facts = self._words.versions, self._words.damaged, self._words.facts
        self.keys = self._words.entries.keys()
        self._entries: dict[str, Entry] = {}
        for key in (key for key in self.facts if key.endswith(key_of("", GROUND))):
            self.facts[key][self.has(key) & self.moved] = "?"

    def fact(self, key: str) -> np.ndarray:
        """Its text on each row, or None."""
        return self.facts[key] if key in self.facts else np.full(self.size, None, object)

    def has(self, key: str) -> np.ndarray:
        return np.not_equal(self.facts[key], np.array(None)) if key in self.facts else np.zeros(self.size, bool)

    def entry(self, spec: Input, mechanism: str = "") -> Entry:
        """What a mechanism used, or where it has not run, what was given last."""
        shared = self._entry(spec.name, spec)
        if key_of(mechanism, spec.name) not in self.keys:
            return shared
        own = self._entry(key_of(mechanism, spec.name), spec)
        return own.otherwise(shared).where(own.source != Source.UNUSED)

    def names_from(self, *sources: Source) -> Iterator[str]:
        """The inputs that some row has from one of these sources, other than from a cell that needs no record."""
        for key, words in self._words.entries.items():
            if any(source in sources and (source != Source.COLUMN or detail) for _, source, _, _, detail in words):
                yield key.rpartition(".")[2]

    def sets_apart(self, mechanism: str) -> bool:
        """Whether a mechanism was given other values than those given last."""
        given = set(self.names_from(*GIVEN))
        return any(key.startswith(key_of(mechanism, "")) and key.rpartition(".")[2] in given for key in self.keys)

    def findings(self, mechanism: str) -> np.ndarray:
        texts = self.fact(key_of(mechanism, ON_DEM)).tolist()
        bits = {text: Findings.read(text or "") for text in set(texts)}
        return np.array([bits[text] for text in texts], int)

    def measurers(self) -> list[str]:
        """The mechanisms that had the DEM on some row."""
        return sorted(key.partition(".")[0] for key in self.facts if key.endswith(key_of("", ON_DEM)))

    def columns_named(self) -> Iterator[str]:
        """In lower case, and also as a shapefile would cut them."""
        details = {detail.partition("#")[0] for words in self._words.entries.values() for *_, detail in words}
        for name in (name.lower() for detail in details for name in names_in(detail)):
            yield from (name, name[:SHAPEFILE_NAME])

    def column(self, name: str) -> Sequence[Any] | np.ndarray | None:
        """The cells that a column has now, unless it is gone."""
        return self._earlier.get(name.lower(), self._earlier.get(name.lower()[:SHAPEFILE_NAME]))

    @property
    def shapeless(self) -> np.ndarray:
        return self._shapes().kind == NOTHING

    @cached_property
    def stamps(self) -> np.ndarray:
        """Of the geometries as they are now. A table, which has none, keeps those of its record."""
        return np.where(self.shapeless, self.fact(SHAPE), _shape_stamps(self._shapes(), self._geographic))

    @cached_property
    def moved(self) -> np.ndarray:
        """The features whose geometry or CRS has changed since their record was written."""
        return self.has(SHAPE) & (self.stamps != self.fact(SHAPE)) if SHAPE in self.facts else self.has(SHAPE)

    def formula_stamps(self, names: Sequence[str]) -> np.ndarray | None:
        """The detail of a formula that reads these columns: their names, and a checksum of each row's cells."""
        columns = [self.stamps if name == GEOMETRY else self.column(name) for name in names]
        cells = [_as_texts(own) for own in columns if own is not None]
        if len(cells) < len(names) or not names:
            return None
        start = detail_of(names)
        rows = ("\n".join(own).encode(errors="replace") for own in zip(*cells))
        return np.array([f"{start}#{zlib.crc32(own):x}" for own in rows], object)

    def _entry(self, key: str, spec: Input) -> Entry:
        if key not in self._entries:
            entry = self._words.entry(key, spec)
            in_column = entry.is_from(*MEASURED) & np.isnan(entry.value)
            if in_column.any():
                cells = self._earlier.get(spec.recorded_in, [None] * self.size)
                used = read_cells(spec, cells).values if spec.choices else read_numbers(cells)
                entry = replace(entry, value=np.where(in_column, np.where(np.isnan(used), LOST, used), entry.value))
            if (placed := entry.is_from(*OF_THE_PLACE, Source.OUTLINE)).any():
                entry = replace(entry, value=np.where(placed & self.moved, LOST, entry.value))
            self._entries[key] = entry
        return self._entries[key]


def detail_of(names: Sequence[str]) -> str:
    return "/".join(escaped(name) for name in names)


def names_in(detail: str) -> list[str]:
    return [unquote(name) for name in detail.partition("#")[0].split("/") if name]


def escaped(text: str) -> str:
    """A user's text with nothing in it that has a meaning in a record."""
    return quote(text, safe="$", errors="replace").replace("~", "%7E")


def _as_texts(cells: Sequence[Any] | np.ndarray) -> list[str]:
    """The same whether a file keeps a number as a number or as text."""
    numbers = read_numbers(cells).tolist()
    return [
        f"{number:.9g}" if number == number else cell.strip() if isinstance(cell, str) else ""
        for number, cell in zip(numbers, cells)
    ]


def _shape_stamps(shapes: Shapes, geographic: bool) -> np.ndarray:
    """A checksum of each feature's vertices, whatever their order, which a shapefile may reverse."""
    step = _STEP_DEGREES if geographic else _STEP
    with np.errstate(invalid="ignore"):
        x, y = (np.floor(own / step + _OFF_ROUND).astype(np.int64).view(np.uint64) for own in (shapes.x, shapes.y))
    mixed = x * np.uint64(0x9E3779B97F4A7C15) + y
    for _ in range(2):
        mixed = (mixed ^ (mixed >> np.uint64(31))) * np.uint64(0xBF58476D1CE4E5B9)
    sums = np.bincount(shapes.vertex_row, (mixed >> np.uint64(40)).astype(float), len(shapes))
    return np.array([f"{own:0{STAMP_LENGTH}x}" for own in (sums.astype(np.int64) % 16**STAMP_LENGTH).tolist()], object)
