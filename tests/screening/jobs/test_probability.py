"""Probabilities of failure: against closed forms, and against the single algorithms run on each sample."""

import math

import numpy as np
import pytest
from helpers import Log, layer_of, outline, process, rows_of, run, slope, write_dem
from qgis.core import QgsExpression, QgsProcessingException, QgsVectorLayer
from scipy import stats

from rockscreen.kernels import sampling
from rockscreen.kernels.sampling import Distribution
from rockscreen.screening.engine.study import Study
from rockscreen.screening.engine.survey import Survey
from rockscreen.screening.inputs.errors import InputError
from rockscreen.screening.jobs.probability.job import Probability
from rockscreen.screening.jobs.probability.samples import Sampler, Scores
from rockscreen.screening.mechanisms import INPUTS, SPREADS, all_mechanisms

pytestmark = pytest.mark.usefixtures("qgis")

DRY, WET, QUAKE = 1, 2, 3
BASE = {"height": 5, "face_az": 90, "dip": 22, "dip_dir": 90, "cohesion": 0, "friction": 25}
BLOCK = {**BASE, "block_len": 8, "block_wid": 6, "cav_front": 0, "mechanisms": "rockfall"}
BEDDED = {**BASE, "height": 20, "cohesion": 130, "mechanisms": "fissure"}
FILL = {**BASE, "height": 30, "face_angle": 30, "dip": 5, "cohesion": 8, "friction": 20, "fill_c": 10, "fill_phi": 33}
CLAY = {"height": 10, "face_angle": 45, "cu": 48, "unit_wt": 19, "slide_wid": 40}
ROCK = {"height": 80, "face_angle": 60, "ucs": 15, "gsi": 30, "mi": 10, "mechanisms": "hoekbrown"}


def beta(mean, sd, high=90):
    size = mean * (high - mean) / sd**2 - 1
    return stats.beta(size * mean / high, size * (1 - mean / high), scale=high)


def lognormal(mean, sd):
    variance = math.log(1 + (sd / mean) ** 2)
    return stats.lognorm(math.sqrt(variance), scale=mean * math.exp(-variance / 2))


def results(row):
    return {name: value for name, value in row.items() if name.startswith("pf_") and value is not None}


def samples_of(name, feature, count=512, correlation=0.0):
    """The samples that a job draws for one feature, by input."""
    mechanism = next(each for each in all_mechanisms() if each.name == name)
    study = Study(constants={key: float(value) for key, value in feature.items() if key != "mechanisms"})
    case = mechanism.prepare(Survey(study, np.arange(1), lambda: [b""], {}), np.ones(1, bool))
    values = Sampler(mechanism, case, Scores.of(mechanism, count, 0, correlation), case.ready).draw(np.arange(1)).values
    return {key: table[0] for key, table in values.items()}


@pytest.mark.parametrize("spec", [spec for spec in INPUTS.values() if spec.distribution], ids=lambda spec: spec.name)
def test_samples_are_physical_and_keep_their_mean_and_spread(spec):
    distribution, scores = spec.distribution, sampling.normal_scores(1, 8192, 0)[0]
    mean = min(spec.high, 90) * np.array([0.1, 0.3, 0.5, 0.9, 0.5])
    sd = min(spec.high, 90) * np.array([0.06, 0.05, 0.2, 0.08, 0.001])
    values = distribution.sample(mean, sd, scores)
    assert (values > distribution.low).all() and (values < distribution.high).all()
    np.testing.assert_allclose(values.mean(axis=1), mean, rtol=1e-3)
    np.testing.assert_allclose(values.std(axis=1), sd, rtol=1e-2)


def test_every_numeric_input_but_the_settings_has_a_spread():
    numeric = {name for name, spec in INPUTS.items() if spec.kind is float}
    settings = {"req_fos", "crack_min", "crack_max", "lateral_limit", "toppling_limit", "jt_scatter"}
    assert {spread.name for spread in SPREADS} == {f"{n}_sd" for n in numeric - settings}
    assert len({spread.name[:10] for spread in SPREADS}) == len(SPREADS)


