"""Every algorithm's real dialog: its size, its lists and hints, the layers that it starts with, and its warnings."""

import gc
from pathlib import Path

import pytest
from cases import BLOCK
from helpers import layer_of, outline, process, rows_of, run, slope, wkt, write_dem
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QEvent, QEventLoop, QPoint, QRect, Qt, QThreadPool, QTimer
from qgis.PyQt.QtGui import QDesktopServices, QFont
from qgis.PyQt.QtWidgets import QDialogButtonBox, QGroupBox, QLineEdit, QPushButton, QScrollArea, QTextEdit

from rockscreen.processing_provider import compat
from rockscreen.processing_provider.dialogs.preselection import first_choice
from rockscreen.processing_provider.dialogs.subjects import OTHER
from rockscreen.screening.mechanisms import INPUTS

SCREEN = QRect(0, 0, 1366, 768 - 40)  # less a task bar
TITLE_BAR = 32
BEDS = {"height": 20, "face_angle": 80, "face_az": 90, "dip": 20, "dip_dir": 90, "cohesion": 20, "friction": 25}


def names():
    return [own.name() for own in QgsApplication.processingRegistry().providerById("rockscreen").algorithms()]


def algorithm(name):
    return QgsApplication.processingRegistry().createAlgorithmById(f"rockscreen:{name}")


def settle():
    for _ in range(3):
        QgsApplication.processEvents()


@pytest.fixture(scope="module", autouse=True)
def end_threads(qgis):
    """As QGIS does when it quits. A dialog runs in a thread, and PROJ crashes if that ends together with Python."""
    yield
    gc.collect()
    tasks = QgsApplication.taskManager()
    for pool in (QThreadPool.globalInstance(), *tasks.findChildren(QThreadPool)):
        pool.waitForDone()
    QgsCoordinateTransform.invalidateCache()
    QgsCoordinateReferenceSystem.invalidateCache()


@pytest.fixture
def project(qgis):
    QgsProject.instance().clear()
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def show(project, monkeypatch):
    """Opens a dialog as the toolbox does, on a small laptop's screen."""
    from rockscreen.processing_provider.dialogs.dialog import GuidedDialog

    monkeypatch.setattr(GuidedDialog, "screen_area", lambda self: SCREEN)
    before, font, opened = QgsApplication.font(), QFont("DejaVu Sans"), []
    font.setPixelSize(13)  # 10 points, which is more than QGIS has on Windows
    QgsApplication.setFont(font)

    def show(name, **parameters):
        dialog = algorithm(name).createCustomParametersWidget(None)
        assert isinstance(dialog, GuidedDialog), name
        dialog.setParameters(parameters)
        dialog.show()
        settle()
        opened.append(dialog)
        return dialog

    yield show
    for dialog in opened:
        dialog.deleteLater()
    QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    QgsApplication.setFont(before)


def press_run(dialog):
    """The rows of OUTPUT."""
    loop, results = QEventLoop(), []

    def finished(successful, outputs):
        results.append((successful, outputs))
        loop.quit()

    dialog.algorithmFinished.connect(finished)
    QTimer.singleShot(0, dialog.buttonBox().button(QDialogButtonBox.StandardButton.Ok).click)
    QTimer.singleShot(60_000, loop.quit)
    loop.exec()
    dialog.algorithmFinished.disconnect(finished)
    [(successful, outputs)] = results
    assert successful
    return rows_of(QgsProject.instance().mapLayer(outputs.get("OUTPUT") or outputs["corridor:OUTPUT"]))


def value(dialog, name):
    return compat.without_nulls([dialog.mainWidget().wrappers[name].parameterValue()])[0] or None


def grey_text(dialog, name):
    return dialog.mainWidget().wrappers[name].wrappedWidget().findChild(QLineEdit).placeholderText()


def needed(dialog):
    return {name for name, row in dialog.mainWidget().rows.items() if row.label and row.label.text().endswith("*")}


def test_every_everyday_part_fits_a_small_screen_with_nothing_cut_off(show, project):
    layer = project.addMapLayer(layer_of([{**BLOCK, "wkt": outline(), "a long name " * 12: 1}]))
    layer.setName("a long name " * 12)
    for name in names():
        dialog = show(name)
        panel = dialog.mainWidget()
        area = panel.findChild(QScrollArea)
        assert dialog.width() <= SCREEN.width() and dialog.height() + TITLE_BAR <= SCREEN.height(), name
        assert (area.verticalScrollBar().maximum(), area.horizontalScrollBar().maximum()) == (0, 0), (
            name,
            dialog.size(),
        )
        assert dialog.buttonBox().button(QDialogButtonBox.StandardButton.Help).isVisible(), name
        for parameter in dialog.algorithm().parameterDefinitions():
            row = panel.rows[parameter.name()]
            if parameter.isDestination() or not parameter.flags() & compat.ADVANCED:
                place = QRect(row.widget.mapTo(area.viewport(), QPoint()), row.widget.size())
                assert row.widget.isVisible() and area.viewport().rect().contains(place), (name, parameter.name())
                assert row.label is None or row.label.width() >= row.label.sizeHint().width()
            else:
                assert not row.widget.isVisible(), (name, parameter.name())

        panel.findChild(QGroupBox, "grpAdvanced").setProperty("collapsed", False)
        for group, _ in panel.groups.values():
            group.setCollapsed(False)
        settle()
        assert all(row.widget.isVisible() for row in panel.rows.values()), name
        assert area.horizontalScrollBar().maximum() == 0, name


