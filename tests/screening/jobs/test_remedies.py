"""The remedies through Processing, against published values and values worked out apart from this code."""

import math

import numpy as np
import pytest
from cases import BLOCK, CLAY, DUMP, DUMP_MATERIALS, ROCK_MASS
from helpers import Log, outline, process, rows_of, run, slope, wkt, write_dem
from qgis.core import QgsExpression, QgsExpressionContext, QgsProcessingException

from rockscreen.screening.catalogue.remedies import REMEDIES

pytestmark = pytest.mark.usefixtures("qgis")

QUANTITIES = ("fix_force", "fix_least", "fix_drain", "fix_angle", "fix_back", "fix_under")
BEDS = {"height": 20, "face_angle": 75, "crest_ang": 10, "face_az": 90, "dip": 30, "dip_dir": 90, "unit_wt": 25}
BEDS |= {"cohesion": 30, "friction": 28, "kh": 0}
SAU_MAU_PING = {"height": 60, "face_angle": 50, "face_az": 90, "dip": 35, "dip_dir": 90, "unit_wt": 27}
SAU_MAU_PING |= {"cohesion": 100, "friction": 35, "crack_x": 15.336, "kh": 0}
ACADS = {
    "height": 10,
    "face_angle": math.degrees(math.atan(0.5)),
    "unit_wt": 20,
    "soil_c": 3,
    "soil_phi": 19.6,
    "kh": 0,
}
EMBANKMENT = {"height": 8, "face_angle": math.degrees(math.atan(1 / 1.5)), "unit_wt": 19, "soil_c": 8, "soil_phi": 30}
LEVEL_BLOCK = {"height": 10, "block_len": 6, "block_wid": 4, "cav_front": 1.6, "dip": 0, "free_sides": "front"}
KUMSAR = {"height": 10, "face_angle": 70, "face_az": 160, "unit_wt": 26, "jt_fill": 0, "kh": 0}
KUMSAR_SETS = [{"dip": 45, "dip_dir": 195, "jt_phi": 30}, {"dip": 70, "dip_dir": 105, "jt_phi": 30}]


def one(feature, feedback=None, **parameters):
    (row,) = run("remedies", [feature], feedback, **parameters)
    return row


def values(row, *names):
    return [row[name] for name in names]


def test_cutting_back_a_fissure():
    row = one(BEDS | {"crack_min": 23.97 / 2})  # half the final height, where the independent search began
    assert values(row, "fix_angle", "fix_height", "fix_back") == pytest.approx([40.67, 23.97, 22.54], abs=0.011)
    assert values(row, "fix_state", "fix_drain", "fix_under") == ["found", None, None]
    assert "drainage is not enough" in row["fix_note"]
    assert row["fix_text"].startswith("Anchor it with ")
    assert row["fix_text"].endswith("; or cut the face back to 40.6°, which moves its crest back 22.6 m")
    assert one(BEDS)["fix_angle"] < row["fix_angle"]  # by default nearer fissures are tried too


def test_sau_mau_ping_with_a_full_fissure():
    row = one(SAU_MAU_PING)
    assert row["fos_fiss"] == pytest.approx(1.1918, abs=5e-5)
    assert row["fix_force"] == pytest.approx(1695.7, abs=0.1)
    assert row["fix_drain"] == pytest.approx(0.376, abs=5e-4)
    best = math.degrees(math.atan(math.tan(math.radians(35)) / 1.35)) - 35
    assert values(row, "fix_plunge", "fix_trend") == pytest.approx([best, 270])
    assert row["fix_least"] == pytest.approx(row["fis_force"] / math.hypot(1.35, math.tan(math.radians(35))))
    assert "drained, it has crack_fill 0.62" in row["fix_note"]
    assert "after the cut it has " in row["fix_note"]


def test_an_outlet_may_be_enough():
    row = one(SAU_MAU_PING | {"water": "blocked", "req_fos": 1.15})
    assert row["fix_drain"] == 0
    assert "give its water an outlet at the toe" in row["fix_text"]
    assert "water drained" in row["fix_note"]


def test_without_cohesion_the_cut_ends_where_the_beds_no_longer_daylight():
    row = one(BEDS | {"cohesion": 0, "water": "dry"})
    assert 29.99 < row["fix_angle"] <= 30 + 1e-9
    assert "after the cut its class would be unknown, as the bedding is about as steep" in row["fix_note"]


