"""The styles inside a GeoPackage, through GDAL.

Once QGIS 3.22 has listed them itself, it may crash on opening that file again after a change.
"""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from osgeo import gdal

_STYLES = "layer_styles"


def remove_styles(path: str, table: str, names: Collection[str]) -> None:
    """Those of a table that have these names. Without `table`, that is the file's first."""
    with suppress(RuntimeError):  # saving the new ones will then fail too, and say why
        file = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_UPDATE)
        styles = file.GetLayerByName(_STYLES) if file else None
        if styles is not None:
            table = table or file.GetLayer(0).GetName()
            for number in [
                own.GetFID() for own in styles if own["f_table_name"] == table and own["styleName"] in names
            ]:
                styles.DeleteFeature(number)


def has_own_styles(path: Path) -> bool:
    """Whether it is a GeoPackage with a style inside for every layer, which QGIS prefers to a .qml file."""
    with suppress(RuntimeError):
        file = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_RASTER) if path.suffix.lower() == ".gpkg" else None
        styles = file.GetLayerByName(_STYLES) if file else None
        if file and styles is not None and not file.RasterCount and not file.GetSubDatasets():
            tables = {file.GetLayer(number).GetName() for number in range(file.GetLayerCount())}
            return tables <= {_STYLES, *(own["f_table_name"] for own in styles)}
    return False
