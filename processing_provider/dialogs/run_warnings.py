"""The warnings of a run, which QGIS leaves among the other lines of its log."""

from __future__ import annotations

import html
import re
from collections.abc import Sequence
from functools import partial
from typing import Any

from qgis.core import Qgis, QgsMessageLog
from qgis.gui import QgsMessageBarItem, QgsMessageViewer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtWidgets import QPushButton

from ...i18n import tr

UNTIL_CLOSED = 0  # a message's duration
SHOWN_CHARACTERS = 100  # about what a message bar holds beside its title and button


class RunWarnings(QObject):
    def __init__(self, parent: Any, title: str) -> None:
        super().__init__(parent)
        self.texts: list[str] = []
        self._title = title
        self._shown: list[tuple[Any, Any]] = []  # message bars, each with its item

    def listen_to(self, feedback: Any) -> None:
        """Start on a new run. What was said of the last one no longer holds."""
        for bar, item in self._shown:
            if not sip.isdeleted(item):
                bar.popWidget(item)
        self.texts, self._shown = [], []
        if hasattr(feedback, "warningPushed"):
            feedback.warningPushed.connect(self._add)

    def show(self, bars: Sequence[Any]) -> None:
        """The last warning leads: those on the results come after those on reading the inputs."""
        if not self.texts:
            return
        texts = self.texts[::-1]
        for text in texts:  # where they can still be read once the bar is closed
            QgsMessageLog.logMessage(f"{self._title}: {text}", "RockScreen", Qgis.MessageLevel.Warning, False)
        lead = re.split(r"(?<=\.) |(?<=。)", texts[0], maxsplit=1)[0]
        lead = html.escape(lead if len(lead) <= SHOWN_CHARACTERS else lead[:SHOWN_CHARACTERS] + "…", quote=False)
        label = tr("Read the warning") if len(texts) == 1 else tr("Read all {count} warnings").format(count=len(texts))
        for bar in filter(None, bars):
            item = QgsMessageBarItem(self._title, lead, Qgis.MessageLevel.Warning, UNTIL_CLOSED)
            button = QPushButton(label, item)
            button.setAutoDefault(False)
            button.clicked.connect(partial(_read_all, self._title, texts, bar))
            item.layout().addWidget(button)
            bar.pushItem(item)
            self._shown.append((bar, item))

    def _add(self, text: str) -> None:
        if text not in self.texts:  # several steps of a model may give the same
            self.texts.append(text)


def _read_all(title: str, texts: Sequence[str], bar: Any, *_: Any) -> None:
    viewer = QgsMessageViewer(bar.window())
    viewer.setWindowTitle(title)
    viewer.setMessageAsPlainText("\n\n".join(texts))
    viewer.show()
