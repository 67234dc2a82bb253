"""What one sheet says. All texts are translated."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...catalogue.columns import Column, Input
from ...mechanisms import Mechanism
from ...mechanisms.working.terms import Working


@dataclass(frozen=True)
class UsedInput:
    spec: Input
    value: str  # as it would be typed; empty where there is none
    source: str
    symbol: str = ""  # in the calculation
    mechanism: str = ""  # where this one had another value than a line above gives


@dataclass(frozen=True)
class Outcome:
    """Of one mechanism."""

    mechanism: Mechanism
    susc: str
    factors: list[tuple[Column, float]]  # NaN where that failure cannot occur, or was not computed


@dataclass
class FeatureSheet:
    name: str
    susc: str
    why: str
    factor: float  # against failure
    unchecked: list[str]
    notes: list[tuple[str, str]]  # the mechanisms that each holds for, and its remarks
    outcomes: list[Outcome]
    inputs: list[UsedInput]
    cautions: list[str]
    settings: list[str]
    mechanism: Mechanism | None = None  # the one that is worked out
    mode: Column | None = None  # and which of its factors
    exact: float = np.nan  # that factor, as the mechanism has it
    working: Working = field(default_factory=Working)
    profile: tuple[np.ndarray, np.ndarray] | None = None  # the DEM along the drawing's section
    remedies: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class RoadSheet:
    """Of a segment or a site, from its own columns."""

    name: str
    susc: str  # empty where nothing reaches it
    why: str
    unchecked: list[str]
    facts: list[tuple[Column, object]]
