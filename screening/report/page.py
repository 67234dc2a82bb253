"""Puts the report together, and writes it."""

from __future__ import annotations

import datetime
import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...i18n import N_, tr
from ...terrain.geometry.frames import Frames
from ...terrain.reach.energy_lines import TRAJECTORIES
from ..catalogue.classes import CLASSES
from ..catalogue.corridor import AADT, LETHALITY, RATE, SPEED, YEARS
from ..catalogue.inputs import KH, REQ_FOS, UNIT_WT
from ..catalogue.runout import RUNOUT_SETTINGS, SEARCH_SETTINGS
from ..inputs.errors import InputError
from ..jobs.corridor.hits import WAYS
from ..jobs.corridor.result import Corridor
from ..mechanisms import INPUTS
from . import notes, scope, tables
from .appearance import STATES, STYLE, key, legend, shown_states, states
from .maps import MOST_FEATURES, drawn_features, overview
from .markup import Markup, factor, figure, length_text, shortened, significant, tag
from .paths import feature_paths, site_paths
from .profiles import MOST_SECTIONS, section, worst_hits
from .site_remedies import barrier_table
from .strips import strip_charts
from .words import CLASS_WORDS, feature_name, in_words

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
_ROCKFALL_ASSUMPTIONS = (
    N_(
        "Every steep face is taken to shed rock at the same rate, whatever its rock and joints. Blocks of one size "
        "bounce and roll from it down the DEM, and are counted as they enter the road, at any height."
    ),
    N_(
        "The fall index is the face whose blocks arrive, per metre of road, weighed by their energy. Rockfall is high "
        "from {high:g} and moderate from {moderate:g}. These limits are a judgement, not a standard."
    ),
)
_ROCKFALL_LIMITS = (
    N_(
        "Simulated blocks run too far down gentle ramps and open talus, and not far enough on smooth turf. Energies "
        "may be two to three times too high on long slopes: do not size a barrier from them."
    ),
    N_("The yearly risk is that of a block hitting a moving vehicle. Queues, and driving into debris, can be worse."),
)
_LIMITS = (
    N_("This is a screening, to decide where to inspect first. It is no design."),
    N_(
        "“Nothing reaches it” speaks only of the sources and features of this run. Unmapped blocks, slopes beyond "
        "the DEM or the search distance, and mechanisms whose inputs were not given are not covered."
    ),
    N_(
        "The energy line is empirical. Large rock slides, debris flows and wet clay travel farther than it says, and "
        "gullies can lead material out of the cone."
    ),
    N_("Barriers and forest act on simulated blocks alone. Bolts and meshes on a face are left out."),
)


@dataclass(frozen=True)
class Titles:
    """What the report calls its inputs. The screened layers bring their own titles."""

    title: str = ""
    road: str = ""
    dem: str = ""
    notes: Sequence[str] = ()  # further cautions, such as an assumed CRS
    author: str = ""
    logo: str = ""  # from `read_logo`


def check_report_path(path: str | os.PathLike) -> None:
    """Refuse a place that cannot take the report, before any work is done."""
    path = Path(path)
    folder = next((parent for parent in path.resolve().parents if parent.exists()), path)
    if path.is_dir() or not folder.is_dir() or not os.access(folder, os.W_OK):
        raise InputError(tr("REPORT cannot be written to {path}. Give a file in a writable folder.").format(path=path))


def write_report(path: str | os.PathLike, corridor: Corridor, titles: Titles | None = None) -> None:
    write_page(path, report_html(corridor, titles))