def test_the_beta_has_the_exact_quantiles_however_skewed():
    rng, distribution, scores = np.random.default_rng(0), Distribution(0, 90), np.linspace(-4, 4, 101)
    mean = np.array([0.01, 1, 45, 89.99, *rng.uniform(0, 90, 100)])
    sd = distribution.widest(mean) * np.array([1, 1, 1, 1, *rng.uniform(0.05, 1, 100)])
    exact = beta(mean[:, None], sd[:, None]).ppf(stats.norm.cdf(scores))
    assert (np.abs(distribution.sample(mean, sd, scores) - exact) < 0.002 * sd[:, None]).all()


def test_absurd_spreads_stay_within_the_limits():
    odd = np.array([0, 1e-300, 1e-12, 1e-3, 0.5, 1 - 1e-12, 1])
    mean, sd = (values.ravel() for values in np.meshgrid(odd, [*odd, 1e6]))
    for distribution in (Distribution(0, high, adverse) for high in (1, math.inf) for adverse in (-1, 1)):
        values = distribution.sample(mean, sd, np.linspace(-6, 6, 25))
        assert np.isfinite(values).all() and (values >= 0).all() and (values <= distribution.high).all()


def test_the_sampling_error_is_that_of_clopper_and_pearson():
    for count in (0, 3, 256, 500, 512):
        low, high = stats.binomtest(count, 512).proportion_ci()
        error = sampling.sampling_error(np.array([count / 512]), 512)[0]
        assert error == pytest.approx(max(high - count / 512, count / 512 - low), rel=1e-6)


@pytest.mark.parametrize("samples", [100, 512, 8192])
def test_a_cohesionless_block_slides_when_friction_is_below_the_dip(samples):
    dips = [16, 19, 22, 25, 31]
    blocks = [{**BLOCK, "dip": dip, "mechanisms": None} for dip in dips]
    for dip, row in zip(dips, run("probability", blocks, FRICTION_SD=3, SCENARIO=DRY, SAMPLES=samples)):
        for name in ("pf_rock", "pf_fiss"):
            assert abs(row[name] - beta(25, 3).cdf(dip)) <= min(row["pf_err"], 4 / samples)
        assert row["pf_max"] == max(row["pf_rock"], row["pf_fiss"])
        assert (row["pf_input"], row["pf_invalid"]) == ("friction", 0)


def test_the_stated_error_holds_over_seeds_with_two_inputs():
    exact = beta(22, 2).expect(beta(25, 3).cdf)
    rows = [run("probability", [BLOCK], FRICTION_SD=3, DIP_SD=2, SCENARIO=DRY, SEED=seed)[0] for seed in range(12)]
    found = [row["pf_rock"] for row in rows]
    assert all(abs(row["pf_rock"] - exact) <= row["pf_err"] for row in rows) and len(set(found)) > 1
    assert np.mean(found) == pytest.approx(exact, abs=0.003)


@pytest.mark.parametrize("exact", [0.002, 0.05, 0.5])
def test_the_stated_error_holds_with_as_many_inputs_as_a_block_has(exact):
    # The sum of 17 normal scores is normal.
    sums = np.array([sampling.normal_scores(17, 512, seed).sum(axis=0) for seed in range(200)])
    found = (sums < math.sqrt(17) * stats.norm.ppf(exact)).mean(axis=1)
    assert (np.abs(found - exact) <= sampling.sampling_error(found, 512)).mean() >= 0.98


def test_the_scenario_chooses_the_loads():
    found = [run("probability", [BLOCK], FRICTION_SD=3, WATER_FILL=0.8, SCENARIO=own)[0]["pf_rock"] for own in range(4)]
    # A unit weight of the block is pulled by sin θ + k·cos θ and pressed on by cos θ − k·sin θ.
    for scenario, k in ((DRY, 0), (QUAKE, 0.05), (WET, 9.81 * 4**2 / 2 / (25 * 5 * 6))):
        assert found[scenario] == pytest.approx(beta(25, 3).cdf(22 + math.degrees(math.atan(k))), abs=0.004)
    assert found[0] == max(found)


