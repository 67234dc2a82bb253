"""The boxes in which the user tries other values."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFormLayout, QLineEdit, QScrollArea, QWidget

from ...i18n import tr
from ...screening.catalogue.columns import Input
from ...screening.jobs.explain.sheet import FeatureSheet


class TrialValues(QScrollArea):
    """An empty box shows the value in use, in grey."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.typed: dict[str, str] = {}  # by parameter
        self.boxes: dict[str, QLineEdit] = {}

    def offer(self, sheet: FeatureSheet) -> None:
        """The boxes stay where they are while the user types, even if another mechanism comes to govern."""
        mechanisms = sorted((own.mechanism for own in sheet.outcomes), key=lambda own: own is not sheet.mechanism)
        specs = {spec.parameter: spec for mechanism in mechanisms for spec in _strengths_first(mechanism.inputs)}
        if not self.typed and list(specs) != list(self.boxes):
            self._build(specs)
        used = {own.spec.parameter: own for own in reversed(sheet.inputs)}
        for name, box in self.boxes.items():
            box.setPlaceholderText(f"{used[name].value}  ({used[name].source})".strip() if name in used else "")

    def reset(self) -> None:
        self.typed.clear()
        for box in self.boxes.values():
            box.clear()

    def _build(self, specs: dict[str, Input]) -> None:
        page = QWidget()
        form, self.boxes = QFormLayout(page), {}
        form.setVerticalSpacing(2)
        for name, spec in specs.items():
            box = self.boxes[name] = QLineEdit()
            box.setToolTip(f"{spec.name}: {spec.allowed}. {tr(spec.help)}")
            box.textEdited.connect(partial(self._take, name))
            form.addRow(spec.alias, box)
        if (before := self.takeWidget()) is not None:
            before.setParent(self)
            before.deleteLater()
        self.setWidget(page)

    def _take(self, name: str, text: str) -> None:
        self.typed.pop(name, None)
        if text.strip():
            self.typed[name] = text
        self.changed.emit()


def _strengths_first(specs: tuple[Input, ...]) -> list[Input]:
    """They are the least known, and only a few boxes show at a time."""
    return sorted(specs, key=lambda spec: (not spec.strength, not spec.everyday))