def write_page(path: str | os.PathLike, page: str) -> None:
    """An earlier file is replaced only by a complete one."""
    path = Path(path)
    draft = path.with_name(f"{path.name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text(page, "utf-8")
        draft.replace(path)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise InputError(tr("{name} could not be written: {why}").format(name="REPORT", why=error)) from error


def report_html(corridor: Corridor, titles: Titles | None = None) -> str:
    titles = titles or Titles()
    title = shortened(titles.title, 200) or tr("Slope screening of a road corridor")
    author = shortened(titles.author, 200)
    head = (
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=_NO_SCRIPTS),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("meta", name="author", content=author) if author else None,
        tag("title", title),
        tag("style", STYLE),
    )
    gaps = tables.not_assessed(corridor)
    body = (
        _letterhead(title, author, titles.logo),
        _opening(corridor, titles),
        _map(corridor),
        _strips(corridor),
        _chapter(tr("Rockfall at the first sites"), _rockfall_sites(corridor)),
        _chapter(tr("The worst features"), _worst_features(corridor)),
        _chapter(tr("Ranked segments"), tables.ranked(corridor)),
        _chapter(tr("Gaps in the DEM"), gaps),
        _chapter(tr("Inputs"), _inputs(corridor, titles)),
        _chapter(tr("Assumptions"), [_bullets(_assumptions(corridor)), *tables.noted(corridor)]),
        _chapter(tr("Limits"), [_bullets(map(tr, (*_LIMITS, *_ROCKFALL_LIMITS * (corridor.fallen is not None))))]),
    )
    return "<!DOCTYPE html>\n" + tag("html", tag("head", head), tag("body", body), lang=tr("en")) + "\n"


def _letterhead(title: str, author: str, logo: str) -> Markup:
    prepared = tag("p", tr("Prepared by {author}").format(author=author)) if author else None
    return tag("header", tag("div", tag("h1", title), prepared), tag("img", src=logo, alt=tr("Logo")) if logo else None)


def _chapter(title: str, content: list[Any]) -> Markup | None:
    return tag("section", tag("h2", title), content) if content else None


def _bullets(texts: Any) -> Markup:
    return tag("ul", (tag("li", text) for text in texts))


def _cell(corridor: Corridor) -> float:
    stations = corridor.stations
    at = np.isfinite(stations.z).argmax() + np.zeros(1, np.int64)
    return float(corridor.terrain.sites(Frames.at(stations.crs, stations.x[at], stations.y[at])).cell[0])


def _opening(corridor: Corridor, titles: Titles) -> list[Any]:
    state, length = states(corridor), corridor.segments.ch_to - corridor.segments.ch_from
    about = tr("{length} of road in {count} segments. Made with RockScreen on {date}.").format(
        length=length_text(length.sum()), count=len(length), date=datetime.date.today().isoformat()
    )
    tiles = (
        tag("div", tag("b", key(name), length_text(length[state == name].sum())), tr(STATES[name][0]))
        for name in shown_states(corridor)
    )
    scopes = (tr("Assessed"), scope.assessed(corridor)), (tr("Not assessed"), scope.not_assessed(corridor))
    warnings, roads = (
        (*corridor.terrain.dem.warnings, *corridor.warnings(), *titles.notes),
        set(corridor.routes.road_id),
    )
    cautions = [*(in_words(text, roads) for text in warnings), *notes.cautions(corridor)]
    if corridor.fallen is None and _cell(corridor) > COARSE_CELL:  # the runout has a stricter warning of its own
        text = tr("The DEM's cells are {cell:.0f} m wide. It hides road cuts and small cliffs, and flattens the rest.")
        cautions.append(text.format(cell=_cell(corridor)))
    return [
        tag(
            "p", about, " ", tr("It says where to inspect first; it does not say that a slope is safe."), class_="quiet"
        ),
        tag("div", tiles, class_="tiles"),
        [tag("h3", tr("Inspect first")), tables.first_sites(corridor)] if len(corridor.sites) else None,
        tag("div", (tag("div", tag("h3", title), _bullets(texts)) for title, texts in scopes), class_="halves"),
        tag("div", tag("b", tr("Read with care")), _bullets(cautions), class_="caution") if cautions else None,
    ]


