"""How a job's columns join those that a layer already has."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...i18n import tr
from ..catalogue.columns import Column
from ..inputs.column_names import SHAPEFILE_NAME
from .job import Job


@dataclass(frozen=True)
class Layout:
    replaced: list[str]  # results of an earlier run, left out of the output
    renamed: dict[str, str]  # the user's own columns that have a result's name, with their names in the output

    @classmethod
    def of(cls, names: Sequence[str], job: Job, results: Sequence[Column]) -> Layout:
        written = {column.name for column in results}
        present = {name.lower() for name in names}
        earlier = written | set(job.retired()) if is_output(names, job) else set()
        for together in (job.later_marks, *job.whole_sets):
            if not present.issuperset(together):
                earlier -= set(together)
        taken = written | present
        renamed = {name: free_name(name, taken) for name in names if name.lower() in written - earlier}
        return cls([name for name in names if name.lower() in earlier], renamed)

    def warnings(self) -> list[str]:
        text = tr("Your column {name} has the name of a result. In the output it is kept as {new}.")
        return [text.format(name=name, new=new) for name, new in self.renamed.items()]


def is_output(names: Sequence[str], job: Job) -> bool:
    return set(job.marks) <= {name.lower() for name in names}


def earlier_columns(names: Sequence[str], job: Job) -> dict[str, str]:
    """The layer's columns that the job reads as results of earlier steps, by their standard names."""
    return {name.lower(): name for name in names if name.lower() in job.reads}


def free_name(name: str, taken: set[str]) -> str:
    """A name like `name` that fits a shapefile and is not in `taken`, to which it is added in lower case."""
    suffixes = (f"_in{number or ''}" for number in range(len(taken) + 1))
    new = next(new for end in suffixes if (new := name[: SHAPEFILE_NAME - len(end)] + end).lower() not in taken)
    taken.add(new.lower())
    return new
