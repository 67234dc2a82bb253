"""What the user sets for the ranking of a road."""

from __future__ import annotations

from dataclasses import dataclass

from ....i18n import tr
from ....terrain.reach.energy_lines import Rule
from ...catalogue.corridor import FALL_HIGH, FALL_MODERATE, LETHALITY, RATE, RISK_SETTINGS, VEHICLE_LENGTH, YEARS
from ...inputs.errors import InputError
from ...inputs.values import read_constant, read_setting

LIMITS = {
    "reach_angle": (5.0, 80.0),
    "cone_angle": (1.0, 180.0),
    "road_width": (0.0, 100.0),
    "segment_length": (5.0, 100_000.0),
    "section_width": (0.0, 1000.0),
}


@dataclass(frozen=True)
class Settings(Rule):
    segment_length: float = 50.0  # m
    section_width: float = 0.0  # m of road that a section stands for; 0 takes it from the layer
    trajectories: bool = True  # screened rock features release blocks
    fall_high: float = FALL_HIGH.number
    fall_moderate: float = FALL_MODERATE.number
    vehicle_length: float = VEHICLE_LENGTH.number
    rate: float = RATE.number  # NaN where not given, as are the next two
    years: float = YEARS.number
    lethality: float = LETHALITY.number

    def __post_init__(self) -> None:
        for name, limits in LIMITS.items():
            read_setting(name.upper(), getattr(self, name), limits)
        for spec in RISK_SETTINGS:
            value = getattr(self, spec.name)
            if value == value or spec.default is not None:
                object.__setattr__(self, spec.name, read_constant(spec, value))
        if self.fall_moderate > self.fall_high:
            raise InputError(tr("FALL_MODERATE must not be greater than FALL_HIGH."))