def test_base_damage_follows_the_bearing_capacity_and_so_does_the_default_tensile_strength():
    block = {**BLOCK, "height": 20, "dip": 0, "cav_front": 2, "sigma_c": 2800, "sigma_c_sd": 700}
    # The contact is 4 m of 6, so p = 750·(1 ± 1.5) kPa: tension of 375 needs a σc of nine times that.
    derived, given = (run("probability", [block], SIGMA_T=own, SCENARIO=DRY)[0] for own in (None, 1000))
    assert derived["pf_damage"] == pytest.approx(lognormal(2800, 700).cdf(9 * 375), abs=0.004)
    assert given["pf_damage"] == pytest.approx(lognormal(2800, 700).cdf(1875), abs=0.004)
    assert (given["pf_rock"], given["pf_input"]) == (0, "sigma_c") and 0 < given["pf_err"] < given["pf_dmg_err"]


def test_defaults_that_come_from_the_height_follow_its_samples():
    cut = {"height": 20, "face_angle": 80, "dip": 10, "dip_dir": 0, "face_az": 0, "cohesion": 20, "friction": 30}
    (row,) = run("probability", [{**cut, "height_sd": 6}], SAMPLES=64, SCENARIO=2)
    heights = samples_of("fissure", {**cut, "height_sd": 6})["height"]
    fails = [each["fos_fiss"] < 1 for each in run("fissure", [{**cut, "height": own} for own in heights[:512]])]
    assert 0.1 < row["pf_fiss"] == pytest.approx(np.mean(fails), abs=0.02)
    values = samples_of("undrained", {**CLAY, "height_sd": 1})
    np.testing.assert_allclose(values["firm_depth"], 2 * values["height"])


def test_clay_matches_the_closed_form_of_two_lognormals():
    (row,) = run("probability", [CLAY], CU_SD=12, UNIT_WT_SD=1.9, SCENARIO=DRY)
    strength, weight = math.log(1 + 0.25**2), math.log(1 + 0.1**2)
    reliability = (math.log(row["fos_undr"]) + (weight - strength) / 2) / math.sqrt(strength + weight)
    assert 0.02 < row["pf_undr"] == pytest.approx(stats.norm.cdf(-reliability), abs=row["pf_err"])
    assert row["pf_input"] == "cu"


@pytest.mark.parametrize(
    ("name", "column", "feature", "spreads"),
    [
        ("fissure", "pf_fiss", BEDDED, {"cohesion": 20, "height": 3, "dip_dir": 20, "crack_fill": 0.2}),
        ("wedge", "pf_wedge", FILL, {"fill_c": 8, "fill_phi": 4, "friction": 4, "dip": 2, "face_angle": 3}),
        ("undrained", "pf_undr", CLAY, {"cu": 10, "height": 1.5, "face_angle": 8, "slide_wid": 15}),
        ("hoekbrown", "pf_hb", ROCK, {"ucs": 6, "gsi": 6, "face_angle": 5, "crest_ang": 8}),
    ],
)
def test_the_probability_is_the_share_of_samples_that_the_single_algorithm_fails(name, column, feature, spreads):
    uncertain = {**feature, **{f"{key}_sd": sd for key, sd in spreads.items()}}
    values = samples_of(name, uncertain, 64)
    each = run(name, [{**feature, **{key: values[key][k] for key in spreads}} for k in range(64)])
    (row,) = run("probability", [uncertain], SAMPLES=64)
    assert 0 < row[column] == np.mean([sample["susc"] == "high" for sample in each]) < 1


