"""Puts the report together, and writes it."""

from __future__ import annotations

import datetime
import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...i18n import N_, tr
from ...terrain.geometry.frames import Frames
from ..catalogue.classes import CLASSES
from ..catalogue.inputs import KH, REQ_FOS, UNIT_WT
from ..inputs.errors import InputError
from ..jobs.corridor.job import Corridor
from ..jobs.corridor.tables import WAYS
from ..mechanisms import INPUTS
from . import tables
from .appearance import STATES, STYLE, key, legend, runs, states
from .maps import MOST_FEATURES, overview
from .markup import Markup, factor, figure, shortened, tag
from .profiles import section, worst_hits
from .strips import strip_charts

FIRST_STRETCHES = 3
COARSE_CELL = 5.0  # m: on a coarser DEM a road cut is a cell or two wide

_NO_SCRIPTS = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_ASSUMPTIONS = (
    N_(
        "Material moves in a straight line, under an energy line that falls from the feature at the reach angle. It "
        "stays in a cone about the direction of the face and that of the hillside, and a ridge above the line stops it."
    ),
    N_(
        "A road on a failing slope, or close behind its crest, goes with it. The road's level is that of the DEM at "
        "its centreline."
    ),
    N_(
        "High means a factor of safety below 1, and moderate one below the required factor. A block is high if it "
        "slides or topples, and moderate if only its base is damaged. The failure factor leaves that damage out."
    ),
)
_LIMITS = (
    N_(
        "This is a screening, to decide where to inspect first. It is no design and no risk assessment: traffic, the "
        "frequency of failure and its consequences are not in it."
    ),
    N_(
        "“Nothing reaches it” speaks only of the features that were screened. Unmapped blocks, slopes beyond the DEM "
        "or the search distance, and mechanisms whose inputs were not given are not covered."
    ),
    N_(
        "The energy line is empirical. Large rock slides, debris flows and wet clay travel farther than it says, and "
        "gullies can lead material out of the cone."
    ),
    N_(
        "Forest, fences, nets, walls and bolts are left out, unless the DEM shows them as ground. Tunnels, galleries "
        "and bridges are taken as road on the ground."
    ),
)


@dataclass(frozen=True)
class Sources:
    """What the report calls its inputs. The screened layers bring their own titles."""

    title: str = ""
    road: str = ""
    dem: str = ""
    notes: Sequence[str] = ()  # further cautions, such as an assumed CRS


def check_report_path(path: str | os.PathLike) -> None:
    """Refuse a place that cannot take the report, before any work is done."""
    path = Path(path)
    folder = next((parent for parent in path.resolve().parents if parent.exists()), path)
    if path.is_dir() or not folder.is_dir() or not os.access(folder, os.W_OK):
        raise InputError(tr("REPORT cannot be written to {path}. Give a file in a writable folder.").format(path=path))


def write_report(path: str | os.PathLike, corridor: Corridor, sources: Sources | None = None) -> None:
    """An earlier file is replaced only by a complete report."""
    page, path = report_html(corridor, sources), Path(path)
    draft = path.with_name(f"{path.name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text(page, "utf-8")
        draft.replace(path)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise InputError(tr("{name} could not be written: {why}").format(name="REPORT", why=error)) from error


def report_html(corridor: Corridor, sources: Sources | None = None) -> str:
    sources = sources or Sources()
    title = shortened(sources.title, 200) or tr("Slope screening of a road corridor")
    head = (
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=_NO_SCRIPTS),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", title),
        tag("style", STYLE),
    )
    gaps = tables.not_assessed(corridor)
    body = (
        tag("h1", title),
        _opening(corridor, sources),
        _map(corridor),
        _strips(corridor),
        _chapter(tr("Ranked segments"), tables.ranked(corridor)),
        _chapter(tr("Not assessed"), gaps),
        _chapter(tr("The worst features"), [_feature(corridor, at) for at in worst_hits(corridor).tolist()]),
        _chapter(tr("Inputs"), _inputs(corridor, sources)),
        _chapter(tr("Assumptions"), [_bullets([*map(tr, _ASSUMPTIONS), _defaults()]), *tables.noted(corridor)]),
        _chapter(tr("Limits"), [_bullets(map(tr, _LIMITS))]),
    )
    return "<!DOCTYPE html>\n" + tag("html", tag("head", head), tag("body", body), lang=tr("en")) + "\n"


