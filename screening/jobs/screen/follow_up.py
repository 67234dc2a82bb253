"""What the forecast and the probability share: both screen a feature first, and then ask more of the same inputs."""

from __future__ import annotations

import numpy as np

from ....i18n import N_, tr
from ....kernels.rockfall import SCENARIOS
from ...catalogue.classes import CLASSES, UNKNOWN, class_names, read_grades
from ...engine.job import Sheet
from ...engine.notes import Notes
from ...inputs.errors import InputError
from . import note_column, why
from .job import Screening

# The options of SCENARIO, in its order.
SCENARIO_NAMES = ("worst", *SCENARIOS)
SCENARIO_LABELS = (N_("Worst of dry, wet and earthquake"), N_("Dry"), N_("Wet"), N_("Earthquake"))


class FollowUp(Screening):
    """`scenario` is a place in SCENARIO_NAMES, or one of those names."""

    follows_up = True

    def __init__(self, only: str | None, scenario: int | str, all_columns: bool = False, **options: int) -> None:
        super().__init__(only, False, all_columns, **options)
        places = {key: place for place, name in enumerate(SCENARIO_NAMES) for key in (place, name)}
        if not isinstance(scenario, (str, int, np.integer)) or scenario not in places:
            raise InputError(tr("SCENARIO must be 0 (worst), 1 (dry), 2 (wet) or 3 (eq)."))
        self.scenarios = (SCENARIO_NAMES[places[scenario]],) if places[scenario] else SCENARIOS
        self.scenario = SCENARIO_NAMES[places[scenario]]
        self.scenario_label = tr(SCENARIO_LABELS[places[scenario]])

    def add_notes(self, sheet: Sheet, name: str, notes: Notes, wrong: np.ndarray) -> None:
        """Add notes to `fos_note`. A feature with a `wrong` input is no better than unknown, as in any other job."""
        columns = sheet.columns
        before = np.array([text or "" for text in columns["fos_note"]], object)
        columns["fos_note"] = note_column.join_notes({name: notes.texts()}, {name: notes.failed}, before)
        grades = read_grades(columns["susc"])
        raised = wrong & (grades < UNKNOWN)
        columns["why"][raised] = [why.as_sentence(cause) for cause in notes.causes(grades)[raised]]
        self._kept.empty(columns, raised)
        for grade in grades[raised]:
            self.counts[CLASSES[grade]] -= 1
            self.counts[CLASSES[UNKNOWN]] += 1
        columns["susc"] = class_names(np.where(wrong, np.maximum(grades, UNKNOWN), grades))
