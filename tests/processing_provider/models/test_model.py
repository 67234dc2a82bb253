"""The shipped model: road, DEM and geology to a ranked road."""

import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from helpers import Y0, Log, field_data, layer_of, outline, process, rows_of, slope, wkt, write_dem
from qgis.core import (
    QgsApplication,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingModelAlgorithm,
    QgsProject,
    QgsVectorLayer,
)

import rockscreen
from rockscreen.processing_provider.models import SCREEN_CORRIDOR

pytestmark = pytest.mark.usefixtures("qgis")
OUTPUTS = {f"corridor:{name}": "TEMPORARY_OUTPUT" for name in ("OUTPUT", "SECTIONS", "BLOCKS", "REPORT")}
NEW_OUTPUTS = {f"corridor:{name}": "TEMPORARY_OUTPUT" for name in ("SITES", "SOURCES", "PASSES")}
WEAK, STRONG = {"ucs": 1, "gsi": 12, "mi": 7}, {"ucs": 100, "gsi": 70, "mi": 15}


@pytest.fixture
def site(tmp_path):
    """A 20 m cut beside a road: in weak rock to chainage 120, in strong rock to 240, and then unmapped."""
    units = [
        {"wkt": outline(length=length, width=200, out=100, right=right), **rock}
        for right, length, rock in ((-130, 160, WEAK), (10, 120, STRONG))
    ]
    return {
        "ROAD": [{"wkt": wkt("LINESTRING", [(-170, 17), (170, 17)], 90)}],
        "DEM": write_dem(tmp_path / "dem.tif", slope(angle=60), half=200),
        "GEOLOGY": units,
        "DISTANCE": 100,
    }


def classes(layer):
    return [row["susc"] for row in rows_of(layer)]


def test_it_is_in_the_toolbox_with_help():
    model = QgsApplication.processingRegistry().algorithmById("rockscreen:screen_corridor")
    assert isinstance(model, QgsProcessingModelAlgorithm)
    assert (model.displayName(), model.groupId()) == ("Screen a road corridor", "start")
    assert {parameter.name() for parameter in model.destinationParameterDefinitions()} == {*OUTPUTS, *NEW_OUTPUTS}
    needed = [own for own in model.parameterDefinitions() if not own.checkValueIsAcceptable(own.defaultValue())]
    assert {parameter.name() for parameter in needed} == {"ROAD", "DEM", "corridor:OUTPUT"}
    assert all(parameter.help() for parameter in model.parameterDefinitions())


def test_the_file_is_valid_in_the_modeler_and_keeps_the_algorithms_defaults():
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(SCREEN_CORRIDOR)
    assert model.validate() == (True, [])
    for child in model.childAlgorithms().values():
        for name, (source,) in child.parameterSources().items():
            default = child.algorithm().parameterDefinition(name).defaultValue()
            if source.staticValue() is not None:
                assert source.staticValue() == (default or name == "FIND_SOURCES"), name
            elif source.parameterName() == name:
                assert model.parameterDefinition(name).defaultValue() == default, name


@pytest.mark.parametrize("blocks", [{}, {"BLOCKS": None}, {"BLOCKS": ""}])
def test_without_blocks(site, blocks):
    outputs = process("screen_corridor", **site, **OUTPUTS, **blocks)
    assert classes(outputs["corridor:OUTPUT"]) == ["high", "high", "high", "moderate", "unknown", "unknown", "unknown"]
    # The strong rock stands as a mass, but stones from it get over the verge.
    assert {row["susc_fall"] for row in rows_of(outputs["corridor:OUTPUT"])} == {"moderate"}
    assert not outputs.get("corridor:BLOCKS")
    sections = rows_of(outputs["corridor:SECTIONS"])
    assert [row["height"] for row in sections] == pytest.approx([20] * len(sections), rel=0.05)
    assert len(sections) >= 17 and {row["reach"] for row in sections} == {"yes"}
    assert "Ranked segments" in Path(outputs["corridor:REPORT"]).read_text("utf-8")


def test_with_selected_blocks(site):
    given = {"height": 8, "face_az": 90, "dip": 0, "cav_front": 4.5, "mechanisms": "rockfall"}
    blocks = layer_of([{"wkt": outline(right=right), "name": f"B{right}", **given} for right in (5, 140)])
    QgsProject.instance().addMapLayer(blocks)
    blocks.selectByIds([1])
    selected = QgsProcessingFeatureSourceDefinition(blocks.id(), True)
    outputs = process("screen_corridor", **site, **OUTPUTS, BLOCKS=selected)
    QgsProject.instance().removeMapLayer(blocks)
    assert classes(outputs["corridor:BLOCKS"]) == ["high"]
    segment = rows_of(outputs["corridor:OUTPUT"])[3]
    assert (segment["susc"], segment["gov_layer"], segment["gov_name"]) == ("high", "INPUT_2", "B5")


def test_its_layers_load_with_names_and_styles(site):
    import processing

    layers = {name: layer_of(site[name]) for name in ("ROAD", "GEOLOGY")}
    outputs = {name: value for name, value in OUTPUTS.items() if name != "corridor:REPORT"}
    QgsProject.instance().clear()
    processing.runAndLoadResults("rockscreen:screen_corridor", {**site, **layers, **outputs})
    loaded = {layer.name(): layer.renderer().type() for layer in QgsProject.instance().mapLayers().values()}
    QgsProject.instance().clear()
    assert loaded == {"Ranked road": "categorizedSymbol", "Screened sections": "categorizedSymbol"}


def test_flat_ground_has_no_sections(site, tmp_path):
    site["DEM"] = write_dem(tmp_path / "flat.tif", lambda east, north: np.full(east.shape, 500.0), half=300)
    outputs = process("screen_corridor", **site, **OUTPUTS)
    assert {row["status"] for row in rows_of(outputs["corridor:OUTPUT"])} == {"clear"}


