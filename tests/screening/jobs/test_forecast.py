"""The cavity forecast: against closed forms, a dense scan, the published ratios and the rockfall algorithm."""

import csv
import math
import sys

import numpy as np
import pytest
from helpers import DATA, Log, outline, process, rows_of, run, slope, write_dem
from qgis.core import QgsExpression, QgsProcessingException, QgsVectorLayer

from rockscreen.kernels import retreat
from rockscreen.kernels.retreat import COLLAPSE, DAMAGE, Growth
from rockscreen.screening.catalogue.forecast import FORECAST
from rockscreen.screening.engine.study import Study
from rockscreen.screening.engine.survey import Survey
from rockscreen.screening.inputs.errors import InputError
from rockscreen.screening.jobs.forecast.chart import figure_of
from rockscreen.screening.jobs.forecast.job import MOST_EXAMPLES, Forecast

pytestmark = pytest.mark.usefixtures("qgis")

BLOCK = {"height": 10, "block_len": 8, "block_wid": 6, "dip": 0, "cav_front": 0.5, "free_sides": "front"}
NUMBERS = [column.name for column in FORECAST if column.kind is float]
DRY, WET, QUAKE = 1, 2, 3


def published_blocks():
    with open(DATA / "rockfall_published.csv") as file:
        rows = list(csv.DictReader(file))
    return [{name: cell or None for name, cell in row.items() if not name.startswith("pub_")} for row in rows]


def generated(count, seed=0):
    rng = np.random.default_rng(seed)
    ranges = {"height": (3, 25), "block_len": (2, 20), "block_wid": (2, 12), "dip": (0, 20), "dip_dir": (0, 360)}
    ranges |= {"face_az": (0, 360), "friction": (10, 40), "sigma_c": (1000, 30_000), "sigma_t": (1, 500)}
    blocks = {name: rng.uniform(*limits, count) for name, limits in {**ranges, "water_fill": (0, 1)}.items()}
    blocks |= {"free": rng.integers(1, 16, count), "cohesion": rng.uniform(0, 70, count) * (rng.random(count) < 0.7)}
    for bit, name in enumerate(("cav_front", "cav_right", "cav_back", "cav_left")):
        blocks[name] = rng.uniform(0, 0.3, count) * (blocks["free"] >> bit & 1)
    return blocks | {"unit_wt": np.full(count, 25.0), "kh": np.full(count, 0.05)}


def test_a_level_block_crushes_its_base_at_the_closed_form_depth():
    # p = γh·b/(b − d)·(1 + 3d/(b − d)) = σc is a quadratic in the retreat ratio r: k·(1 − r)² = 1 + 2r.
    k = 1000 / (25 * 10)
    ratio = (k + 1 - math.sqrt(3 * k + 1)) / k
    (row,) = run("forecast", [BLOCK], SIGMA_C=1000, SIGMA_T=1000, SCENARIO=DRY, RETREAT_MM=20)
    assert [row["fc_r_mod"], row["fc_r_crit"]] == pytest.approx([ratio, ratio], rel=1e-5)
    assert row["fc_d_mod"] == pytest.approx(6 * ratio - 0.5, rel=1e-5)
    assert row["fc_yr_mod"] == pytest.approx((6 * ratio - 0.5) / 0.02, rel=1e-5)


def test_without_tensile_strength_the_base_parts_at_the_middle_third_and_the_block_topples_at_half():
    (row,) = run("forecast", [BLOCK], SIGMA_T=0, SIGMA_C=1e5, SCENARIO=DRY)
    assert [row["fc_r_mod"], row["fc_r_high"]] == pytest.approx([0.25, 0.5], rel=1e-5)
    assert "turns moderate in a step" in row["fc_note"] and "turns high" not in row["fc_note"]
    (back,) = run("rockfall", [{**BLOCK, "cav_front": round(0.5 + row["fc_d_mod"], 9)}], SIGMA_T=0, SIGMA_C=1e5)
    assert back["susc_dry"] == "moderate"


@pytest.mark.parametrize("model", [0, 1])
@pytest.mark.parametrize("scenario", range(4))
def test_the_depth_put_back_into_rockfall_gives_a_factor_of_one(scenario, model):
    blocks = published_blocks()
    scenarios = (("dry", "wet", "eq"), ("dry",), ("wet",), ("eq",))[scenario]
    rows = run("forecast", blocks, SCENARIO=scenario, WEIGHT_MODEL=model)
    crossings = 0
    for name, modes in (("mod", DAMAGE + COLLAPSE), ("high", COLLAPSE)):
        grown = []
        for block, row in zip(blocks, rows):
            depth = row[f"fc_yr_{name}"] * 0.005
            sides = (f"cav_{side}" for side in row["used_free"].split(","))
            grown.append({**block, **{side: float(block.get(side) or 0) + depth for side in sides}})
        # fos_loose is the lowest of all scenarios, so those that are not asked for get no load.
        unloaded = {load: 0 for load, own in (("WATER_FILL", "wet"), ("KH", "eq")) if own not in scenarios}
        for row, back in zip(rows, run("rockfall", grown, WEIGHT_MODEL=model, **unloaded)):
            factors = [back[f"fos_{mode}_{own}"] for mode in modes for own in scenarios]
            lowest = min(factor for factor in [*factors, back["fos_loose"]] if factor is not None)
            assert lowest < 1
            assert back["rf_retreat"] == pytest.approx(row[f"fc_r_{name}"])
            if row[f"fc_yr_{name}"] > 0:
                crossings += 1
                # Where a loose factor jumps past 1, the base has just parted.
                factors += [back["fos_loose"], *(back[f"fos_te_{own}"] for own in scenarios)]
                assert any(factor == pytest.approx(1, abs=1e-5) for factor in factors if factor is not None)
    assert crossings >= 17


