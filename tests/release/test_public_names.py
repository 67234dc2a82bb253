"""What users' models and scripts depend on. Names may be added to the pinned file, but none may ever leave it."""

import inspect
import json
import runpy
from pathlib import Path

import pytest
from helpers import DATA
from qgis.core import QgsApplication

from rockscreen import api
from rockscreen.screening.catalogue.classes import CLASSES
from rockscreen.screening.mechanisms import INPUTS, all_mechanisms

pytestmark = pytest.mark.usefixtures("qgis")

TOP = Path(__file__).resolve().parents[2]
REFERENCE = runpy.run_path(str(TOP / "scripts" / "reference.py"))


def algorithms():
    return QgsApplication.processingRegistry().providerById("rockscreen").algorithms()


def public_names():
    """Options of an enum are joined into one text, since their order is part of the promise."""
    names = {
        "classes": sorted(CLASSES),
        "modes": [mode for mechanism in all_mechanisms() for mode in mechanism.modes.values()],
        "inputs": [f"{spec.name} {spec.unit} {','.join(spec.choices)}".strip() for spec in INPUTS.values()],
        "columns": sorted({column.name for group in REFERENCE["column_groups"]().values() for column in group}),
        "api": [
            f"{name}({', '.join(p for p in inspect.signature(value).parameters if p != 'inputs')})"
            for name in api.__all__
            if inspect.isfunction(value := getattr(api, name))
        ],
    }
    for algorithm in algorithms():
        names[algorithm.id()] = [
            f"{own.name()} {own.type()} {' | '.join(own.options()) if own.type() == 'enum' else ''}".strip()
            for own in algorithm.parameterDefinitions()
        ] + [f"-> {output.name()}" for output in algorithm.outputDefinitions()]
    return names


def test_no_public_name_is_gone_and_every_new_one_is_pinned():
    pinned, present = json.loads((DATA / "public_names.json").read_text(encoding="utf-8")), public_names()
    assert {group: sorted(names) for group, names in present.items()} == {g: sorted(n) for g, n in pinned.items()}


def test_result_names_fit_a_shapefile():
    assert [name for name in public_names()["columns"] if len(name) > 10] == []


def test_every_algorithm_and_parameter_has_help():
    for algorithm in algorithms():
        assert algorithm.shortHelpString()
        assert not algorithm.icon().isNull()
        assert [own.name() for own in algorithm.parameterDefinitions() if not own.help()] == [], algorithm.id()


def test_the_reference_page_is_up_to_date():
    assert REFERENCE["PAGE"].read_text(encoding="utf-8") == REFERENCE["page"](), "run make docs"
