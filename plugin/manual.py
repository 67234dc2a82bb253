"""The window that shows the manual. Qt reads the Markdown itself, so a zip and a clone show the same, offline."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QObject, Qt, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices, QImage, QTextCursor, QTextDocument, QTextFrameFormat, QTextTable
from qgis.PyQt.QtWidgets import (
    QApplication,
    QDialog,
    QGridLayout,
    QLineEdit,
    QPushButton,
    QTextBrowser,
    QTreeWidget,
    QTreeWidgetItem,
)

from ..i18n import N_, tr
from ..processing_provider import manual

FIRST_PAGE = "guide/walkthrough.md"
_PARTS = {"guide": N_("Guide"), "methods": N_("Methods"), "": N_("Look-up")}  # by folder
_SIZE, _CONTENTS_WIDTH, _IMAGE_WIDTH = (1120, 680), 270, 760  # px
_MARGIN, _CELL_PADDING, _PARAGRAPH_GAP, _HEADING_GAP = 16, 4, 8, 18  # px
_TABLE_ROW = re.compile(r"^\|.*\|$", re.MULTILINE)
_HEADING = re.compile(r"^#+ .*$", re.MULTILINE)
_ADDRESS = Qt.ItemDataRole.UserRole


class Manual(QObject):
    """Opens the addresses that the Help buttons give, in any dialog."""

    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self.window: ManualWindow | None = None
        QDesktopServices.setUrlHandler(manual.SCHEME, self, "open")
        manual.use_window(True)

    def remove(self) -> None:
        manual.use_window(False)
        QDesktopServices.unsetUrlHandler(manual.SCHEME)
        if self.window is not None:
            self.window.deleteLater()
        self.deleteLater()

    def open_first_page(self) -> None:
        self.open(QUrl(manual.address(FIRST_PAGE)))

    @pyqtSlot(QUrl)
    def open(self, url: QUrl) -> None:
        # A modal dialog, such as that of a model's step, would block any window but its own child.
        modal = QApplication.activeModalWidget()
        if modal is not None:
            window = ManualWindow(modal)
            window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        else:
            window = self.window = self.window or ManualWindow(self.parent())
        window.show()
        window.raise_()
        window.activateWindow()
        file = QUrl(url)
        file.setScheme("file")
        window.go_to(file)


class ManualWindow(QDialog):
    def __init__(self, parent: Any) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("RockScreen manual"))
        self.resize(*_SIZE)
        self.url = QUrl()
        self._document: QTextDocument | None = None
        self._visited: list[tuple[QUrl, int]] = []  # earlier pages, each with how far it was scrolled
        self.page = QTextBrowser()
        self.page.setOpenLinks(False)
        self.page.anchorClicked.connect(self.follow)
        self.contents = _contents()
        self.contents.itemActivated.connect(self._choose)
        self.contents.itemClicked.connect(self._choose)
        self.back = QPushButton(tr("Back"), autoDefault=False, enabled=False)
        self.back.clicked.connect(self._go_back)
        self.search = QLineEdit(placeholderText=tr("Find on this page"))
        self.search.returnPressed.connect(self._find)
        grid = QGridLayout(self)
        grid.addWidget(self.contents, 0, 0, 2, 1)
        grid.addWidget(self.back, 0, 1)
        grid.addWidget(self.search, 0, 2)
        grid.addWidget(self.page, 1, 1, 1, 2)

    def follow(self, link: QUrl) -> None:
        url = self.url.resolved(link)
        if url.isLocalFile() and url.path().endswith(".md"):
            self.go_to(url)
        else:
            QDesktopServices.openUrl(url)

    def go_to(self, url: QUrl) -> None:
        if not self.url.isEmpty():
            self._visited.append((self.url, self.page.verticalScrollBar().value()))
        self._show(url)

    def _go_back(self) -> None:
        url, scrolled = self._visited.pop()
        self._show(url)
        self.page.verticalScrollBar().setValue(scrolled)

    def _choose(self, item: QTreeWidgetItem) -> None:
        if item.data(0, _ADDRESS) not in (None, self.url):
            self.go_to(item.data(0, _ADDRESS))

    def _find(self) -> None:
        if not self.page.find(self.search.text()):
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.find(self.search.text())

    def _show(self, url: QUrl) -> None:
        self.url = url
        self.back.setEnabled(bool(self._visited))
        # A new one, since Qt would lay out the one on show after every cell that it reads: a minute for the reference.
        document = QTextDocument(self)
        document.setDefaultFont(self.page.font())
        read_page(document, Path(url.toLocalFile()), self.devicePixelRatioF())
        self.page.setDocument(document)
        if self._document is not None:
            self._document.deleteLater()
        self._document = document
        document.documentLayout().documentSize()  # lays out the whole page, so that any of it can be scrolled to
        self.page.moveCursor(QTextCursor.MoveOperation.Start)
        self.page.scrollToAnchor(url.fragment())
        for item in self.contents.findItems("", Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive):
            if item.data(0, _ADDRESS) == QUrl.fromLocalFile(url.toLocalFile()):
                self.contents.setCurrentItem(item)


def read_page(document: QTextDocument, path: Path, pixel_ratio: float = 1.0) -> None:
    if not path.is_file():
        document.setPlainText(tr("This page of the manual is missing: {path}").format(path=path))
    elif not hasattr(document, "setMarkdown"):  # before Qt 5.14
        document.setPlainText(path.read_text("utf-8"))
    else:
        text = _TABLE_ROW.sub(_fill_empty_cells, path.read_text("utf-8"))
        document.setMarkdown(_HEADING.sub(lambda line: line[0].replace("`", ""), text))  # code would be set small
        document.setDocumentMargin(_MARGIN)
        _rule_tables(document)
        for block in _blocks(document):
            _space_and_anchor(block)
            _load_images(block, path.parent, pixel_ratio)


def _contents() -> QTreeWidget:
    tree = QTreeWidget(headerHidden=True)
    tree.setFixedWidth(_CONTENTS_WIDTH)
    tree.setRootIsDecorated(False)
    for folder, title in _PARTS.items():
        part = QTreeWidgetItem(tree, [tr(title)])
        for path in sorted((manual.FOLDER / folder).glob("*.md"), key=_place_in_contents):
            item = QTreeWidgetItem(part, [_title_of(path)])
            item.setToolTip(0, item.text(0))
            item.setData(0, _ADDRESS, QUrl.fromLocalFile(str(path)))
    tree.expandAll()
    return tree


def _title_of(path: Path) -> str:
    return path.read_text("utf-8").partition("\n")[0].lstrip("# ")


def _place_in_contents(path: Path) -> tuple[bool, str]:
    return path != manual.FOLDER / FIRST_PAGE, _title_of(path)


def _blocks(document: QTextDocument) -> Iterator[Any]:
    return map(document.findBlockByNumber, range(document.blockCount()))


def _fill_empty_cells(row: re.Match[str]) -> str:
    """Qt would merge an empty cell with the one before it."""
    return re.sub(r"(?<=\|) *(?=\|)", " \N{NO-BREAK SPACE} ", row[0])


def _rule_tables(document: QTextDocument) -> None:
    for table in document.rootFrame().childFrames():
        if isinstance(table, QTextTable):
            style = table.format()
            style.setBorder(1)
            style.setBorderCollapse(True)
            style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            style.setCellSpacing(0)
            style.setCellPadding(_CELL_PADDING)
            style.setBottomMargin(_PARAGRAPH_GAP)
            table.setFormat(style)


def _space_and_anchor(block: Any) -> None:
    """Qt gives a heading no room and no anchor. The anchor is the one that GitHub would give it."""
    style, cursor = block.blockFormat(), QTextCursor(block)
    if not style.headingLevel():
        return
    style.setTopMargin(_HEADING_GAP)
    style.setBottomMargin(_PARAGRAPH_GAP)
    cursor.setBlockFormat(style)
    cursor.movePosition(QTextCursor.MoveOperation.NextCharacter, QTextCursor.MoveMode.KeepAnchor)
    letter = cursor.charFormat()
    letter.setAnchor(True)
    letter.setAnchorNames([re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")])
    cursor.setCharFormat(letter)


def formats_in(block: Any) -> Iterator[Any]:
    """Not by `textFormats`, whose ranges PyQt keeps until Python exits."""
    place = block.begin()
    while not place.atEnd():
        yield place.fragment().charFormat()
        place += 1


def _load_images(block: Any, folder: Path, pixel_ratio: float) -> None:
    """No wider than the page, and smoothly scaled, which Qt does not do by itself."""
    for style in formats_in(block):
        if style.isImageFormat():
            name = style.toImageFormat().name()
            image = QImage(str(folder / name))
            if not image.isNull():
                width = round(min(image.width(), _IMAGE_WIDTH) * pixel_ratio)
                image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
                image.setDevicePixelRatio(pixel_ratio)
                block.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
