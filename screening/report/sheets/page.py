"""Calculation sheets as one HTML file, with an A4 page for each."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ....i18n import tr
from ...jobs.explain.sheet import FeatureSheet, RoadSheet
from ..markup import Markup, tag
from . import figures, parts

# The lines that a page has room for under its drawings. With more, the terms go into two columns and then the type
# gets smaller.
PAGE_LINES, USUAL_SIZE, LEAST_SIZE = 51, 9.6, 6.0  # the sizes are in px
_SHRINKING = 0.8  # less than in proportion, since smaller type also takes fewer lines
_HEADING_LINES = 15  # what the headings, the caption and the reference take
_LETTERS_IN_LINE = 110

_STYLE = Markup("""
@page { size: A4; margin: 11mm 12mm }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { font: 9.6px/1.25 system-ui, "Segoe UI", Roboto, "Noto Sans", sans-serif; color: #1c1c1c; background: #fff;
  margin: 0; overflow-wrap: break-word }
article { width: 186mm; margin: 0 auto } article + article { break-before: page }
@media screen { article { zoom: 1.3; padding: 14px 0 24px; border-bottom: 1px solid #999 } }
h1 { font-size: 18px; margin: 0 0 3px } .why { font-size: 12px }
h2 { font-size: 1.12em; margin: .65em 0 .2em; border-bottom: 1px solid #1c1c1c }
p { margin: .25em 0 } .quiet { color: #555 } .source { border-top: 1px solid #ccc; margin-top: .6em; padding-top: .3em }
.caution { border-left: 4px solid #3b1f5e; background: #f3f0f7; padding: 2px 8px }
.figures { display: grid; grid-template-columns: 470fr 200fr; gap: 10px; margin-top: 4px }
.halves { display: grid; grid-template-columns: 1fr 1fr; gap: 14px; align-items: start }
svg { display: block; width: 100%; height: auto; font-size: 10px }
table { border-collapse: collapse; width: 100%; font-size: 1em } .slices { margin: .3em 0 }
th, td { padding: .04em .3em; text-align: left; vertical-align: top; border-bottom: 1px solid #e4e4e4 }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
.result { font-weight: 700; background: #f4f1ea } .factors td:first-child { white-space: nowrap; width: 1% }
.terms td:first-child { width: 36% }
.road td { padding: 3px 5px; font-size: 11px }
.line { fill: none } .axis { fill: none; stroke: #555; stroke-width: .7 } .bold { font-weight: 600 }
.halo { paint-order: stroke; stroke: #fff; stroke-width: 2.5px; stroke-linejoin: round }
""")


def sheets_html(sheets: Sequence[FeatureSheet | RoadSheet]) -> str:
    head = (
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content="default-src 'none'; style-src 'unsafe-inline'"),
        tag("title", tr("Calculation sheets")),
        tag("style", _STYLE),
    )
    pages = (_feature_page(own) if isinstance(own, FeatureSheet) else _road_page(own) for own in sheets)
    return f"<!DOCTYPE html>\n{tag('html', tag('head', head), tag('body', pages))}\n"


def _road_page(sheet: RoadSheet) -> Markup:
    return tag("article", parts.heading(sheet), tag("table", parts.road_rows(sheet), class_="road"))


def _feature_page(sheet: FeatureSheet) -> Markup:
    working = sheet.working
    section = None if working.drawing is None else figures.section(working.drawing, sheet.profile)
    net = None if working.net is None else figures.stereonet(working.net)
    halved = _lines(sheet, False) > PAGE_LINES
    content = (
        parts.heading(sheet),
        parts.cautions(sheet),
        tag("div", tag("div", section), net, class_="figures"),
        parts.caption(sheet),
        [tag("h2", tr("Inputs and their sources")), _in_halves(parts.input_rows(sheet))] if sheet.inputs else None,
        tag("h2", parts.calculation_title(sheet)),
        _calculation(sheet, halved),
        parts.remarks(sheet),
        tag("h2", tr("Factors of safety by scenario")) if sheet.outcomes else None,
        tag("table", parts.factor_rows(sheet), class_="factors"),
        parts.closing(sheet),
    )
    size = max(USUAL_SIZE * min(PAGE_LINES / _lines(sheet, halved), 1) ** _SHRINKING, LEAST_SIZE)
    return tag("article", content, style=f"font-size:{size:.1f}px")


def _calculation(sheet: FeatureSheet, halved: bool) -> Iterator[Markup]:
    for is_table, rows in parts.term_groups(sheet):
        yield (
            _in_halves(rows)
            if halved and not is_table
            else tag("table", rows, class_="slices" if is_table else "terms")
        )


def _in_halves(rows: Sequence[Markup]) -> Markup:
    half = math.ceil(len(rows) / 2)
    return tag("div", tag("table", rows[:half]), tag("table", rows[half:]), class_="halves")


def _lines(sheet: FeatureSheet, halved: bool) -> float:
    """Roughly, of all that is set in the sheet's own size."""
    each = 0.9 if halved else 1.05  # a formula often wraps in half the width
    tables = sum(len(rows) * (1.3 if is_table else each) + 0.5 for is_table, rows in parts.term_groups(sheet))
    texts = [*sheet.cautions, *sheet.remedies, *sheet.working.remarks, *(text for _, text in sheet.notes)]
    factors = sum(1 + len(own.factors) // 7 for own in sheet.outcomes)
    return _HEADING_LINES + tables + 0.55 * len(sheet.inputs) + factors + sum(map(len, texts)) / _LETTERS_IN_LINE