def _chapter(title: str, content: list[Any]) -> Markup | None:
    return tag("section", tag("h2", title), content) if content else None


def _bullets(texts: Any) -> Markup:
    return tag("ul", (tag("li", text) for text in texts))


def _length(metres: float) -> str:
    return f"{metres / 1000:.{int(metres < 100_000)}f} km" if metres >= 2000 else f"{metres:.0f} m"


def _cell(corridor: Corridor) -> float:
    stations = corridor.stations
    at = np.isfinite(stations.z).argmax() + np.zeros(1, np.int64)
    return float(corridor.terrain.sites(Frames.at(stations.crs, stations.x[at], stations.y[at])).cell[0])


def _opening(corridor: Corridor, sources: Sources) -> list[Any]:
    state, length = states(corridor), corridor.segments.ch_to - corridor.segments.ch_from
    about = tr("{length} of road in {count} segments. Made with RockScreen on {date}.").format(
        length=_length(length.sum()), count=len(length), date=datetime.date.today().isoformat()
    )
    tiles = (
        tag("div", tag("b", key(name), _length(length[state == name].sum())), tr(label))
        for name, (label, _) in STATES.items()
    )
    first = _first_stretches(corridor)
    cautions = [*_site_defaults(corridor), *corridor.warnings(), *sources.notes]
    if _cell(corridor) > COARSE_CELL:
        text = tr("The DEM's cells are {cell:.0f} m wide. It hides road cuts and small cliffs, and flattens the rest.")
        cautions.append(text.format(cell=_cell(corridor)))
    return [
        tag(
            "p", about, " ", tr("It says where to inspect first; it does not say that a slope is safe."), class_="quiet"
        ),
        tag("div", tiles, class_="tiles"),
        [tag("h3", tr("Inspect first")), _bullets(first)] if first else None,
        tag("div", tag("b", tr("Read with care")), _bullets(cautions), class_="caution") if cautions else None,
    ]


def _first_stretches(corridor: Corridor) -> list[str]:
    """The best-ranked segments, each with the neighbours that the same feature governs."""
    own, state = corridor.table, states(corridor)
    texts: list[str] = []
    feature, order = np.append(corridor.hits.row, -1)[corridor.governing], np.argsort(own["rank"])
    left = np.isin(state, ("high", "unknown", "moderate"))
    while left.any() and len(texts) < FIRST_STRETCHES:
        at = order[left[order].argmax()]
        same = left & (feature == feature[at]) & (state == state[at])
        first, last = next((first, last) for first, last in runs(corridor, same) if first <= at <= last)
        left[first : last + 1] = False
        texts.append(
            tr("{road}, {stretch}: {grade}, rank {rank}. Governed by {name} ({way}).").format(
                rank=own["rank"][at],
                road=tables.road_name(corridor, at),
                stretch=tables.stretch(corridor, first, last),
                grade=tr(tables.CLASS_WORDS[state[at]]),
                name=shortened(own["gov_name"][at], 40),
                way=tr(tables.WAYS[own["gov_how"][at]]),
            )
        )
    return texts


def _site_defaults(corridor: Corridor) -> list[str]:
    """The default strengths that the features' notes own up to."""
    notes, counts = np.unique(corridor.features.note, return_counts=True)
    starts = tuple(text.split("{")[0] for text in ("default {names}", tr("default {names}")))
    site = [spec for spec in INPUTS.values() if spec.site_specific]
    used, total = set(), 0
    for note, count in zip(notes, counts):
        remarks = [remark for _, remark in tables.remarks_of(note) if remark.startswith(starts)]
        own = {spec for spec in site for remark in remarks if spec.name in remark}
        used |= own
        total += count * bool(own)
    text = tr(
        "Features that were screened with default strengths from another site ({values}): {count}. Their classes can "
        "change with this site's values."
    )
    values = ", ".join(f"{spec.name} {spec.fallback}" for spec in site if spec in used)
    return [text.format(values=values, count=total)] if used else []


def _defaults() -> str:
    models = [spec for spec in INPUTS.values() if spec.choices and spec.default]
    values = "; ".join(f"{tr(spec.label)}: {spec.fallback}" for spec in (UNIT_WT, KH, REQ_FOS, *models))
    return tr("Where the analyst gave no other value, screening used these. {values}.").format(values=values)


