"""The jobs that work feature by feature."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from typing import Any

import geopandas
import pandas

from ..screening.jobs.bedding import Bedding
from ..screening.jobs.explain.job import Explanation
from ..screening.jobs.forecast.chart import check_chart, write_chart
from ..screening.jobs.forecast.job import Forecast
from ..screening.jobs.probability.job import Probability
from ..screening.jobs.remedies.job import Remedying
from ..screening.jobs.screen.job import Screening
from ..screening.jobs.template import template_columns
from ..screening.mechanisms import OPTIONS, Mechanism, all_mechanisms
from ..screening.report.page import check_report_path, write_page
from ..screening.report.sheets.page import sheets_html
from .frames import result_series
from .keywords import read_options, take_options, z_unit_of
from .per_feature import run_job


def screen(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Every mechanism that applies, per feature.

    `dem` and `base` are paths or open rasterio datasets; `geology` and `attitudes` are GeoDataFrames, and
    `joint_sets` is a frame or the path of a text file. With `lines=True` the result is a pair: the features, and
    their critical fissures and slip surfaces. `weight_model=1` weighs blocks as the published table does.
    `all_columns=True` keeps the columns of mechanisms that fit no feature, so that every partition gets the same.
    """
    return _screen(None, frame, dem, inputs)


def forecast(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Cavity growth: the retreat at which each block turns moderate and high, and the years until then.

    Takes what `rockfall` does, and `years`, `retreat_mm`, `scenario` and `chart` (a path). The site's critical retreat
    ratio is in `result.attrs["critical_ratio"]`.
    """
    options = read_options(inputs)
    job, chart = Forecast(**take_options(options, "years", "scenario", *OPTIONS)), options.pop("chart", None)
    if chart:
        check_chart(os.fspath(chart))
    result = run_job(job, frame, dem, options)
    if chart:
        write_chart(job, os.fspath(chart))
    result.attrs["critical_ratio"] = job.statistics()
    return result


def probability(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Probability of failure. Takes what `screen` does, standard deviations such as `friction_sd`, and `samples`,
    `seed`, `correlation` and `scenario`."""
    options = read_options(inputs)
    job = Probability(**take_options(options, "samples", "seed", "correlation", "scenario", *OPTIONS, "all_columns"))
    return run_job(job, frame, dem, options)


def remedies(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """The support, drainage, cutting back or underpinning that would bring each feature to its target.

    Takes what `screen` does, `anch_dip`, and `observed` ("standing" or "failed") for a back-analysis.
    """
    options = read_options(inputs)
    return run_job(Remedying(**take_options(options, *OPTIONS, "all_columns")), frame, dem, options)


def explain(frame: Any, dem: Any = None, **inputs: Any) -> str:
    """Calculation sheets for up to 200 screened features, road segments or sites, as HTML with an A4 page for each.

    `report` is a path to write that to, and `worked` the name of the mechanism to work out, if not the governing one.
    An input that is given as for `screen` takes the place of what the frame remembers.
    """
    options = read_options(inputs)
    job, report = Explanation(**take_options(options, "worked", *OPTIONS)), options.pop("report", None)
    if report:
        check_report_path(report)
    run_job(job, frame, dem, options)
    page = sheets_html(job.sheets)
    if report:
        write_page(report, page)
    return page


def bedding(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Dip and dip direction of contact traces, or of polygons on bedding. Without a DEM, their own Z is used."""
    options = read_options(inputs)
    return run_job(Bedding(z_unit_of(options.get("z_unit", 0))), frame, dem, options)


def template(crs: Any, mechanisms: Any = None) -> Any:
    """An empty frame with the survey columns of some mechanisms, such as "rockfall,fissure"; by default, of all."""
    return geopandas.GeoDataFrame(
        result_series(template_columns(mechanisms), [], pandas.RangeIndex(0)), geometry=[], crs=crs
    )


def _screen(only: str | None, frame: Any, dem: Any, inputs: Mapping[str, Any]) -> Any:
    options = read_options(inputs)
    job = Screening(only, with_lines=options.pop("lines", False), **take_options(options, *OPTIONS, "all_columns"))
    return run_job(job, frame, dem, options)


def _function_of(mechanism: Mechanism) -> Callable[..., Any]:
    def run(frame: Any, dem: Any = None, **inputs: Any) -> Any:
        return _screen(mechanism.name, frame, dem, inputs)

    # Named as if it were written out in the package, where help() and pickle look for it.
    run.__name__ = run.__qualname__ = mechanism.name
    run.__module__ = __name__.rpartition(".")[0]
    run.__doc__ = "\n\n".join([*mechanism.help, "Arguments as for `screen`."])
    return run


MECHANISM_FUNCTIONS = {mechanism.name: _function_of(mechanism) for mechanism in all_mechanisms()}
