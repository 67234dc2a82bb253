"""Writes stored_work.tar.xz beside this file. Run it with `scripts/python` of a checkout of commit 18f3d50.

Nothing here is a real place: a 20 m cut at 60° runs along the north side of a straight road.
"""

import io
import os
import runpy
import tarfile
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsFeature, QgsGeometry, QgsProcessingModelAlgorithm, QgsVectorLayer

from rockscreen.plugin.headless import start

CRS, NORTH = "EPSG:31255", 250_000  # the road runs east, across the grid's central meridian
TOE, CREST = 6.0, 17.5  # m north of the road
FACE = {"height": 20, "face_angle": 60, "crest_ang": 0, "face_az": 180}
BLOCK = {"mechanisms": "rockfall", "height": 8, "block_len": 8, "block_wid": 6, "face_az": 180, "dip": 5}
BLOCK |= {"dip_dir": 170, "free_sides": "front", "cohesion": 70, "friction": 25, "sigma_c": 2300}
BEDS = {"mechanisms": "fissure", **FACE, "dip": 20, "dip_dir": 180, "water": "drained", "crack_x": 10}
FILL = {"mechanisms": "wedge", "unit_wt": 19, "fill_c": 5, "fill_phi": 35, "dip": 3, "dip_dir": 180}
CLAY = {"mechanisms": "undrained", **FACE, "unit_wt": 19, "slide_wid": 30}
ROCK = {"mechanisms": "hoekbrown", "mi": 10, "disturb": 0.7}
SURVEY = {
    "block 1": {**BLOCK, "cav_front": 0.3, "remarks": "Überhang, 岩腔; “fresh” & dry"},
    "block 2": {**BLOCK, "cav_front": 2.2, "cav_right": 0.5, "free_sides": "front,right"},
    "block 3": {**BLOCK, "cav_front": 4.2},
    "block 4": {**BLOCK, "remarks": "Cavity not surveyed"},
    "beds 1": {**BEDS, "cohesion": 20, "friction": 18},
    "beds 2": {**BEDS, "cohesion": 120, "friction": 35},
    "fill 1": {**FILL, "cohesion": 10, "friction": 12},
    "fill 2": {**FILL, "fill_c": 60, "cohesion": 80, "friction": 30},
    "clay 1": {**CLAY, "cu": 45},
    "clay 2": {**CLAY, "cu": 130, "cu_grad": 1.5},
    "rock 1": {**ROCK, **FACE, "ucs": 5, "gsi": 20},
    "rock 2": {**ROCK, **FACE, "ucs": 60, "gsi": 55},
    "rock 3": {**ROCK, "ucs": 25, "gsi": 35, "remarks": "Measured on the DEM"},
}


def box(west, east, south, north):
    corners = [(west, south), (east, south), (east, north), (west, north), (west, south)]
    return f"POLYGON (({', '.join(f'{x} {NORTH + y}' for x, y in corners)}))"


def write_dem():
    north = np.arange(80, -40, -1) - 0.5
    z = np.tile(300 + np.clip((north[:, None] - TOE) * 20 / (CREST - TOE), 0, 20), 320)
    dem = gdal.GetDriverByName("GTiff").Create("dem.tif", 320, 120, 1, gdal.GDT_Float32, ["COMPRESS=DEFLATE"])
    reference = osr.SpatialReference()
    reference.SetFromUserInput(CRS)
    dem.SetProjection(reference.ExportToWkt())
    dem.SetGeoTransform((-160, 1, 0, NORTH + 80, 0, -1))
    dem.SetMetadataItem("TIFFTAG_IMAGEDESCRIPTION", "Generated terrain; no real place")
    dem.GetRasterBand(1).WriteArray(z)


def fill(layer, rows):
    """Adds pairs of a geometry and its cells, as an edit session does."""
    layer.startEditing()
    for shape, cells in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(shape))
        for name, value in cells.items():
            feature[name] = value
        layer.addFeature(feature)
    assert layer.commitChanges()
    return layer


def write_layers(run):
    def save(name, kind, fields, rows):
        layer = fill(QgsVectorLayer(f"{kind}?crs={CRS}&field={'&field='.join(fields)}", "", "memory"), rows)
        run("native:savefeatures", {"INPUT": layer, "OUTPUT": os.path.abspath(name)})

    road = f"LINESTRING (-140 {NORTH}, 140 {NORTH})"
    save("road.geojson", "LineString", ["name:string"], [(road, {"name": "Generated road"})])
    units = [
        (box(-160, 0, -40, 80), {"name": "Generated weak rock", "ucs": 1, "gsi": 12, "mi": 7}),
        (box(0, 160, -40, 80), {"name": "Generated sound rock", "ucs": 100, "gsi": 70, "mi": 15}),
    ]
    save("geology.geojson", "Polygon", ["name:string", "ucs:double", "gsi:double", "mi:double"], units)

    survey = run("rockscreen:template", {"CRS": CRS, "OUTPUT": os.path.abspath("survey.gpkg")})["OUTPUT"]
    rows = []
    for place, (name, cells) in enumerate(SURVEY.items()):
        middle, front = -120 + 20 * place, CREST if name.startswith("block") else TOE
        rows.append((box(middle - 4, middle + 4, front, CREST + 6), {"name": name, **cells}))
    fill(QgsVectorLayer(survey), rows)


def write_results(run):
    for algorithm, output, more in (
        ("screen", "screened.gpkg", {}),
        ("screen", "screened.shp", {}),
        ("forecast", "forecast.gpkg", {}),
        ("probability", "probability.gpkg", {"SAMPLES": 32, "FRICTION_SD": 3, "CU_SD": 10, "GSI_SD": 5}),
        ("corridor", "ranked_road.gpkg", {"INPUT": "screened.gpkg", "ROAD": "road.geojson", "ROAD_ID": "name"}),
    ):
        parameters = {"INPUT": "survey.gpkg", "DEM": "dem.tif", "OUTPUT": os.path.abspath(output), **more}
        run(f"rockscreen:{algorithm}", parameters)


def write_model():
    """What "Open the corridor model in the modeler" and then "Save Model as" do."""
    from rockscreen.processing_provider.models import SCREEN_CORRIDOR, load

    model = QgsProcessingModelAlgorithm()
    load(model, SCREEN_CORRIDOR)
    assert model.toFile("corridor.model3")


def pack(archive):
    """The stored styles fill megabytes, but are much alike. Once packed, no file changes by being opened."""
    with tarfile.open(archive, "w:xz") as packed:
        for path in sorted(Path().iterdir()):
            entry = tarfile.TarInfo(path.name)  # with no owner and no date
            entry.size = path.stat().st_size
            packed.addfile(entry, io.BytesIO(path.read_bytes()))


if __name__ == "__main__":
    here = Path(__file__).resolve().parent
    start()
    import processing

    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        write_dem()
        write_layers(processing.run)
        write_results(processing.run)
        write_model()
        runpy.run_path(str(here / "user_script.py"))["main"]("user_script.json")
        for litter in ("report.html", "dem.tif.aux.xml"):
            Path(litter).unlink(missing_ok=True)
        pack(here / "stored_work.tar.xz")
        os.chdir(here)
