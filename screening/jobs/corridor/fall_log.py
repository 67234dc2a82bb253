"""A log of past falls: where they lie on the road, the rate that they give, and how well the ranking foretold them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....i18n import tr
from ....kernels import risk
from ....terrain.geometry.shapes import Shapes
from ....terrain.road.network import id_text
from ....terrain.road.routes import in_space
from ...catalogue.corridor import EVENT_CHAINAGE, EVENT_COLUMNS, EVENT_COUNT, EVENT_ROAD
from ...inputs.column_names import match_columns
from ...inputs.errors import InputError
from ...inputs.units import split_unit
from ...inputs.values import quote, read_cells
from .segments import CutRoad

FARTHEST_EVENT = 50.0  # m from the centreline: a phone's fix, or a point set on the face above
TOP_SHARE = 0.2  # of the road's length, on which the ranking is tested
FEW_FALLS = 20  # fewer often fail to confirm even a sound ranking

_END_SLACK = 1.0  # m by which a chainage may pass the end of its road
_NAMED_ROWS = 5
_STATIONING = re.compile(r"\s*(?:km?|pk|ch)?\.?\s*(\d+)\s*\+\s*(\d{3}(?:[.,]\d+)?)\s*", re.I)


@dataclass(frozen=True)
class Events:
    """The rows of EVENTS. A row without a geometry is placed by its road and chainage."""

    cells: Mapping[str, Sequence[Any]]
    shapes: Shapes  # in the road's CRS


@dataclass(frozen=True)
class FallLog:
    falls: np.ndarray  # per segment
    info: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class LogFit:
    years: float
    counted: int  # falls on segments that blocks reach
    missed: int  # falls on the other segments that are on the DEM
    rate: float  # falls per m² of face a year; NaN if no block reaches the road, as are the next two
    rate_low: float
    rate_high: float
    in_top: int  # of all those falls
    top_length: float  # the share of the road that was tested: a fifth, unless one segment is more
    chance: float  # of as many there by chance

    @classmethod
    def of(cls, falls: np.ndarray, years: float, arrive: np.ndarray, rank: np.ndarray, length: np.ndarray) -> LogFit:
        """All arrays are of the segments that the DEM shows."""
        counted, total = int(falls[arrive > 0].sum()), int(falls.sum())
        rate, low, high = risk.fall_rate(counted, years, arrive.sum()) if arrive.sum() > 0 else (np.nan,) * 3
        order = np.argsort(rank)
        shares = np.cumsum(length[order]) / length.sum()
        top = max(int((shares <= TOP_SHARE + 1e-9).sum()), 1)
        in_top, tested = int(falls[order[:top]].sum()), max(TOP_SHARE, float(shares[:top].max(initial=0)))
        chance = risk.chance_of_at_least(in_top, total, tested)
        return cls(years, counted, total - counted, rate, low, high, in_top, tested, chance)

    @property
    def top_share(self) -> float:
        total = self.counted + self.missed
        return self.in_top / total if total else np.nan

    def summary(self) -> list[str]:
        texts, total = [], self.counted + self.missed
        if np.isfinite(self.rate):
            text = tr(
                "{count} falls in {years:g} years give a rate of {rate:.3g} falls per m² of face a year (90% interval "
                "{low:.3g} to {high:.3g}). The log is taken to cover all of ROAD."
            )
            rates = {"rate": self.rate, "low": self.rate_low, "high": self.rate_high}
            texts.append(text.format(count=self.counted, years=self.years, **rates))
        if total:
            text = tr(
                "The best-ranked {length:.0%} of the road had {count} of the {total} logged falls ({share:.0%}). By "
                "chance alone, as many or more have a probability of {chance:.2g}."
            )
            numbers = {"count": self.in_top, "total": total, "share": self.top_share, "chance": self.chance}
            texts.append(text.format(length=self.top_length, **numbers))
        if 0 < total < FEW_FALLS:
            texts.append(tr("So few falls can neither confirm the ranking nor fix the rate well."))
        return texts


def place_events(events: Events, road: CutRoad) -> FallLog:
    given = _with_km_as_chainage(events.cells)
    found = match_columns("EVENTS", list(given), EVENT_COLUMNS)
    cells = {name: given[column] for name, column in found.columns.items()}
    size, drawn = len(events.shapes), events.shapes.size > 0
    if size and not drawn.any() and EVENT_CHAINAGE.name not in cells:
        text = tr("EVENTS has no points and no column chainage. Its columns are: {columns}.")
        raise InputError(text.format(columns=", ".join(events.cells)))

    segment, problems = np.full(size, -1), dict.fromkeys(range(size), tr("it has no place"))
    if EVENT_CHAINAGE.name in cells and not drawn.all():
        unit = found.units.get(EVENT_CHAINAGE.name)
        factor = 1.0 if unit is None else unit.factor
        chainage = read_cells(EVENT_CHAINAGE, [_in_metres(cell, factor) for cell in cells[EVENT_CHAINAGE.name]], unit)
        _, named_unit = split_unit(found.columns[EVENT_CHAINAGE.name], EVENT_CHAINAGE)
        if named_unit is None and not any(_STATIONING.fullmatch(str(cell)) for cell in cells[EVENT_CHAINAGE.name]):
            _check_not_km(chainage.values, road)
        segment, wrong = _by_chainage(road, cells.get(EVENT_ROAD.name), chainage.values)
        problems.update({**wrong, **chainage.problems})
    if drawn.any():
        segment[drawn] = _by_place(road, events.shapes.take(np.flatnonzero(drawn)))
        text = tr("it lies over {limit:g} m from the road").format(limit=FARTHEST_EVENT)
        problems.update(dict.fromkeys(np.flatnonzero(drawn).tolist(), text))

    count = read_cells(EVENT_COUNT, cells.get(EVENT_COUNT.name, [1] * size))
    problems.update(count.problems)
    segment[list(count.problems)] = -1
    warnings = [*found.warnings, *_left_out(np.flatnonzero(segment < 0), problems, size)]
    if size and (segment < 0).all():
        raise InputError(" ".join([tr("No fall in EVENTS lies on ROAD."), *warnings]))
    falls = np.rint(np.nan_to_num(count.values, nan=1))
    return FallLog(np.bincount(segment[segment >= 0], falls[segment >= 0], len(road.segments)), found.info, warnings)


def _with_km_as_chainage(cells: Mapping[str, Sequence[Any]]) -> Mapping[str, Sequence[Any]]:
    """Road authorities often head the chainage with its unit alone."""
    if EVENT_CHAINAGE.name in match_columns("EVENTS", list(cells), EVENT_COLUMNS).columns:
        return cells
    return {"chainage (km)" if name.strip().lower() == "km" else name: own for name, own in cells.items()}


def _check_not_km(chainage: np.ndarray, road: CutRoad) -> None:
    """Kilometres taken as metres would put every fall at the start of the road."""
    greatest = np.fmax.reduce(chainage, initial=0)
    if 0 < 1000 * greatest <= road.routes.ch_to.max() + _END_SLACK:
        text = tr(
            "The chainages of EVENTS go up to only {value:g}, and may be kilometres. Name their column chainage_km or "
            "chainage_m."
        )
        raise InputError(text.format(value=greatest))


def _comparable(name: str) -> str:
    """A road's name whatever its letter case, its kind of spaces and the way in which its accents are stored."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _in_metres(cell: Any, metres_per_unit: float) -> Any:
    """A chainage written as 12+340 is in kilometres and metres, whatever the column's unit."""
    match = _STATIONING.fullmatch(cell) if isinstance(cell, str) else None
    return (1000 * int(match[1]) + float(match[2].replace(",", "."))) / metres_per_unit if match else cell