def test_the_advanced_boxes_stand_under_their_subjects(show):
    dialog = show("probability", GSI="40")
    groups = {title: members for title, (_, members) in dialog.mainWidget().groups.items()}
    rock_mass = "Hoek–Brown: fractured rock slopes"
    assert groups[rock_mass][:4] == ["UCS", "UCS_SD", "GSI", "GSI_SD"]
    assert "RU" in groups["Weight, water, earthquake and required factor"]
    assert groups["Sampling"] == ["CORRELATION", "SEED"] and OTHER not in groups
    changed = [group.title() for group, _ in dialog.mainWidget().groups.values() if "set)" in group.title()]
    assert changed == [f"{rock_mass} (1 set)"]
    groups = show("corridor").mainWidget().groups
    assert "SEED" in groups["Falling blocks"][1] and OTHER not in groups


def test_it_says_what_is_needed_and_what_an_empty_box_will_use(show, project):
    assert needed(show("screen_corridor")) == {"ROAD", "DEM"}
    assert needed(show("wedge")) == {"INPUT", "FILL_C", "FILL_PHI", "COHESION", "FRICTION"}
    joints = show("joints")
    assert needed(joints) == {"INPUT", "JOINT_SETS"} and grey_text(joints, "FRICTION") == "the bedding is not a set"
    slopes = project.addMapLayer(layer_of([{"wkt": outline(), "slope height": 9, "ucs": 30}]))
    units = project.addMapLayer(layer_of([{"wkt": outline(), "gsi": 40}]))
    dialog = show("hoekbrown", INPUT=slopes, GEOLOGY=units)
    assert {name: grey_text(dialog, name) for name in ("HEIGHT", "UCS", "GSI", "MI", "DISTURB")} == {
        "HEIGHT": "from the column slope height",
        "UCS": "from the column ucs",
        "GSI": "from the geological units",
        "MI": "needed: the layer has no column mi",
        "DISTURB": "default 0",
    }
    dialog.setParameters({"INPUT": units})
    assert grey_text(dialog, "HEIGHT") == "from the DEM"


def test_no_default_is_promised_where_the_layer_remembers_a_value(show, project):
    screened = process("rockfall", INPUT=[{**BLOCK, "wkt": outline()}], KH=0.2)["OUTPUT"]
    dialog = show("forecast", INPUT=project.addMapLayer(screened))
    assert grey_text(dialog, "KH") == "as in the earlier run, else default 0.05"
    dialog.setParameters({"FORGET": True})
    assert grey_text(dialog, "KH") == "default 0.05"


def test_required_layers_are_preselected_and_optional_ones_never(show, project, tmp_path):
    dem = project.addMapLayer(QgsRasterLayer(write_dem(tmp_path / "dem.tif", slope(), half=10), "dem"))
    road = project.addMapLayer(layer_of([{"wkt": wkt("LINESTRING", [(9, 0), (9, 20)]), "name": "A1"}]))
    blocks = project.addMapLayer(layer_of([{**BLOCK, "wkt": outline()}]))
    project.addMapLayer(layer_of([{"wkt": wkt("POINT", [(9, 0)]), "rank": 1}]))
    for name in names():
        dialog = show(name)
        for parameter in dialog.algorithm().parameterDefinitions():
            if parameter.type() in ("raster", "source", "expression", "field"):
                given = value(dialog, parameter.name())
                assert (given is None) == bool(parameter.flags() & compat.OPTIONAL), (name, parameter.name())
    definition = algorithm("screen_corridor").parameterDefinition
    assert first_choice(definition("DEM"), None) is dem and first_choice(definition("ROAD"), blocks.id()) is road
    assert first_choice(algorithm("screen").parameterDefinition("INPUT"), blocks.id()) is blocks


@pytest.mark.parametrize("name", ["corridor", "screen_corridor"])
def test_a_small_rate_of_falls_keeps_its_digits(show, name):
    assert value(show(name, RATE=2.5e-7), "RATE") == 2.5e-7


def test_every_coded_input_has_a_list(show):
    rows = show("probability").mainWidget().rows
    coded = [spec for spec in INPUTS.values() if spec.choices]
    assert coded and all(rows[spec.parameter].widget.list.count() >= len(spec.choices) for spec in coded)