def test_kumsars_wedge():
    row = one(KUMSAR | {"observed": "standing"}, JOINT_SETS=KUMSAR_SETS)
    assert np.array(values(row, "fix_force", "fix_least")) * 14.13 == pytest.approx([1358.5, 1155.9], rel=5e-4)
    assert values(row, "fix_plunge", "fix_trend") == pytest.approx([-16.5, 343.3], abs=0.05)
    assert row["bk_phi"] == pytest.approx(39.03, abs=0.005)
    assert values(row, "bk_side", "bk_mech") == ["at least", "joints"]
    assert "a wedge 14.1 m wide takes 1359 kN in all" in row["fix_note"]


def test_toppling():
    face = {"height": 20, "face_angle": 60, "face_az": 180, "unit_wt": 26, "kh": 0}
    row = one(face, JOINT_SETS=[{"dip": 70, "dip_dir": 0, "jt_phi": 35, "jt_space": 2}])
    assert row["fix_force"] == pytest.approx(909.0, abs=0.05)
    assert values(row, "fix_least", "fix_drain") == [None, None]
    assert "spread the anchors over the lower face" in row["fix_note"]


def test_anchors_are_not_sized_where_only_scattered_joints_slide():
    face = {"height": 20, "face_angle": 60, "face_az": 180, "unit_wt": 26, "kh": 0, "jt_fill": 0, "req_fos": 1.1}
    sets = [{"dip": 35, "dip_dir": 180, "jt_phi": 40, "jt_scatter": 10}]
    row = one(face, JOINT_SETS=sets)
    assert values(row, "susc", "fix_force") == ["moderate", None]
    assert "only scattered joints slide" in row["fix_note"]
    assert run("screen", [face | {"face_angle": row["fix_angle"]}], JOINT_SETS=sets)[0]["susc"] == "low"


def test_acads_1a():
    row = one(ACADS | {"observed": "failed"})
    assert row["fix_force"] == pytest.approx(171.0, rel=0.005)
    assert row["fix_angle"] == pytest.approx(18.77, abs=0.03)
    assert row["bk_c"] == pytest.approx(3.246, abs=0.02)
    assert values(row, "bk_side", "fix_least") == ["at most", None]
    assert "horizontally, on a facing" in row["fix_text"]
    assert "needs a facing" in row["fix_note"]


def test_draining_an_embankment():
    row = one(EMBANKMENT | {"wt_depth": 4, "req_fos": 1.5, "kh": 0})
    assert 0.076 < row["fix_drain"] < 0.0775  # where a dense search has the root, in the tests of the kernels
    assert "wt_depth 5.2" in row["fix_note"]


def test_a_shallow_slip_alone_gets_no_force():
    row = one(EMBANKMENT | {"soil_c": 5, "soil_phi": 34, "skin_wet": 1, "skin_depth": 1.5, "kh": 0})
    assert row["fos_soil"] > 1.35 > row["fos_skin"]
    assert row["fix_force"] is None
    assert row["fix_drain"] > 0
    assert "needs a facing" in row["fix_note"]


def test_li_and_others_inverted():
    rock = {"height": 40, "unit_wt": 25, "gsi": 70, "mi": 15, "disturb": 0, "kh": 0, "req_fos": 1}
    assert one(rock | {"ucs": 0.075, "face_angle": 60})["fix_angle"] == pytest.approx(30, abs=0.4)
    failed = rock | {"ucs": 0.176, "face_angle": 45, "gsi": 90, "observed": "failed"}
    assert values(one(failed), "bk_gsi", "bk_c", "fix_state") == [pytest.approx(70, abs=0.3), None, "not needed"]


def test_the_strength_of_clay_scales_with_its_gradient():
    row = one(CLAY | {"cu_grad": 2, "observed": "standing"})
    assert row["bk_c"] == pytest.approx(40 / row["fos_undr"])
    assert f"cu_grad of {2 / row['fos_undr']:.3g}" in row["fix_note"]


def test_underpinning_a_level_block():
    dry = {"water_fill": 0, "kh": 0}
    rows = run("remedies", [LEVEL_BLOCK, LEVEL_BLOCK | dry])
    assert [row["fix_under"] for row in rows] == pytest.approx([0.454, 0.176], abs=0.001)
    assert one(LEVEL_BLOCK | dry | {"sigma_t": 1e-6})["fix_under"] == pytest.approx(0.6, abs=0.001)
    assert rows[0]["fix_text"] == "Underpin it: fill 0.46 m of the cavity, so that none is deeper than 1.14 m"
    assert "support is not computed for a block fall (rockfall)" in rows[0]["fix_note"]


