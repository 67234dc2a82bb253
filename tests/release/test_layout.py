"""Imports point one way: down the list of folders, and without a cycle inside any of them."""

import ast
import graphlib
import sys
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
# From the top down: each may import only itself and those after it.
FOLDERS = [
    "plugin",
    *(
        f"processing_provider.{name}"
        for name in ("provider", "algorithms", "models", "fieldpack", "per_feature", "parameters")
    ),
    *(
        f"processing_provider.{name}"
        for name in ("base", "dialogs", "layers", "styles", "manual", "feedback", "compat")
    ),
    "api",
    *(f"screening.{name}" for name in ("fieldpack", "report", "jobs", "mechanisms", "engine", "inputs", "catalogue")),
    *(f"terrain.{name}" for name in ("reach", "road", "measure", "grid", "geometry")),
    "kernels",
    "packages",
    "i18n",
]
QGIS_LIBRARIES = {"qgis", "processing", "osgeo", "numpy"}
LIBRARIES = {
    "plugin": QGIS_LIBRARIES,
    "processing_provider": QGIS_LIBRARIES,
    "api": {"geopandas", "pandas", "pyproj", "rasterio", "numpy", "scipy", "shapely", "matplotlib"},
    # scipy and shapely come through `packages`, so that a broken one does not keep the plugin from loading.
    "screening": {"numpy", "matplotlib"},
    "terrain": {"numpy"},
    "kernels": {"numpy"},
    "packages": set(),
    "i18n": set(),
}
MODULES = {
    ".".join(path.relative_to(TOP).with_suffix("").parts).removesuffix(".__init__"): path
    for package in LIBRARIES
    for path in sorted((TOP / package).rglob("*.py"))
}


def imports_of(path):
    """The other packages that a source file imports, and the modules of this one."""
    outside, inside = set(), set()
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            outside |= {alias.name.split(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            outside.add(node.module.split(".")[0])
        elif isinstance(node, ast.ImportFrom):
            base = [*path.relative_to(TOP).parts[: -node.level], *filter(None, [node.module])]
            for alias in node.names:
                whole = ".".join([*base, alias.name])
                inside.add(whole if whole in MODULES else ".".join(base))
    return outside - sys.stdlib_module_names, inside


def place_of(module):
    places = [place for place, folder in enumerate(FOLDERS) if f"{module}.".startswith(f"{folder}.")]
    assert places, f"{module} is in none of the folders"
    return places[0]


@pytest.mark.parametrize("package", LIBRARIES)
def test_imports_point_down(package):
    modules = [module for module in MODULES if module.split(".")[0] == package]
    assert modules
    for module in modules:
        outside, inside = imports_of(MODULES[module])
        assert outside <= LIBRARIES[package], module
        assert [other for other in inside if place_of(other) < place_of(module)] == [], module
        assert package == "api" or not any(other.split(".")[0] == "api" for other in inside), module


def test_no_modules_import_each_other():
    graph = {module: imports_of(path)[1] for module, path in MODULES.items()}
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(MODULES)


def test_every_folder_says_what_it_is_for():
    folders = {path.parent for path in MODULES.values()}
    assert [own for own in folders if not ast.get_docstring(ast.parse((own / "__init__.py").read_bytes()))] == []
