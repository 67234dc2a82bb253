"""The print layout of a pack: an overview, and through the atlas a page for each site.

Users' text gets onto a page only as the value of a field or a variable, which QGIS never takes for an expression.
"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsExpression,
    QgsLayoutFrame,
    QgsLayoutItemAttributeTable,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPage,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLayoutTableColumn,
    QgsPrintLayout,
    QgsProject,
    QgsProperty,
    QgsRectangle,
    QgsTextFormat,
)
from qgis.PyQt.QtGui import QColor, QFont

from ...i18n import tr
from .. import compat
from .tables import MAP_SIDE

LISTED = 15  # sites in the table of the overview

Box = tuple[float, float, float, float]  # left, top, width and height, in mm

_LEFT, _WIDTH = 12.0, 186.0  # mm of an A4 page
_OVERVIEW, _SITE = 0, 1  # pages
_EXCLUDED, _SCALE = (
    compat.enum(f"QgsLayoutObject.DataDefinedProperty.{name}") for name in ("ExcludeFromExports", "MapScale")
)


def standard_layout(project: QgsProject) -> QgsPrintLayout:
    """Without layers: `project.bind` gives it those."""
    layout = QgsPrintLayout(project)
    layout.renderContext().setDpi(200)
    for _ in (_OVERVIEW, _SITE):
        page = QgsLayoutItemPage(layout)
        page.setPageSize(QgsLayoutSize(210, 297))
        layout.pageCollection().addPage(page)
    only_once = QgsProperty.fromExpression("@atlas_featurenumber > 1")
    layout.pageCollection().page(_OVERVIEW).dataDefinedProperties().setProperty(_EXCLUDED, only_once)
    _overview_page(_Page(layout, _OVERVIEW))
    _site_page(_Page(layout, _SITE))
    return layout


def _overview_page(page: _Page) -> None:
    page.label("[% @project_title %]", 15, (_LEFT, 10, _WIDTH, 14), bold=True)
    more = QgsExpression.quotedString(
        tr("The table has the first {count}, and the spreadsheet all.").format(count=LISTED)
    )
    page.label(f"[% @pack_summary %] [% if(@atlas_totalfeatures > {LISTED}, {more}, '') %]", 9, (_LEFT, 24, _WIDTH, 6))
    page.map("overview", (_LEFT, 31, _WIDTH, 120))
    page.legend(152)
    columns = {
        "rank": (tr("Site"), 9),
        "name": (tr("Where"), 96),
        "class": (tr("Class"), 38),
        "position": (tr("Position"), 34),
    }
    page.table(columns, (_LEFT, 186, _WIDTH, 98))
    page.footer()


def _site_page(page: _Page) -> None:
    heading = tr("Site {rank}: {name}").format(rank='[% "rank" %]', name="""[% left("name", 110) %]""")
    page.label(heading, 14, (_LEFT, 10, _WIDTH, 13), bold=True)
    position = tr("{subject}: {text}").format(subject=tr("Position"), text='[% "position" %]')
    page.label(f'{position}\n[% "briefing" %]\n[% "figures" %]', 9, (_LEFT, 23, _WIDTH, 36))
    view = page.map("site", (_LEFT, 60, _WIDTH, 1000 * MAP_SIDE))
    view.setAtlasDriven(True)
    view.setAtlasScalingMode(compat.enum("QgsLayoutItemMap.AtlasScalingMode.Fixed"))
    view.dataDefinedProperties().setProperty(_SCALE, QgsProperty.fromExpression('"scale"'))
    caption = tr(
        "Yellow marks this site and its main source. Only the pack's sites are shown. White ground has no DEM."
    )
    page.label(caption, 7, (_LEFT, 220.5, _WIDTH, 4))
    page.legend(224)
    notes = page.label(tr("Date, surveyor and notes:"), 8, (_LEFT, 258, _WIDTH, 25))
    notes.setMargin(1.5)
    _framed(notes)
    page.footer()


class _Page:
    def __init__(self, layout: QgsPrintLayout, number: int) -> None:
        self._layout, self._number = layout, number

    def label(self, text: str, points: float, box: Box, bold: bool = False) -> QgsLayoutItemLabel:
        label = QgsLayoutItemLabel(self._layout)
        label.setText(text)
        compat.set_text_format(label, _text_format(points, bold))
        return self._place(label, box)

    def footer(self) -> None:
        text = tr(
            "A screening: it says where to inspect first, not that a slope is safe. Made with RockScreen on {date}."
        )
        self.label(text.format(date="[% format_date(now(), 'yyyy-MM-dd') %]"), 7, (_LEFT, 285, _WIDTH, 5))

    def map(self, name: str, box: Box) -> QgsLayoutItemMap:
        left, top, width, height = box
        view = self._place(QgsLayoutItemMap(self._layout), box)
        view.setId(name)
        view.zoomToExtent(QgsRectangle(0, 0, width, height))
        _framed(view)

        bar = QgsLayoutItemScaleBar(self._layout)
        bar.setStyle("Line Ticks Up")
        bar.setLinkedMap(view)
        bar.setUnits(compat.METRES)
        bar.setUnitLabel("m")
        bar.setSegmentSizeMode(compat.FIT_WIDTH)
        bar.setMinimumBarWidth(20)
        bar.setMaximumBarWidth(50)
        bar.setNumberOfSegments(2)
        bar.setNumberOfSegmentsLeft(0)
        bar.setHeight(1.5)
        bar.setLabelBarSpace(1)
        bar.setTextFormat(_text_format(7))
        bar.setBackgroundEnabled(True)
        bar.setBackgroundColor(QColor(255, 255, 255))
        self._place(bar, (left + 2, top + height - 10, 50, 8))

        arrow = QgsLayoutItemPicture(self._layout)
        arrow.setPicturePath(":/images/north_arrows/layout_default_north_arrow.svg")
        arrow.setLinkedMap(view)
        arrow.setNorthMode(compat.enum("QgsLayoutItemPicture.NorthMode.TrueNorth"))
        self._place(arrow, (left + width - 10, top + 2, 8, 10))
        return view

    def legend(self, top: float) -> None:
        legend = QgsLayoutItemLegend(self._layout)
        legend.setAutoUpdateModel(False)
        legend.model().rootGroup().clear()
        legend.setColumnCount(3)
        legend.setColumnSpace(8)
        legend.setBoxSpace(1)
        legend.setSymbolHeight(2.5)
        legend.setMaximumSymbolSize(3)
        legend.setBackgroundEnabled(False)
        for part, bold, space in (("Subgroup", True, 1.0), ("SymbolLabel", False, 0.0), ("Symbol", False, 0.6)):
            style = legend.rstyle(compat.enum(f"Qgis.LegendComponent.{part}", f"QgsLegendStyle.Style.{part}"))
            style.setMargin(compat.enum("QgsLegendStyle.Side.Top"), space)
            compat.set_text_format(style, _text_format(7, bold))
        self._place(legend, (_LEFT, top, _WIDTH, 30))

    def table(self, columns: dict[str, tuple[str, int]], box: Box) -> None:
        """`columns` are fields with their headings and widths."""
        table = QgsLayoutItemAttributeTable.create(self._layout)
        self._layout.addMultiFrame(table)
        shown = []
        for name, (heading, width) in columns.items():
            shown.append(QgsLayoutTableColumn(heading))
            shown[-1].setAttribute(
                name
                if name != "name"
                else 'if(length("name") > 60, left("name", 25) || \'…\' || right("name", 34), "name")'
            )
            shown[-1].setWidth(width)
        table.setColumns(shown)
        table.setMaximumNumberOfFeatures(LISTED)
        table.setHeaderTextFormat(_text_format(8, bold=True))
        table.setContentTextFormat(_text_format(8))
        table.setVerticalGrid(False)
        table.setGridStrokeWidth(0.1)
        frame = QgsLayoutFrame(self._layout, table)
        table.addFrame(frame)
        self._move(frame, box)

    def _place(self, item: Any, box: Box) -> Any:
        self._layout.addLayoutItem(item)
        self._move(item, box)
        return item

    def _move(self, item: Any, box: Box) -> None:
        item.attemptResize(QgsLayoutSize(*box[2:]))
        item.attemptMove(QgsLayoutPoint(*box[:2]), page=self._number)


def _framed(item: Any) -> None:
    item.setFrameEnabled(True)
    item.setFrameStrokeWidth(QgsLayoutMeasurement(0.2))


def _text_format(points: float, bold: bool = False) -> QgsTextFormat:
    font, look = QFont(), QgsTextFormat()
    font.setBold(bold)
    look.setFont(font)
    look.setSize(points)
    return look