def _by_place(road: CutRoad, shapes: Shapes) -> np.ndarray:
    away, station = road.stations.tree.query(in_space(road.routes.crs, *shapes.centres()))
    return np.where(away <= FARTHEST_EVENT, road.stations.segment[station], -1)


def _by_chainage(road: CutRoad, names: Sequence[Any] | None, chainage: np.ndarray) -> tuple[np.ndarray, dict[int, str]]:
    routes, segment, problems = road.routes, np.full(len(chainage), -1), {}
    if names is None and routes.road[-1] > 0:
        raise InputError(tr("ROAD has several roads, so EVENTS needs a column road_id beside its chainage."))
    known = np.array([_comparable(name) for name in routes.road_id], object)
    for row in np.flatnonzero(~np.isnan(chainage)).tolist():
        name = "" if names is None else id_text(names[row])
        # One road that has no name of its own is whichever the log calls it.
        own = (known == _comparable(name)) | (routes.road[-1] == 0 and (not name or known[0] == "1"))
        on = own & (chainage[row] >= routes.ch_from - _END_SLACK) & (chainage[row] <= routes.ch_to + _END_SLACK)
        if on.any():
            route = np.flatnonzero(on)[:1]
            segment[row] = road.segment_at(route, np.clip(chainage[row], routes.ch_from[route], routes.ch_to[route]))[0]
        elif own.any():
            problems[row] = tr("its road has no chainage {value:g} m").format(value=chainage[row])
        else:
            problems[row] = tr("ROAD has no road {name}").format(name=quote(name))
    return segment, problems


def _left_out(rows: np.ndarray, problems: Mapping[int, str], total: int) -> list[str]:
    named = [tr("row {row}: {problem}").format(row=row + 1, problem=problems[row]) for row in rows[:_NAMED_ROWS]]
    text = tr("{name}: {count} of {total} rows left out ({rows}).")
    listed = "; ".join(named + ["…"] * (len(rows) > _NAMED_ROWS))
    return [text.format(name="EVENTS", count=len(rows), total=total, rows=listed)] if len(rows) else []
