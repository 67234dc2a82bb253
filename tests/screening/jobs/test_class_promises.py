"""What a class promises: `why`, `fos_fail` and `unchecked`, in one run and through the steps of a model."""

import geopandas
import pytest
from cases import BLOCK, CLAY, DUMP, ROCK_MASS, WUDANG
from helpers import outline, process, rows_of, run, slope, wkt, write_dem

from rockscreen import api
from rockscreen.screening.catalogue.classes import factor_text
from rockscreen.screening.catalogue.results import read_unchecked

pytestmark = [pytest.mark.usefixtures("qgis"), pytest.mark.filterwarnings("ignore::UserWarning")]

SOUND_BLOCK = {**BLOCK, "cav_front": 0.1, "cav_right": 0, "cohesion": 300, "friction": 35}
STEEP_BEDS = {**WUDANG, "face_angle": 10, "crest_ang": 0, "dip": 40}


def steps(features, *names_and_parameters):
    for name, parameters in names_and_parameters:
        features = process(name, INPUT=features, **parameters)["OUTPUT"]
    return rows_of(features)


def unchecked(row):
    return set(read_unchecked(row["unchecked"]))


@pytest.mark.parametrize(
    ("factor", "text"),
    [(0.957, "0.96"), (0.996, "0.99"), (1 - 1e-16, "0.99"), (1, "1.00"), (1.15, "1.15"), (1.3499, "1.34")],
)
def test_a_factor_is_never_rounded_up_to_a_limit(factor, text):
    assert factor_text(factor) == text


@pytest.mark.parametrize(
    ("name", "feature", "susc", "says"),
    [
        ("rockfall", SOUND_BLOCK, "low", "Holds against "),
        ("fissure", WUDANG, "high", "Slides on bedding when wet"),
        ("wedge", DUMP, "high", "The fill slides in an earthquake"),
        ("undrained", {**CLAY, "cu": 32}, "moderate", "Too little margin against a slide through the clay in an"),
        ("hoekbrown", {**ROCK_MASS, "gsi": 20}, "high", "Slides through the rock mass in an earthquake"),
    ],
)
def test_why_names_the_failure_and_its_factor(name, feature, susc, says):
    (row,) = run(name, [feature])
    assert (row["susc"], row["why"][: len(says)]) == (susc, says)
    assert row["why"].endswith(f"(factor {factor_text(row['fos_fail'])})")
    (same,) = getattr(api, name)(geopandas.GeoDataFrame([feature], geometry=[None])).to_dict("records")
    assert (same["why"], same["fos_fail"]) == (row["why"], row["fos_fail"])


def test_damage_to_a_base_is_no_failure():
    (row,) = run("rockfall", [BLOCK])
    assert (row["susc"], row["fos_min"] < 1 < row["fos_fail"]) == ("moderate", True)
    assert row["why"].startswith(f"Its base cracks in an earthquake (factor {factor_text(row['fos_min'])})")


def test_why_says_what_an_unknown_feature_lacks():
    features = [{**ROCK_MASS, "mi": None}, {"height": 5}, {**CLAY, "mechanisms": "clay"}]
    partial, bare, misspelt = (row["why"] for row in run("screen", features))
    assert partial == "Not known for a slide through the rock mass: mi missing or empty"
    assert bare.startswith("No mechanism fits")
    assert "'clay'" in misspelt
    (row,) = run("forecast", [{**SOUND_BLOCK, "retreat_mm": "fast"}])
    assert (row["susc"], "'fast'" in row["why"]) == ("unknown", True)


def test_a_feature_without_any_factor_is_low_for_its_mechanism_but_unknown_when_screened():
    (single,), (screened,) = run("fissure", [STEEP_BEDS]), run("screen", [STEEP_BEDS])
    assert (single["susc"], single["why"]) == ("low", "Cannot slide: the bedding is steeper than the face")
    assert (screened["susc_fiss"], screened["susc"], screened["fos_fail"]) == ("low", "unknown", None)
    assert screened["why"].startswith("No factor was computed")


def test_unchecked_follows_shape_and_material():
    features = [ROCK_MASS, {**ROCK_MASS, "face_angle": 39}, {**ROCK_MASS, "wkt": outline()}, CLAY, DUMP]
    assert [unchecked(row) for row in run("screen", features)] == [
        {"fissure", "joints"},
        set(),
        {"rockfall", "fissure", "joints"},
        {"soil"},
        {"soil", "water"},
    ]
    assert unchecked(run("rockfall", [BLOCK])[0]) == {"fissure", "joints", "hoekbrown"}


@pytest.mark.parametrize(("angle", "expected"), [(30, set()), (60, {"fissure", "joints", "hoekbrown"})])
def test_a_face_that_nothing_fits_is_measured_for_unchecked(tmp_path, angle, expected):
    dem = write_dem(tmp_path / "dem.tif", slope(angle=angle))
    (row,) = run("screen", [{"wkt": wkt("POINT", [(0, 5)], 90)}], DEM=dem)
    assert (row["susc"], unchecked(row)) == ("unknown", expected)


@pytest.mark.parametrize("change", [{}, {"friction": None}, {"dip": 80, "face_angle": 60}])
def test_steps_of_a_model_say_what_one_run_says(change):
    features = [{**ROCK_MASS, **WUDANG, "gsi": 70, **change}]
    (whole,) = run("screen", features)
    # The first step governs, and is then replaced by one that does not.
    (row,) = steps(features, ("hoekbrown", {"GSI": 1, "UCS": 0.1}), ("fissure", {}), ("hoekbrown", {}))
    names = ("susc", "why", "fos_fail", "unchecked")
    assert [row[name] for name in names] == [whole[name] for name in names]


def test_water_stays_unchecked_through_later_steps():
    (row,) = steps([{**DUMP, "cu": 900}], ("wedge", {}), ("undrained", {}))
    assert unchecked(row) == {"soil", "water"}


def test_a_users_column_why_on_an_output_of_the_first_version_is_kept():
    (row,) = run("undrained", [{**CLAY, "susc": "low", "fos_mode": "undrained eq", "why": "asked for"}])
    assert (row["why_in"], "susc_in" in row, "factor" in row["why"]) == ("asked for", False, True)


def test_a_caveat_stands_once_and_outlives_one_of_its_mechanisms():
    (row,) = run("screen", [BLOCK])
    assert row["fos_note"].startswith("rockfall, fissure: default cohesion, friction | rockfall: default sigma_c")
    (row,) = steps([BLOCK], ("screen", {}), ("rockfall", {"COHESION": 70, "FRICTION": 25, "SIGMA_C": 2300}))
    assert row["fos_note"].startswith("fissure: default cohesion, friction;")
    assert "sigma_c" not in row["fos_note"]


def test_a_mechanism_without_a_spread_has_no_probability_that_looks_safe():
    sound = {**SOUND_BLOCK, "cav_front_sd": 0.05}
    features = [sound, {**sound, "req_fos": 10}, {**sound, "cohesion": 5, "friction": 10}]
    rows = run("probability", features, SAMPLES=16)
    assert [(row["susc_fiss"], row["pf_fiss"], row["pf_max"]) for row in rows] == [
        ("low", None, 0),
        ("moderate", None, None),
        ("high", 1, 1),
    ]
