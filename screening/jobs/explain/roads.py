"""The sheet of a road segment or a site. Nothing is computed again: it sets out the feature's own columns."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from ....i18n import tr
from ...catalogue.columns import Column
from ...catalogue.corridor import SEGMENTS, SITES
from ...catalogue.results import read_unchecked
from ...inputs.values import read_numbers
from .sheet import RoadSheet

_IN_HEADING = ("name", "susc", "why", "unchecked")


def road_columns(names: Collection[str]) -> tuple[Column, ...]:
    """Those of a layer of sites or of segments, by its columns' names in lower case; none for any other layer."""
    if not {"rank", "susc", "ch_from", "ch_to"} <= set(names):
        return ()
    return SITES if "seg_rank" in names else SEGMENTS if "status" in names else ()


def road_sheet(cells: Mapping[str, Any]) -> RoadSheet:
    """`cells` are one feature's, by name in lower case."""
    columns = road_columns(cells)
    facts: list[tuple[Column, object]] = []
    for column in (own for own in columns if own.name not in _IN_HEADING):
        cell = cells.get(column.name)
        value = cell if column.kind is str else read_numbers([cell])[0]
        if value == value and value not in (None, ""):
            facts.append((column, value))
    rank, start, end = read_numbers([cells[name] for name in ("rank", "ch_from", "ch_to")])
    text = tr("Site {rank:.0f}: road {road}, {start:,.0f} to {end:,.0f} m")
    text = text if columns is SITES else tr("Segment of rank {rank:.0f}: road {road}, {start:,.0f} to {end:,.0f} m")
    name = text.format(rank=rank, road=cells.get("road_id") or "–", start=start, end=end)
    susc, why = (cell if isinstance(cell := cells.get(own), str) else "" for own in ("susc", "why"))
    if not susc and cells.get("status") not in ("clear", "tunnel"):
        susc = "unknown"
    return RoadSheet(name, susc, why, read_unchecked(cells.get("unchecked")), facts)