def test_a_dump_on_a_dem_matches_the_wedge_algorithm_on_each_sample(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(height=20, angle=33), half=200)
    dump = {key: value for key, value in FILL.items() if key not in ("height", "face_angle")}
    dump |= {"wkt": outline(length=4, width=90, out=32), "friction": 17}
    spreads = {"friction_sd": 4, "dip_sd": 3, "face_angle_sd": 2}
    values = samples_of("wedge", {**FILL, "friction": 17, **spreads}, 32)
    each = run(
        "wedge", [{**dump, "friction": values["friction"][k], "dip": values["dip"][k]} for k in range(32)], DEM=dem
    )
    row, plane = run("probability", [{**dump, **spreads}, {**FILL, **spreads}], DEM=dem, SAMPLES=32)
    assert 0.1 < row["pf_wedge"] == np.mean([sample["susc"] == "high" for sample in each]) < 0.9
    assert "face_angle_sd not used" in row["pf_note"] and plane["pf_wedge"] > 0


def test_a_measured_height_takes_a_spread(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(height=20))
    block = {"wkt": outline(), "cav_front": 0, "mechanisms": "rockfall"}
    (row,) = run("probability", [block], DEM=dem, HEIGHT_SD=4, SIGMA_C=600, SCENARIO=DRY)
    assert row["pf_damage"] == pytest.approx(lognormal(row["used_h"], 4).sf(600 / 25), abs=0.004)


def test_correlation_joins_cohesion_and_friction():
    spreads = {"cohesion": 3, "cohesion_sd": 1.5, "friction_sd": 3, "fill_c_sd": 3, "fill_phi_sd": 3}
    values = samples_of("wedge", {**FILL, **spreads}, 4096, -0.6)
    for pair in (("cohesion", "friction"), ("fill_c", "fill_phi")):
        assert stats.spearmanr(*map(values.get, pair))[0] == pytest.approx(6 / math.pi * math.asin(-0.3), abs=0.01)
    found = [run("probability", [{**BLOCK, **spreads}], CORRELATION=own, SCENARIO=DRY)[0] for own in (-0.8, 0, 1)]
    assert found[0]["pf_rock"] < found[1]["pf_rock"] < found[2]["pf_rock"]


def test_a_feature_does_not_depend_on_the_others_or_their_spreads():
    features = [
        {**BLOCK, "friction_sd": 3, "cav_front": 1, "cav_front_sd": 0.4},
        {**BLOCK, "dip_sd": 4},
        {**BEDDED, "cohesion_sd": 20},
        {**FILL, "fill_phi_sd": 4, "friction_sd": 3},
        {**FILL, "height_sd": 5, "cohesion_sd": 4},
        {**CLAY, "cu_sd": 12, "height_sd": 1},
        {**ROCK, "gsi_sd": 6},
    ]
    together = [results(row) for row in run("probability", features, SAMPLES=64)]
    assert all("pf_max" in row for row in together)
    assert [results(row) for row in run("probability", features[::-1], SAMPLES=64)] == together[::-1]
    assert [results(run("probability", [feature], SAMPLES=64)[0]) for feature in features] == together


def test_impossible_samples_are_reported_and_count_as_failures():
    block = {**BLOCK, "dip": 0, "free_sides": "front,back", "cav_front": 2.5, "cav_back": 2.5, "block_wid_sd": 1}
    hill = {**ROCK, "ucs": 100, "gsi": 70, "face_angle": 40, "crest_ang": 35, "face_angle_sd": 5}
    log = Log()
    rows = run("probability", [block, hill], log, SCENARIO=DRY)
    for row, share in zip(rows, (lognormal(6, 1).cdf(5), beta(40, 5).cdf(35))):
        assert row["pf_max"] == row["pf_invalid"] == pytest.approx(share, abs=0.004)
        assert "impossible" in row["pf_note"] and "impossible" in row["fos_note"]
    assert any("2 features have impossible samples" in line for line in log.info)