def _assumptions(corridor: Corridor) -> list[str]:
    limits = {"high": corridor.settings.fall_high, "moderate": corridor.settings.fall_moderate}
    texts = [tr(text).format(**limits) for text in _ROCKFALL_ASSUMPTIONS if corridor.fallen is not None]
    if corridor.layers:
        texts += map(tr, _ASSUMPTIONS if corridor.features.assessed.any() else _ASSUMPTIONS[:2])
    return [*texts, _defaults()] if corridor.features.assessed.any() else texts


def _defaults() -> str:
    models = [spec for spec in INPUTS.values() if spec.choices and spec.default]
    values = "; ".join(f"{tr(spec.label)}: {spec.fallback}" for spec in (UNIT_WT, KH, REQ_FOS, *models))
    return tr("Where the analyst gave no other value, screening used these. {values}.").format(values=values)


def _map(corridor: Corridor) -> Markup | None:
    caption = tr(
        "Circles number the sites. The ground is white where there is no DEM, and on a large map far from the road."
    )
    if corridor.fallen is not None:
        caption += " " + tr("Green faces shed rock onto the road, and brown lines are some of the simulated paths.")
    if len(drawn_features(corridor)):
        caption += " " + tr("Thin marks are the features that may reach the road, in their class's colour.")
    if len(drawn_features(corridor)) > MOST_FEATURES:
        caption += " " + tr("Only the worst {count} features are drawn.").format(count=MOST_FEATURES)
    return _chapter(tr("Map"), [tag("figure", overview(corridor), tag("figcaption", legend(corridor), caption))])


def _strips(corridor: Corridor) -> Markup | None:
    rows, left_out = strip_charts(corridor)
    if corridor.by_rockfall:
        caption = tr("The band is each segment's state, and the bar its fall index. Numbers are sites.")
    elif corridor.by_probability:
        caption = tr("The band is each segment's state, and the bar its probability of failure. Numbers are sites.")
    else:
        caption = tr("The band is each segment's state. The bar grows as its failure factor falls. Numbers are sites.")
    rest = tr("Roads that rank lower and are not drawn: {count}.").format(count=left_out) if left_out else None
    return _chapter(tr("Along the road"), [tag("p", caption, " ", rest, class_="quiet"), rows])


def _rockfall_sites(corridor: Corridor) -> list[Markup]:
    fallen, worst, own = corridor.fallen, corridor.sites.worst, corridor.table
    if fallen is None:
        return []
    figures = []
    for site in np.flatnonzero((corridor.ranking.by_rockfall & corridor.rockfall.arrives)[worst])[
        :MOST_SECTIONS
    ].tolist():
        at, name = worst[site], shortened(corridor.site_table["name"][site], 90)
        text = tr(
            "On its worst segment, {stretch}: fall index {index}, from {count:.0f} blocks. Half have under "
            "{median:.0f} kJ, and 95% pass under {height:.1f} m. That source gives {share:.0%} of the index."
        )
        numbers = {"count": own["n_paths"][at], "median": max(own["e50"][at], 1), "height": own["h95"][at]}
        facts = text.format(
            stretch=tables.stretch(corridor, at, at),
            index=significant(own["fall_index"][at]),
            share=own["src_share"][at],
            **numbers,
        )
        heading = tag("h3", tr("Site {rank}: {name}").format(rank=site + 1, name=name))
        lead = tag("p", key(own["susc_fall"][at]), shortened(own["why"][at], 200), ". ", facts)
        figures.append(
            tag(
                "figure",
                heading,
                lead,
                site_paths(corridor, fallen, site),
                barrier_table(corridor, site),
                tag("figcaption", notes.note_in_words(own["note"][at])),
            )
        )
    return figures


def _worst_features(corridor: Corridor) -> list[Markup]:
    """Numbered, since two features may have one name and reach one segment."""
    return [_feature(corridor, at, number) for number, at in enumerate(worst_hits(corridor).tolist(), 1)]


