"""The parts of a sheet, as headings, paragraphs and plain tables. The page and the panel lay them out."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np

from ....i18n import N_, tr
from ...catalogue.classes import factor_text
from ...catalogue.columns import Column
from ...catalogue.results import STATIC, WATER_UNCHECKED
from ...jobs.explain.sheet import FeatureSheet, Outcome, RoadSheet
from ...mechanisms import all_mechanisms
from ...mechanisms.working import drawing as kinds
from ...mechanisms.working.terms import FACTOR, Term
from ..appearance import STATES
from ..markup import Markup, shortened, tag
from .figures import DEM_COLOUR, SLIP_COLOUR, WATER_COLOUR

# A sheet's own sum may differ from the exact factor by this share without a word: it is under the last digit shown.
SAME_FACTOR = 0.001
LONGEST_NAME, LONGEST_TEXT = 80, 700  # characters

_UNCHECKED = {WATER_UNCHECKED: N_("water in the ground"), "runout": N_("rockfall from the face above")}


def number(value: float, digits: int = 5) -> str:
    """To so many figures, without an exponent unless it is tiny."""
    if not math.isfinite(value):
        return "–"
    text = f"{value:.0f}" if abs(value) >= 10 ** (digits - 1) else f"{value if abs(value) > 1e-12 else 0:.{digits}g}"
    return text.replace("-", "−")


def badge(susc: str, partly: bool = False) -> Markup:
    state = "partly" if susc == "low" and partly else susc if susc in STATES else "clear"
    label, colour = STATES[state]
    ink = "#fff" if susc in ("high", "unknown") else "#111"
    style = f"background-color:{'#dcecf5' if state == 'partly' else colour};color:{ink};font-weight:600"
    return tag("span", f"\u00a0{tr(label)}\u00a0", style=style)


def heading(sheet: FeatureSheet | RoadSheet) -> list[Markup]:
    words = {**{own.name: own.failure.name for own in all_mechanisms()}, **_UNCHECKED}
    unchecked = [f"{tr(words[word])} ({word})" if word in words else word for word in sheet.unchecked]
    if unchecked:
        scope = tr("Not checked: {names}.").format(names=shortened(", ".join(unchecked), LONGEST_TEXT))
    else:
        scope = (
            tr("Not checked: anything that the factors below do not name.") if isinstance(sheet, FeatureSheet) else ""
        )
    return [
        tag("h1", shortened(sheet.name, LONGEST_NAME)),
        tag("p", badge(sheet.susc, bool(unchecked)), " ", tag("b", shortened(sheet.why, LONGEST_TEXT)), class_="why"),
        tag("p", scope),
    ]


def cautions(sheet: FeatureSheet) -> list[Markup]:
    return [tag("p", text, class_="caution") for text in sheet.cautions]


def caption(sheet: FeatureSheet) -> Markup:
    """What the section shows."""
    drawing, keys = sheet.working.drawing, []
    if drawing is None:
        return Markup("")
    drawn = {kind for kind, _, _ in drawing.lines}
    for shown, mark, colour, label in (
        (kinds.SLIP in drawn, "━", SLIP_COLOUR, tr("surface of failure")),
        (kinds.WATER in drawn, "━", WATER_COLOUR, tr("water")),
        (kinds.BASE in drawn, "╌", "#555", tr("weak base")),
        (kinds.LOAD in drawn, "▬", "#000", tr("load")),
        (sheet.profile is not None, "┅", DEM_COLOUR, tr("the DEM's profile")),
    ):
        keys += [tag("span", mark, style=f"color:{colour}"), f"\u00a0{label}. "] if shown else []
    if drawing.place is not None and sheet.profile is not None:
        text = tr("The toe is at {level:.1f} m, and left is towards {azimuth:.0f}°.")
        keys.append(text.format(level=drawing.place[2], azimuth=drawing.place[3]))
    else:
        keys.append(tr("It is not placed on a DEM."))
    planes = [sheet.working.net.face, *sheet.working.net.planes] if sheet.working.net else []
    listed = ", ".join(f"{shortened(own.name, 12)} {own.dip:.0f}°/{own.dip_dir:03.0f}°" for own in planes)
    return tag(
        "p",
        keys,
        " ",
        tr("Arrows are not to scale."),
        " " + tr("Planes: {planes}.").format(planes=listed) if listed else "",
        class_="quiet",
    )


def input_rows(sheet: FeatureSheet) -> list[Markup]:
    return [
        tag(
            "tr",
            tag("td", tag("i", own.symbol)),
            tag("td", own.spec.title, f" ({own.mechanism})" if own.mechanism else ""),
            tag("td", own.value or "–", " " * (own.spec.unit != "°"), own.spec.unit * bool(own.value), class_="number"),
            tag("td", shortened(own.source, 24), class_="quiet"),
        )
        for own in sheet.inputs
    ]


def calculation_title(sheet: FeatureSheet) -> str:
    if sheet.mode is None:
        return tr("Calculation")
    return tr("Calculation: {factor}").format(factor=", ".join(filter(None, [sheet.mode.title, sheet.working.title])))


def term_groups(sheet: FeatureSheet, narrow: bool = False) -> Iterator[tuple[bool, list[Markup]]]:
    """The rows of each run of terms, and whether they are a table of slices, strips or columns.

    Those stand side by side, or for a `narrow` place one under the other, after a key to the symbols.
    """
    for is_table, group in groupby(sheet.working.terms, lambda term: np.ndim(term.value) > 0):
        terms = list(group)
        if is_table and narrow:
            yield False, [tag("tr", tag("td", _label(term)), _statement(term)) for term in terms]
            lines = zip(terms[0].heads, *([number(own, 4) for own in term.value] for term in terms))
            heads = tag("tr", _cells("th", ["", *(term.symbol for term in terms)]))
            yield True, [heads, *(tag("tr", _cells("td", line)) for line in lines)]
        elif is_table:
            yield True, [tag("tr", tag("th"), tag("th"), _cells("th", terms[0].heads)), *map(_table_row, terms)]
        else:
            yield False, [_term_row(term) for term in terms]


def _cells(element: str, texts: Sequence[str]) -> list[Markup]:
    return [tag(element, text, class_="number", align="right") for text in texts]


def _statement(term: Term) -> Markup:
    return tag("td", tag("i", term.symbol), f" = {term.formula}" if term.formula else "", class_="formula")


def _label(term: Term) -> str:
    return f"{term.label} ({term.unit})" if term.unit and term.label else term.label


def _table_row(term: Term) -> Markup:
    return tag("tr", tag("td", _label(term)), _statement(term), _cells("td", [number(own, 4) for own in term.value]))


def _term_row(term: Term) -> Markup:
    value = tag("td", number(term.value), " " * (term.unit != "°"), term.unit, class_="number")
    return tag("tr", tag("td", term.label), _statement(term), value, class_="result" if term.symbol == FACTOR else None)


def remarks(sheet: FeatureSheet) -> Markup:
    texts, own = list(sheet.working.remarks), sheet.working.factor
    if sheet.mode is None:
        texts.append(tr("No factor was computed, for the reason given above."))
    elif math.isnan(own):
        texts.append(tr("No factor balances this body: the loads pull it off its surface."))
    elif abs(own - sheet.exact) > SAME_FACTOR * sheet.exact:
        texts.append(
            tr("The class rests on the exact integral, which gives {factor}.").format(factor=number(sheet.exact, 4))
        )
    return tag("p", " ".join(texts), class_="quiet")


def factor_rows(sheet: FeatureSheet) -> list[Markup]:
    return [
        tag("tr", tag("td", badge(own.susc)), tag("td", _factors(own, sheet.mode.name if sheet.mode else "")))
        for own in sheet.outcomes
    ]


def _factors(outcome: Outcome, worked: str) -> Iterator[Any]:
    """Those of one name together, as in "Block sliding factor: dry 2.10, wet 1.72"."""
    by_label: dict[str, list[tuple[Column, float]]] = {}
    for column, value in outcome.factors:
        by_label.setdefault(column.label, []).append((column, value))
    for label, factors in by_label.items():
        yield f"{tr(label)}: "
        for place, (column, value) in enumerate(factors):
            way = outcome.mechanism.mode_failures.get(column.name, outcome.mechanism.failure)
            scenario = column.qualifier or way.scenario or STATIC * (len(factors) > 1)
            yield ", " * bool(place), f"{tr(scenario)} " * bool(scenario)
            yield tag("b" if column.name == worked else "span", factor_text(value) or "–")
        yield ". "


def closing(sheet: FeatureSheet) -> Iterator[Markup]:
    """The remedies, the notes and the method."""
    if sheet.remedies:
        yield tag("h2", tr("What would fix it"))
        rest = shortened(". ".join(sheet.remedies[1:]), LONGEST_TEXT)
        yield tag("p", tag("b", f"{sheet.remedies[0]}."), f" {rest}." if rest else "")
    if sheet.notes:
        yield tag("h2", tr("What was assumed or wrong"))
        texts = [f"{names}: {remarks}." if names else f"{remarks}." for names, remarks in sheet.notes]
        yield tag("p", shortened(" ".join(texts), 2 * LONGEST_TEXT))
    method = [tr("Method: {reference}.").format(reference=tr(sheet.mechanism.reference))] if sheet.mechanism else []
    legend = [tr("Angles are in degrees. A dash is a failure that cannot occur, or a factor that was not computed.")]
    legend += [tr("† is a default from one site.")] * any("†" in own.source for own in sheet.inputs)
    ending = [f"{'. '.join(sheet.settings)}.", tr("This is a screening, and no design.")]
    yield tag("p", " ".join([*method, *legend, *ending]), class_="quiet source")


def road_rows(sheet: RoadSheet) -> list[Markup]:
    rows = []
    for column, value in sheet.facts:
        if isinstance(value, float):
            shown = (
                factor_text(value) if column.name.startswith("fos_") else number(value, 8 if column.unit == "°" else 3)
            )
        else:
            shown = shortened(value, LONGEST_TEXT)
        cells = tag("td", column.alias), tag("td", tag("b", shown)), tag("td", tr(column.help), class_="quiet")
        rows.append(tag("tr", cells))
    return rows