def test_where_nothing_is_enough_it_says_so():
    block, clay = one(LEVEL_BLOCK | {"sigma_c": 100}), one(CLAY | {"cu": 3})
    for row in (block, clay):
        assert values(row, "susc", "fix_state")[1] == "none enough"
        assert row["fix_text"].startswith("No single measure")
        assert values(row, *QUANTITIES) == [None] * len(QUANTITIES)
    assert "not low even without a cavity" in block["fix_note"]
    assert "cutting back as far as 10° does not cure a slide through the clay (undrained)" in clay["fix_note"]


def test_low_and_unknown_features_get_no_quantities_and_are_told_apart():
    rows = run("remedies", [CLAY | {"cu": 200}, CLAY | {"height": None}, CLAY | {"cu": 20, "anch_dip": 80}])
    assert [row["fix_state"] for row in rows] == ["not needed", "unknown", "unknown"]
    assert [values(row, *QUANTITIES) for row in rows] == [[None] * len(QUANTITIES)] * 3
    assert "anch_dip" in rows[2]["fix_note"]
    assert "below its target" in rows[2]["fix_text"]
    with pytest.raises(QgsProcessingException, match="ANCH_DIP"):
        one(CLAY, ANCH_DIP=80)
    assert one({"cu": None, "height": 5})["fix_state"] == "unknown"


def test_a_measure_must_cure_every_mechanism():
    weak = {"ucs": 5, "gsi": 25, "mi": 8, "disturb": 0}
    both, beds = one(BEDS | weak), one(BEDS)
    assert both["fix_force"] is None
    assert f"(hoekbrown), but for the rest: anchor it with {math.ceil(beds['fix_force'])} kN" in both["fix_note"]
    assert both["fix_angle"] <= beds["fix_angle"]
    (after,) = run("screen", [BEDS | weak | {"face_angle": both["fix_angle"], "height": both["fix_height"]}])
    assert after["susc"] == "low"


def test_a_mechanism_of_an_earlier_step_is_not_taken_as_cured():
    earlier = process("hoekbrown", INPUT=[BEDS], UCS=5, GSI=25, MI=8)["OUTPUT"]
    layer = process("remedies", INPUT=earlier, FORGET=True)["OUTPUT"]
    (row,) = rows_of(layer)
    assert values(row, "fix_state", "fix_force", "fix_angle") == ["unknown", None, None]
    assert "(hoekbrown) was classed in an earlier step" in row["fix_note"]


def test_the_words_say_where_a_mechanism_is_unknown():
    row = one(BEDS | {"ucs": 50})
    assert values(row, "susc", "susc_hb", "fix_state") == ["high", "unknown", "found"]
    assert row["fix_text"].endswith(". More may be needed, as not all is known")
    assert "not all is known of a slide through the rock mass (hoekbrown)" in row["fix_note"]


def test_remedies_start_from_what_was_typed_in_the_screening():
    typed = {"JOINT_SETS": KUMSAR_SETS, "JT_C": 2, "REQ_FOS": 1.5}
    (chained,) = run("remedies", process("screen", INPUT=[KUMSAR], **typed)["OUTPUT"], ANCH_DIP=30)
    assert "at a plunge of 30°" in chained["fix_text"]
    assert values(chained, *QUANTITIES) == values(one(KUMSAR, ANCH_DIP=30, **typed), *QUANTITIES)


def test_screening_again_drops_the_remedies_but_not_a_column_of_ones_own():
    remedied = process("remedies", INPUT=[BEDS])["OUTPUT"]
    assert not {column.name for column in REMEDIES} & set(run("screen", remedied, COHESION=500)[0])
    assert run("remedies", remedied, COHESION=500)[0]["fix_state"] == "not needed"
    screened = process("screen", INPUT=[BEDS | {"fix_note": "netted in May"}])["OUTPUT"]
    assert run("screen", screened)[0]["fix_note"] == "netted in May"
    assert run("remedies", screened)[0]["fix_not_in"] == "netted in May"


