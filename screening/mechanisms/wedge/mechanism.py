"""A dump or fill sliding on a weak foundation: one section, or strips through a polygon."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ....i18n import N_, tr
from ....kernels import wedge as kernel
from ....kernels.orientation import apparent_slope
from ....kernels.wedge_search import search
from ....terrain.geometry.outcome import Outcome
from ....terrain.measure.strips import Strips, cut_strips, strip_counts
from ...catalogue import inputs as i
from ...catalogue.columns import FormSection, Input
from ...catalogue.probability import probability_column
from ...catalogue.results import WATER_UNCHECKED, Failure
from ...engine import section_lines, terrain_inputs
from ...engine.case import Case, Lines
from ...engine.notes import reason
from ...engine.parallel import in_slices, rows_of
from ..base import Mechanism, Results
from ..sampled_search import Sections
from ..samples import Factors, Samples, Values
from ..searched import both_scenarios, searched_factors
from ..soil import road_load
from ..working.terms import Working
from . import circles, parts
from .circles import SolvedCircles
from .columns import BASE, FILL_C, FILL_PHI, MATERIALS, RESULTS, STRIPS
from .remedies import DumpRemedies, Regrading, regraded
from .samples import sampled_dumps
from .sections import SolvedSections, plane_section
from .working import dump_working

# On a DEM a sliding body must be this many samples long, and this share of the slope's height: else the steepest
# cell at the toe of a loose fill would govern.
SHORTEST_STEPS, SHORTEST_SHARE = 4.0, 0.5

_SLICE = 512
_STRIPS_AT_ONCE = 15_000  # each is sampled at hundreds of places
_SCENARIOS = {"static": ("fos_wedge", "fos_wd_run"), "shaken": ("fos_wd_eq", "fos_wr_eq")}  # the whole, and a part
_ARCS = ("fos_wd_arc", "fos_wa_eq")


class Solution(NamedTuple):
    """For the plane slopes, and then for the strips on the DEM if there are any."""

    wedges: list[SolvedSections]
    circles: list[SolvedCircles]


class Wedge(Mechanism):
    name = "wedge"
    label = N_("wedge: dump on a weak base")
    title = N_("Wedge: dumps on a weak base")
    reference = N_("Chen et al. (2024), Scientific Reports, for the double wedge; Bishop (1955) for circles")
    help = (
        N_("A dump or fill sliding on a weak foundation as an active and a passive wedge (Chen et al. 2024)."),
        N_("This is not the tetrahedral rock wedge between two joints. For that, map the kinematics."),
        N_(
            "A polygon on a DEM is cut into strips along face_az, for a quasi-3D factor. Other features give one "
            "section. Give both strengths, which have no defaults here, and the base: its dip, or a raster."
        ),
        N_("Circles are tried too. Give firm_depth where the weak ground is deep, and ru where the fill is wet."),
    )
    lines_label = N_("Strips")
    lines_help = N_("The slip surface of each strip as a 3D line, with its factor, sliding force and wedge geometry.")

    inputs = (*MATERIALS, i.FIRM_DEPTH, i.DIP, i.DIP_DIR, i.HEIGHT, i.FACE_ANGLE, i.CREST_ANG, i.FACE_AZ, i.REQ_FOS)
    rasters = (BASE,)
    form = (FormSection(N_("Dump or fill"), (FILL_C, FILL_PHI)),)
    reads = road_load.READS
    results = RESULTS
    line_columns = STRIPS
    class_column = "susc_wedge"
    modes = {  # noqa: RUF012
        "fos_wedge": "wedge static",
        "fos_wd_eq": "wedge eq",
        "fos_wd_run": "wedge part static",
        "fos_wr_eq": "wedge part eq",
        "fos_wd_arc": "wedge circle static",
        "fos_wa_eq": "wedge circle eq",
    }
    failure = Failure(N_("The fill slides"), N_("sliding of the fill"))
    mode_failures = dict.fromkeys(
        ("fos_wd_run", "fos_wr_eq"), Failure(N_("Part of the fill slides"), N_("sliding of a part of the fill"))
    ) | dict.fromkeys(_ARCS, Failure(N_("The fill slides on a circle"), N_("a circular slide of the fill")))
    may_leave_out = (WATER_UNCHECKED,)
    volume_column = "wd_volume"
    own_fallbacks: ClassVar[dict[Input, str]] = {
        **dict.fromkeys((i.COHESION, i.FRICTION), ""),
        **dict.fromkeys((i.DIP, i.DIP_DIR), N_("from the ground before filling, or attitudes")),
    }
    telling = (FILL_C, FILL_PHI)
    needs = "fill_c, fill_phi"
    applies_when = N_("fill_c and fill_phi mean a dump.")
    sampled = (
        *(i.COHESION, FILL_C, i.FRICTION, FILL_PHI, i.HEIGHT, i.UNIT_WT, i.DIP, i.FACE_ANGLE, i.CREST_ANG),
        *(i.DIP_DIR, i.FACE_AZ, i.KH, i.RU, i.FIRM_DEPTH),
    )
    probability = probability_column("pf_wedge", N_("Probability, wedge slide"))
    remedies = DumpRemedies
    for_rock = False
    searched = True

    def must_be_surveyed(self, spec: Input, geometry: str) -> bool:
        """The top of a dump is not its foundation, so no dip is fitted."""
        return spec in (i.DIP, i.DIP_DIR) or super().must_be_surveyed(spec, geometry)

    def gather(self, case: Case) -> None:
        survey, notes = case.survey, case.notes
        outlined = survey.on_dem(survey.outline_outcome) == Outcome.MEASURED
        has_base = BASE.name in survey.study.rasters
        on_dem = outlined | (case.empty(i.HEIGHT) & (survey.on_dem(survey.shape_outcome) == Outcome.MEASURED))
        notes.remark(outlined & ~case.empty(i.HEIGHT), tr("the ground is the DEM's, not that of height and face_angle"))
        for spec in (i.DIP, i.DIP_DIR):
            case.waive(spec, on_dem & has_base)
        terrain_inputs.base_attitude(case, fit_top=False)
        terrain_inputs.slope_geometry(case, azimuth=on_dem | (case[i.DIP] != 0), plane=~on_dem)
        case.defaults(i.UNIT_WT, i.KH, i.REQ_FOS)
        case.left_out[WATER_UNCHECKED] = case.default(i.RU)
        case.waive(i.HEIGHT, outlined)
        case.waive(i.FACE_AZ, (case[i.DIP] == 0) & ~on_dem)
        case.require(*MATERIALS, i.DIP, i.DIP_DIR, i.HEIGHT, i.FACE_AZ)
        notes.remark(~on_dem & has_base, tr("BASE needs the DEM's ground: dip was used"))
        text = tr("only sliding towards {azimuth:.0f}° was tried: give face_az for another side")
        notes.remark(outlined & case.measured[i.FACE_AZ.name], text, azimuth=case[i.FACE_AZ])
        notes.remark(case.left_out[WATER_UNCHECKED], tr("taken as dry"))
        case.on_dem = on_dem

    def solve(self, case: Case, lines: bool) -> None:
        notes = case.notes
        groups = [self._plane(case, np.flatnonzero(case.ready & ~case.on_dem))]
        gaps = np.zeros(case.size, int)
        if (case.ready & case.on_dem).any():
            cut, gaps = self._cut(case, np.flatnonzero(case.ready & case.on_dem))
            groups.append(cut)

        rows, width, stretch = (
            np.concatenate([getattr(g, name) for g in groups]) for name in ("rows", "width", "stretch")
        )

        def joined(scenario: str, name: str) -> np.ndarray:
            return np.concatenate([getattr(getattr(group, scenario), name) for group in groups])

        def count(mask: np.ndarray) -> np.ndarray:
            return np.bincount(rows[mask], minlength=case.size)

        for scenario, (column, part) in _SCENARIOS.items():
            ok = joined(scenario, "status") == kernel.Status.OK
            case.results[column] = kernel.quasi_3d(
                joined(scenario, "fos")[ok],
                joined(scenario, "sliding_force")[ok],
                np.nan_to_num(width[ok], nan=1.0),
                stretch[ok],
                rows[ok],
                case.size,
            )
            found = getattr(groups[-1], scenario)
            case.results[part] = parts.weakest_parts(case, groups[-1], found, case.results[column])
        parts.doubt_wide_strips(case, groups[-1])
        weakest = np.full(case.size, np.nan)
        np.fmin.at(weakest, rows, joined("static", "fos"))
        volume = np.bincount(rows, np.nan_to_num(joined("static", "area") * width), case.size)
        case.results.update(fos_wd_2d=weakest, wd_volume=np.where(volume > 0, volume, np.nan))

        status = np.maximum(joined("static", "status"), joined("shaken", "status"))
        solved, unsolved = count(status == kernel.Status.OK), count(status > kernel.Status.NO_BODY)
        nothing = case.ready & np.isnan(case.results["fos_wedge"]) & np.isnan(case.results["fos_wd_eq"])
        notes.fail(nothing & (gaps > 0), reason(Outcome.NODATA))
        notes.fail(nothing & (unsolved > 0), tr("no pair of wedges is in equilibrium without tension"))
        notes.fail(
            nothing & case.ready & case.on_dem, tr("the DEM shows no fill above the base: check dip, BASE and face_az")
        )
        notes.fail(nothing & case.ready, tr("the base is as steep as the face, which leaves no fill: check dip"))
        case.solution = Solution(groups, self._solve_circles(case, groups))
        text = tr("{missing} of {total} sections could not be computed")
        case.doubt(gaps + unsolved > 0, text, missing=gaps + unsolved, total=gaps + unsolved + solved)
        notes.remark((weakest < 1) & (self.lowest(case) >= 1), tr("a strip narrower than it is high fails on its own"))
        in_fill = count(joined("static", "mode") == kernel.Mode.TOE_PLANE)
        deeper = (case[i.FIRM_DEPTH] > 0) & (case.results["fos_wd_arc"] < parts.CLEARLY_WEAKER * weakest)
        notes.remark(
            (2 * in_fill > solved) & ~deeper, tr("the fill is weaker than its base, so the slide stays within the fill")
        )
        cracked = count(joined("static", "mode") == kernel.Mode.OPEN_CRACK)
        notes.remark(2 * cracked > solved, tr("the fill slides as one block in front of an open crack"))
        notes.remark(3 * count(joined("static", "at_far_end")) > solved, tr("the wedges reach the end of the section"))
        road_load.doubt_unused_load(case, self.lowest(case))
        self.grade_slopes(case)
        if lines:
            for group, arcs in zip(*case.solution):
                toes = _toes(case, group)
                case.lines += [self._draw(case, group, toes), _draw_arcs(case, arcs, toes)]

    def _solve_circles(self, case: Case, groups: list[SolvedSections]) -> list[SolvedCircles]:
        circles.fill_firm_depth(case)
        solved = [circles.search_circles(case, group) for group in groups]
        for scenario, column in zip(_SCENARIOS, _ARCS):
            factors = [
                circles.feature_factors(own.group, own.group.rows, getattr(own, scenario).fos[:, None], case.size)[:, 0]
                for own in solved
            ]
            case.results[column] = np.where(case.ready, np.fmin.reduce(factors), np.nan)
        return solved

    def working(self, case: Case, row: int, mode: str) -> Working:
        return dump_working(case, row, mode)

    def sample_factors(self, case: Case, samples: Samples, scenarios: Sequence[str]) -> Factors:
        kinds = _sampled_wedges, _sampled_arcs
        return Factors(np.minimum(*(searched_factors(case, samples, scenarios, kind, ru=0.0) for kind in kinds)))

    def derived_defaults(self, case: Case, rows: np.ndarray, values: Values) -> Iterator[tuple[Input, np.ndarray]]:
        yield i.FIRM_DEPTH, circles.default_firm_depth(values[i.FRICTION.name], values[i.HEIGHT.name])

    def ground_ahead(self, results: Results, usual: np.ndarray) -> np.ndarray:
        """A circle through a soft foundation comes up beyond the toe."""
        return np.where(results.numbers("fos_wd_arc") < results.numbers("fos_wedge"), usual, np.nan)

    def takes_from_rasters(self, case: Case, spec: Input) -> np.ndarray:
        of_base = BASE.name in case.survey.study.rasters and spec in (i.DIP, i.DIP_DIR, i.FACE_AZ)
        return case.on_dem & (of_base or spec in (i.FACE_ANGLE, i.CREST_ANG))

    def _search(self, case: Case, rows: np.ndarray, section: kernel.Section, shortest: np.ndarray) -> tuple[Any, Any]:
        arguments = {"section": section, "min_length": shortest, **case.arguments(rows, *MATERIALS)}
        return both_scenarios(search, arguments, _SLICE, case.survey.study.check)

    def _plane(self, case: Case, rows: np.ndarray) -> SolvedSections:
        section = plane_section(case.arguments(rows, *self.inputs))
        width, stretch, shortest = (np.full(len(rows), value) for value in (np.nan, 1.0, 0.0))
        return SolvedSections(
            rows, section, width, stretch, shortest, *self._search(case, rows, section, shortest), None
        )

    def _cut(self, case: Case, rows: np.ndarray) -> tuple[SolvedSections, np.ndarray]:
        """The strips on the DEM, and for each feature how many were lost to nodata."""
        sites, strips = case.survey.dem_sites(), _strips(case, rows)
        gaps = np.bincount(rows[strips.entry[strips.outcome == Outcome.NODATA]], minlength=case.size)
        strips = rows_of(strips, np.flatnonzero(strips.outcome == Outcome.MEASURED))
        if isinstance(case.solution, Regrading):
            strips = regraded(strips, case.solution.angle[rows[strips.entry]])
        own, section = rows[strips.entry], kernel.Section(strips.x, strips.ground, strips.base)
        height, angle = strips.faces()
        # The record of an outline is its highest strip: of repeated indices the last is kept.
        by_height = np.array([each for each in np.argsort(height) if not np.isnan(strips.width[each])], int)
        case[i.HEIGHT][own[by_height]], case[i.FACE_ANGLE][own[by_height]] = height[by_height], angle[by_height]
        shortest = np.maximum(SHORTEST_STEPS * sites.step[own], SHORTEST_SHARE * height)
        shortest = np.minimum(shortest, strips.x[:, -1] / 4)
        found = self._search(case, own, section, shortest)
        stretch = np.where(np.isnan(strips.width), 1.0, np.hypot(1, strips.cross_slope))
        return SolvedSections(own, section, strips.width, stretch, shortest, *found, strips), gaps

    def _draw(self, case: Case, group: SolvedSections, toe: tuple[np.ndarray, ...]) -> Lines:
        """Each slip surface: from the toe along the base, and up the back scarp."""
        found, strips = group.static, group.strips
        columns = {
            "fos": found.fos,
            "strip": np.ones(len(group.rows), int) if strips is None else strips.number,
            "width": group.width,
            "force": found.sliding_force,
            "area": found.area,
            "heel_x": found.heel_x - found.toe_x,
            "scarp_ang": found.scarp_angle,
            "inter_ang": found.interface_angle,
        }
        x, z = (
            np.array([found.toe_x, found.heel_x, found.scarp_x]),
            np.array([found.toe_z, found.heel_z, found.scarp_z]),
        )
        return section_lines.on_map(case, group.rows, toe, (x, z), columns)


def _toes(case: Case, group: SolvedSections) -> tuple[np.ndarray, ...]:
    strips = group.strips
    if strips is None:
        return section_lines.toes(case, group.rows)
    return strips.toe_east, strips.toe_north, strips.toe_z, case[i.FACE_AZ][group.rows]


def _draw_arcs(case: Case, solved: SolvedCircles, toes: tuple[np.ndarray, ...]) -> Lines:
    """The weakest circle of each feature on which circles are weaker than wedges."""
    straight = np.fmin(*(case.results[name] for name in _SCENARIOS["static"]))
    own = circles.weakest_arcs(solved, case.results["fos_wd_arc"] < parts.CLEARLY_WEAKER * straight)
    strips, found = solved.group.strips, rows_of(solved.static, own)
    columns = {"fos": found.fos, "strip": np.ones(len(own), int) if strips is None else strips.number[own]}
    toe = tuple(values[own] for values in toes)
    return section_lines.on_map(case, solved.group.rows[own], toe, found.circle.trace(), columns)


def _sampled_wedges(case: Case, rows: np.ndarray, values: Values, shaken: bool) -> tuple[Sections, Any]:
    whole = case.solution.wedges[int(case.on_dem[rows[0]])]
    group = whole.take(np.flatnonzero(np.isin(whole.rows, rows)))
    sections = sampled_dumps(case, rows, group, values)
    return sections, sections.surfaces(group.shaken if shaken else group.static, group.section)


def _sampled_arcs(case: Case, rows: np.ndarray, values: Values, shaken: bool) -> tuple[Sections, Any]:
    whole = case.solution.circles[int(case.on_dem[rows[0]])]
    solved = whole.take(np.flatnonzero(np.isin(whole.group.rows, rows)))
    return circles.SampledArcs(case, rows, solved, values), (solved.shaken if shaken else solved.static).surface


def _strips(case: Case, rows: np.ndarray) -> Strips:
    """Of some rows on the DEM, cut a few features at a time."""
    survey, base = case.survey, case.survey.study.rasters.get(BASE.name)
    sites, base_sites = survey.dem_sites(), None if base is None else base.sites(survey.frames)
    dip, dip_dir, azimuth = (np.nan_to_num(case[spec]) for spec in (i.DIP, i.DIP_DIR, i.FACE_AZ))
    along, across = apparent_slope(dip, dip_dir, azimuth), apparent_slope(dip, dip_dir, azimuth + 90)
    faces = survey.slopes(case.ready & case.on_dem)

    def cut(part: slice) -> Strips:
        own = rows[part]
        layout = survey.shapes.take(own), azimuth[own], faces.take(own)
        strips = cut_strips(sites, base_sites, own, *layout, (along[own], across[own]))
        return replace(strips, entry=strips.entry + part.start)

    most = strip_counts(survey.shapes.take(rows), azimuth[rows], faces.height[rows], sites.cell[rows]).max()
    return in_slices(cut, len(rows), _STRIPS_AT_ONCE // most, survey.study.check, together=False)