def test_a_value_on_its_limit_is_never_made_safer():
    sliding, level = {**BLOCK, "friction": 21}, {**BLOCK, "dip": 0, "dip_dir": None, "friction": 5}
    bare, tilted, confined, vertical = run(
        "probability",
        [
            {**sliding, "cohesion_sd": 20},
            {**level, "dip_sd": 10},
            {**BLOCK, "cav_left_sd": 3},
            {**ROCK, "face_angle": 90, "face_angle_sd": 5},
        ],
        SCENARIO=DRY,
    )
    assert bare["pf_rock"] == 1 and "narrowed to 0" in bare["pf_note"]
    assert 0.05 < tilted["pf_rock"] < stats.norm.sf(0.5) / 2 and "every direction" in tilted["pf_note"]
    assert confined["pf_rock"] == 0 and "cav_left_sd not used" in confined["pf_note"]
    assert vertical["pf_invalid"] == 0 and vertical["pf_hb"] == (vertical["fos_hb"] < 1)


def test_the_input_that_matters_most_is_named_when_nothing_fails():
    safe = {**BLOCK, "dip": 8, "friction": 35, "unit_wt_sd": 5, "friction_sd": 0.5}
    rows = run(
        "probability",
        [{**safe, "dip_sd": 0.01}, {**safe, "dip_sd": 2}, {**safe, "dip_dir_sd": 40}, {**safe, "friction_sd": None}],
        SCENARIO=DRY,
        SIGMA_C=1e5,
    )
    assert [(row["pf_rock"], row["pf_err"]) for row in rows] == [(0, pytest.approx(1 - 0.025 ** (1 / 512)))] * 4
    assert [row["pf_input"] for row in rows] == ["friction", "dip", "dip_dir", "unit_wt"]


def test_an_effect_that_is_not_monotonic_is_seen():
    scores = sampling.normal_scores(3, 512, 0)
    factors = np.array([2 - scores[1] ** 2 + 0.3 * scores[0], np.full(512, 1.5), np.full(512, np.inf)])
    assert sampling.most_telling(factors, scores, np.ones((3, 3), bool)).tolist() == [1, -1, -1]


def test_without_a_spread_the_run_stops(tmp_path):
    output = tmp_path / "out.gpkg"
    for feature, parameters in (
        (BLOCK, {}),
        (BLOCK, {"DIP_SD": 0}),
        ({**BLOCK, "dip_sd": None}, {}),
        (BLOCK, {"CU_SD": 5}),
    ):
        with pytest.raises(QgsProcessingException, match=r"No spread is given.*friction_sd"):
            process("probability", INPUT=[feature], OUTPUT=str(output), **parameters)
    with pytest.raises(QgsProcessingException, match="FRICTION_SD"):
        process("probability", INPUT=[BLOCK], OUTPUT=str(output), FRICTION_SD=-1)
    assert not output.exists()
    for name, value in (("samples", 10**6), ("samples", 100.5), ("seed", -1), ("correlation", 1.1), ("scenario", "x")):
        with pytest.raises(InputError, match=name.upper()):
            Probability(**{name: value})


def test_what_has_no_probability_never_looks_safe():
    safe = {**BLOCK, "dip": 5, "friction_sd": 2}
    unsurveyed = {**safe, "cav_front": None, "mechanisms": None, "water": "dry"}
    features = [{**safe, "friction_sd": sd} for sd in (None, "wide", -1, 0)] + [unsurveyed, {**unsurveyed, "dip": 30}]
    none, text, negative, exact, partly, likely, nothing = run("probability", [*features, {**safe, "height": -1}])
    for row, why in (
        (none, "no input of this"),
        (text, "not a number"),
        (negative, "out of range"),
        (nothing, "height"),
    ):
        assert results(row).keys() == {"pf_note"} and why in row["pf_note"] and why in row["fos_note"]
    assert [row["susc"] for row in (none, text, negative, nothing)] == ["low", "unknown", "unknown", "unknown"]
    assert exact["pf_max"] == 0 and "only 0 or 1" in exact["pf_note"]
    assert (partly["pf_fiss"], partly["pf_max"]) == (0, None) and "rockfall has no probability" in partly["pf_note"]
    assert likely["pf_max"] > 0.9 and likely["pf_mode"] == "fissure"


