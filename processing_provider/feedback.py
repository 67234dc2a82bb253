"""What a run learns from Processing's feedback, and tells it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from qgis.core import QgsProcessingMultiStepFeedback

from ..screening.inputs.errors import Cancelled


class StepsLog(QgsProcessingMultiStepFeedback):
    """Passes on what the steps of a model say. They read the same road and DEM, so each thing is said only once.

    `instead` has texts, which may hold placeholders, with what to say in their place: nothing, if that is empty.
    """

    def __init__(self, feedback: Any, instead: Mapping[str, str]) -> None:
        super().__init__(1, feedback)
        self.last_error, self._said = "", {""}
        self._instead = {".*".join(map(re.escape, re.split("{.*?}", text))): new for text, new in instead.items()}
        if feedback.isCanceled():
            self.cancel()

    def pushInfo(self, text: str) -> None:
        self._pass_on(text, super().pushInfo)

    def pushWarning(self, text: str) -> None:
        self._pass_on(text, super().pushWarning)

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.last_error = text
        super().reportError(text, fatalError)

    def _pass_on(self, text: str, say: Callable[[str], None]) -> None:
        text = next((new for pattern, new in self._instead.items() if re.fullmatch(pattern, text)), text)
        if text not in self._said:
            self._said.add(text)
            say(text)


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
