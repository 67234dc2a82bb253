"""The files for a crew."""

from __future__ import annotations

import os
import warnings
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import pandas

from ..i18n import tr
from ..screening.fieldpack.folder import PackFolder
from ..screening.fieldpack.sites import Visit, plan_visit
from .frames import columns_of, has_geometry, result_series, shapes_of
from .keywords import read_options, refuse_rest
from .log import tell
from .projections import crs_of


def fieldpack(sites: Any, output: str | os.PathLike, **inputs: Any) -> dict[str, Path]:
    """Writes the first sites of `corridor(..., sites=True)` into the folder `output`, for a crew.

    Takes `count`, `title` and `mechanisms`. Returns the paths, under "spreadsheet", "gpx", "kml" and "survey". A file
    that has been changed since a pack wrote it is kept, and the new one gets a number.

    This pack has no PDF and no project, and its survey layer has the columns and the sites but no form: those are made
    by QGIS. Run `rockscreen:fieldpack` for them.
    """
    options = read_options(inputs)
    refuse_rest(options, ("count", "title", "mechanisms"))
    crs = sites.crs if has_geometry(sites) else None
    visit = plan_visit(shapes_of(sites, crs), columns_of(sites), crs_of(crs), **options)
    with PackFolder(output) as folder, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")  # the visit has its own warning
        folder.write_lists(visit)
        _survey(visit, crs).to_file(folder.place_for("SURVEY"), driver="GPKG", layer="survey")
    lacking = tr("Without QGIS the pack has no PDF and no project, and its survey layer has no form.")
    tell([visit.summary(), lacking], [*visit.warnings, *folder.warnings()])
    return {name.lower(): path for name, path in folder.written.items()}


def _survey(visit: Visit, crs: Any) -> Any:
    columns, rows = visit.survey_columns(), visit.survey_rows()
    table = {column.name: np.array([row.get(column.name) for row in rows], object) for column in columns}
    points = geopandas.points_from_xy([site.x for site in visit.sites], [site.y for site in visit.sites])
    series = result_series(columns, [table], pandas.RangeIndex(len(rows)))
    return geopandas.GeoDataFrame(series, geometry=points, crs=crs)
