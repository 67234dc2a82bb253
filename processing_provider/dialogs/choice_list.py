"""A list of an input's choices, in front of QGIS's box for a field or a formula."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsExpression
from qgis.gui import QgsCheckableComboBox
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QSizePolicy, QToolButton, QWidget

from ...i18n import tr
from ...screening.catalogue.columns import Input


class ChoiceList(QWidget):
    """QGIS's box always holds the value. The list writes into it, and gives way when it holds anything else."""

    def __init__(self, spec: Input, wrapper: Any, context: Any) -> None:
        super().__init__()
        self._spec, self._wrapper, self._context = spec, wrapper, context
        self._following = False  # the list is being set from the box
        self._box = wrapper.wrappedWidget()
        self.list = QgsCheckableComboBox() if spec.several else QComboBox()
        self.list.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.list.setToolTip(self._box.toolTip())
        self.list.addItems([""] * (not spec.several) + [tr(label) for label in spec.choice_labels or spec.choices])
        self.switch = QToolButton()
        self.switch.setText(tr("Field or formula"))
        self.switch.setCheckable(True)

        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.list, 1)
        layout.addWidget(self._box, 1)
        layout.addWidget(self.switch)
        self._box.hide()
        (self.list.model().dataChanged if spec.several else self.list.currentIndexChanged).connect(self._write)
        self.switch.toggled.connect(self._switch)
        wrapper.widgetValueHasChanged.connect(self.follow_box)

    def set_hint(self, text: str) -> None:
        """What is used while nothing is picked."""
        if self._spec.several:
            self.list.setDefaultText(f"({text})")
        else:
            self.list.setItemText(0, f"({text})")

    def follow_box(self, *_: Any) -> None:
        """Show the box's value in the list, or else show the box."""
        picked = self._choices_in_box()
        if picked is None:
            self.switch.setChecked(True)
        self._following = True
        if self._spec.several:
            for place, choice in enumerate(self._spec.choices):
                state = Qt.CheckState.Checked if choice in (picked or ()) else Qt.CheckState.Unchecked
                self.list.setItemCheckState(place, state)
        else:
            self.list.setCurrentIndex(self._spec.choices.index(picked[0]) + 1 if picked else 0)
        self._following = False

    def _choices_in_box(self) -> list[str] | None:
        """None if it holds something that the list cannot show."""
        text = str(self._wrapper.parameterValue() or "").strip()
        words = [word.strip() for word in text.strip("'").split(",")] if text else []
        return words if set(words) <= set(self._spec.choices) and (self._spec.several or len(words) < 2) else None

    def _write(self, *_: Any) -> None:
        if self._following:
            return
        choices = self._spec.choices
        if self._spec.several:
            ticked = [self.list.itemCheckState(place) == Qt.CheckState.Checked for place in range(len(choices))]
            ticked[0] |= self._spec.first_always and any(ticked)
            picked = [choice for choice, is_ticked in zip(choices, ticked) if is_ticked]
        else:
            picked = [choices[self.list.currentIndex() - 1]] if self.list.currentIndex() > 0 else []
        # Quoted, so that it is a valid formula and cannot be taken for a field.
        self._wrapper.setParameterValue(QgsExpression.quotedString(",".join(picked)) if picked else "", self._context)
        self.follow_box()

    def _switch(self, to_box: bool) -> None:
        self.list.setVisible(not to_box)
        self._box.setVisible(to_box)
        if not to_box:
            self._write()  # a formula must not act from behind the list
