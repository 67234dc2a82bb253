"""Several mechanisms on one layer, in one run or in the steps of a model."""

import pytest
from cases import BLOCK, CLAY, DUMP, ROCK_MASS, WUDANG
from helpers import Log, field_data, layer_of, outline, process, rows_of, run
from qgis.core import QgsProcessingException

pytestmark = pytest.mark.usefixtures("qgis")

CLASS_COLUMNS = ("susc_rock", "susc_fiss", "susc_wedge", "susc_undr", "susc_hb")
STRONG_BLOCK = {**BLOCK, "cav_front": 0.1, "cav_right": 0, "cohesion": 300, "friction": 35}
MIXED = [
    {**BLOCK, "cohesion": 70, "friction": 25},
    {**WUDANG, "mechanisms": "fissure"},
    DUMP,
    CLAY,
    {**ROCK_MASS, "mechanisms": "hoekbrown,fissure"},
]


def ran(row):
    return [name for name in CLASS_COLUMNS if row.get(name)]


def test_each_feature_gets_its_mechanisms_with_the_single_algorithms_values():
    rows = run("screen", MIXED)
    assert [ran(row) for row in rows] == [["susc_rock", "susc_fiss"], *([name] for name in CLASS_COLUMNS[1:])]
    for row, feature, name in zip(rows, MIXED, ("rockfall", "fissure", "wedge", "undrained", "hoekbrown")):
        (single,) = run(name, [feature])
        shared = [key for key in single if key not in ("geometry", "fos_note", "unchecked") and single[key] is not None]
        shared = [key for key in shared if not key.startswith("rs_input")]
        assert {key: row[key] for key in shared} == {key: single[key] for key in shared}


def test_on_real_terrain_too():
    blocks, dem = field_data("saentis", "blocks.gpkg"), field_data("saentis", "dem.tif")
    together = run("screen", blocks, DEM=dem)
    for name, prefixes in (
        ("rockfall", ("fos_te", "fos_to", "fos_sl", "rf_", "susc_")),
        ("fissure", ("fos_fi", "fis_", "susc_")),
    ):
        for row, single in zip(together, run(name, blocks, DEM=dem)):
            assert all(row[key] == value for key, value in single.items() if key.startswith(prefixes))


def test_columns_of_mechanisms_that_fit_nothing_are_left_out():
    (row,) = run("screen", [{**CLAY, "ucs": None, "cav_front": None, "dip": 10}])
    assert [name for name in CLASS_COLUMNS if name in row] == ["susc_undr"]


def test_an_unsurveyed_block_is_not_low_because_the_fissure_is():
    unsurveyed = {**STRONG_BLOCK, "cav_front": None}
    surveyed, unknown, slope = run("screen", [STRONG_BLOCK, unsurveyed, {**unsurveyed, "mechanisms": "fissure"}])
    assert [row["susc"] for row in (surveyed, unknown, slope)] == ["low", "unknown", "low"]
    assert unknown["susc_fiss"] == "low"
    assert unknown["fos_note"].startswith("rockfall: cav_front missing")


def test_a_block_stays_a_block_on_a_clay_unit():
    unit = {"wkt": outline(length=500, width=500, out=250), "cu": 900}
    features = [{**BLOCK, "cav_front": 4, "wkt": outline()}, {"height": 5, "wkt": outline()}]
    block, slope = run("screen", features, GEOLOGY=[unit])
    assert (block["susc_rock"], block["susc"], ran(slope)) == ("high", "high", ["susc_undr"])
    (both,) = run("screen", [{**BLOCK, **CLAY}])
    assert (ran(both), "described as soil" in both["fos_note"]) == (["susc_undr"], True)


def test_narrowing_by_parameter():
    rows = run("screen", MIXED, MECHANISMS="wedge, undrained")
    assert [ran(row) for row in rows] == [[], [], ["susc_wedge"], ["susc_undr"], []]
    assert rows[0]["susc"] == "unknown"
    assert "cu for undrained" in rows[0]["fos_note"]
    with pytest.raises(QgsProcessingException, match="MECHANISMS"):
        run("screen", MIXED, MECHANISMS="rockfal")


def test_features_that_nothing_fits():
    bare, misspelt, partial = run("screen", [{"height": 5}, {**CLAY, "mechanisms": "clay"}, {**ROCK_MASS, "mi": None}])
    assert {row["susc"] for row in (bare, misspelt, partial)} == {"unknown"}
    assert all(word in bare["fos_note"] for word in ("cav_front", "dip", "fill_phi", "cu", "gsi"))
    assert "'clay'" in misspelt["fos_note"]
    assert "mi missing" in partial["fos_note"]
    assert run("screen", [{"name": "nothing"}])[0]["susc"] == "unknown"


