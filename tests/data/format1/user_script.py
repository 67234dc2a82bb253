"""A script as a user of the first release wrote it. It must keep working unchanged.

It runs in a folder with the generated data, and writes what it gets to the JSON file that it is given.
"""

import json
import sys
import warnings

import geopandas
import pandas
from shapely.geometry import LineString

from rockscreen import api
from rockscreen.plugin.headless import start


def with_the_api():
    survey, road, geology = map(geopandas.read_file, ("survey.gpkg", "road.geojson", "geology.geojson"))
    blocks, beds, fills, clays, rocks = (
        survey[survey["mechanisms"] == name] for name in ("rockfall", "fissure", "wedge", "undrained", "hoekbrown")
    )
    screened, lines = api.screen(survey, "dem.tif", lines=True, all_columns=True)
    sections = api.sections(road, "dem.tif", road_id="name", spacing=70, distance=60)
    ranked, reaching = api.corridor(road, screened, "dem.tif", segment_length=40, features=True, report="report.html")
    forecast = api.forecast(blocks, years=100, retreat_mm=8)
    trace = LineString([(0, 250_000, 300), (40, 250_000, 300), (40, 250_030, 310), (0, 250_040, 313.3)])
    tables = {
        "screen": screened,
        "screen lines": lines,
        "rockfall": api.rockfall(blocks, weight_model=1, KH=0.1),
        "fissure": api.fissure(beds, water="dry", cohesion="cohesion"),
        "wedge": api.wedge(fills, "dem.tif"),
        "undrained": api.undrained(clays, cu=[50, 90]),
        "hoekbrown": api.hoekbrown(rocks, dem="dem.tif", disturb=0),
        "forecast": forecast,
        "probability": api.probability(blocks, friction_sd=3, samples=32, seed=1),
        "bedding": api.bedding(geopandas.GeoDataFrame(geometry=[trace], crs=survey.crs)),
        "sections": sections,
        "screen sections": api.screen(sections, geology=geology),
        "corridor": ranked,
        "corridor features": reaching,
        "template": api.template(survey.crs, "rockfall,fissure"),
    }
    results = {
        name: {column: json.loads(table[column].to_json(orient="values")) for column in table if column != "geometry"}
        for name, table in tables.items()
    }
    possible = api.kinematics("dem.tif", pandas.DataFrame({"dip": [45], "dip_dir": [180]}), friction=30)
    results["kinematics"] = {"north to south": possible[60:80, 160].tolist()}
    results["attrs"] = {name: [] for name in forecast.attrs}

    try:
        api.rockfall(blocks, frction=30)
    except api.InputError as error:
        results["error"] = {"caught": [isinstance(error, ValueError), "frction" in str(error)]}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", api.RockScreenWarning)
        api.sections(road, "dem.tif", spacing=140, distance=300)  # farther than the DEM goes
    results["warning"] = {"caught": [any(issubclass(own.category, api.RockScreenWarning) for own in caught)]}
    return results


def with_qgis():
    application, _plugin = start()
    import processing

    layer = processing.run("rockscreen:rockfall", {"INPUT": "survey.gpkg", "OUTPUT": "TEMPORARY_OUTPUT"})["OUTPUT"]
    factors = [feature["fos_co_dry"] or None for feature in layer.getFeatures()]
    return {"fos_co_dry": factors, "provider": [application.processingRegistry().providerById("rockscreen").id()]}


def main(path):
    results = {**with_the_api(), "headless": with_qgis()}
    with open(path, "w", encoding="utf-8") as file:
        file.write("{\n" + ",\n".join(f'"{name}": {json.dumps(own)}' for name, own in results.items()) + "\n}\n")


if __name__ == "__main__":
    main(sys.argv[1])
