"""A record as text: "v0.2.0; parameter: cohesion=30~70; column: cav_front; DEM: height fissure.height=31.2; 87".

Each part lists the entries of one source; the part "with" has settings and other facts. The last number is the length
of what comes before it, by which a record that was cut short is known. It is all ASCII, to outlive any code page.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...catalogue.columns import Input
from ...catalogue.record import VERSION, WIDTH
from ...inputs.values import read_value
from .entries import LOST, MEASURED, Entry, Source

FACTS = "with"
SHAPE = "shape"  # the fact by which an edited geometry is known: a checksum
STAMP_LENGTH = 6  # its characters
_GAP = "\1"  # no letter, so that a record is not cut inside a run of them
_SEPARATOR = "; "
_SOURCES = {source.word: source for source in Source if source}
_WORD = re.compile(r"([a-z_.]+)(?:=([^~@]*))?(?:~([^@]*))?(?:@(.*))?")
_INFORMATIVE = (Source.DEFAULT.word, Source.DERIVED.word)  # their values are worked out anew by every step


@dataclass
class Words:
    """The records of a chunk, taken apart but not yet read."""

    size: int
    versions: np.ndarray  # empty where there is no record
    damaged: np.ndarray
    entries: dict[str, list[tuple[np.ndarray, Source, str, str, str]]] = field(default_factory=dict)
    facts: dict[str, np.ndarray] = field(default_factory=dict)  # None where a row lacks it

    @classmethod
    def read(cls, pieces: Sequence[Sequence[Any] | np.ndarray], size: int) -> Words:
        """`pieces` are the cells of the record's columns."""
        words = cls(size, np.full(size, "", object), np.zeros(size, bool))
        records: dict[str, list[int]] = {}
        stamps = np.full(size, None, object)
        texts = ([piece if isinstance(piece, str) else "" for piece in cells] for cells in pieces)
        for row, own in enumerate(map("".join, zip(*texts))):
            before, mark, after = own.partition(f" {SHAPE}=")
            if mark:
                stamps[row], own = after[:STAMP_LENGTH], before + mark + _GAP * STAMP_LENGTH + after[STAMP_LENGTH:]
            records.setdefault(own, []).append(row)
        parts: dict[str, list[int]] = {}
        for own, rows in records.items():
            body, _, length = own.rpartition(_SEPARATOR)
            if length == str(len(body)):
                for part in body.split(_SEPARATOR):
                    parts.setdefault(part, []).extend(rows)
            elif own:
                words.damaged[rows] = True
        for part, rows in parts.items():
            words._add(part, np.array(rows))
        if SHAPE in words.facts:
            words.facts[SHAPE] = np.where(words.damaged, np.array(None), stamps)
        return words

    def entry(self, key: str, spec: Input) -> Entry:
        source, detail = np.zeros(self.size, np.int8), None
        value, hidden = np.full((2, self.size), np.nan)
        for rows, own, *texts in self.entries.get(key, ()):
            source[rows], value[rows], hidden[rows] = own, _number(spec, texts[0]), _number(spec, texts[1])
            if texts[2]:
                detail = np.full(self.size, "", object) if detail is None else detail
                detail[rows] = texts[2]
        return Entry(source, value, hidden, detail)

    def _add(self, part: str, rows: np.ndarray) -> None:
        heading, _, listed = part.partition(": ")
        if not listed:
            self.versions[rows] = heading.removeprefix("v")
        for word in listed.split():
            if heading == FACTS:
                key, _, text = word.partition("=")
                if key not in self.facts:
                    self.facts[key] = np.full(self.size, None, object)
                self.facts[key][rows] = text
            elif heading in _SOURCES and (found := _WORD.fullmatch(word)):
                key, value, hidden, detail = found.groups("")
                self.entries.setdefault(key, []).append((rows, _SOURCES[heading], value, hidden, detail))


def written(
    entries: Mapping[str, tuple[Input, Entry]], facts: Mapping[str, np.ndarray], size: int, pieces: int
) -> np.ndarray:
    """(pieces, rows), with None for the pieces that a record does not need.

    Most rows differ only in their checksum. They are written once with a gap for it, which is then filled in.
    """
    if SHAPE not in facts:
        return _written_by_kind(entries, facts, size, pieces)
    stamps = facts[SHAPE].tolist()
    gaps = [stamp and _GAP * len(stamp) for stamp in stamps]
    table = _written_by_kind(entries, {**facts, SHAPE: np.array(gaps, object)}, size, pieces)
    for texts in table:
        texts[:] = [
            text.replace(gap, stamp) if text and gap else text for text, gap, stamp in zip(texts.tolist(), gaps, stamps)
        ]
    return table