def test_from_the_command_line(site, tmp_path):
    program = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
    if program is None:
        pytest.skip("qgis_process is not installed")
    for name in ("ROAD", "GEOLOGY"):
        site[name] = process("native:savefeatures", INPUT=site[name], OUTPUT=str(tmp_path / f"{name}.gpkg"))["OUTPUT"]
    site |= {"corridor:OUTPUT": tmp_path / "ranked.gpkg", "corridor:REPORT": tmp_path / "report.html"}
    environment = {
        **os.environ,
        "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path / "profile"),
        "QGIS_PLUGINPATH": str(Path(rockscreen.__file__).parent.parent),
        "PATH": f"{Path(program).parent}{os.pathsep}{os.environ['PATH']}",  # QGIS's own Python first
    }
    run = ["run", "rockscreen:screen_corridor", *(f"--{name}={value}" for name, value in site.items())]
    for arguments in (["plugins", "enable", "rockscreen"], run):
        done = subprocess.run([program, *arguments], env=environment, capture_output=True, text=True, timeout=240)
        assert done.returncode == 0, done.stderr
    layer = QgsVectorLayer(str(tmp_path / "ranked.gpkg"))
    assert classes(layer)[0] == "high" and len(layer.renderer().categories()) == 6
    assert (tmp_path / "report.html").exists()


def test_on_a_real_road():
    units = [{"wkt": "POLYGON ((-112 40, -111 40, -111 41, -112 41, -112 40))", **STRONG}]
    data = {"ROAD": field_data("red-butte", "road.geojson"), "DEM": field_data("red-butte", "dem.tif")}
    outputs = process("screen_corridor", **data, GEOLOGY=layer_of(units, crs="EPSG:4326"), SPACING=100, **OUTPUTS)
    segments = rows_of(outputs["corridor:OUTPUT"])
    assert sorted(row["rank"] for row in segments) == list(range(1, 57))
    assert segments[0]["susc"] == "unknown"  # the road starts in nodata
    assert {row["susc"] for row in segments} <= {"low", "moderate", "unknown", None}
    assert all(row["susc_fall"] == "moderate" for row in segments if row["susc"] == "moderate")
    assert sum(row["susc"] == "low" for row in segments) > 20


def test_a_road_and_a_dem_give_one_readable_map(site):
    import processing

    project = QgsProject.instance()
    project.clear()
    parameters = {"ROAD": layer_of(site["ROAD"]), "DEM": site["DEM"], "corridor:OUTPUT": "TEMPORARY_OUTPUT"}
    processing.runAndLoadResults("rockscreen:screen_corridor", {**parameters, **NEW_OUTPUTS})
    sites, road, sources, passes = (node.layer() for node in project.layerTreeRoot().findLayers())
    assert (sites.name(), sources.name(), passes.name()) == ("Sites to inspect", "Rockfall sources", "Rockfall passes")
    assert road.styleManager().currentStyle() == "Rockfall class"
    assert passes.renderer().type() == "singlebandpseudocolor"
    found = {(row["susc"], row["susc_fall"], row["rank_by"]) for row in rows_of(road)}
    assert found == {("unknown", "moderate", "rockfall")}
    assert [(row["rank"], row["ch_from"], round(row["ch_to"])) for row in rows_of(sites)] == [(1, 0, 340)]
    project.clear()


def test_edited_sources_replace_those_of_the_dem(site):
    del site["GEOLOGY"]
    first = process("screen_corridor", **site, **OUTPUTS, **NEW_OUTPUTS)
    sources = first["corridor:SOURCES"]
    again = process("screen_corridor", **site, **OUTPUTS, **NEW_OUTPUTS, SOURCES=sources)
    before, after = ([row["arrive"] for row in rows_of(run["corridor:OUTPUT"])] for run in (first, again))
    assert after == pytest.approx(before) and min(before) > 0
    assert again["corridor:SOURCES"].fields().names().count("p_road") == 1

    southern = [own.id() for own in sources.getFeatures() if own.geometry().centroid().asPoint().y() < Y0]
    sources.dataProvider().deleteFeatures(southern)
    fewer = rows_of(process("screen_corridor", **site, **OUTPUTS, SOURCES=sources)["corridor:OUTPUT"])
    assert fewer[0]["susc_fall"] == "moderate" and not fewer[-1]["arrive"]
    assert "runout" in fewer[-1]["unchecked"] and fewer[-1]["susc"] == "unknown"


def test_the_log_says_each_thing_once_and_nothing_of_blocks_that_were_not_given(site):
    log, shares = Log(), []
    log.progressChanged.connect(shares.append)
    up_the_cut = [{"wkt": wkt("LINESTRING", [(-100, 17), (0, 17), (0, -60)], 90)}]
    process("screen_corridor", log, ROAD=up_the_cut, DEM=site["DEM"], **OUTPUTS)
    said = log.info + log.warnings
    assert len(set(said)) == len(said) and sum("road climbs" in text for text in log.warnings) == 1
    assert not [text for text in said if "no features" in text or text.startswith("0 features")]
    assert "only rockfall is assessed" in " ".join(said) and "cav_front" not in " ".join(said)
    assert shares == sorted(shares) and shares[-1] == pytest.approx(100)


def test_an_error_names_its_cause(site):
    with pytest.raises(QgsProcessingException, match="EVENTS needs YEARS"):
        process("screen_corridor", **site, **OUTPUTS, EVENTS=[{"chainage": 20}])


def test_a_cancel_reaches_the_last_step(site):
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 80 and log.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        process("screen_corridor", log, **site, **OUTPUTS)
