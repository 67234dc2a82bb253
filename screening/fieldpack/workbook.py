"""The sites as an XLSX workbook.

It is written here because GDAL's sheets have no column widths and do not wrap, so that a cause cannot be read in them.
"""

from __future__ import annotations

import io
import math
import re
import zipfile
from collections.abc import Sequence
from typing import Any, Union

from ...i18n import tr
from ..report.markup import Markup, tag, xml_file
from .sites import COLUMNS, FIGURES, Visit

Cell = Union[str, float]
SheetColumn = tuple[str, int, Sequence[Cell]]  # its heading, its width in characters, and its cells

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN, _RELATIONS = f"{_SCHEMAS}/spreadsheetml/2006/main", f"{_SCHEMAS}/officeDocument/2006/relationships"
_NUMBER, _TEXT, _HEADING = 1, 2, 3  # places in the list of cell formats
_CHARACTER_CODE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # a spreadsheet would read _x0041_ as A


def xlsx(visit: Visit) -> bytes:
    sheets = tag("sheets", tag("sheet", name=tr("Sites"), sheetId=1, **{"r:id": "rId1"}))
    parts = {
        "[Content_Types].xml": _content_types(),
        "_rels/.rels": _relations(officeDocument="xl/workbook.xml"),
        "xl/workbook.xml": tag(
            "workbook", tag("bookViews", tag("workbookView")), sheets, xmlns=_MAIN, **{"xmlns:r": _RELATIONS}
        ),
        "xl/_rels/workbook.xml.rels": _relations(worksheet="worksheets/sheet1.xml", styles="styles.xml"),
        "xl/styles.xml": _styles(),
        "xl/worksheets/sheet1.xml": _sheet(_columns(visit)),
    }
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, xml_file(part))
    return content.getvalue()


def _columns(visit: Visit) -> list[SheetColumn]:
    """Those that have a value for any site."""
    sites = visit.sites
    columns: list[SheetColumn] = [
        (tr("Rank"), 6, [site.rank for site in sites]),
        (tr("Site"), 28, [site.name for site in sites]),
        (tr("Class"), 12, [site.class_text for site in sites]),
        (tr("Why"), 48, [site.why for site in sites]),
        (tr("Not checked"), 32, [site.unchecked for site in sites]),
        (tr("Latitude"), 11, [round(site.lat, 6) for site in sites]),
        (tr("Longitude"), 12, [round(site.lon, 6) for site in sites]),
    ]
    if not visit.crs.geographic:
        grid = f" ({visit.crs.name})" if visit.crs.name else ""
        columns += [
            (COLUMNS[name].title + grid, 14, [round(getattr(site, name), 1) for site in sites]) for name in "xy"
        ]
    columns.append((tr("Road"), 16, [site.road for site in sites]))
    for name in ("ch_from", "ch_to", "length"):
        columns.append((COLUMNS[name].alias, 10, [round(site.numbers[name], 0) for site in sites]))
    columns += [(COLUMNS[name].alias, 12, [float(site.figure(name) or "nan") for site in sites]) for name in FIGURES]
    return [column for column in columns if not all(map(_is_empty, column[2]))]


def _is_empty(cell: Cell) -> bool:
    return not cell if isinstance(cell, str) else not math.isfinite(cell)


def _sheet(columns: Sequence[SheetColumn]) -> Markup:
    """The headings stay in view, and it prints one page wide."""
    rows = zip(*([heading, *cells] for heading, _, cells in columns))
    data = (
        tag("row", (_cell(place, number, cell) for place, cell in enumerate(row) if not _is_empty(cell)), r=number)
        for number, row in enumerate(rows, 1)
    )
    widths = (tag("col", min=at, max=at, width=own[1], customWidth=1) for at, own in enumerate(columns, 1))
    frozen = tag("pane", ySplit=1, topLeftCell="A2", activePane="bottomLeft", state="frozen")
    return tag(
        "worksheet",
        tag("sheetPr", tag("pageSetUpPr", fitToPage=1)),
        tag("sheetViews", tag("sheetView", frozen, workbookViewId=0)),
        tag("cols", widths),
        tag("sheetData", data),
        tag("pageSetup", paperSize=9, orientation="landscape", fitToHeight=0),
        xmlns=_MAIN,
    )


def _cell(column: int, row: int, value: Cell) -> Markup:
    """Text is stored as such, so that no spreadsheet takes it for a formula."""
    place = f"{chr(ord('A') + column)}{row}"
    if not isinstance(value, str):
        return tag("c", tag("v", f"{value:.12g}"), r=place, s=_NUMBER)
    text = tag("is", tag("t", _CHARACTER_CODE.sub("_x005F_", value)))
    return tag("c", text, r=place, t="inlineStr", s=_HEADING if row == 1 else _TEXT)


def _styles() -> Markup:
    plain = {"numFmtId": 0, "fillId": 0, "borderId": 0}

    def cell_format(font: int, **more: Any) -> Markup:
        wrapped = tag("alignment", vertical="top", wrapText=1)
        return tag("xf", wrapped, fontId=font, xfId=0, applyAlignment=1, **plain, **more)

    font = tag("sz", val=10), tag("name", val="Arial")
    # With quotePrefix a text stays one even when its cell is edited.
    formats = (
        tag("xf", fontId=0, xfId=0, **plain),
        cell_format(0),
        cell_format(0, quotePrefix=1),
        cell_format(1, applyFont=1),
    )
    return tag(
        "styleSheet",
        tag("fonts", tag("font", font), tag("font", tag("b"), font)),
        tag("fills", (tag("fill", tag("patternFill", patternType=kind)) for kind in ("none", "gray125"))),
        tag("borders", tag("border", map(tag, ("left", "right", "top", "bottom", "diagonal")))),
        tag("cellStyleXfs", tag("xf", fontId=0, **plain)),
        tag("cellXfs", formats),
        tag("cellStyles", tag("cellStyle", name="Normal", xfId=0, builtinId=0)),
        xmlns=_MAIN,
    )


def _relations(**targets: str) -> Markup:
    relations = (
        tag("Relationship", Id=f"rId{number}", Type=f"{_RELATIONS}/{kind}", Target=target)
        for number, (kind, target) in enumerate(targets.items(), 1)
    )
    return tag("Relationships", relations, xmlns=f"{_SCHEMAS}/package/2006/relationships")


def _content_types() -> Markup:
    start = "application/vnd.openxmlformats-"
    parts = {"workbook": "sheet.main", "worksheets/sheet1": "worksheet", "styles": "styles"}
    return tag(
        "Types",
        tag("Default", Extension="rels", ContentType=f"{start}package.relationships+xml"),
        tag("Default", Extension="xml", ContentType="application/xml"),
        (
            tag("Override", PartName=f"/xl/{part}.xml", ContentType=f"{start}officedocument.spreadsheetml.{kind}+xml")
            for part, kind in parts.items()
        ),
        xmlns=f"{_SCHEMAS}/package/2006/content-types",
    )
