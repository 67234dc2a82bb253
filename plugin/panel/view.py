"""Shows a sheet in one column with Qt's own rich text, which needs no web engine."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.PyQt.QtCore import QByteArray, Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QImage, QPainter, QTextDocument
from qgis.PyQt.QtSvg import QSvgRenderer
from qgis.PyQt.QtWidgets import QTextBrowser

from ...i18n import tr
from ...screening.jobs.explain.sheet import FeatureSheet, RoadSheet
from ...screening.report.markup import Markup, tag
from ...screening.report.sheets import figures, parts

SHARPNESS = 2  # pixels of a drawing to each one shown, for dense screens
WIDEST_SECTION, WIDEST_NET = 700, 220  # px

_IMAGE = getattr(QTextDocument.ResourceType.ImageResource, "value", QTextDocument.ResourceType.ImageResource)
_STYLE = """
body { color: #1c1c1c } h1 { font-size: large; margin: 0 } h2 { font-size: medium; margin: 10px 0 2px }
p { margin: 3px 0 } .quiet { color: #555 } .caution { background-color: #ece4f5 } .result { background-color: #f4f1ea }
.number { white-space: pre } .slices td, .slices th { font-size: small }
"""
_SVG_START = """<svg xmlns="http://www.w3.org/2000/svg" font-size="10" font-family="sans-serif" """
_SVG_STYLE = '<style type="text/css">.line{fill:none}.axis{fill:none;stroke:#555}.bold{font-weight:bold}</style>'


class SheetView(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.setOpenLinks(False)
        self.setStyleSheet("QTextBrowser { background: #fff }")  # as on paper, under a dark theme too
        self.document().setDefaultStyleSheet(_STYLE)
        self._sheet: FeatureSheet | RoadSheet | None = None
        self._resized = QTimer(self)
        self._resized.setSingleShot(True)
        self._resized.timeout.connect(self._lay_out)

    def show_message(self, text: str) -> None:
        self._sheet = None
        self.setHtml(tag("body", tag("p", text)))

    def show_sheet(self, sheet: FeatureSheet | RoadSheet) -> None:
        self._sheet = sheet
        self._lay_out()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._resized.start(100)

    def _lay_out(self) -> None:
        sheet, scrolled = self._sheet, self.verticalScrollBar().value()
        if sheet is not None:
            rest = self._feature(sheet) if isinstance(sheet, FeatureSheet) else _table(parts.road_rows(sheet))
            self.setHtml(tag("body", parts.heading(sheet), rest))
            self.verticalScrollBar().setValue(scrolled)

    def _feature(self, sheet: FeatureSheet) -> Iterator[Any]:
        working = sheet.working
        yield parts.cautions(sheet)
        if working.drawing is not None:
            yield self._picture("section", figures.section(working.drawing, sheet.profile), WIDEST_SECTION)
        yield parts.caption(sheet)
        yield tag("h2", tr("Factors of safety by scenario")), _table(parts.factor_rows(sheet))
        yield tag("h2", parts.calculation_title(sheet))
        yield (_table(rows, small=is_table) for is_table, rows in parts.term_groups(sheet, narrow=True))
        yield parts.remarks(sheet)
        if working.net is not None:
            yield self._picture("net", figures.stereonet(working.net), WIDEST_NET)
        yield tag("h2", tr("Inputs and their sources")), _table(parts.input_rows(sheet))
        yield parts.closing(sheet)

    def _picture(self, name: str, svg: Markup, widest: int) -> Markup:
        text = svg.replace("<svg ", _SVG_START, 1).replace(">", ">" + _SVG_STYLE, 1)
        renderer = QSvgRenderer(QByteArray(text.encode()))
        width = max(min(self.width() - 40, widest), 100)
        height = round(width * renderer.viewBoxF().height() / renderer.viewBoxF().width())
        image = QImage(SHARPNESS * width, SHARPNESS * height, QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.white)
        painter = QPainter(image)
        renderer.render(painter)
        painter.end()
        if self.devicePixelRatioF() < SHARPNESS:
            ratio = self.devicePixelRatioF()
            image = image.scaledToWidth(round(ratio * width), Qt.TransformationMode.SmoothTransformation)
        self.document().addResource(_IMAGE, QUrl(name), image)
        return tag("p", tag("img", src=name, width=width, height=height))


def _table(rows: list[Markup], small: bool = False) -> Markup:
    return tag("table", rows, width="100%", cellspacing=0, cellpadding=2, class_="slices" if small else None)
