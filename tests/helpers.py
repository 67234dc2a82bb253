"""Generated terrain and layers, and running algorithms on them. Needs the `qgis` fixture."""

import math
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QVariant

from rockscreen.processing_provider.compat import field_of
from rockscreen.screening.catalogue.columns import Column

gdal.UseExceptions()

# On the central meridian of a transverse Mercator grid with scale 1, so grid metres and north are true ones.
CRS = "EPSG:31255"
X0, Y0 = 0.0, 250_000.0
DATA = Path(__file__).parent / "data"


def field_data(*parts):
    """A file of the real data that is kept beside the checkout; the test is skipped without it."""
    path = Path(__file__).resolve().parents[2].joinpath("shared", "field-data", *parts)
    if not path.exists():
        pytest.skip("the field data are not here")
    return str(path)


def write_raster(path, z, geotransform, crs=CRS, nodata=None, kind=gdal.GDT_Float32):
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), z.shape[1], z.shape[0], 1, kind)
    dataset.SetGeoTransform(geotransform)
    if crs:
        reference = osr.SpatialReference()
        reference.SetFromUserInput(crs)
        dataset.SetProjection(reference.ExportToWkt())
    if nodata is not None:
        dataset.GetRasterBand(1).SetNoDataValue(nodata)
    dataset.GetRasterBand(1).WriteArray(z)
    return str(path)


def write_dem(path, ground, cell=1.0, half=100.0, cell_y=None, **options):
    """A DEM of `ground(east, north)`, in metres from (X0, Y0)."""
    cell_y = cell_y or cell
    east = np.arange(-half, half, cell) + cell / 2
    north = np.arange(half, -half, -cell_y) - cell_y / 2
    z = ground(*np.meshgrid(east, north))
    return write_raster(path, z, (X0 - half, cell, 0, Y0 + half, 0, -cell_y), **options)


def to_face(azimuth, east, north):
    """Right of and out from a face that looks towards `azimuth`."""
    sin, cos = math.sin(math.radians(azimuth)), math.cos(math.radians(azimuth))
    return east * cos - north * sin, east * sin + north * cos


def slope(azimuth=90.0, height=20.0, angle=90.0, crest=0.0, below=0.0, dip=0.0, dip_dir=0.0, top=500.0):
    """Ground with a straight crest through the origin. The top rises at `crest`, or is the plane of `dip`."""

    def ground(east, north):
        _, out = to_face(azimuth, east, north)
        run = height / math.tan(math.radians(angle))
        upper = -out * math.tan(math.radians(crest)) - math.tan(math.radians(dip)) * to_face(dip_dir, east, north)[1]
        lower = -height - (out - run) * math.tan(math.radians(below))
        face = -out * math.tan(math.radians(min(angle, 89.9999)))
        return top + np.where(
            out > run, lower, np.maximum(np.minimum(upper, face), -height * (out > 0) - 1e4 * (out <= 0))
        )

    return ground


def wkt(kind, points, azimuth=0.0):
    """A POINT, LINESTRING or POLYGON from (right, out) points of a face that looks towards `azimuth`."""
    points = [*points, points[0]] if kind == "POLYGON" else points
    pairs = (to_face(-azimuth, right, out) for right, out in points)
    text = ", ".join(f"{X0 + east:.17g} {Y0 + north:.17g}" for east, north in pairs)
    return f"{kind} (({text}))" if kind == "POLYGON" else f"{kind} ({text})"


def outline(azimuth=90.0, length=8.0, width=6.0, out=0.0, right=0.0):
    """A rectangle whose front edge lies `out` beyond the crest of `slope`."""
    a, b = right - length / 2, right + length / 2
    return wkt("POLYGON", [(a, out), (b, out), (b, out - width), (a, out - width)], azimuth)


def layer_of(rows, geometry=None, crs=CRS):
    """A memory layer from dicts; the key "wkt" is the geometry. A column with any text in it is a text column."""
    shapes = [row.get("wkt") for row in rows]
    geometry = geometry or next((text.split("(")[0].replace(" ", "") for text in shapes if text), "None")
    layer = QgsVectorLayer(geometry, "features", "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs or ""))
    names = [name for name in dict.fromkeys(name for row in rows for name in row) if name != "wkt"]
    text = {name for name in names if any(isinstance(row.get(name), str) for row in rows)}
    whole = {name for name in names if name.lower() == "fid"} - text
    kinds = [str if name in text else int if name in whole else float for name in names]
    layer.dataProvider().addAttributes([field_of(Column(name, "", kind=kind)) for name, kind in zip(names, kinds)])
    layer.updateFields()
    features = []
    for row, shape in zip(rows, shapes):
        feature = QgsFeature(layer.fields())
        cells = [(name, row.get(name)) for name in names]
        feature.setAttributes(
            [v if v is None or name in whole else str(v) if name in text else float(v) for name, v in cells]
        )
        if shape:
            feature.setGeometry(QgsGeometry.fromWkt(shape))
        features.append(feature)
    assert layer.dataProvider().addFeatures(features)[0]
    return layer


def rows_of(layer):
    """A layer or a path as dicts, with None for NULL and the geometry under "geometry"."""
    layer = QgsVectorLayer(str(layer)) if isinstance(layer, (str, Path)) else layer
    assert layer.isValid()
    names = layer.fields().names()
    return [
        {"geometry": f.geometry(), **{n: None if isinstance(v, QVariant) else v for n, v in zip(names, f.attributes())}}
        for f in layer.getFeatures()
    ]


class Log(QgsProcessingFeedback):
    """Keeps what an algorithm says."""

    def __init__(self):
        super().__init__()
        self.info, self.warnings = [], []

    def pushInfo(self, text):
        self.info.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatal=False):
        self.warnings.append(text)


def process(name, feedback=None, **parameters):
    """Run an algorithm and return its outputs. A list of dicts becomes a layer; OUTPUT is temporary by default."""
    import processing

    parameters = {
        key: layer_of(value) if isinstance(value, list) and value and isinstance(value[0], dict) else value
        for key, value in parameters.items()
    }
    name = name if ":" in name else f"rockscreen:{name}"
    return processing.run(name, {"OUTPUT": "TEMPORARY_OUTPUT", **parameters}, feedback=feedback or Log())


def run(name, features, feedback=None, **parameters):
    """The rows of OUTPUT for some features as INPUT."""
    return rows_of(process(name, feedback, INPUT=features, **parameters)["OUTPUT"])