def test_a_dump_on_the_dem_is_regraded_like_the_same_plane_slope(tmp_path):
    dem = write_dem(tmp_path / "dump.tif", slope(90, 15, 36), half=150)
    given = DUMP_MATERIALS | {"dip": 0, "cohesion": 10, "friction": 16, "face_az": 90}
    strips = one({"wkt": outline(90, 12, 50, 22), **given}, DEM=dem)
    plane = one({"height": 15, "face_angle": 36, **given})
    assert plane["fix_angle"] < 30
    assert values(strips, "fix_angle", "fix_back") == pytest.approx(values(plane, "fix_angle", "fix_back"), rel=0.04)


def test_a_measured_soil_slope_is_cut_like_a_given_one(tmp_path):
    dem = write_dem(tmp_path / "cut.tif", slope(90, 10, 40))
    soil = {"soil_c": 5, "soil_phi": 25, "unit_wt": 19, "wkt": wkt("POINT", [(0, 5)], 90)}
    row = one(soil, DEM=dem)
    (after,) = run("screen", [soil | {"face_angle": row["fix_angle"], "height": row["fix_height"]}], DEM=dem)
    assert 1.35 <= after["fos_min"] < 1.352
    (remembered,) = run("remedies", process("screen", INPUT=[soil], DEM=dem)["OUTPUT"])
    assert remembered["fix_text"] == row["fix_text"]


def test_the_log_bounds_each_unit_and_warns_where_the_bounds_cross():
    def at(east, **cells):
        return BEDS | {"wkt": wkt("POINT", [(east, 0)]), "water": "dry", **cells}

    def unit(name, east):
        return {"wkt": outline(0, 20, 20, 10, east), "unit": name, "water_wt": 10}

    features = [at(0, observed="standing", height=10), at(1, observed="standing"), at(2, observed="failed", height=30)]
    features += [at(100, observed="standing", height=30), at(200, observed="failed", height=10), at(3)]
    log = Log()
    rows = run("remedies", features, log, GEOLOGY=[unit("Marl", 0), unit("Shale", 100), unit("Shale", 200)])
    least, most = (f"{row['bk_c']:.4g} kPa" for row in rows[1:3])
    assert f"Marl, fissure: cohesion is at least {least} (feature 2), at most {most} (feature 3)." in log.info
    assert [text.split(":")[0] for text in log.warnings if "slopes that stand need more cohesion" in text] == ["Shale"]
    assert values(rows[-1], "bk_c", "bk_side") == [None, None]


def test_a_back_analysis_without_a_root_says_why():
    rows = run(
        "remedies",
        [BEDS | {"friction": 45, "water": "dry", "observed": state} for state in ("standing", "failed", "x")],
    )
    assert [row["bk_c"] for row in rows] == [None] * 3
    assert "so that has no bound" in rows[0]["fix_note"]
    assert "it would have stood" in rows[1]["fix_note"]
    assert "observed" in rows[2]["fix_note"]
    assert "no slope mechanism" in one(LEVEL_BLOCK | {"observed": "failed", "mechanisms": "rockfall"})["fix_note"]


def test_styles_and_map_tip():
    features = [own | {"wkt": wkt("POINT", [(0, 0)])} for own in (BEDS, ROCK_MASS, DUMP, CLAY | {"cu": 3})]
    layer = process("remedies", INPUT=features)["OUTPUT"]
    state = QgsExpression(layer.renderer().classAttribute())

    def category(feature):
        context = QgsExpressionContext()
        context.setFeature(feature)
        return state.evaluate(context)

    assert [category(own) for own in layer.getFeatures()][::3] == ["found", "none enough"]
    sound = process("remedies", INPUT=[features[-1] | {"cu": 400}])["OUTPUT"]
    assert category(next(sound.getFeatures())) == "low, unchecked"
    assert "low, unchecked" in [own.value() for own in sound.renderer().categories()]
    assert {"Support", "Retreat of the crest", "Susceptibility"} <= set(layer.styleManager().styles())
    context = QgsExpressionContext()
    context.setFeature(next(layer.getFeatures()))
    tip = QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context)
    assert "cut the face back to 38.6°" in tip
    assert "Face angle to cut back to" in tip
    assert one(BLOCK)["fix_text"]


def test_a_later_step_does_not_offer_a_remedy_as_an_input():
    log = Log()
    run("screen", process("remedies", INPUT=[CLAY | {"cu": 400}])["OUTPUT"], log)
    assert not [text for text in log.warnings if "looks like" in text]