def _feature(corridor: Corridor, at: int, number: int) -> Markup:
    hits, features = corridor.hits, corridor.features
    row, segment = hits.row[at], hits.segment[at]
    title = tr("Feature {number}: {name} ({road}, {stretch})").format(
        number=number,
        name=shortened(feature_name(features.name[row]), 60),
        road=tables.road_name(corridor, segment),
        stretch=tables.stretch(corridor, segment, segment),
    )
    grade = CLASSES[features.grade[row]]
    facts = [tr(CLASS_WORDS[grade]), tr(tables.WAYS[WAYS[hits.way[at]]])]
    if features.why[row]:
        facts.append(shortened(in_words(features.why[row]), 200))
    elif np.isfinite(features.failure[row]):
        facts.append(tr("failure factor {value}").format(value=factor(features.failure[row])))
    for text, value, pattern in (
        (tr("probability {value}"), features.pf[row], ".2g"),
        (tr("{value} m high"), features.height[row], ".0f"),
        (tr("face at {value}°"), features.face_angle[row], ".0f"),
        (tr("{value} m³"), features.volume[row], ".1g" if features.volume[row] < 1 else ".0f"),
        (tr("energy line {value} m above the road"), hits.energy[at], ".0f"),
    ):
        if np.isfinite(value):
            facts.append(text.format(value=figure(value, pattern)))
    remarks = " ".join(map(notes.note_in_words, (features.note[row], corridor.reach["reach_note"][row])))
    heading = tag("h3", title), tag("p", key(grade), " · ".join(facts))
    drawing = feature_paths(corridor, row, segment) if hits.way[at] == TRAJECTORIES else None
    return tag("figure", heading, drawing or section(corridor, at), tag("figcaption", shortened(remarks.strip(), 700)))


def _inputs(corridor: Corridor, titles: Titles) -> list[Any]:
    settings, features, dem = corridor.settings, corridor.features, corridor.terrain.dem

    def named(name: str, text: str) -> list[Any]:
        return [tag("b", shortened(name, 120)), " · ", text] if name else [text]

    road = tr("{length} in {crs}").format(
        length=length_text(corridor.routes.length.sum()), crs=corridor.routes.crs.name
    )
    ground = tr("cells of {cell:.3g} m in {crs}").format(cell=_cell(corridor), crs=dem.crs.name)
    if dem.metres_per_z != 1:
        ground += ", " + tr("heights converted from feet")
    rows = [[tr("Road"), named(titles.road, road)], [tr("DEM"), named(titles.dem, ground)]]
    for number, layer in enumerate(corridor.layers):
        own = features.layer == number
        counts = dict(zip(CLASSES, np.bincount(features.grade[own], minlength=len(CLASSES)).tolist()))
        text = tr("high {high}, unknown {unknown}, moderate {moderate}, low {low}; {yes} of them reach the road")
        text = text.format(yes=(corridor.reach["reach"][own] == "yes").sum(), **counts)
        rows.append([tr("Screened features"), named(layer.title, text)])
    blocks = corridor.feature_falls.hillside.settings
    if corridor.fallen is not None or settings.trajectories:
        rows += [[tr(spec.label), spec.with_unit(getattr(blocks, spec.name))] for spec in RUNOUT_SETTINGS]
    if corridor.found is not None:
        search = corridor.found.search
        rows += [
            [tr(spec.label), spec.with_unit(round(value, 1))] for spec, value in zip(SEARCH_SETTINGS, astuple(search))
        ]
    if np.isfinite(corridor.traffic.aadt).any():
        traffic = corridor.traffic
        for spec, values in ((AADT, traffic.aadt), (SPEED, np.nan_to_num(traffic.speed, nan=SPEED.number))):
            ends = dict.fromkeys(spec.with_unit(end(values)) for end in (np.nanmin, np.nanmax))
            rows.append([tr(spec.label), " – ".join(ends)])
    given = [spec for spec in (RATE, YEARS, LETHALITY) if np.isfinite(getattr(settings, spec.name))]
    rows += [[tr(spec.label), spec.with_unit(getattr(settings, spec.name))] for spec in given]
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
