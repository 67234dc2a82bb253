"""The manual as its window shows it, and the ways to it."""

import re
from pathlib import Path

import pytest
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QEvent, QPoint, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QTextDocument, QTextTable
from qgis.PyQt.QtWidgets import QAction, QMainWindow, QMenu

from rockscreen.plugin.manual import formats_in, read_page
from rockscreen.plugin.menu import MAIN_JOB, Menu
from rockscreen.processing_provider.manual import FOLDER


def algorithms():
    return QgsApplication.processingRegistry().providerById("rockscreen").algorithms()


def formats(document):
    blocks = map(document.findBlockByNumber, range(document.blockCount()))
    return [style for block in blocks for style in formats_in(block)]


@pytest.fixture(scope="module")
def pages(qgis):
    documents = {path: QTextDocument() for path in sorted(FOLDER.rglob("*.md"))}
    for path, document in documents.items():
        read_page(document, path)
    return documents


@pytest.fixture
def desktop(qgis):
    """The main window, and RockScreen's menu in it."""
    window = QMainWindow()
    plugins = QMenu(window)
    menu = Menu(type("Interface", (), {"pluginMenu": lambda: plugins, "mainWindow": lambda: window}))
    yield window, plugins.actions()[0].menu()
    menu.remove()
    window.deleteLater()
    QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def manual_in(window):
    return next(own for own in window.children() if hasattr(own, "contents"))


def test_every_link_and_help_button_leads_to_a_page_and_its_heading(pages):
    anchors = {path: {name for own in formats(page) for name in own.anchorNames()} for path, page in pages.items()}
    targets = [QUrl(own.helpUrl()) for own in algorithms()]
    for path, page in pages.items():
        links = {own.anchorHref() for own in formats(page)} - {""}
        assert links >= set(re.findall(r"(?<!!)\[[^]\n]+\]\(([^)\s]+\.md[^)\s]*)\)", path.read_text("utf-8"))), path
        targets += [QUrl.fromLocalFile(str(path)).resolved(QUrl(link)) for link in links]
    for url in filter(QUrl.isLocalFile, targets):
        path = Path(url.toLocalFile())
        assert path.is_file() and (not url.fragment() or url.fragment() in anchors[path]), url.toString()


def test_help_prefers_an_algorithms_own_page(qgis):
    pages = {own.name(): own.helpUrl().rpartition("/docs/")[2] for own in algorithms()}
    assert (pages["remedies"], pages["soil"]) == ("guide/remedies.md", "methods/soil.md")


def test_every_image_is_loaded_and_every_table_keeps_its_cells(pages):
    def letters(text):
        return re.sub(r"[\W_]", "", re.sub(r"\]\([^)]*\)", "", text))

    for path, page in pages.items():
        source = path.read_text("utf-8")
        images = [own.toImageFormat().name() for own in formats(page) if own.isImageFormat()]
        assert images == re.findall(r"!\[[^]]*\]\(([^)]+)\)", source), path
        assert all(page.resource(QTextDocument.ResourceType.ImageResource, QUrl(name)).width() for name in images)
        lines = [line for line in source.splitlines() if line.startswith("|") and set(line) - set("|-: ")]
        written = [[letters(cell) for cell in re.split(r"(?<!\\)\|", line)[1:-1]] for line in lines]
        shown = [
            [letters(table.cellAt(row, at).lastCursorPosition().block().text()) for at in range(table.columns())]
            for table in page.rootFrame().childFrames()
            if isinstance(table, QTextTable)
            for row in range(table.rows())
        ]
        assert shown == written, path


def test_help_opens_the_window_at_its_heading_and_links_lead_on_and_back(desktop):
    corridor = QgsApplication.processingRegistry().algorithmById("rockscreen:corridor")
    assert QDesktopServices.openUrl(QUrl(corridor.helpUrl()))
    manual = manual_in(desktop[0])
    assert manual.isVisible() and manual.page.toPlainText().startswith("Ranking a road")
    manual.follow(QUrl("../reference.md#rockscreensections"))
    QgsApplication.processEvents()
    assert manual.page.cursorForPosition(QPoint(30, 12)).block().text() == "rockscreen:sections"
    manual.back.click()
    assert manual.page.toPlainText().startswith("Ranking a road") and not manual.back.isEnabled()


def test_the_menu_is_short_starts_with_the_main_job_and_has_everything(desktop):
    window, menu = desktop
    entries = [own.text() for own in menu.actions() if not own.isSeparator()]
    assert entries[0] == QgsApplication.processingRegistry().algorithmById(MAIN_JOB).displayName() + "…"
    assert len(entries) <= 14
    actions = {own.text(): own for own in menu.findChildren(QAction)}
    assert {f"{own.displayName()}…" for own in algorithms()} <= set(actions)
    actions["Manual"].trigger()
    assert manual_in(window).page.toPlainText().startswith("Walk-through")
