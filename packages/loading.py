"""Imports another package, or says what is wrong with it and how to mend that on this system."""

from __future__ import annotations

import re
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType

from ..i18n import tr

SINCE = {"scipy.stats.qmc": (1, 7)}  # the version that brought a module, where QGIS has come with older ones


class PackageError(ImportError):
    """A package cannot be used. The message names it and says what to do."""


def load(module: str) -> ModuleType:
    package = module.partition(".")[0]
    try:
        return import_module(module)
    except Exception as error:  # one that was built for another numpy, or lacks a library, may raise anything
        raise PackageError(f"{_fault(module, error)} {advice(package)}", name=package) from error


def is_too_old(module: str) -> bool:
    """Whether the package, once imported, is from before it had this module."""
    version = getattr(sys.modules.get(module.partition(".")[0]), "__version__", "")
    return bool(version) and tuple(map(int, re.findall(r"\d+", version)[:2])) < SINCE.get(module, ())


def advice(package: str) -> str:
    """How to get a working package where this Python runs."""
    # Left to itself, pip would replace the numpy that QGIS and GDAL were built for.
    numpy = getattr(sys.modules.get("numpy"), "__version__", "")
    wanted = f"{package} numpy=={numpy}" if numpy and package != "numpy" else package
    if Path(sys.prefix, "conda-meta").is_dir():
        command = f"conda install -c conda-forge {package}"
    elif "qgis" not in sys.modules:
        command = f"python -m pip install --upgrade {package}"
    elif sys.platform == "win32":
        text = tr("Run OSGeo4W Setup from the Start menu, install or reinstall python3-{name}, and restart QGIS.")
        return text.format(name=package)
    elif sys.platform == "darwin":
        python = Path(sys.executable).parent / "bin" / "python3"  # in the bundles that have a Python to call
        if not python.is_file():
            return tr("Install the latest QGIS for macOS, which comes with it.")
        text = tr("Install the latest QGIS for macOS, or run this in Terminal and restart QGIS: {command}")
        return text.format(command=f'"{python}" -m pip install --user --upgrade {wanted}')
    elif Path("/.flatpak-info").exists():
        command = f"flatpak run --command=pip3 org.qgis.qgis install --user --upgrade {wanted}"
    else:
        text = tr("Install or reinstall python3-{name} with your system's package manager, and restart QGIS.")
        return text.format(name=package)
    return tr("Run this in a terminal, and start again: {command}").format(command=command)


def _fault(module: str, error: Exception) -> str:
    package = module.partition(".")[0]
    if is_too_old(module):
        text = tr("The Python package {name} is too old: it is {version}, and {needed} is needed.")
        needed = ".".join(map(str, SINCE[module]))
        return text.format(name=package, version=sys.modules[package].__version__, needed=needed)
    if isinstance(error, ModuleNotFoundError) and (error.name == package or sys.modules.get(package, True) is None):
        return tr("The Python package {name} is not installed.").format(name=package)
    why = next(filter(None, str(error).splitlines()), type(error).__name__)
    return tr("The Python package {name} is installed, but does not load ({why}).").format(name=package, why=why)