def test_a_run_takes_a_value_from_the_list_a_field_or_a_formula(show, project):
    # A column may have the name of a choice.
    rows = [{**BEDS, "wkt": outline(), "model": model, "dry": "blocked"} for model in ("blocked", "crack")]
    factors = {model: run("fissure", rows, WATER=f"'{model}'")[0]["fos_min"] for model in ("blocked", "crack", "dry")}
    assert len(set(factors.values())) == 3
    dialog = show("fissure", INPUT=project.addMapLayer(layer_of(rows)))
    water = dialog.mainWidget().rows["WATER"].widget

    def models_used():
        return [next(name for name in factors if factors[name] == row["fos_min"]) for row in press_run(dialog)]

    water.list.setCurrentIndex(water.list.findText("dry: no water"))
    assert models_used() == ["dry", "dry"]
    dialog.setParameters({"WATER": "model"})
    assert water.switch.isChecked() and water.list.isHidden()
    assert models_used() == ["blocked", "crack"]
    dialog.setParameters({"WATER": "if(model = 'crack', 'dry', 'crack')"})
    assert models_used() == ["crack", "dry"]
    water.switch.click()
    assert value(dialog, "WATER") is None and not water.list.isHidden()


def test_several_choices_are_ticked_and_come_back_from_the_history(show, project):
    layer = project.addMapLayer(layer_of([{**BLOCK, "wkt": outline(), "ucs": 30, "gsi": 40, "mi": 10}]))
    dialog = show("screen", INPUT=layer, MECHANISMS="hoekbrown,wedge")
    mechanisms, sides = (dialog.mainWidget().rows[name].widget for name in ("MECHANISMS", "FREE_SIDES"))
    assert [text.split(":")[0] for text in mechanisms.list.checkedItems()] == ["wedge", "hoekbrown"]
    mechanisms.list.deselectAllOptions()
    mechanisms.list.setItemCheckState(0, Qt.CheckState.Checked)
    sides.list.setItemCheckState(1, Qt.CheckState.Checked)
    assert sides.list.checkedItems() == ["front", "right"]  # the front is always free
    [row] = press_run(dialog)
    [expected] = run("screen", layer, MECHANISMS="rockfall", FREE_SIDES="front,right")
    assert {**row, "geometry": None} == {**expected, "geometry": None}


def test_warnings_are_shown_when_a_run_ends_and_go_with_the_next(show, project):
    layer = project.addMapLayer(layer_of([{"wkt": outline(), "cav_front": 1}]))
    dialog = show("rockfall", INPUT=layer)
    press_run(dialog)
    item = dialog.messageBar().currentItem()
    assert item.text().startswith("Stability is unknown for every feature")
    assert item.findChild(QPushButton).text() == "Read all 2 warnings"
    item.findChild(QPushButton).click()
    [viewer] = [own for own in QgsApplication.topLevelWidgets() if own.inherits("QgsMessageViewer")]
    said = viewer.findChild(QTextEdit).toPlainText()
    assert "height" in said and "Site-specific defaults" in said
    dialog.setParameters({"HEIGHT": "8", "FACE_AZ": "90", "DIP": "0", "COHESION": "9", "FRICTION": "30"})
    dialog.setParameters({"SIGMA_C": "900"})
    assert press_run(dialog)[0]["susc"] != "unknown" and not dialog.messageBar().items()


def test_the_model_shows_its_steps_warnings_and_its_results_are_not_offered_as_its_inputs(
    show, project, tmp_path, monkeypatch
):
    dem = QgsRasterLayer(write_dem(tmp_path / "dem.tif", slope(height=8, angle=70), half=30), "terrain")
    road = layer_of([{"wkt": wkt("LINESTRING", [(-15, 9), (15, 9)], 90)}])
    road.setName("way")
    project.addMapLayers([dem, road])
    dialog = show("screen_corridor", EFFORT=0.1)
    press_run(dialog)
    assert any("only rockfall" in text for text in dialog.warnings.texts) and dialog.messageBar().items()
    [button], opened = dialog.open_buttons.buttons, []
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    button.click()
    assert button.text() == "Open: Report" and "Inspect first" in Path(opened[0].toLocalFile()).read_text("utf-8")
    results = [own for own in project.mapLayers().values() if own not in (dem, road)]
    assert {"Ranked road", "Rockfall passes"} <= {own.name() for own in results}
    for active in results:
        for name, layer in (("DEM", dem), ("ROAD", road)):
            assert first_choice(dialog.algorithm().parameterDefinition(name), active.id()) is layer


def test_qgis_gets_to_show_its_plain_dialog_if_this_one_cannot_be_built(show, monkeypatch):
    from processing.gui.AlgorithmDialog import AlgorithmDialog

    from rockscreen.processing_provider.dialogs import panel

    monkeypatch.delattr(panel, "by_subject")
    screen = algorithm("screen")
    assert screen.createCustomParametersWidget(None) is None
    plain = AlgorithmDialog(screen)
    plain.setParameters({"MECHANISMS": "rockfall,fissure"})
    assert value(plain, "MECHANISMS") == "rockfall,fissure"
    plain.deleteLater()
