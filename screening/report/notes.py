"""The features' own notes, counted and put into words."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from ...i18n import tr
from ..catalogue.classes import CLASSES
from ..engine.notes import REMARK_SEPARATOR
from ..jobs.corridor.result import Corridor
from ..jobs.screen.note_column import parts_of
from ..mechanisms import INPUTS
from .markup import shortened
from .words import capitalised, check_name, in_words, within_a_sentence

# A note on this share of the features that may reach the road, or on this many, speaks of the study and not of a slope.
WIDESPREAD_SHARE, WIDESPREAD_COUNT = 0.2, 50
FEWEST_WIDESPREAD = 3
MOST_WIDESPREAD = 5  # that the first page has room for

_NUMBER = re.compile(r"((?<![\w.+])\d+(?:[.,]\d+)?(?![\w+]))")
_CLASS_MARK = re.compile(f"^(?:{'|'.join(CLASSES)}): ")


@dataclass
class Remark:
    """Remarks of one mechanism that differ only in their numbers."""

    mechanisms: str
    wordings: set[str] = field(default_factory=set)
    features: int = 0
    reaching: int = 0  # those that may reach the road
    sequel: str = ""

    @property
    def subject(self) -> str:
        return _subject(self.mechanisms)

    @property
    def text(self) -> str:
        """With the range of each number."""
        pieces = zip(*(_NUMBER.split(wording) for wording in self.wordings))
        own = "".join(_range_of(set(values)) if place % 2 else values[0] for place, values in enumerate(pieces))
        return REMARK_SEPARATOR.join(filter(None, (in_words(own), self.sequel)))


def remarks_of(note: str) -> list[tuple[str, str]]:
    """A `fos_note` as pairs of mechanism and remark."""
    pairs = []
    for mechanism, remarks in parts_of(note):
        own = [remarks] if mechanism == "screen" else remarks.split(REMARK_SEPARATOR)
        pairs += [(mechanism, _CLASS_MARK.sub("", remark)) for remark in own]
    return pairs


def note_in_words(note: str | None) -> str:
    """One feature's note, as sentences."""
    parts = (_headed(_subject(names), in_words(_CLASS_MARK.sub("", remarks))) for names, remarks in parts_of(note))
    return " ".join(part + "." * (not part.endswith(".")) for part in parts)


def counted_remarks(corridor: Corridor, rows: np.ndarray) -> list[Remark]:
    """Of the features in a mask. The commonest on the features that may reach the road come first."""
    kinds: dict[tuple[str, ...], Remark] = {}
    follows: Counter[tuple[tuple[str, ...], tuple[str, ...]]] = Counter()
    for (note, reach), count in Counter(zip(corridor.features.note[rows], corridor.reach["reach"][rows])).items():
        own = [((mechanism, *_NUMBER.split(text)[::2]), text) for mechanism, text in remarks_of(note)]
        for kind, text in own:
            kinds.setdefault(kind, Remark(kind[0])).wordings.add(text)
        order = list(dict(own))
        for kind in order:
            kinds[kind].features += count
            kinds[kind].reaching += count * (reach != "no")
        follows.update({pair: count for pair in zip(order, order[1:]) if pair[0][0] == pair[1][0]})
    # Parts that only ever come together are one remark with a semicolon in it.
    for (first, second), count in reversed(follows.items()):
        together = first in kinds and second in kinds and count == kinds[first].features == kinds[second].features
        if together and not (_names_defaults(kinds[first]) or _names_defaults(kinds[second])):
            kinds[first].sequel = kinds.pop(second).text
    return [kinds[kind] for kind in sorted(kinds, key=lambda own: (-kinds[own].reaching, -kinds[own].features, own))]


def cautions(corridor: Corridor) -> list[str]:
    """What was assumed on so many features that the ranking as a whole rests on it.

    Features without strengths are left out: the first page lists them as not assessed.
    """
    rows = corridor.features.assessed & (corridor.reach["reach"] != "no")
    least = max(min(WIDESPREAD_SHARE * rows.sum(), WIDESPREAD_COUNT), FEWEST_WIDESPREAD)
    remarks = [
        own for own in counted_remarks(corridor, rows) if own.features >= least and not _names_site_defaults(own)
    ]
    by_subject: dict[str, list[str]] = {}
    for own in remarks[:MOST_WIDESPREAD]:
        text = tr("{note} ({count} of {total} features)")
        by_subject.setdefault(own.subject, []).append(
            text.format(note=shortened(own.text, 200), count=own.features, total=rows.sum())
        )
    texts = [_headed(subject, REMARK_SEPARATOR.join(own)) + "." for subject, own in by_subject.items()]
    if len(remarks) > MOST_WIDESPREAD:
        text = tr("Further notes on many features, listed under Assumptions: {count}.")
        texts.append(text.format(count=len(remarks) - MOST_WIDESPREAD))
    return [*_site_defaults(corridor), *texts]


def _site_defaults(corridor: Corridor) -> list[str]:
    """The default strengths that the features' notes own up to."""
    used, total = set(), 0
    for note, count in Counter(corridor.features.note).items():
        own = {name for _, remark in remarks_of(note) for name in _defaults_in(remark) if INPUTS[name].site_specific}
        used |= own
        total += count * bool(own)
    text = tr(
        "Features that were screened with default strengths from another site ({values}): {count}. Their classes can "
        "change with this site's values."
    )
    values = (f"{within_a_sentence(spec.title)} {spec.fallback}" for name, spec in INPUTS.items() if name in used)
    return [text.format(values=", ".join(values), count=total)] if used else []


def _defaults_in(remark: str) -> list[str]:
    starts = tuple(text.split("{")[0] for text in ("default {names}", tr("default {names}")))
    return [name for name in re.findall("[a-z_]+", remark) if name in INPUTS] if remark.startswith(starts) else []


def _names_defaults(remark: Remark) -> list[str]:
    return _defaults_in(min(remark.wordings))


def _names_site_defaults(remark: Remark) -> bool:
    """Those have a caution of their own, with the values."""
    names = _names_defaults(remark)
    return bool(names) and all(INPUTS[name].site_specific for name in names)


def _subject(mechanisms: str) -> str:
    return capitalised(", ".join(map(check_name, mechanisms.split(", "))))


def _headed(subject: str, text: str) -> str:
    return tr("{subject}: {text}").format(subject=subject, text=text) if subject else capitalised(text)


def _range_of(numbers: set[str]) -> str:
    ordered = sorted(numbers, key=lambda text: float(text.replace(",", ".")))
    return "–".join(dict.fromkeys((ordered[0], ordered[-1])))
