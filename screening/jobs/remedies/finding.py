"""From solved cases to what would fix each feature, as numbers and in words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ....i18n import tr
from ...catalogue.classes import HIGH, LOW, MODERATE, UNKNOWN
from ...catalogue.remedies import ANCH_DIP, FIX_NOTE, FIX_STATE, FIX_TEXT, FOUND, NONE_ENOUGH, NOT_KNOWN, NOT_NEEDED
from ...engine.case import Case
from ...engine.notes import REMARK_SEPARATOR, Notes, or_null
from ...mechanisms import Mechanism
from ..screen.why import Verdict, as_sentence
from . import measures
from .concerns import Concern, name_of, names_where
from .measures import Measure


@dataclass(frozen=True)
class FoundRemedies:
    columns: dict[str, np.ndarray]  # those of REMEDIES that start with fix_

    def sentences(self, row: int) -> list[str]:
        """What would fix a feature, and then why a measure is missing or what it rests on."""
        notes = (self.columns[FIX_NOTE.name][row] or "").split(REMARK_SEPARATOR)
        return [self.columns[FIX_TEXT.name][row], *(as_sentence(note) for note in notes if note)]


def find_remedies(
    mechanisms: Sequence[Mechanism],
    cases: Mapping[str, Case],
    wanted: np.ndarray | None = None,
    grades: np.ndarray | None = None,
    earlier: Sequence[Verdict] = (),
) -> FoundRemedies:
    """`cases` are solved, and by mechanism. Rows that are not `wanted` come out as unknown.

    `grades` are those of the features, where they are not just the worst of the cases. `earlier` are the results of
    mechanisms that ran in an earlier step, and cannot be tried again.
    """
    survey = next(iter(cases.values())).survey
    if grades is None:
        grades = np.max([*(case.grades for case in cases.values()), *(own.grades for own in earlier)], axis=0)
    grades = grades if wanted is None else np.where(wanted, grades, UNKNOWN)
    below = np.isin(grades, (MODERATE, HIGH))
    anchors, notes = Case(survey, below, [ANCH_DIP]), Notes(below)
    anchors.defaults(ANCH_DIP)
    rows = anchors.ready
    notes.remark(below & ~rows, "{fault}", fault=anchors.notes.texts())

    concerns = [Concern.of(each, cases[each.name], rows) for each in mechanisms if each.name in cases]
    untried = [(name_of(own.mechanism), rows & np.isin(own.grades, (MODERATE, HIGH))) for own in earlier]
    doubted = _remark_on_doubts(concerns, earlier, untried, notes)
    tried = (
        measures.anchor(concerns, np.nan_to_num(anchors[ANCH_DIP]), notes),
        measures.drain(concerns, notes),
        measures.cut_back(concerns, notes),
        measures.underpin(concerns, notes),
    )
    columns, choices = {}, []
    for measure in tried:
        cures = _cures_all(measure, concerns, untried, notes)
        columns.update({name: np.where(cures, values, np.nan) for name, values in measure.columns.items()})
        choices.append(np.where(cures, measure.words, ""))

    found, open_ended = np.any(np.array(choices) != "", axis=0), names_where(untried, survey.size) != ""
    states = np.select([grades == LOW, found, rows & ~open_ended], [NOT_NEEDED, FOUND, NONE_ENOUGH], NOT_KNOWN)
    texts = [_verdict(*each) for each in zip(states.tolist(), below.tolist(), doubted.tolist(), zip(*choices))]
    words = {FIX_STATE.name: states.astype(object), FIX_TEXT.name: np.array(texts, object)}
    return FoundRemedies({**columns, **words, FIX_NOTE.name: or_null(notes.texts())})


def _remark_on_doubts(
    concerns: Sequence[Concern], earlier: Sequence[Verdict], untried: Sequence[tuple[str, np.ndarray]], notes: Notes
) -> np.ndarray:
    """Returns the rows on which a mechanism's true factor may be lower."""
    for name, rows in untried:
        notes.remark(rows, tr("{failure} was classed in an earlier step: give its inputs again").format(failure=name))
    unknown = [(each.name, (each.case.grades == UNKNOWN) | (each.case.incomplete & each.fails)) for each in concerns]
    unknown += [(name_of(own.mechanism), own.grades == UNKNOWN) for own in earlier]
    names = names_where(unknown, len(notes.active))
    notes.remark(names != "", tr("more may be needed, as not all is known of {failure}"), failure=names)
    return names != ""


def _cures_all(
    measure: Measure, concerns: Sequence[Concern], untried: Sequence[tuple[str, np.ndarray]], notes: Notes
) -> np.ndarray:
    """The rows on which a measure is enough alone. Where it cures only some mechanisms, the note has it."""
    others = [(concern.name, concern.fails & ~acts) for concern, acts in zip(concerns, measure.acts_on)]
    left = names_where([*others, *untried], len(notes.active))
    cures = measure.enough & (left == "")
    text = tr("{measure} leaves {failure}, but for the rest: {words}")
    name = np.full(len(left), measure.name, object)
    notes.remark(measure.enough & ~cures, text, measure=name, failure=left, words=measure.words)

    acts = np.any([concern.fails & acts for concern, acts in zip(concerns, measure.acts_on)], axis=0)
    if measure.expected:
        notes.remark(~acts & (left != ""), tr("{measure} is not computed for {failure}"), measure=name, failure=left)
    measure.remarks(notes, cures)
    return cures


def _verdict(state: str, below: bool, doubted: bool, choices: Sequence[str]) -> str:
    listed = [words for words in choices if words]
    if state == FOUND:
        text = tr("{remedies}. More may be needed, as not all is known") if doubted else "{remedies}"
        return as_sentence(text.format(remedies=tr("; or ").join(listed)))
    if state == NONE_ENOUGH:
        return tr("No single measure that was tried is enough: it needs an engineer's design")
    if state == NOT_NEEDED:
        return tr("Nothing is needed against what was checked")
    if below:
        return tr("It is below its target, but no remedy could be worked out")
    return tr("Not known, as its class is unknown")
