"""Where the manual is, and the address of one of its pages."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import QUrl

FOLDER = Path(__file__).resolve().parents[1] / "docs"
SCHEME = "rockscreen-manual"  # of the addresses that the plugin's own window shows

_has_window = False


def use_window(available: bool) -> None:
    global _has_window
    _has_window = available


def page_named(algorithm: str) -> str:
    """The page of the guide or of the methods that has an algorithm's name, or else its entry in the reference."""
    pages = (f"{folder}/{algorithm}.md" for folder in ("guide", "methods"))
    return next((page for page in pages if (FOLDER / page).is_file()), f"reference.md#rockscreen{algorithm}")


def address(page: str) -> str:
    """Of a page such as guide/inputs.md#classes: for the plugin's window, or outside QGIS's desktop of its file."""
    path, _, heading = page.partition("#")
    url = QUrl.fromLocalFile(str(FOLDER / path))
    if heading:
        url.setFragment(heading)
    if _has_window:
        url.setScheme(SCHEME)
    return str(url.toString(QUrl.ComponentFormattingOption.FullyEncoded))