def test_a_layer_that_is_empty_or_that_no_mechanism_fits():
    (row,) = run("probability", [{"height": 10}], FRICTION_SD=2)
    assert (row["susc"], row["pf_max"]) == ("unknown", None) and "no mechanism fits" in row["pf_note"]
    assert run("probability", layer_of([], "Point"), FRICTION_SD=2, CAV_FRONT=1) == []
    assert run("forecast", layer_of([], "Point"), CAV_FRONT=1) == []


def test_a_dump_on_a_base_raster_takes_spreads_of_height_and_strength(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(height=20, angle=33), half=200)
    base = write_dem(tmp_path / "base.tif", lambda east, north: 480 + 0 * east, half=200)
    dump = {"wkt": outline(length=4, width=90, out=32), "fill_c": 10, "fill_phi": 30, "cohesion": 10, "friction": 14}
    options = {"BASE": base, "SAMPLES": 512, "SCENARIO": DRY}  # under 1% fail
    (row,) = run("probability", [dump], DEM=dem, HEIGHT_SD=8, DIP_SD=3, **options)
    # A dump twice as large stands as one of half the cohesion does.
    limit = lognormal(row["used_h"], 8).isf(row["pf_wedge"]) / row["used_h"]
    (weaker,) = run("wedge", [{**dump, "fill_c": 10 / limit, "cohesion": 10 / limit}], DEM=dem, BASE=base)
    assert 0 < row["pf_wedge"] < 1 and weaker["fos_wedge"] == pytest.approx(1, abs=0.02)
    assert row["pf_input"] == "height" and "dip_sd not used" in row["pf_note"]


def test_a_mechanism_of_an_earlier_step_that_is_left_out_leaves_no_stale_probability():
    both = {**BEDDED, **ROCK, "mechanisms": None, "dip_dir": 270, "gsi_sd": 5, "friction_sd": 2}
    first = process("probability", INPUT=[both], SAMPLES=32)["OUTPUT"]
    (row,) = run("probability", first, MECHANISMS="fissure")
    assert "pf_hb" not in row and (row["pf_fiss"], row["pf_max"]) == (0, None)


def test_names_that_a_shapefile_has_cut(tmp_path):
    def shapefile(name, feature):
        layer = layer_of([{**feature, "wkt": outline()}])
        return process("native:savefeatures", INPUT=layer, OUTPUT=str(tmp_path / f"{name}.shp"))["OUTPUT"]

    feature = {**BEDDED, "face_angle": 70, "friction_sd": 3, "cohesion_sd": 20}
    assert results(run("probability", shapefile("cut", feature))[0]) == results(run("probability", [feature])[0])
    feature["face_angle_sd"] = 8
    path = shapefile("numbered", feature)
    with pytest.raises(QgsProcessingException, match="face_ang_1 may be face_angle_sd"):
        run("probability", path)
    assert results(run("probability", path, FACE_ANGLE_SD="face_ang_1")[0]) == results(run("probability", [feature])[0])


def test_the_output_has_the_screening_and_is_styled(tmp_path):
    block = {**BLOCK, "wkt": outline(), "friction_sd": 3}
    features, path = [block, {**block, "dip": 2}, {**block, "height": None}], str(tmp_path / "out.gpkg")
    process("probability", INPUT=features, OUTPUT=path)
    layer = QgsVectorLayer(path)
    for row, plain in zip(rows_of(layer), run("screen", features)):
        assert all(row[name] == plain[name] for name in plain if not name.startswith(("geometry", "rs_input")))
    assert {"Probability, base damage", "Susceptibility"} <= set(layer.listStylesInDatabase()[2])
    context, labels, tips = layer.createExpressionContext(), [], []
    for feature in layer.getFeatures():
        context.setFeature(feature)
        rules = layer.renderer().rootRule().children()
        labels += [rule.label() for rule in rules if QgsExpression(rule.filterExpression()).evaluate(context)]
        tips.append(QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context))
    assert labels == ["10 – 50%", "No sample failed", "Unknown: not computed, may be high"]
    assert "0.007" in tips[1] and "friction" in tips[1]
