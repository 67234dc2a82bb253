"""Write-back to a GeoJSON file.

GDAL would write the file anew, with one type to a column and its own spelling of dates and numbers. So the results are
spliced into the text, and the rest of it stays as it is.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsFeatureRequest, QgsProcessingUtils

from ....i18n import tr
from ... import compat
from .plain_file import PlainFile
from .store import Check, Refused, no_key

_GAP = re.compile(r"[\s,:\ufeff]*")
_MARK = "rockscreen_start"
_DECODER = json.JSONDecoder(strict=False)


class _Span(NamedTuple):
    """Where a value stands in the text."""

    start: int
    end: int


class GeoJson(PlainFile):
    def draft(self, path: Path, check: Check) -> None:
        text = self.path.read_bytes().decode("utf-8", "surrogateescape")
        try:
            features = _features(text)
        except (ValueError, IndexError, KeyError):
            raise Refused(tr("it is not a plain GeoJSON feature collection")) from None
        starts = self._starts_by_id(text, features, check)
        present = {name.lower(): name for name in self.names}
        names = [present.get(column.name, column.name) for column in self.columns]
        edits = [
            edit
            for keys, rows in self.results(check)
            for (own,), row in zip(keys, rows)
            for edit in _edits(text, starts[own], dict(zip(names, row)))
        ]
        _write(path, text, edits)

    def _starts_by_id(self, text: str, features: list[_Span], check: Check) -> dict[int, int]:
        """GDAL takes ids from the features or makes them up, and may sort by them. A copy that is marked shows how."""
        path = Path(QgsProcessingUtils.generateTempFilename("marked.geojson"))
        try:
            _write(path, text, [edit for own in features for edit in _edits(text, own.start, {_MARK: own.start})])
            with self.opened(str(path)) as layer:
                request = QgsFeatureRequest().setFlags(compat.NO_GEOMETRY_REQUEST)
                chunks = self.chunks(layer, request, check)
                starts = {own: start for some in chunks for own, start in zip(some.ids.tolist(), some.column(_MARK))}
        finally:
            path.unlink(missing_ok=True)
        if len(starts) != len(features):
            raise no_key()
        return starts


def _write(path: Path, text: str, edits: list[tuple[_Span, str]]) -> None:
    with path.open("x", encoding="utf-8", errors="surrogateescape", newline="") as file:
        done = 0
        for span, new in sorted(edits):
            file.write(text[done : span.start] + new)
            done = span.end
        file.write(text[done:])


def _features(text: str) -> list[_Span]:
    """The collection is walked, and not decoded whole, which would take many times its size in memory."""
    at = _after_gap(text, _after_gap(text, 0) + 1)
    while text[at] != "}":
        name, at = _DECODER.raw_decode(text, at)
        at = _after_gap(text, at)
        if name == "features" and text[at] == "[":
            return list(_values(text, at))
        at = _after_gap(text, _DECODER.raw_decode(text, at)[1])
    return [_Span(_after_gap(text, 0), at + 1)]  # a single feature


def _edits(text: str, feature: int, results: Mapping[str, Any]) -> Iterator[tuple[_Span, str]]:
    """What to put in place of which spans, for the feature that starts at `feature`."""
    members = _members(text, feature)
    properties = members.get("properties")
    if properties is None:
        yield _addition(feature, members, {"properties": results})
    elif text[properties.start] != "{":
        yield properties, _json(results)
    else:
        cells = _members(text, properties.start)
        yield from ((cells[name], _json(value)) for name, value in results.items() if name in cells)
        if new := {name: value for name, value in results.items() if name not in cells}:
            yield _addition(properties.start, cells, new)


def _addition(start: int, members: Mapping[str, _Span], new: Mapping[str, Any]) -> tuple[_Span, str]:
    end = max((span.end for span in members.values()), default=start + 1)
    return _Span(end, end), ", " * bool(members) + _json(new)[1:-1]


def _members(text: str, start: int) -> dict[str, _Span]:
    spans = list(_values(text, start))
    return {_DECODER.raw_decode(text, name.start)[0]: value for name, value in zip(spans[::2], spans[1::2])}


def _values(text: str, start: int) -> Iterator[_Span]:
    """The items of the list at `start`, or in turn the names and values of the object there."""
    at = _after_gap(text, start + 1)
    while text[at] not in "]}":
        end = _DECODER.raw_decode(text, at)[1]
        yield _Span(at, end)
        at = _after_gap(text, end)


def _after_gap(text: str, at: int) -> int:
    gap = _GAP.match(text, at)
    return at if gap is None else gap.end()


def _json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
