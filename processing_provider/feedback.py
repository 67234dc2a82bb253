"""What a run learns from Processing's feedback, and tells it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from qgis.core import QgsProcessingMultiStepFeedback

from ..screening.inputs.errors import Cancelled


class StepsLog(QgsProcessingMultiStepFeedback):
    """Passes on what the steps of a model say. They read the same road and DEM, so each thing is said only once."""

    def __init__(self, feedback: Any, unsaid: Iterable[str] = ()) -> None:
        super().__init__(1, feedback)
        self.last_error, self._said = "", set(unsaid)
        if feedback.isCanceled():
            self.cancel()

    def pushInfo(self, text: str) -> None:
        if self._is_new(text):
            super().pushInfo(text)

    def pushWarning(self, text: str) -> None:
        if self._is_new(text):
            super().pushWarning(text)

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.last_error = text
        super().reportError(text, fatalError)

    def _is_new(self, text: str) -> bool:
        new = text not in self._said
        self._said.add(text)
        return new


def check_cancelled(feedback: Any) -> None:
    if feedback.isCanceled():
        raise Cancelled


def stage(feedback: Any, start: float, end: float) -> Callable[[float], None]:
    """Shows the share of one stage that is done between two percentages of the whole run."""
    return lambda share: feedback.setProgress(start + (end - start) * share)


def tell(feedback: Any, info: Iterable[str], warnings: Iterable[str] = ()) -> None:
    for text in info:
        feedback.pushInfo(text)
    for text in warnings:
        feedback.pushWarning(text)
