"""The factor of safety of every sample, for each mechanism."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....kernels import fissure, rockfall
from ....kernels.retreat import COLLAPSE, DAMAGE
from ...catalogue import inputs as i
from ...engine.case import Case
from ...engine.parallel import rows_of
from ...mechanisms import Fissure, Mechanism, Rockfall, Wedge
from ...mechanisms.sampled_search import CANNOT_FAIL, Lowest, Sections
from .samples import Sampler, Values
from .sections import Rotational, Strips, Wedges


@dataclass(frozen=True)
class Factors:
    """The lowest over the scenarios, (features, samples). NaN is an impossible sample, or one with no answer."""

    failure: np.ndarray
    damage: np.ndarray | None = None  # to the base of a block


def sample_factors(mechanism: Mechanism, sampler: Sampler, rows: np.ndarray, scenarios: Sequence[str]) -> Factors:
    """For some rows of the chunk, in rising order. Of wedges, all or none must be on the DEM."""
    values, shape = sampler.values(rows), (len(rows), sampler.samples)
    if isinstance(mechanism, Rockfall):
        return Factors(*(factors.reshape(shape) for factors in _blocks(mechanism, _flat(values), scenarios)))
    if isinstance(mechanism, Fissure):
        return Factors(_bedding_slides(mechanism, _flat(values), scenarios).reshape(shape))

    # These mechanisms have no water, so dry and wet are both the static case.
    first = Lowest(*sections_of(mechanism, sampler.case, rows, values, "eq" in scenarios))
    factors = first.refine(sampler.scores.table, sampler.varied[rows])
    if len(scenarios) > 1:  # The earthquake all but always governs, so the static case is tried on one surface.
        factors = np.minimum(
            factors, np.fmin(Lowest(*sections_of(mechanism, sampler.case, rows, values, False)).factors, CANNOT_FAIL)
        )
    return Factors(factors)


def sections_of(
    mechanism: Mechanism, case: Case, rows: np.ndarray, values: Values, shaken: bool
) -> tuple[Sections, Any]:
    """The sections of a searched mechanism in one scenario, and their critical surfaces for the mean inputs."""
    if not shaken:
        values = {**values, i.KH.name: np.zeros(values[i.KH.name].shape)}
    if not isinstance(mechanism, Wedge):
        solved, *found = case.solution
        return Rotational(mechanism.name, case, values), rows_of(found[shaken].surface, np.searchsorted(solved, rows))
    on_dem = bool(case.on_dem[rows[0]])
    whole = case.solution[on_dem]
    own = np.flatnonzero(np.isin(whole.rows, rows))
    group = replace(whole, **{name: rows_of(table, own) for name, table in vars(whole).items() if table is not None})
    sections = (Strips if on_dem else Wedges)(case, rows, group, values)
    return sections, sections.surfaces(group.shaken if shaken else group.static, group.section)


def _flat(values: Values) -> Values:
    return {name: table.ravel() for name, table in values.items()}


def _blocks(mechanism: Rockfall, values: Values, scenarios: Sequence[str]) -> list[np.ndarray]:
    found = rockfall.factors(**mechanism.arguments(values), published=mechanism.published, scenarios=scenarios)
    return [
        _lowest([found.fos[f"{mode}_{scenario}"] for mode in modes for scenario in scenarios], found.valid)
        for modes in (COLLAPSE, DAMAGE)
    ]


def _bedding_slides(mechanism: Fissure, values: Values, scenarios: Sequence[str]) -> np.ndarray:
    found = fissure.analyse(**mechanism.arguments(values))
    factors = {"dry": found.fos_dry, "wet": found.fos, "eq": found.fos_eq}
    return _lowest([factors[scenario] for scenario in scenarios], ~np.isin(found.status, fissure.NOT_COMPUTED))


def _lowest(factors: list[np.ndarray], computed: np.ndarray) -> np.ndarray:
    return np.where(computed, np.fmin.reduce(factors, initial=CANNOT_FAIL), np.nan)
