"""The sites that a crew is to visit, in its own words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...i18n import N_, tr
from ...terrain.geometry.frames import Crs
from ...terrain.geometry.shapes import POINT, Shapes
from ..catalogue.classes import CLASSES, factor_text
from ..catalogue.columns import Column
from ..catalogue.corridor import SITES
from ..catalogue.results import read_unchecked
from ..inputs.column_names import find_column
from ..inputs.errors import InputError
from ..inputs.values import name_text, quote, read_numbers, read_setting
from ..jobs.corridor.ranking import BY_ROCKFALL
from ..jobs.template import NAME, read_mechanisms, template_columns
from ..mechanisms import MECHANISMS
from ..report.markup import shortened, significant
from ..report.words import CLASS_WORDS, capitalised, check_name, in_words

COUNT, COUNT_LIMITS = 10, (1, 200)  # sites; each takes a page
LONGEST_TEXT = 600  # characters of a cell
FIGURES = ("fall_index", "e95", "fos_fail", "falls_yr", "p_hit")
COLUMNS = {column.name: column for column in SITES}

# What a survey layer says of the site that a row belongs to.
BRIEFING = (Column("site", N_("Site number"), kind=int), Column("briefing", N_("What to look for"), kind=str))


@dataclass(frozen=True)
class Site:
    rank: int
    name: str
    grade: str  # one of CLASSES
    by_rockfall: bool  # its class says nothing of the slopes' stability
    why: str
    unchecked: str
    road: str
    x: float
    y: float
    lon: float  # NaN on a local grid
    lat: float
    numbers: Mapping[str, float]  # by the names of SITES; NaN for an empty cell

    @property
    def heading(self) -> str:
        return f"{self.rank}: {self.name}"

    @property
    def class_text(self) -> str:
        word = tr(CLASS_WORDS[self.grade])
        return tr("{grade} (rockfall alone)").format(grade=word) if self.by_rockfall else word

    @property
    def position(self) -> str:
        return f"{self.lat:.5f}, {self.lon:.5f}" if np.isfinite(self.lat) else f"{self.x:.0f}, {self.y:.0f}"

    def figure(self, name: str) -> str:
        """One of FIGURES, never rounded across the limit of a class; empty if there is none."""
        value = self.numbers[name]
        if not np.isfinite(value):
            return ""
        return {"fos_fail": factor_text(value), "e95": f"{value:.0f}"}.get(name) or significant(value)

    def lines(self) -> list[str]:
        """What the crew should know before it gets there."""
        parts = (tr("Class"), self.class_text), (tr("Why"), self.why), (tr("Not checked"), self.unchecked)
        return [tr("{subject}: {text}").format(subject=label, text=text) for label, text in parts if text]


@dataclass(frozen=True)
class Visit:
    sites: Sequence[Site]  # by rank
    total: int  # of the layer
    title: str
    crs: Crs
    mechanisms: tuple[str, ...]  # of the survey
    warnings: Sequence[str]

    @property
    def on_earth(self) -> bool:
        return self.crs.to_lonlat is not None

    def survey_columns(self) -> tuple[Column, ...]:
        name, *rest = template_columns(self.mechanisms)
        return (name, *BRIEFING, *rest)

    def survey_rows(self) -> list[dict[str, Any]]:
        """The cells that are filled in beforehand. None of them is a measurement."""
        only = {MECHANISMS.name: self.mechanisms[0]} if len(self.mechanisms) == 1 else {}
        advice = tr("This point is on the road. Move it to the slope that you measure.")
        return [
            {NAME.name: site.name, "site": site.rank, "briefing": "\n".join([*site.lines(), advice]), **only}
            for site in self.sites
        ]

    def summary(self) -> str:
        return tr("Sites in the pack: {count} of {total}.").format(count=len(self.sites), total=self.total)


def plan_visit(
    shapes: Shapes, cells: Mapping[str, Any], crs: Crs, count: Any = COUNT, title: str = "", mechanisms: Any = None
) -> Visit:
    """The best-ranked sites of a layer. They lie where their points do, since those may have been moved."""
    count = int(read_setting("COUNT", count, COUNT_LIMITS, whole=True))
    table = _Table(cells, len(shapes.kind))
    ranks, warnings = _ranks(table)
    rows = np.argsort(ranks, kind="stable")[:count]
    chosen = shapes.take(rows)
    x, y = chosen.centres()
    lon, lat = crs.to_lonlat(x, y) if crs.to_lonlat else np.full((2, len(x)), np.nan)
    placed = (chosen.kind == POINT) & np.isfinite(x + y)
    if not placed.all():
        text = tr("Site {rank} of INPUT has no point. Give the sites to inspect, and not the ranked road.")
        raise InputError(text.format(rank=int(ranks[rows[~placed][0]])))
    if crs.to_lonlat is None:
        warnings.append(
            tr("INPUT has no CRS, so there are no latitudes, no GPX and no KML. Assign its CRS to get them.")
        )
    elif not ((np.abs(lat) <= 90) & (np.abs(lon) <= 180)).all():
        raise InputError(tr("The coordinates of INPUT do not fit its CRS. Assign the right one."))
    places = np.column_stack([x, y, lon, lat]).tolist()
    sites = [_site(table, row, int(ranks[row]), place) for row, place in zip(rows.tolist(), places)]
    title = shortened(" ".join(str(title).split()), 120) or tr("Sites to inspect")
    return Visit(sites, len(ranks), title, crs, read_mechanisms(mechanisms), warnings)


class _Table:
    """The SITES columns of a layer, by their standard names. One that it lacks is empty."""

    def __init__(self, cells: Mapping[str, Any], size: int) -> None:
        found = {name: find_column(list(cells), name) for name in COLUMNS}
        if not size:
            raise InputError(tr("INPUT has no sites. Check its selection and its filter."))
        if found["rank"] is None:
            raise InputError(tr("INPUT has no column rank. Give the sites to inspect of 'Screen a road corridor'."))
        self.cells = {name: [None] * size if own is None else cells[own] for name, own in found.items()}
        self.numbers = {name: read_numbers(own) for name, own in self.cells.items() if COLUMNS[name].kind is not str}

    def text(self, name: str, row: int) -> str:
        cell = self.cells[name][row]
        return "" if cell is None or cell != cell else shortened(name_text(cell), LONGEST_TEXT)


def _ranks(table: _Table) -> tuple[np.ndarray, list[str]]:
    """A site that was added by hand may have none, and is numbered after the others."""
    ranks = table.numbers["rank"].copy()
    lacking, warnings = ~((ranks >= 0) & (ranks < 1e9)), []
    if lacking.any():
        ranks[lacking] = np.floor(ranks[~lacking].max(initial=0)) + 1 + np.arange(lacking.sum())
        text = tr("Sites that have no rank, and come after all others: {count}. The first is {name}.")
        warnings.append(text.format(count=lacking.sum(), name=quote(table.text("name", int(lacking.argmax())))))
    if len(np.unique(np.floor(ranks))) < len(ranks):
        warnings.append(tr("Some sites share a rank, and so a number on the maps. Are they from several runs?"))
    return ranks, warnings


def _site(table: _Table, row: int, rank: int, place: Sequence[float]) -> Site:
    """Its class is the one that the report and the map show."""
    by_rockfall = table.text("rank_by", row) == BY_ROCKFALL
    grade = table.text("susc_fall" if by_rockfall else "susc", row).lower()
    known = grade in CLASSES and not (by_rockfall and grade == "low")  # then it is a site for its unassessed slopes
    unchecked = [check_name(name) for name in read_unchecked(table.text("unchecked", row))]
    unchecked = [tr("whether the slopes themselves are stable")] * by_rockfall + unchecked
    x, y, lon, lat = place
    return Site(
        rank=rank,
        name=table.text("name", row) or tr("Site {rank}").format(rank=rank),
        grade=grade if known else "unknown",
        by_rockfall=by_rockfall and known,
        why=in_words(table.text("why", row), [table.text("gov_name", row)]),
        unchecked=capitalised("; ".join(unchecked)),
        road=table.text("road_id", row),
        x=x,
        y=y,
        lon=lon,
        lat=lat,
        numbers={name: float(values[row]) for name, values in table.numbers.items()},
    )
