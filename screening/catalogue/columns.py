"""What the catalogue says of a column."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...i18n import tr
from ...kernels.sampling import Distribution


@dataclass(frozen=True)
class Column:
    """A result column. `label` and `help` are English, marked with `N_`; translate them where they are shown."""

    name: str
    label: str
    unit: str = ""
    help: str = ""
    kind: type = float  # float, int or str
    qualifier: str = ""  # tells apart columns with one label, such as the scenarios of a factor

    @property
    def title(self) -> str:
        label = tr(self.label)
        return tr("{label}, {qualifier}").format(label=label, qualifier=tr(self.qualifier)) if self.qualifier else label

    @property
    def alias(self) -> str:
        return f"{self.title} ({self.unit})" if self.unit else self.title


@dataclass(frozen=True)
class Input(Column):
    """An input. Inside RockScreen its values are floats: a choice is its index, and several choices a bit mask.

    Text without choices is a name, and its value a number that stands for it.
    """

    low: float = 0.0
    high: float = math.inf
    above_low: bool = False  # `low` itself is not allowed
    default: float | str | None = None
    otherwise: str = ""  # where the value comes from when not given, if that is not a plain default
    site_specific: bool = False  # the default is one site's
    strength: bool = False  # an empty cell never becomes the default
    everyday: bool = False  # shown in the dialog without opening the advanced parameters
    choices: tuple[str, ...] = ()
    choice_labels: tuple[str, ...] = ()  # what a list shows for each
    several: bool = False
    first_always: bool = False  # of several choices, the first is always one
    hint: str = ""  # under its label in the survey form
    recorded_in: str = ""  # the column of USED that records its value
    distribution: Distribution | None = None  # where it has a spread
    everyday_spread: bool = False
    correlated_with: Input | None = None  # of a cohesion: its friction angle
    # Other names of its column. Letter case, accents and separators do not count, and a unit may follow.
    synonyms: tuple[str, ...] = ()  # they can mean nothing else, and are read
    synonyms_with_unit: tuple[str, ...] = ()  # read only with a unit that fits, as in density (t/m³)
    lookalikes: tuple[str, ...] = ()  # they may mean something else, as c does, and are warned of

    @property
    def other_names(self) -> tuple[str, ...]:
        """The label is one, since a layer may be exported with its aliases."""
        return (self.label, *self.synonyms)

    @property
    def parameter(self) -> str:
        return self.name.upper()

    @property
    def is_name(self) -> bool:
        return self.kind is str and not self.choices

    @property
    def number(self) -> float:
        """The default as a number; NaN if there is none."""
        return float(self.default) if isinstance(self.default, (int, float)) else math.nan

    @property
    def allowed(self) -> str:
        """The valid values, in words."""
        if self.is_name:
            return tr("any name")
        if self.choices:
            text = tr("any of {choices}") if self.several else tr("one of {choices}")
            return text.format(choices=", ".join(self.choices))
        text = tr("over {low}, up to {high}") if self.above_low else tr("{low} to {high}")
        return text.format(low=f"{self.low:g}", high=self.with_unit(self.high))

    @property
    def fallback(self) -> str:
        """What is used when nothing is given, in words; empty if the input is required."""
        if self.otherwise:
            return tr(self.otherwise)
        if isinstance(self.default, (int, float)):
            return self.with_unit(self.default)
        return self.default or ""

    def choice_words(self, value: float) -> str:
        """A choice as it is typed, such as drained or front,right."""
        if self.several:
            return ",".join(choice for bit, choice in enumerate(self.choices) if int(value) >> bit & 1)
        return self.choices[int(value)]

    def with_unit(self, value: float) -> str:
        return f"{value:.6g}{'' if self.unit == '°' else ' '}{self.unit}".strip()


@dataclass(frozen=True)
class Option:
    """A choice for the whole run, given as the place of its label. The first is the default."""

    name: str
    label: str
    help: str
    choices: tuple[str, ...]


@dataclass(frozen=True)
class Surface:
    """A raster of heights besides the DEM."""

    name: str
    label: str
    help: str


@dataclass(frozen=True)
class FormSection:
    """Inputs under one heading of the survey form."""

    title: str
    inputs: tuple[Input, ...]
    leads: bool = False  # it comes first, and whole: it is what the surveyor came for