def _written_by_kind(
    entries: Mapping[str, tuple[Input, Entry]], facts: Mapping[str, np.ndarray], size: int, pieces: int
) -> np.ndarray:
    first, like = _distinct(size, [entry for _, entry in entries.values()], list(facts.values()))
    parts = {word: np.full(len(first), "", object) for word in (*_SOURCES, FACTS)}
    for key, (spec, entry) in entries.items():
        entry = entry.take(first)
        words = _words(key, spec, entry)
        for source in np.unique(entry.source[entry.present]).tolist():
            rows = entry.source == source
            parts[Source(source).word][rows] += words[rows]
    for key, texts in sorted(facts.items()):
        parts[FACTS] += np.array(
            ["" if text is None else f" {key}={text}" if text else f" {key}" for text in texts[first]], object
        )
    table = np.full((pieces, len(first)), None, object)
    for row, own in enumerate(zip(*parts.values())):
        cut = _fitted(dict(zip(parts, own)), pieces)
        table[: len(cut), row] = cut
    return table[:, like]


def _fitted(parts: Mapping[str, str], pieces: int) -> list[str]:
    """A record that is too long loses the values of its defaults first. Beyond that it reads as cut short."""
    cut = list(_cut(_joined(parts)))
    if len(cut) > pieces:
        cut = list(_cut(_joined({**parts, **{own: re.sub(r"=\S*", "", parts[own]) for own in _INFORMATIVE}})))
    return cut[:pieces]


def _joined(parts: Mapping[str, str]) -> str:
    body = _SEPARATOR.join([f"v{VERSION}", *(f"{heading}:{words}" for heading, words in parts.items() if words)])
    return f"{body}{_SEPARATOR}{len(body)}"


def _cut(text: str) -> Iterator[str]:
    """Before a letter and not after a space: a shapefile drops spaces at the ends, and a CSV reader finds numbers."""
    while len(text) > WIDTH:
        end = next((at for at in range(WIDTH, 1, -1) if text[at].isalpha() and text[at - 1] != " "), WIDTH)
        yield text[:end]
        text = text[end:]
    yield text


def _words(key: str, spec: Input, entry: Entry) -> np.ndarray:
    words = np.full(len(entry.source), f" {key}", object)
    rough = entry.is_from(Source.DEFAULT, Source.DERIVED)
    measured = entry.is_from(*MEASURED)
    for rows, digits in ((rough, 4), (measured, 11), (~rough & ~measured, 15)):
        words[rows] += _texts("=", spec, entry.value[rows], digits)
    words += _texts("~", spec, entry.hidden, 15)
    if entry.detail is not None:
        words[entry.detail != ""] += "@" + entry.detail[entry.detail != ""]
    return words


def _texts(mark: str, spec: Input, values: np.ndarray, digits: int) -> np.ndarray:
    texts, known = np.full(len(values), "", object), ~np.isnan(values)
    distinct, place = np.unique(values[known], return_inverse=True)
    texts[known] = np.array([mark + _text(spec, value, digits) for value in distinct.tolist()], object)[place]
    return texts


def _text(spec: Input, value: float, digits: int) -> str:
    if value == LOST:
        return "?"
    return spec.choice_words(value) if spec.choices else f"{value:.{digits}g}"


def _number(spec: Input, text: str) -> float:
    if not text:
        return math.nan
    with suppress(ValueError):
        return float(text) if spec.is_name else read_value(spec, text if spec.choices else float(text))
    return LOST


def _distinct(size: int, entries: Sequence[Entry], facts: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """One row of each kind, and each row's kind."""
    kind = np.zeros(size, np.int64)
    numbers = [own for entry in entries for own in (entry.source, entry.value, entry.hidden)]
    texts = [*facts, *(entry.detail for entry in entries if entry.detail is not None)]
    for column in (*numbers, *texts):
        if column.dtype.kind == "f":
            column = column.view(np.int64)  # so that NaN equals NaN
        if not size or not column.strides[0] or (column == column[0]).all():
            continue
        if column.dtype.kind == "O":
            places: dict[Any, int] = {}
            column = np.array([places.setdefault(text, len(places)) for text in column])
        kind = np.unique(kind * size + np.unique(column, return_inverse=True)[1], return_inverse=True)[1]
    return np.unique(kind, return_index=True)[1], kind