@pytest.mark.parametrize("published", [False, True])
def test_the_crossing_is_the_first_of_a_dense_scan(published):
    count, steps = 300, 600
    growth = Growth(generated(count), published)
    depths = np.outer(np.arange(steps) / steps, growth.limit)
    factors = growth.factors(np.tile(np.arange(count), steps), depths.ravel(), COLLAPSE)
    failed = (factors < 1).any(axis=0).reshape(steps, count)
    assert (failed[:-1] & ~failed[1:]).any(axis=0).sum() >= 3  # blocks that fail, and then stand again
    first = np.where(failed.any(axis=0), failed.argmax(axis=0), steps)
    found = growth.first_crossing(COLLAPSE).depth / growth.limit * steps
    assert ((found <= first + 0.01) & (found >= first - 1)).all()


def test_a_dip_between_two_steps_of_the_scan_is_found():
    class Dipping(Growth):
        def factors(self, rows, depth, modes):
            return np.array([0.9999 + 4 * (depth / self.limit[rows] - 0.3125) ** 2])

    assert (0.9999 + 4 * (retreat.SCAN - 0.3125) ** 2 > 1).all()
    growth = Dipping(generated(2), scenarios=("dry",))
    assert growth.first_crossing(("sl",)).depth / growth.limit == pytest.approx([0.3075, 0.3075], abs=1e-4)


def test_a_block_does_not_depend_on_the_others_and_scales_with_its_size():
    blocks = generated(40)
    found = Growth(blocks).first_crossing(COLLAPSE)
    some = Growth({name: values[::-3] for name, values in blocks.items()}).first_crossing(COLLAPSE)
    np.testing.assert_array_equal(some.depth, found.depth[::-3])
    scaled = {n: v * (3 if n.startswith(("height", "block", "cav", "sigma", "coh")) else 1) for n, v in blocks.items()}
    np.testing.assert_allclose(Growth(scaled).first_crossing(COLLAPSE).depth, 3 * found.depth, atol=1e-3)


def test_absurd_inputs_give_an_answer_or_a_status():
    rng, blocks = np.random.default_rng(1), generated(600)
    for values in (values for name, values in blocks.items() if name != "free"):
        odd = rng.random(600) < 0.05
        values[odd] = rng.choice([0, -1, 1e-300, 1e-8, 1e11, 1e300, np.nan], odd.sum())
    found = Growth(blocks).first_crossing(DAMAGE + COLLAPSE)
    invalid = found.status == retreat.INVALID
    assert 100 < invalid.sum() < 500 and np.isnan(found.depth[invalid]).all()
    assert (found.depth[~invalid] >= 0).all() and (found.ratio[~invalid] <= 1).all()
    assert Growth(generated(0)).first_crossing(COLLAPSE).depth.size == 0


@pytest.mark.parametrize(("model", "mean"), [(1, 0.31), (0, 0.25)])
def test_the_critical_ratio_of_the_published_site(model, mean):
    log = Log()
    outputs = process("forecast", log, INPUT=published_blocks(), SCENARIO=DRY, WEIGHT_MODEL=model)
    ratios = [row["fc_r_crit"] for row in rows_of(outputs["OUTPUT"])]
    assert outputs["CRITICAL_MEAN"] == pytest.approx(mean, abs=0.01)
    for name in ("min", "median", "mean", "max"):
        assert outputs[f"CRITICAL_{name.upper()}"] == pytest.approx(getattr(np, name)(ratios))
    assert any(f"mean {np.mean(ratios):.3f}" in line for line in log.info)
    assert any("retreat_mm = 5 mm/year" in line for line in log.warnings)


def test_the_class_starts_as_todays_and_never_improves():
    blocks, order = published_blocks(), ["low", "moderate", "high"]
    today = run("rockfall", blocks)
    runs = [run("forecast", blocks, YEARS=years, SCENARIO=WET) for years in (0, 30, 150, 100_000)]
    grades = np.array([[order.index(row["fc_class"]) for row in rows] for rows in runs])
    assert [row["fc_class"] for row in runs[0]] == [row["susc_wet"] for row in today]
    assert (np.diff(grades, axis=0) >= 0).all() and (grades[-1] == 2).all()
    for row, plain in zip(runs[1], today):
        assert (row["fc_yr_mod"] == 0) == (plain["susc_wet"] != "low") and row["fc_yr_mod"] <= row["fc_yr_high"]
        assert all(
            row[name] == plain[name] for name in plain if not name.startswith(("geometry", "fos_note", "rs_input"))
        )


