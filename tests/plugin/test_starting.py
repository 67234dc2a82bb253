"""Starting with packages that are missing, old or broken, and reloading while algorithms are in use."""

import json
import subprocess
import sys

import pytest
from helpers import DATA

from rockscreen.packages import loading
from rockscreen.processing_provider import compat

# Spoils some packages in a new Python, starts the plugin, and tries a job that needs each.
TRIAL = """
import importlib.abc, json, sys
sys.path.insert(0, {tests!r})

class Spoiler(importlib.abc.MetaPathFinder):
    def find_spec(self, name, *details):
        if name in SPOILT:
            raise SPOILT[name]

import qgis.core  # from 3.44 it imports shapely itself, and does not start with a broken one
for name in [name for name in sys.modules if name.split(".")[0] == "shapely"]:
    del sys.modules[name]
{spoil}
sys.meta_path.insert(0, Spoiler())
from rockscreen.plugin.headless import start
application, plugin = start()
plugin.initGui()
from cases import BLOCK
from helpers import outline, process, slope, wkt, write_dem
from qgis.core import QgsProcessingException

dem, blocks = write_dem("dem.tif", slope()), [{{**BLOCK, "wkt": outline()}}]
said = {{"algorithms": len(application.processingRegistry().providerById("rockscreen").algorithms())}}
for job, name, parameters in (
    ("screen", "screen", dict(INPUT=blocks, DEM=dem)),
    ("geology", "rockfall", dict(INPUT=blocks, GEOLOGY=[{{"wkt": outline(length=50), "cohesion": 5}}])),
    ("sections", "sections", dict(ROAD=[{{"wkt": wkt("LINESTRING", [(9, 0), (9, 20)])}}], DEM=dem, DISTANCE=30)),
    ("probability", "probability", dict(INPUT=blocks, FRICTION_SD=2, SAMPLES=64)),
    ("chart", "forecast", dict(INPUT=blocks, CHART="chart.svg")),
):
    try:
        process(name, **parameters)
    except QgsProcessingException as error:
        said[job] = str(error)
print(json.dumps(said), flush=True)
"""
OLD_SCIPY = """
import scipy.stats
scipy.__version__ = "1.5.1"
del sys.modules["scipy.stats.qmc"], scipy.stats.qmc
SPOILT = {"scipy.stats.qmc": ModuleNotFoundError(), "matplotlib": RuntimeError("no fonts")}
"""
BROKEN_SCIPY = """
SPOILT = {"scipy": ValueError("numpy.dtype size changed"), "shapely": ModuleNotFoundError(name="shapely")}
SPOILT["matplotlib"] = ModuleNotFoundError(name="matplotlib")
"""
NO_SCIPY = """
SPOILT = {"scipy": ModuleNotFoundError(name="scipy"), "shapely": OSError("no geos_c"), "matplotlib": ImportError("ft")}
"""


def python(code, folder):
    done = subprocess.run([sys.executable, "-c", code], cwd=folder, capture_output=True, text=True, timeout=300)
    assert done.stdout and "Traceback" not in done.stderr, done.stderr
    return json.loads(done.stdout.splitlines()[-1]), done.stderr


@pytest.mark.parametrize(
    ("spoil", "stopped"),
    [
        (OLD_SCIPY, {"probability": "it is 1.5.1, and 1.7 is needed", "chart": "does not load (no fonts)"}),
        (
            BROKEN_SCIPY,
            {
                **dict.fromkeys(("sections", "probability"), "does not load (numpy.dtype size changed)"),
                **{"geology": "shapely is not installed", "chart": "matplotlib is not installed"},
            },
        ),
        (
            NO_SCIPY,
            {
                **dict.fromkeys(("sections", "probability"), "scipy is not installed"),
                **{"geology": "does not load (no geos_c)", "chart": "does not load (ft)"},
            },
        ),
    ],
    ids=["old scipy", "broken scipy", "no scipy"],
)
def test_a_bad_package_stops_only_what_needs_it(qgis, tmp_path, spoil, stopped):
    from qgis.core import QgsApplication

    said, at_start = python(TRIAL.format(tests=str(DATA.parent), spoil=spoil), tmp_path)
    assert said.pop("algorithms") == len(QgsApplication.processingRegistry().providerById("rockscreen").algorithms())
    assert said.keys() == stopped.keys()
    assert [job for job, text in stopped.items() if text not in said[job] or "python3-" not in said[job]] == []
    assert stopped["probability"] in at_start


