"""What a run learns from Processing's feedback, and tells it."""

from __future__ import annotations

from typing import Any

from ..screening.inputs.errors import Cancelled


def check_cancelled(feedback: Any) -> None:
    if feedback.isCanceled():
        raise Cancelled