def test_a_level_pillar_is_high_once_its_base_is_gone():
    pillar = {**BLOCK, "cav_front": 0, "free_sides": "front,right,back,left"}
    (row,) = run("forecast", [pillar], SCENARIO=DRY, YEARS=601)
    assert (row["fc_class"], row["fc_d_high"], row["fc_yr_high"]) == ("high", 3, 600)
    assert "no base is left" in row["fos_note"]


def test_what_cannot_be_computed_is_unknown_with_its_reason():
    rates = [{**BLOCK, "retreat_mm": rate} for rate in ("fast", -1, 0, None)]
    text, negative, sealed, empty, unsurveyed, deep = run(
        "forecast", [*rates, {**BLOCK, "cav_front": None}, {**BLOCK, "cav_front": 6}]
    )
    for row, why in ((text, "retreat_mm"), (negative, "out of range"), (unsurveyed, "cav_front"), (deep, "as deep")):
        assert (row["fc_class"], row["susc"]) == ("unknown", "unknown")
        assert why in row["fc_note"] and why in row["fos_note"]
        assert [row[name] for name in NUMBERS] == [None] * len(NUMBERS)
    assert (sealed["fc_class"], sealed["fc_yr_high"]) == ("low", None) and "does not change" in sealed["fc_note"]
    assert empty["fc_yr_high"] == pytest.approx(sealed["fc_d_high"] / 0.005) and "default" in empty["fc_note"]


def test_a_layer_with_no_usable_block_has_no_ratio(tmp_path):
    outputs = process("forecast", INPUT=[{**BLOCK, "height": -1}], CHART=str(tmp_path / "chart.svg"))
    assert outputs["CRITICAL_MEAN"] is None
    assert "No block could be computed" in (tmp_path / "chart.svg").read_text()


def test_wrong_parameters_stop_the_run_before_it_writes(tmp_path, monkeypatch):
    output = tmp_path / "out.gpkg"
    for parameters, message in (
        ({"RETREAT_MM": -2}, "RETREAT_MM"),
        ({"CHART": str(tmp_path / "chart.docx")}, "CHART"),
        ({"CHART": str(tmp_path / "missing" / "chart.png")}, "does not exist"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            process("forecast", INPUT=[BLOCK], OUTPUT=str(output), **parameters)
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    with pytest.raises(QgsProcessingException, match="matplotlib"):
        process("forecast", INPUT=[BLOCK], OUTPUT=str(output), CHART=str(tmp_path / "chart.png"))
    assert not output.exists()
    for options, name in (({"years": math.nan}, "YEARS"), ({"years": -1}, "YEARS"), ({"scenario": 4}, "SCENARIO")):
        with pytest.raises(InputError, match=name):
            Forecast(**options)


def test_the_chart_draws_a_bounded_and_even_choice_of_blocks():
    job, widths = Forecast(scenario="dry"), np.linspace(3, 12, 900)
    study = Study(
        constants={"height": 10.0, "block_len": 8.0, "dip": 0.0, "cav_front": 0.0}, per_feature={"block_wid": ""}
    )
    job.plan(study, list)
    for part in np.split(widths, [50, 333]):
        job.run(Survey(study, np.arange(part.size), lambda part=part: [b""] * part.size, {"block_wid": part}))
    np.testing.assert_allclose(job.examples().limit, widths[::8])
    curves = [line for line in figure_of(job).axes[0].lines if len(line.get_xdata()) > 2]
    assert MOST_EXAMPLES < len(curves) <= 2 * MOST_EXAMPLES
    ratio, factor = curves[0].get_data()
    assert ratio[np.argmax(factor < 1)] == pytest.approx(job.critical_ratios[0], abs=0.006)


def test_outlines_on_a_dem_give_a_styled_file_that_can_be_run_again(tmp_path):
    dem, path = write_dem(tmp_path / "dem.tif", slope(height=12)), str(tmp_path / "out.gpkg")
    chart = process(
        "forecast", INPUT=[{"wkt": outline(), "cav_front": 0.3}], DEM=dem, OUTPUT=path, CHART="TEMPORARY_OUTPUT"
    )
    with open(chart["CHART"], "rb") as file:
        assert file.read(4) == b"\x89PNG"
    layer = QgsVectorLayer(path)
    assert layer.renderer().classAttribute() == "fc_class"
    assert {"Years left, high", "Susceptibility"} <= set(layer.listStylesInDatabase()[2])
    assert layer.attributeAlias(layer.fields().indexOf("fc_d_high")) == "Retreat left, high (m)"
    context = layer.createExpressionContext()
    context.setFeature(next(layer.getFeatures()))
    (first,) = rows_of(layer)
    assert f"{first['fc_yr_high']:.2f}" in QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context)
    (again,) = run("forecast", path, DEM=dem, RETREAT_MM=10)
    assert again.keys() == first.keys() and again["fc_yr_high"] == pytest.approx(first["fc_yr_high"] / 2)
