"""What a run learns from Processing's feedback, and tells it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from ..screening.inputs.errors import Cancelled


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