@pytest.mark.parametrize(
    ("change", "says"),
    [({"dip_dir": 20, "dip": 40, "friction": 45}, "into the slope"), ({"face_angle": 15, "dip": 21}, "steeper than")],
)
def test_what_cannot_slide_is_low_with_the_reason(change, says):
    (row,) = run("fissure", [{**WUDANG, "face_angle": 80, **change}])
    assert (row["susc"], row["fos_fiss"], row["fos_min"]) == ("low", None, None)
    assert says in row["fos_note"]


def test_the_class_follows_the_required_factor():
    (row,) = run("undrained", [CLAY])
    limits = (row["fos_min"] - 0.01, row["fos_min"] + 0.01)
    assert [run("undrained", [CLAY], REQ_FOS=limit)[0]["susc"] for limit in limits] == ["low", "moderate"]


def test_steps_of_a_model_add_up_and_a_repeated_step_replaces_its_own():
    def step(name, layer, **parameters):
        return process(name, INPUT=layer, **parameters)["OUTPUT"]

    first = step("rockfall", [STRONG_BLOCK], CAV_FRONT=4)
    second = step("fissure", first)
    (before,), (after,) = rows_of(first), rows_of(second)
    assert (after["susc_fiss"], after["susc"], after["used_wid"]) == ("low", "high", 6)
    assert (after["fos_min"], after["fos_mode"]) == (before["fos_min"], before["fos_mode"])
    assert after["fos_note"].startswith(before["fos_note"] + " | fissure: ")

    third = step("rockfall", second, CAV_FRONT=9)
    (row,) = rows_of(third)
    assert sorted(third.fields().names()) == sorted(second.fields().names())
    assert (row["susc"], row["fos_to_dry"], row["fos_fiss"]) == ("unknown", None, after["fos_fiss"])
    assert row["fos_mode"].startswith("fissure")
    (row,) = rows_of(step("screen", third))
    assert row["susc"] == "low"
    assert "as deep as" not in row["fos_note"]


def test_screening_again_removes_forecasts_and_probabilities_that_may_be_stale():
    layer = process("probability", INPUT=[BLOCK], FRICTION_SD=3, SAMPLES=16)["OUTPUT"]
    assert {"pf_rock", "pf_fiss"} <= set(layer.fields().names())
    layer = process("forecast", INPUT=layer, CAV_FRONT=3)["OUTPUT"]
    assert {"pf_rock", "pf_max", "fc_class"} & set(layer.fields().names()) == {"fc_class"}
    (row,) = run("rockfall", layer, CAV_FRONT=4)
    assert [name for name in row if name.startswith(("pf_", "fc_"))] == ["pf_fiss"]


def test_high_outranks_unknown():
    (row,) = run("screen", [{**BLOCK, "cav_front": 4, "crack_x": "far"}])
    assert (row["susc_rock"], row["susc_fiss"], row["susc"]) == ("high", "unknown", "high")


def test_a_users_own_column_with_a_results_name_is_kept():
    log = Log()
    (row,) = run("rockfall", [{**BLOCK, "SUSC": "mine", "fos_min": 7, "susc_hb": "B2"}], log)
    assert (row["SUSC_in"], row["fos_min_in"], row["susc_hb"], row["susc"]) == ("mine", 7, "B2", "moderate")
    assert sum("name of a result" in text for text in log.warnings) == 2


def test_an_empty_layer():
    layer = layer_of(MIXED)
    layer.dataProvider().truncate()
    assert run("screen", layer) == run("wedge", layer) == []


def test_chunks_and_threads_do_not_change_results(monkeypatch):
    slopes = [{**ROCK_MASS, "gsi": 20 + index} for index in range(12)]
    whole = run("hoekbrown", slopes)
    monkeypatch.setattr("rockscreen.screening.jobs.screen.job.SEARCHED_CHUNK", 5)
    monkeypatch.setattr("rockscreen.screening.mechanisms.hoekbrown._SLICE", 3)
    for name in ("fos_hb", "fos_hb_eq"):
        assert [row[name] for row in run("hoekbrown", slopes)] == pytest.approx([row[name] for row in whole], rel=1e-9)


def test_a_cancelled_run_is_an_error():
    log = Log()
    log.progressChanged.connect(log.cancel)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("screen", MIXED, log)
