"""Buttons that open what a run has written besides layers: a report, or a folder."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QDialogButtonBox, QPushButton

from ...i18n import tr


class OpenButtons:
    def __init__(self, box: QDialogButtonBox) -> None:
        self._box = box
        self.buttons: list[QPushButton] = []

    def clear(self) -> None:
        while self.buttons:
            self._box.removeButton(button := self.buttons.pop())
            button.deleteLater()

    def offer(self, algorithm: Any, results: Mapping[str, Any]) -> None:
        for output in algorithm.destinationParameterDefinitions():
            path = results.get(output.name())
            if output.type() in ("fileDestination", "folderDestination") and path and Path(path).exists():
                label = tr("Open: {output}").format(output=output.description())
                button = self._box.addButton(label, QDialogButtonBox.ButtonRole.ActionRole)
                button.setAutoDefault(False)
                button.clicked.connect(partial(_open, path))
                self.buttons.append(button)


def _open(path: str, *_: Any) -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(str(Path(path).resolve())))
