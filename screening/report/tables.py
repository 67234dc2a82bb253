"""The report's tables."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ...i18n import N_, tr
from ..jobs.corridor import segments
from ..jobs.corridor.result import Corridor
from ..jobs.corridor.segments import stretch_text
from ..jobs.screen.note_column import parts_of
from .appearance import key, runs, states
from .maps import PINS
from .markup import Markup, factor, figure, shortened, significant, tag

MOST_RANKED, MOST_LISTED = 100, 30  # rows
WAYS = {
    "carries": N_("carries the road"),
    "runout": N_("runout"),
    "adjoins": N_("ends at the road"),
    "trajectories": N_("its blocks roll to the road"),
    "undecided": N_("reach undecided"),
}
CLASS_WORDS = {"high": N_("high"), "unknown": N_("unknown"), "moderate": N_("moderate"), "low": N_("low")}

_NUMBER = re.compile(r"(?<![\w.])\d+(?:[.,]\d+)?")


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


def first_sites(corridor: Corridor) -> list[Any]:
    own, state = corridor.site_table, states(corridor)[corridor.sites.worst]
    columns: list[tuple[str, str, Any]] = [
        (tr("Site"), "number", lambda at: at + 1),
        (tr("Where"), "whole", lambda at: _where(corridor, at)),
        (tr("Class"), "whole", lambda at: _class(state[at])),
        (tr("Why"), "name", lambda at: shortened(own["why"][at], 160)),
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
        return [shortened(own["why"][at], 160), gap]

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
            [shortened(features.name[at], 40), classes[features.grade[at]], corridor.reach["reach_note"][at]]
            for at in worst.tolist()
        )
        parts += [
            tag("h3", tr("Features whose reach is undecided")),
            table([(tr("Feature"), "name"), (tr("Class"), "whole"), (tr("Why"), None)], rows, "undecided"),
            more(len(undecided), MOST_LISTED),
        ]
    return parts


def remarks_of(note: str) -> list[tuple[str, str]]:
    """A `fos_note` as pairs of mechanism and remark."""
    pairs = []
    for mechanism, remarks in parts_of(note):
        pairs += [(mechanism, remark) for remark in ([remarks] if mechanism == "screen" else remarks.split("; "))]
    return pairs


def noted(corridor: Corridor) -> list[Any]:
    """The features' own notes, counted. Notes that differ only in their numbers count as one."""
    every: Counter[tuple[str, str]] = Counter()
    reaching: Counter[tuple[str, str]] = Counter()
    wording: dict[tuple[str, str], str] = {}
    follows: Counter[tuple[tuple[str, str], tuple[str, str]]] = Counter()
    for (note, reach), count in Counter(zip(corridor.features.note, corridor.reach["reach"])).items():
        before = None
        for mechanism, remark in dict.fromkeys(remarks_of(note)):
            kind = mechanism, _NUMBER.sub("…", remark)
            wording[kind] = remark if wording.get(kind, remark) == remark else kind[1]
            every[kind] += count
            reaching[kind] += count * (reach != "no")
            if before and before[0] == mechanism:
                follows[before, kind] += count
            before = kind
    # Parts that only ever come together are one remark with a semicolon in it.
    for (first, second), count in reversed(follows.items()):
        if first != second and count == every.get(first) == every.get(second):
            wording[first] += "; " + wording[second]
            del every[second]
    kinds = sorted(every, key=lambda kind: (-reaching[kind], -every[kind], kind))
    if not kinds:
        return []
    columns = [(tr("Mechanism"), "whole"), (tr("Note"), "name"), (tr("May reach the road"), "number")]
    rows = (
        [shortened(kind[0], 40), shortened(wording[kind], 250), reaching[kind], every[kind]]
        for kind in kinds[:MOST_LISTED]
    )
    return [
        tag("h3", tr("Noted when the features were screened")),
        table([*columns, (tr("All features"), "number")], rows, "notes"),
        more(len(kinds), MOST_LISTED),
    ]