def _map(corridor: Corridor) -> Markup | None:
    caption = tr(
        "Circles give the rank. Thin marks are the features that may reach the road, in their class's colour. The "
        "ground is white where there is no DEM, and on a large map far from the road."
    )
    if (corridor.reach["reach"] != "no").sum() > MOST_FEATURES:
        caption += " " + tr("Only the worst {count} features are drawn.").format(count=MOST_FEATURES)
    return _chapter(tr("Map"), [tag("figure", overview(corridor), tag("figcaption", legend(), caption))])


def _strips(corridor: Corridor) -> Markup | None:
    rows, left_out = strip_charts(corridor)
    if corridor.by_probability:
        caption = tr("The band is each segment's state, and the bar its probability of failure. Numbers are ranks.")
    else:
        caption = tr("The band is each segment's state. The bar grows as its failure factor falls. Numbers are ranks.")
    rest = tr("Roads that rank lower and are not drawn: {count}.").format(count=left_out) if left_out else None
    return _chapter(tr("Along the road"), [tag("p", caption, " ", rest, class_="quiet"), rows])


def _feature(corridor: Corridor, at: int) -> Markup:
    hits, features = corridor.hits, corridor.features
    row, segment = hits.row[at], hits.segment[at]
    title = tr("Rank {rank}: {name}, at {road}, {stretch}").format(
        rank=corridor.table["rank"][segment],
        name=shortened(features.name[row], 60),
        road=tables.road_name(corridor, segment),
        stretch=tables.stretch(corridor, segment, segment),
    )
    grade = CLASSES[features.grade[row]]
    facts = [tr(tables.CLASS_WORDS[grade]), tr(tables.WAYS[WAYS[hits.way[at]]])]
    if np.isfinite(features.failure[row]):
        mode = f" ({shortened(features.mode[row], 30)})" if features.mode[row] else ""
        facts.append(tr("failure factor {value}").format(value=factor(features.failure[row])) + mode)
    for text, value, pattern in (
        (tr("probability {value}"), features.pf[row], ".2g"),
        (tr("{value} m high"), features.height[row], ".0f"),
        (tr("face at {value}°"), features.face_angle[row], ".0f"),
        (tr("{value} m³"), features.volume[row], ".0f"),
        (tr("energy line {value} m above the road"), hits.energy[at], ".0f"),
    ):
        if np.isfinite(value):
            facts.append(text.format(value=figure(value, pattern)))
    notes = " | ".join(filter(None, (features.note[row], corridor.reach["reach_note"][row])))
    heading = tag("h3", title), tag("p", key(grade), " · ".join(facts))
    return tag("figure", heading, section(corridor, at), tag("figcaption", shortened(notes, 500)))


def _inputs(corridor: Corridor, sources: Sources) -> list[Any]:
    settings, features, dem = corridor.settings, corridor.features, corridor.terrain.dem

    def named(name: str, text: str) -> list[Any]:
        return [tag("b", shortened(name, 120)), " · ", text] if name else [text]

    road = tr("{length} in {crs}").format(length=_length(corridor.routes.length.sum()), crs=corridor.routes.crs.name)
    ground = tr("cells of {cell:.3g} m in {crs}").format(cell=_cell(corridor), crs=dem.crs.name)
    if dem.metres_per_z != 1:
        ground += ", " + tr("heights converted from feet")
    rows = [[tr("Road"), named(sources.road, road)], [tr("DEM"), named(sources.dem, ground)]]
    for number, layer in enumerate(corridor.layers):
        own = features.layer == number
        counts = dict(zip(CLASSES, np.bincount(features.grade[own], minlength=len(CLASSES)).tolist()))
        text = tr("high {high}, unknown {unknown}, moderate {moderate}, low {low}; {yes} of them reach the road")
        text = text.format(yes=(corridor.reach["reach"][own] == "yes").sum(), **counts)
        rows.append([tr("Screened features"), named(layer.title, text)])
    rows += [
        [tr("Reach angle"), f"{settings.reach_angle:g}°"],
        [tr("Cone half-angle"), f"{settings.cone_angle:g}°"],
        [tr("Road width"), f"{settings.road_width:g} m"],
        [tr("Segment length"), f"{settings.segment_length:g} m"],
    ]
    if features.stretch.any():
        low, high = (f"{value:.4g}" for value in (features.stretch[features.stretch > 0].min(), features.stretch.max()))
        rows.append([tr("Road that a section or point stands for"), f"{low} m" if low == high else f"{low} – {high} m"])
    return [tables.table([(tr("Input"), "whole"), (tr("Value"), "name")], rows, "inputs")]
