"""The job of sampling each feature's uncertain inputs, for its probabilities of failure."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ....i18n import tr
from ....kernels import sampling
from ...catalogue.classes import LOW, NOT_RUN, UNKNOWN, read_grades
from ...catalogue.columns import Column
from ...catalogue.probability import BASE_DAMAGE, PROBABILITY
from ...catalogue.spreads import spread_of
from ...engine.case import Case
from ...engine.job import Sheet
from ...engine.notes import Notes
from ...engine.study import Study
from ...engine.survey import Survey
from ...inputs.column_names import SHAPEFILE_NAME
from ...inputs.errors import InputError
from ...inputs.values import read_setting
from ...mechanisms import SPREADS, Mechanism, all_mechanisms
from ..screen.follow_up import FollowUp
from .samples import Sampler, Scores

SAMPLES, SAMPLES_LIMITS = 512, (sampling.CLASSES, 65_536)
SEED, SEED_LIMITS = 0, (0, 2**31 - 1)
CORRELATION_LIMITS = (-1.0, 1.0)
# A probability this high stands as the feature's highest even if another of its mechanisms is unknown, as `high` does.
LIKELY = 0.5

# Samples in memory at once: in all, and where every sample has a section for each of its strips.
_BATCH, _STRIP_BATCH = 2**16, 2**13
_QUICK_BATCHES = 16  # in a chunk
# A shapefile cuts these spreads to the name of their input, and then numbers them to tell the two apart.
_RENUMBERED = {
    f"{spread.name[: SHAPEFILE_NAME - 2]}_1": spread for spread in SPREADS if spread.name[SHAPEFILE_NAME:] == "_sd"
}


@dataclass
class _Estimate:
    """One mechanism on one chunk. Numbers are NaN where it was not sampled."""

    mechanism: Mechanism
    sampler: Sampler
    failure: np.ndarray = field(init=False)
    damage: np.ndarray = field(init=False)
    invalid: np.ndarray = field(init=False)
    weak_factor: np.ndarray = field(init=False)
    telling: np.ndarray = field(init=False)  # the name of the input that matters most

    def __post_init__(self) -> None:
        self.failure, self.damage, self.invalid, self.weak_factor = np.full((4, self.sampler.case.size), np.nan)
        self.telling = np.full(self.sampler.case.size, None, object)

    def add(self, rows: np.ndarray, scenarios: Sequence[str]) -> None:
        sampler = self.sampler
        factors = self.mechanism.sample_factors(sampler.case, sampler.draw(rows), scenarios)
        self.invalid[rows] = np.isnan(factors.failure).mean(axis=1)
        failure = np.fmax(factors.failure, 0)  # an impossible sample has failed
        self.failure[rows], self.weak_factor[rows] = (failure < 1).mean(axis=1), sampling.weak_factor(failure)
        telling = sampling.most_telling(failure, sampler.scores.table, sampler.varied[rows])
        if factors.damage is not None:
            damage, lacking = np.fmax(factors.damage, 0), telling < 0
            self.damage[rows] = (damage < 1).mean(axis=1)
            telling[lacking] = sampling.most_telling(
                damage[lacking], sampler.scores.table, sampler.varied[rows[lacking]]
            )
        self.telling[rows] = np.array([*(spec.name for spec in sampler.scores.specs), None], object)[telling]

    def drop_certainties(self) -> np.ndarray:
        """Without a spread no sample can fail where the mean stands, which says nothing. Returns those rows.

        The 0 stays where the class is low and the inputs are declared exact, by a spread of 0.
        """
        sampler = self.sampler
        fixed = ~sampler.varies & ~(sampler.given & (sampler.case.grades == LOW))
        stands = fixed & (self.failure == 0)
        self.failure[stands], self.damage[fixed & (self.damage == 0)] = np.nan, np.nan
        return stands


class Probability(FollowUp):
    """The screening of every mechanism that applies, and its probabilities of failure.

    `correlation` is that between the normal scores of each cohesion and its friction angle.
    """

    own_results = PROBABILITY
    record_pieces = FollowUp.record_pieces + 1  # for the spreads

    def __init__(
        self,
        samples: int = SAMPLES,
        seed: int = SEED,
        correlation: float = 0.0,
        scenario: int | str = 0,
        all_columns: bool = False,
        **options: int,
    ) -> None:
        super().__init__(None, scenario, all_columns, **options)
        self.samples = int(read_setting("SAMPLES", samples, SAMPLES_LIMITS, whole=True))
        self.seed = int(read_setting("SEED", seed, SEED_LIMITS, whole=True))
        self.correlation = read_setting("CORRELATION", correlation, CORRELATION_LIMITS)
        self.inputs = (*SPREADS, *self.inputs)
        self._scores: dict[str, Scores] = {}
        self._highest: list[np.ndarray] = []
        self._with_invalid = 0

    def plan(self, study: Study, surveys: Callable[[], Iterable[Survey]]) -> Sequence[Column]:
        screening = super().plan(study, surveys)
        self.reads = (*self.reads, *_RENUMBERED)
        self._check_spreads(study, surveys())
        self._scores = {m.name: Scores.of(m, self.samples, self.seed, self.correlation) for m in self.mechanisms}
        batches = 1 if any(mechanism.searched for mechanism in self.mechanisms) else _QUICK_BATCHES
        self.chunk_size = min(self.chunk_size, batches * _BATCH // self.samples)
        damage = BASE_DAMAGE if any(mechanism.damage_modes for mechanism in self.mechanisms) else ()
        own = [mechanism.probability for mechanism in self.mechanisms]
        return [*PROBABILITY[:-1], *own, *damage, PROBABILITY[-1], *screening]

    def settings(self) -> dict[str, str]:
        own = {"samples": self.samples, "seed": self.seed, "correlation": self.correlation, "scenario": self.scenario}
        return {**super().settings(), **{f"probability.{name}": str(value) for name, value in own.items()}}

    def retired(self) -> Sequence[str]:
        own = [mechanism.probability for mechanism in all_mechanisms()]
        return [*super().retired(), *(column.name for column in (*own, *BASE_DAMAGE))]

    def run(self, survey: Survey) -> Sheet:
        sheet = super().run(survey)
        estimates = [self._estimate(mechanism, sheet.cases[mechanism.name]) for mechanism in self.mechanisms]
        given, wrong, sampled = np.zeros((3, survey.size), bool)
        for sampler in (estimate.sampler for estimate in estimates):
            given, wrong, sampled = (
                given | sampler.given,
                wrong | sampler.notes.failed,
                sampled | sampler.spreads.active,
            )
        for estimate in estimates:
            self._sample(estimate, given)

        notes, incomplete = self._notes(survey, estimates, given)
        notes.fail(sampled & ~given & ~wrong, tr("no input of this feature has a spread"))
        columns = sheet.columns
        for estimate in estimates:
            columns[estimate.mechanism.probability.name] = estimate.failure
            if estimate.mechanism.damage_modes:
                columns["pf_damage"] = estimate.damage
                columns["pf_dmg_err"] = sampling.sampling_error(estimate.damage, self.samples)
        columns.update(self._sum_up(estimates, incomplete))
        texts = np.where(sampled, notes.texts(), columns["fos_note"])
        columns["pf_note"] = np.where(texts == "", np.array(None), texts)
        self.add_notes(sheet, "probability", notes, wrong)
        self._highest.append(columns["pf_max"])
        self._with_invalid += int((columns["pf_invalid"] > 0).sum())
        return sheet

    def summary(self) -> list[str]:
        highest = np.concatenate([np.empty(0), *self._highest])
        settings = tr(
            "{samples} Sobol samples a feature, seed {seed}, correlation {correlation:g}. Scenario: {scenario}. The "
            "probabilities hold if that scenario occurs; they are not per year."
        )
        counts = tr(
            "Probability of failure: 50% or more on {likely} features, less on {possible}, no failed sample on "
            "{none} (below {bound:.2%} at 95% confidence), unknown on {unknown}."
        )
        lines = [
            *super().summary(),
            settings.format(
                samples=self.samples, seed=self.seed, correlation=self.correlation, scenario=self.scenario_label
            ),
            counts.format(
                likely=(highest >= LIKELY).sum(),
                possible=((highest > 0) & (highest < LIKELY)).sum(),
                none=(highest == 0).sum(),
                bound=sampling.sampling_error(np.zeros(1), self.samples)[0],
                unknown=np.isnan(highest).sum(),
            ),
        ]
        if self._with_invalid:
            text = tr("{count} features have impossible samples, which count as failures: see pf_invalid.")
            lines.append(text.format(count=self._with_invalid))
        return lines

    def _check_spreads(self, study: Study, surveys: Iterable[Survey]) -> None:
        """Stop unless some feature has a spread. The layer is read only until one is seen."""
        mechanisms = self.mechanisms or all_mechanisms()
        usable = dict.fromkeys(spread_of(spec) for mechanism in mechanisms for spec in mechanism.sampled)
        offered = [spread for spread in usable if study.offers(spread)]
        empty = True
        for survey in surveys:
            empty = False
            for name in _RENUMBERED.keys() & survey.earlier.keys():
                if _RENUMBERED[name] in usable and not study.offers(_RENUMBERED[name]):
                    text = tr(
                        "The column {column} may be {name}, cut short by a shapefile. Set {parameter} to that column "
                        "if it is, or else to 0."
                    )
                    spread = _RENUMBERED[name]
                    raise InputError(text.format(column=name, name=spread.name, parameter=spread.parameter))
            if any(survey.read(spread).problems or (survey.read(spread).values > 0).any() for spread in offered):
                return
            if not offered:
                break
        if not (empty and offered) and not any(each.may_have_own_spread(study) for each in self.mechanisms):
            text = tr(
                "No spread is given, so there is nothing to sample. Give a standard deviation above 0 for an input "
                "that these features use: as a parameter such as {parameter}, or as one of the columns {names}."
            )
            names = ", ".join(spread.name for spread in usable)
            raise InputError(text.format(parameter=next(iter(usable)).parameter, names=names))

    def _estimate(self, mechanism: Mechanism, case: Case) -> _Estimate:
        computed = case.ready & (case.grades != UNKNOWN)
        return _Estimate(mechanism, Sampler(mechanism, case, self._scores[mechanism.name], computed))

    def _sample(self, estimate: _Estimate, given: np.ndarray) -> None:
        case, wanted = estimate.sampler.case, estimate.sampler.spreads.ready & given
        for kind, batch in ((~case.on_dem, _BATCH), (case.on_dem, _STRIP_BATCH)):
            rows, size = np.flatnonzero(wanted & kind), max(batch // self.samples, 1)
            for first in range(0, len(rows), size):
                case.survey.study.check()
                estimate.add(rows[first : first + size], self.scenarios)

    def _notes(self, survey: Survey, estimates: list[_Estimate], given: np.ndarray) -> tuple[Notes, np.ndarray]:
        """The mechanisms' notes with none said twice, and the rows on which a mechanism has no probability."""
        notes, said = Notes(np.ones(survey.size, bool)), [set[str]() for _ in range(survey.size)]
        lacking = {}
        for estimate in estimates:
            name, own, sampled = estimate.mechanism.name, estimate.sampler.notes, ~np.isnan(estimate.failure)
            text = tr("{share:.1%} of the {name} samples are impossible or have no factor, and count as failures")
            names = np.full(survey.size, name, object)
            notes.remark(estimate.invalid > 0, text, share=estimate.invalid, name=names)
            case, stands = estimate.sampler.case, estimate.drop_certainties()
            text = tr("no input of {name} has a spread, so it has only a class").format(name=name)
            notes.remark(stands, text)
            text = tr("no input of {name} has a spread, so its probability is only 0 or 1").format(name=name)
            notes.remark(sampled & ~stands & ~estimate.sampler.varies, text)
            texts = own.texts()
            for row in np.flatnonzero(texts != ""):
                new = [part for part in texts[row].split("; ") if part not in said[row]]
                said[row].update(new)
                texts[row] = "; ".join(new)
            notes.fail((texts != "") & own.failed, "{own}", own=texts)
            notes.remark((texts != "") & sampled, "{own}", own=texts)
            lacking[name] = case.active & (~sampled | (stands & (case.grades != LOW)))
        for mechanism in self._earlier:  # whose class from an earlier step counts in `susc`
            if mechanism.class_column in survey.earlier:
                lacking[mechanism.name] = read_grades(survey.earlier[mechanism.class_column], NOT_RUN) != NOT_RUN
        incomplete = np.zeros(survey.size, bool)
        for name, rows in lacking.items():
            notes.remark(rows & given, tr("{name} has no probability, and may be the likeliest").format(name=name))
            incomplete |= rows
        return notes, incomplete

    def _sum_up(self, estimates: list[_Estimate], incomplete: np.ndarray) -> dict[str, np.ndarray]:
        highest, weak, error, invalid = np.full((4, incomplete.size), np.nan)
        mode, telling = np.full((2, incomplete.size), None, object)
        for estimate in estimates:
            own = estimate.failure
            governs = ~np.isnan(own) & (~(own <= highest) | ((own == highest) & (estimate.weak_factor < weak)))
            highest[governs], weak[governs] = own[governs], estimate.weak_factor[governs]
            mode[governs] = estimate.mechanism.name
            # Where no spread acts on the likeliest mechanism, another mechanism's input is still worth knowing.
            named = ~np.equal(estimate.telling, np.array(None)) & (governs | np.equal(telling, np.array(None)))
            telling[named] = estimate.telling[named]
            error = np.fmax(error, sampling.sampling_error(own, self.samples))
            invalid = np.fmax(invalid, estimate.invalid)
        hidden = incomplete & ~(highest >= LIKELY)
        highest[hidden], mode[hidden] = np.nan, None
        return {"pf_max": highest, "pf_mode": mode, "pf_err": error, "pf_invalid": invalid, "pf_input": telling}
