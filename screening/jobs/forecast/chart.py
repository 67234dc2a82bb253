"""The chart of a forecast: factor of safety against retreat ratio, and the site's critical ratio."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import numpy as np

from ....i18n import tr
from ....kernels.retreat import DAMAGE, FALL
from ....packages.loading import PackageError, load
from ...inputs.errors import InputError
from .job import Forecast

FORMATS = ("png", "svg", "pdf")

_POINTS = 200  # of a curve
_FACTOR_TICKS = (0.2, 0.5, 1, 2, 5, 10, 20)
_DAMAGE_COLOUR, _COLLAPSE_COLOUR, _INK = "#c98500", "#b2182b", "#252525"


def check_chart(path: str | os.PathLike) -> None:
    """Refuse, before the work starts, a chart that could not be drawn."""
    path = Path(path)
    if path.suffix[1:].lower() not in FORMATS:
        raise InputError(tr("CHART must be a file that ends in .png, .svg or .pdf."))
    if not path.parent.is_dir():
        raise InputError(tr("CHART: the folder {folder} does not exist.").format(folder=path.parent))
    try:
        load("matplotlib.figure")
    except PackageError as error:
        raise InputError(tr("CHART cannot be drawn; leave it out to run without it. {why}").format(why=error)) from None


def write_chart(job: Forecast, path: str | os.PathLike) -> None:
    """The chart of a job that has run."""
    check_chart(path)
    try:
        figure_of(job).savefig(path, dpi=130)
    except OSError as error:
        raise InputError(tr("{name} could not be written: {why}").format(name="CHART", why=error)) from None


def figure_of(job: Forecast) -> Any:
    """A matplotlib figure, made without pyplot, which is not safe outside the main thread."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 7), constrained_layout=True)
    factors, shares = figure.subplots(2, sharex=True, gridspec_kw={"height_ratios": (5, 2)})
    factors.set_title(tr("Cavities grown from zero. Scenario: {scenario}").format(scenario=job.scenario_label))
    factors.set(ylabel=tr("Lowest factor of safety"), yscale="log", ylim=(_FACTOR_TICKS[0], _FACTOR_TICKS[-1]))
    factors.minorticks_off()
    factors.set_yticks(_FACTOR_TICKS)
    factors.set_yticklabels([f"{tick:g}" for tick in _FACTOR_TICKS])
    factors.axhline(1, color=_INK, linewidth=1)
    shares.set(xlabel=tr("Retreat ratio: cavity depth over block size"), ylabel=tr("Blocks no longer low (%)"))
    shares.set(xlim=(0, max(0.6, 1.05 * job.critical_ratios.max(initial=0))), ylim=(0, 102))
    for axes in (factors, shares):
        axes.grid(color="#e6e6e6")
    if job.critical_ratios.size:
        _draw_curves(factors, job)
        _draw_ratios(factors, shares, job)
    else:
        factors.text(0.5, 0.6, tr("No block could be computed"), ha="center", transform=factors.transAxes)
    _choose_font(figure)
    return figure


def _choose_font(figure: Any) -> None:
    """Matplotlib's own font has no Chinese. Take the first installed one that has every character of the chart."""
    from matplotlib import font_manager
    from matplotlib.text import Text

    texts = figure.findobj(Text)
    wanted = {ord(character) for text in texts for character in text.get_text() if not character.isspace()}
    fonts = font_manager.fontManager.ttflist
    regular = [font for font in fonts if font.weight == 400 and font.style == "normal" and "Last" not in font.name]
    for path in (font_manager.findfont(font_manager.FontProperties()), *sorted(font.fname for font in regular)):
        if os.path.isfile(path) and wanted <= font_manager.get_font(path).get_charmap().keys():
            for text in texts:
                text.get_fontproperties().set_file(path)
            return


def _draw_curves(axes: Any, job: Forecast) -> None:
    growth = job.examples()
    count = growth.limit.size
    rows = np.tile(np.arange(count), _POINTS)
    depth = np.outer(np.arange(_POINTS) / _POINTS, growth.limit).ravel()
    ratio = growth.ratio(rows, depth).reshape(_POINTS, count)
    for modes, colour, dashes, label in (
        (DAMAGE, _DAMAGE_COLOUR, "-", tr("Base tension or crushing: moderate below 1")),
        (FALL, _COLLAPSE_COLOUR, "--", tr("Sliding or toppling: high below 1")),
    ):
        lowest = np.fmin.reduce(growth.factors(rows, depth, modes)).reshape(_POINTS, count)
        axes.plot(ratio, lowest, dashes, color=colour, linewidth=0.8, alpha=float(np.clip(15 / count, 0.3, 1)))
        axes.plot([], [], dashes, color=colour, label=label)
    title = tr("{shown} of {total} blocks").format(shown=count, total=job.critical_ratios.size)
    axes.legend(loc="upper right", title=title, framealpha=0.95)


def _draw_ratios(factors: Any, shares: Any, job: Forecast) -> None:
    """The share of all blocks that are past their critical ratio, and the statistics of that ratio."""
    ratios = np.sort(job.critical_ratios)
    steps = np.linspace(*shares.get_xlim(), 5 * _POINTS)
    shares.fill_between(
        steps, 100 * np.searchsorted(ratios, steps, "right") / ratios.size, color="#f5b841", step="post"
    )
    statistics = job.statistics()
    for name, dashes, label in (
        ("min", ":", tr("least {ratio:.2f}")),
        ("median", "-.", tr("median {ratio:.2f}")),
        ("mean", "-", tr("mean {ratio:.2f}")),
        ("max", ":", tr("greatest {ratio:.2f}")),
    ):
        line = {"color": _INK, "linestyle": dashes, "linewidth": 1}
        factors.axvline(statistics[name], **line)
        shares.axvline(statistics[name], label=label.format(ratio=statistics[name]), **line)
    shares.legend(loc="lower right", title=tr("Critical ratio"), framealpha=0.95)
