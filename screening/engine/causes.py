"""Why a run gave no result at all, for its closing warning."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from ...i18n import tr

SHOWN_CAUSES = 3


class Causes:
    """Counts why features got no result, until one gets a result."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._any_result = False

    def add(self, causes: Iterable[str | None], any_result: bool) -> None:
        self._any_result |= any_result
        if not self._any_result:
            self._counts.update(filter(None, causes))

    def commonest(self) -> str:
        """Empty if any feature has a result, or there are no features."""
        text = tr("{cause} ({count} of {total} features).")
        total, shown = sum(self._counts.values()), [] if self._any_result else self._counts.most_common(SHOWN_CAUSES)
        return " ".join(text.format(cause=cause, count=count, total=total) for cause, count in shown)
