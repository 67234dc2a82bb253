"""The report's tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ...i18n import N_, tr
from ..jobs.corridor import segments
from ..jobs.corridor.result import Corridor
from ..jobs.corridor.segments import stretch_text
from .appearance import key, runs, states
from .maps import PINS
from .markup import Markup, factor, figure, shortened, significant, tag
from .notes import counted_remarks
from .words import CLASS_WORDS, feature_name, in_words

MOST_RANKED, MOST_LISTED = 100, 30  # rows
WAYS = {
    "carries": N_("carries the road"),
    "runout": N_("its runout reaches the road"),
    "adjoins": N_("ends at the road"),
    "trajectories": N_("its blocks roll to the road"),
    "undecided": N_("reach undecided"),
}


def table(columns: Sequence[tuple[str, str | None]], rows: Iterable[Sequence[Any]], name: str) -> Markup:
    """`columns` are headings with their CSS classes."""
    head = tag("thead", tag("tr", (tag("th", title, class_=kind) for title, kind in columns)))
    body = (tag("tr", (tag("td", cell, class_=kind) for cell, (_, kind) in zip(row, columns))) for row in rows)
    return tag("div", tag("table", head, tag("tbody", body), id=name), class_="scroll")


def more(total: int, shown: int) -> Markup | None:
    text = tr("The first {shown} of {total} are listed. The output layers have them all.")
    return tag("p", text.format(shown=shown, total=total), class_="quiet") if total > shown else None


def stretch(corridor: Corridor, first: int, last: int) -> str:
    return stretch_text(corridor.segments.ch_from[first], corridor.segments.ch_to[last])


def road_name(corridor: Corridor, segment: int) -> str:
    return shortened(segments.road_name(corridor.table["road_id"][segment]), 60)


def why(corridor: Corridor, segment: int) -> str:
    return shortened(in_words(corridor.table["why"][segment], [corridor.table["gov_name"][segment]]), 220)


def first_sites(corridor: Corridor) -> list[Any]:
    own, state = corridor.site_table, states(corridor)[corridor.sites.worst]
    columns: list[tuple[str, str, Any]] = [
        (tr("Site"), "number", lambda at: at + 1),
        (tr("Where"), "whole", lambda at: _where(corridor, at)),
        (tr("Class"), "whole", lambda at: _class(state[at])),
        (tr("Why"), "name", lambda at: why(corridor, corridor.sites.worst[at])),
    ]
    if np.isfinite(own["p_hit"]).any():
        columns.append((tr("Hits a year"), "number", lambda at: significant(own["p_hit"][at])))
    if np.isfinite(own["lat"]).any():
        columns.append((tr("Latitude, longitude"), "whole", lambda at: f"{own['lat'][at]:.5f}, {own['lon'][at]:.5f}"))
    rows = ([cell(at) for _, _, cell in columns] for at in range(min(len(state), PINS)))
    return [table([column[:2] for column in columns], rows, "sites"), more(len(state), PINS)]


def _where(corridor: Corridor, site: int) -> list[Any]:
    first, last = corridor.sites.first[site], corridor.sites.last[site]
    road = [shortened(road_name(corridor, first), 25), tag("br")] if corridor.routes.road[-1] else None
    return [road, stretch(corridor, first, last)]


def _class(state: str) -> list[Any]:
    return [key(state), tr(CLASS_WORDS[{"partly": "low", "unassessed": "unknown"}.get(state, state)])]


def ranked(corridor: Corridor) -> list[Any]:
    """The segments that something reaches."""
    own, state = corridor.table, states(corridor)
    order = np.argsort(own["rank"])
    order = order[~np.isin(state[order], ("clear", "no_dem", "tunnel"))]
    if not len(order):
        return [tag("p", tr("Nothing is known to reach the road."))]
    shown, unseen = order[:MOST_RANKED], corridor.segments.unseen

    def cause(at: int) -> list[Any]:
        gap = tag("span", " · ", tr("partly without DEM"), class_="quiet") if unseen[at] else None
        return [why(corridor, at), gap]

    def chance(at: int) -> str:
        return figure(own["pf"][at], ".2g") + ("*" if own["rank_by"][at] == "stand-in" else "")

    columns: list[tuple[str, str, Any]] = [
        (tr("Rank"), "number", lambda at: own["rank"][at]),
        *([(tr("Road"), "name", lambda at: shortened(own["road_id"][at], 40))] if corridor.routes.road[-1] else []),
        (tr("Chainage"), "whole", lambda at: stretch(corridor, at, at)),
        (tr("Class"), "whole", lambda at: _class(state[at])),
    ]
    numbers = (
        (tr("Site"), "site", lambda value: figure(value, ".0f")),
        (tr("Fall index"), "fall_index", significant),
        (tr("Falls a year"), "falls_yr", significant),
        (tr("Failure factor"), "fos_fail", factor),
        (tr("Volume (m³)"), "volume", lambda value: figure(value, ",.0f").replace(",", "\u202f")),
    )
    for title, name, written in numbers:
        if np.isfinite(own[name][shown]).any():
            columns.append((title, "number", lambda at, name=name, written=written: written(own[name][at])))
    columns += [(tr("Probability"), "number", chance)] * corridor.by_probability
    columns.append((tr("Why"), "name", cause))
    rows = ([cell(at) for _, _, cell in columns] for at in shown.tolist())
    remarks = [
        tr("* A class stood in for a missing probability.") if (own["rank_by"][shown] == "stand-in").any() else "",
        tr("Ranks that are skipped belong to segments without DEM.") if (state == "no_dem").any() else "",
    ]
    return [
        tag("p", corridor.rule, " ", " ".join(filter(None, remarks)), class_="quiet"),
        table([column[:2] for column in columns], rows, "ranked"),
        more(len(order), len(shown)),
    ]


def not_assessed(corridor: Corridor) -> list[Any]:
    """The stretches without DEM, and the features whose reach is undecided."""
    parts: list[Any] = []
    gaps = list(runs(corridor, corridor.segments.unseen))
    if gaps:
        rows = ([shortened(corridor.table["road_id"][a], 60), stretch(corridor, a, b)] for a, b in gaps[:MOST_LISTED])
        parts += [
            tag("h3", tr("Stretches that lack DEM under or close beside them")),
            table([(tr("Road"), "name"), (tr("Chainage"), "whole")], rows, "gaps"),
            more(len(gaps), MOST_LISTED),
        ]
    features, undecided = corridor.features, np.flatnonzero(corridor.reach["reach"] == "unknown")
    if len(undecided):
        classes = [tr(word) for word in (CLASS_WORDS[name] for name in ("low", "moderate", "unknown", "high"))]
        worst = undecided[np.argsort(-features.grade[undecided], kind="stable")][:MOST_LISTED]
        rows = (
            [
                shortened(feature_name(features.name[at]), 60),
                classes[features.grade[at]],
                corridor.reach["reach_note"][at],
            ]
            for at in worst.tolist()
        )
        parts += [
            tag("h3", tr("Features whose reach is undecided")),
            table([(tr("Feature"), "name"), (tr("Class"), "whole"), (tr("Why"), None)], rows, "undecided"),
            more(len(undecided), MOST_LISTED),
        ]
    return parts


def noted(corridor: Corridor) -> list[Any]:
    remarks = counted_remarks(corridor, np.ones(len(corridor.features.id), bool))
    if not remarks:
        return []
    columns = [(tr("About"), None), (tr("Note"), "name"), (tr("May reach the road"), "number")]
    rows = (
        [shortened(own.subject, 100), shortened(own.text, 250), own.reaching, own.features]
        for own in remarks[:MOST_LISTED]
    )
    return [
        tag("h3", tr("Noted when the features were screened")),
        table([*columns, (tr("All features"), "number")], rows, "notes"),
        more(len(remarks), MOST_LISTED),
    ]
