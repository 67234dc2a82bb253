"""What every mechanism has."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Protocol

import numpy as np

from ...i18n import N_, tr
from ...terrain.measure.faces import Faces
from ..catalogue.classes import HIGH, LOW, UNKNOWN, class_names, grade_factor
from ..catalogue.columns import Column, FormSection, Input, Option, Surface
from ..catalogue.inputs import DIP, DIP_DIR, FACE_ANGLE, FACE_AZ, HEIGHT, REQ_FOS
from ..catalogue.results import Failure, Ground
from ..engine.case import Case
from ..engine.record.measures import Measures
from ..engine.record.memory import Findings
from ..engine.study import Study
from ..engine.survey import Survey
from ..engine.terrain_inputs import doubt_remembered, doubt_unseen_faces, height_wanted
from ..inputs.errors import InputError
from ..inputs.tables import Table
from . import trials
from .remedies import Remedies
from .samples import Factors, Samples, Values
from .working.drawing import bedding_net, slope_drawing
from .working.terms import Working


class Results(Protocol):
    """The result columns of a screened layer, read back. A column that it lacks is empty."""

    def numbers(self, name: str) -> np.ndarray: ...

    def grades(self, name: str) -> np.ndarray: ...


@dataclass(frozen=True)
class SupportingTable:
    """A table of orientations that holds for the whole run: a layer, a sheet or a text file."""

    name: str
    label: str
    help: str
    # Takes its parameter's name, the table and CONVENTION. What it returns has `info` and `warnings` for the log.
    read: Callable[[str, Table, Any], Any]


class Mechanism(ABC):
    """The declaration of one way of failing. Texts are English, marked with `N_`.

    Its algorithm, its function in `api`, its part of the survey form, its styles, its probability, its remedies and
    its entries in the reference all follow from this.
    """

    name: ClassVar[str]
    label: ClassVar[str]  # in a list of mechanisms
    title: ClassVar[str]  # of its algorithm
    help: ClassVar[tuple[str, ...]]  # paragraphs; the first says what it is for
    reference: ClassVar[str]  # the source of its method, for a calculation sheet
    lines_label: ClassVar[str] = ""  # of its lines; empty if it draws none
    lines_help: ClassVar[str] = ""

    inputs: ClassVar[tuple[Input, ...]]
    main_inputs: ClassVar[tuple[Input, ...]] = ()  # those that `screen` shows without opening the advanced parameters
    options: ClassVar[tuple[Option, ...]] = ()
    rasters: ClassVar[tuple[Surface, ...]] = ()  # they are in `Study.rasters`, if given
    tables: ClassVar[tuple[SupportingTable, ...]] = ()  # they are in `Study.tables` as read, if given
    reads: ClassVar[tuple[str, ...]] = ()  # results of other jobs that it uses; they are in `Survey.earlier`, if there
    form: ClassVar[tuple[FormSection, ...]]  # its own inputs in a survey layer
    off_form: ClassVar[tuple[Input, ...]] = ()  # inputs that it uses where they are given, but does not ask for
    # Shared inputs whose usual fallback does not hold for it, with its own in words; empty where it has none.
    own_fallbacks: ClassVar[dict[Input, str]] = {}

    results: ClassVar[tuple[Column, ...]]
    line_columns: ClassVar[tuple[Column, ...]] = ()  # of its lines, besides those that all lines have
    class_column: ClassVar[str]
    modes: ClassVar[dict[str, str]]  # the factors that can govern, with their `fos_mode`; for slopes, static first
    damage_modes: ClassVar[tuple[str, ...]] = ()  # those of them that bring nothing down
    failure: ClassVar[Failure] = Failure(N_("Fails"), N_("failure"))  # how `why` speaks of it
    mode_failures: ClassVar[dict[str, Failure]] = {}  # the same for those of `modes` that have words of their own
    mode_details: ClassVar[tuple[str, ...]] = ()  # text results that its own `ways_of_failing` reads
    volume_column: ClassVar[str] = ""
    outdates: ClassVar[tuple[Column, ...]] = ()  # results of other jobs that rest on an earlier run of it

    telling: ClassVar[tuple[Input, ...]]  # a value for one of these says that the mechanism applies
    needs: ClassVar[str]  # the columns that a note asks for where it does not
    applies_when: ClassVar[str]  # a sentence of `screen`'s help
    for_rock: ClassVar[bool] = True
    plausible_on: ClassVar[Ground | None] = None  # where `unchecked` names it if it did not run
    may_leave_out: ClassVar[tuple[str, ...]] = ()  # ids for `unchecked`, whose rows it puts into `Case.left_out`
    is_block: ClassVar[bool] = False  # what fails is the feature itself, and no ground behind it
    plane_slope: ClassVar[bool] = False  # works on a height and two angles, which may come from the DEM
    any_direction: ClassVar[bool] = False  # its factor on such a slope does not depend on the way that it faces
    fails_on_hillsides: ClassVar[bool] = False  # the gentle ground around a face may be weaker than the face
    estimate_margin: ClassVar[float] = 1.0  # the ratio by which `estimate` may exceed the factor
    record_pieces: ClassVar[int] = 0  # further columns that its facts may take in the record
    searched: ClassVar[bool] = False  # takes milliseconds a feature, not microseconds

    # The inputs whose spreads act on it. The first get the most even part of the Sobol sequence, so strengths lead.
    sampled: ClassVar[tuple[Input, ...]]
    probability: ClassVar[Column]
    remedies: ClassVar[type[Remedies]]  # how it is supported, drained, cut back, underpinned and back-analysed

    def __init__(self, **chosen: int) -> None:
        """`chosen` has the options of any mechanism, by name."""
        self.chosen = {option.name: chosen.get(option.name, 0) for option in self.options}
        for option in self.options:
            if self.chosen[option.name] not in range(len(option.choices)):
                choices = ", ".join(f"{place} ({tr(label)})" for place, label in enumerate(option.choices))
                text = tr("{name} must be one of {choices}.")
                raise InputError(text.format(name=option.name.upper(), choices=choices))

    def offered(self, study: Study) -> bool:
        """Whether the mechanism could apply to any feature of this run."""
        return any(study.offers(spec) for spec in self.telling)

    def applies(self, survey: Survey) -> np.ndarray:
        """The rows that have this mechanism's inputs, or enough of them that leaving it out would mislead."""
        return np.logical_or.reduce([survey.given(spec) for spec in self.telling])

    def why_skipped(self, survey: Survey) -> str:
        """A note for the features that it does not apply to, where the user may have expected it to."""
        return ""

    def must_be_surveyed(self, spec: Input, geometry: str) -> bool:
        """Whether an empty cell makes a feature of a survey layer unknown, even with a DEM."""
        if spec in (DIP, DIP_DIR):
            return geometry != "polygon"
        if spec is HEIGHT or (spec is FACE_AZ and DIP in self.inputs):  # an azimuth only turns a dip into the section
            return geometry == "none"
        return spec.strength

    def check(self, study: Study) -> None:  # noqa: B027
        """Raise InputError if this mechanism, asked for by name, cannot run at all."""

    def prepare(self, survey: Survey, active: np.ndarray) -> Case:
        """The inputs, gathered and checked. `case.ready` are the rows that can be computed."""
        measured = height_wanted(survey, active) if self.plane_slope else None
        faces = None if measured is None else trials.weakest_faces(self, survey, measured)
        case = self.gathered(survey, active, faces)
        if measured is not None:
            doubt_unseen_faces(case, measured, self.fails_on_hillsides)
        if faces is not None and measured is not None:
            case.findings[survey.other_faces(measured, self.fails_on_hillsides).rows] |= Findings.FACES
            case.notes.remark(faces.seen, tr("the weakest of several faces at this feature was used"))
        doubt_remembered(case, (raster.name for raster in self.rasters), self.plane_slope)
        trials.settle_doubtful_values(self, case, faces)
        return case

    def gathered(self, survey: Survey, rows: np.ndarray, faces: Faces | None) -> Case:
        case = Case(
            survey, rows, self.inputs, faces, Measures(survey.memory, self.name, self.plane_slope, survey.lacks)
        )
        self.gather(case)
        return case

    def solved_factor(self, case: Case) -> np.ndarray:
        self.solve(case, False)
        return self.lowest(case)

    def estimate(self, case: Case) -> np.ndarray:
        """The lowest factor of each ready row, within `estimate_margin`. It is for choosing among faces."""
        return self.solved_factor(case)

    def lowest(self, case: Case) -> np.ndarray:
        return np.fmin.reduce([case.results[name] for name in self.modes])

    def run(self, survey: Survey, active: np.ndarray, lines: bool = False) -> Case:
        case = self.prepare(survey, active)
        survey.study.check()
        self.solve(case, lines)
        unexplained = case.notes.causes(case.grades) == ""
        text = tr("the true factor may be lower than the one computed")
        case.notes.cause(unexplained & (case.grades == UNKNOWN), UNKNOWN, text)
        text = tr("nothing drives {failure}").format(failure=tr(self.failure.name))
        case.notes.cause(unexplained & (case.grades == LOW) & np.isnan(self.lowest(case)), LOW, text)
        case.results[self.class_column] = class_names(case.grades)
        return case

    def ways_of_failing(
        self, mode: str, results: Mapping[str, np.ndarray], rows: np.ndarray
    ) -> Iterator[tuple[Failure, np.ndarray]]:
        """The words for the rows on which one of `modes` governs, each with its rows. Later ones prevail."""
        way = self.mode_failures.get(mode, self.failure)
        qualifier = next(column.qualifier for column in self.results if column.name == mode)
        yield replace(way, scenario=way.scenario or qualifier), rows

    @abstractmethod
    def gather(self, case: Case) -> None:
        """Fill in the values that were not given, and fail the rows that cannot be computed."""

    @abstractmethod
    def solve(self, case: Case, lines: bool) -> None:
        """Set the results, other than the class column, and the grades; and the lines, if they are wanted."""

    @abstractmethod
    def working(self, case: Case, row: int, mode: str) -> Working:
        """How a solved row gets the lowest of its factors, that in the column `mode`: its terms and its drawing."""

    def unworked(self, case: Case, row: int) -> Working:
        """What can be drawn of a row that has no factor."""
        has_face = self.plane_slope and np.isfinite(case[HEIGHT][row] + case[FACE_ANGLE][row])
        return Working(drawing=slope_drawing(case, row) if has_face else None, net=bedding_net(case, row))

    def grade_slopes(self, case: Case) -> None:
        """Class the ready rows by their lowest factor. Where `case.incomplete`, only a failure is certain."""
        grades = grade_factor(self.lowest(case), case[REQ_FOS])
        grades = np.where(case.incomplete & (grades != HIGH), UNKNOWN, grades)
        case.grades = np.where(case.ready, grades, case.grades)

    @abstractmethod
    def sample_factors(self, case: Case, samples: Samples, scenarios: Sequence[str]) -> Factors:
        """The factor of every sample of some solved rows."""

    def derived_defaults(self, case: Case, rows: np.ndarray, values: Values) -> Iterator[tuple[Input, np.ndarray]]:
        """Each input whose default comes from another, with what the samples in `values` make of it."""
        return iter(())

    def may_have_own_spread(self, study: Study) -> bool:
        """Whether `has_own_spread` could hold for any feature of this run."""
        return False

    def has_own_spread(self, case: Case) -> np.ndarray:
        """The rows whose samples differ even where no input has a spread."""
        return np.zeros(case.size, bool)

    def lacks(self, case: Case, spec: Input) -> np.ndarray:
        """The rows that have no such thing as `spec`, so that its spread cannot act."""
        return np.isnan(case[spec])

    def takes_from_rasters(self, case: Case, spec: Input) -> np.ndarray:
        """The rows on which rasters replace an input, and so its spread."""
        return np.zeros(case.size, bool)

    def ground_behind(self, results: Results, usual: np.ndarray) -> np.ndarray:
        """Metres behind a screened feature that fail with it, where this mechanism says more than its height does.

        `usual` is how far a slope of that height breaks back. NaN adds nothing.
        """
        return np.full(len(usual), np.nan)

    def ground_ahead(self, results: Results, usual: np.ndarray) -> np.ndarray:
        """The same in front of its toe."""
        return np.full(len(usual), np.nan)