def test_the_advice_fits_the_system(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    monkeypatch.setattr(sys, "executable", str(tmp_path / "QGIS"))
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "python3").touch()
    for platform, says in (("win32", "OSGeo4W"), ("darwin", "--upgrade scipy numpy=="), ("linux", "package manager")):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "platform", platform)
            text = loading.advice("scipy")
        assert says in text
    (tmp_path / "conda-meta").mkdir()
    assert "conda install" in loading.advice("scipy")


def test_dialogs_close_in_any_order_and_outlive_a_reload(tmp_path):
    code = """
import gc, json, os, sys
from qgis import utils
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProject
from qgis.gui import QgsMapCanvas, QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QEvent, QTimer
from qgis.PyQt.QtWidgets import QAction, QDialogButtonBox, QMainWindow, QMenu
from qgis.core import QgsLayerTreeModel
from qgis.gui import QgsLayerTreeView
from unittest.mock import Mock

application = QgsApplication([], True)
application.initQgis()
application.setQuitOnLastWindowClosed(False)
iface = utils.iface = Mock()
iface.mainWindow.return_value, iface.mapCanvas.return_value = QMainWindow(), QgsMapCanvas()
iface.pluginMenu.return_value, iface.layerTreeView.return_value = QMenu(), QgsLayerTreeView()
iface.layerTreeView().setModel(tree := QgsLayerTreeModel(QgsProject.instance().layerTreeRoot()))
iface.activeLayer.return_value = iface.browserModel.return_value = iface.messageBar.return_value = None
sys.path.append(application.pkgDataPath() + "/python/plugins")
from processing.core.Processing import Processing
Processing.initialize()
import rockscreen

def load():
    plugin = rockscreen.classFactory(iface)
    plugin.initGui()
    return plugin

def dialogs():
    shown = [own for own in application.topLevelWidgets() if own.isVisible()]
    return {own.algorithm().name(): own for own in shown if isinstance(own, QgsProcessingAlgorithmDialogBase)}

def choose(name):
    title = application.processingRegistry().algorithmById(f"rockscreen:{name}").displayName()
    actions = iface.pluginMenu().actions()[0].menu().findChildren(QAction)
    next(own for own in actions if title in own.text()).trigger()

def close(name):
    dialogs()[name].close()
    application.sendPostedEvents(None, QEvent.Type.DeferredDelete)

def reload():
    global plugin
    plugin.unload()
    for name in [name for name in sys.modules if name.startswith("rockscreen.")]:
        del sys.modules[name]
    gc.collect()
    plugin = load()
    said.append(dialogs()["template"].algorithm().id())
    dialogs()["template"].buttonBox().button(QDialogButtonBox.StandardButton.Ok).click()

def finish(*layers):
    print(json.dumps(said), flush=True)
    os._exit(0)

def step():
    if steps:
        QTimer.singleShot(0, step)  # first, since a step may wait in a loop of its own
        steps.pop(0)()

QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:2056"))
plugin, said = load(), []
steps = [lambda: choose("template"), lambda: choose("bedding"), lambda: close("template"), lambda: close("bedding")]
steps += [lambda: said.append(list(dialogs())), lambda: choose("template"), reload]
QgsProject.instance().layersAdded.connect(finish)
QTimer.singleShot(0, step)
QTimer.singleShot(30_000, lambda: os._exit(1))
application.exec()
"""
    assert python(code, tmp_path)[0] == [[], "rockscreen:template"]


@pytest.mark.parametrize("name", ["update_model", "modelUpdated"])
def test_the_modelers_signal_is_found_under_either_name(name):
    assert compat.model_updated(type("Dialog", (), {name: "signal"})) == "signal"
