"""The base of the algorithms that run a job on every feature of a layer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)

from ..i18n import N_, tr
from ..screening.catalogue.columns import Column, Input
from ..screening.catalogue.inputs import DIP
from ..screening.engine.job import Job
from ..screening.engine.output_columns import Layout, earlier_columns
from ..screening.engine.study import Study
from ..screening.engine.survey import Survey
from ..screening.inputs.errors import InputError
from ..screening.inputs.geology import Geology
from ..screening.inputs.tables import is_made_up
from ..screening.jobs.input_columns import STANDARD_NAMES
from ..screening.mechanisms import Mechanism, all_mechanisms
from . import compat
from .base import Algorithm
from .feedback import check_cancelled, tell
from .layers.columnar.reading import PlainTable
from .layers.columnar.writing import ColumnSink, takes_columns
from .layers.destinations import destination
from .layers.reading import Chunk, chunks, read_whole
from .layers.spatial import QgisDem, crs_of
from .layers.writing import CopySink, Sink, fields_of, lines_wkb, rows_of
from .parameters import by_mechanism
from .parameters.attitudes import add_attitudes, read_attitudes
from .parameters.expressions import Bindings, input_parameter
from .parameters.tables import TableParameter, add_convention, read_input
from .styles import result_styles
from .styles.storing import Styler

INPUT_HELP = N_(
    "Each input box takes a number, a field or a formula. Left empty, it uses the column named in its tooltip, then "
    "the outline and the DEM, then the default. † marks a default from one site: replace it with your own value."
)
UNKNOWN_HELP = N_(
    "A feature that cannot be computed is kept as unknown, with the reason in fos_note. For other styles, right-click "
    "the output layer and open Styles."
)


class PerFeature(Algorithm):
    """A subclass makes its job. The parameters follow from the job's inputs."""

    OUTPUT_LABEL = N_("Susceptibility")
    LINES_LABEL = ""  # set it to offer the job's lines as a second output
    LINES_HELP = ""
    NEEDS = N_(
        "Pick a DEM, unless the columns give the heights and angles. A box takes a value, a field or a formula. Left "
        "empty, it uses what its grey text says."
    )

    def __init__(self) -> None:
        super().__init__()
        self._rasters: dict[str, QgisDem | None] = {}
        self.plain_table: PlainTable | None = None  # during a run that reads and writes whole columns

    def inputs(self) -> Sequence[Input]:
        """The inputs that get a parameter."""
        raise NotImplementedError

    def mechanisms(self) -> Sequence[Mechanism]:
        """Those that it may run, whose options, rasters and tables get a parameter too."""
        return all_mechanisms()

    def job(self, parameters: dict, context: Any) -> Job:
        raise NotImplementedError

    def is_everyday(self, spec: Input) -> bool:
        return spec.everyday

    def add_options(self) -> None:
        """Parameters of the algorithm's own, shown before the inputs."""

    def add_outputs(self) -> None:
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr(self.OUTPUT_LABEL)),
            tr("Every input feature with all its columns, and the results."),
        )

    def styler(self) -> Styler:
        return result_styles.susceptibility

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            TableParameter("INPUT", tr("Features")),
            tr("Outlines of blocks or slopes, section lines, points, or a table whose columns give the geometry."),
        )
        self.add_dem(tr("Bare-earth heights, for measuring what the columns do not give. Any CRS will do."), True)
        self.add_options()
        self._add_inputs()
        self.add_outputs()
        if self.LINES_LABEL:
            self.add(
                QgsProcessingParameterFeatureSink("LINES", tr(self.LINES_LABEL), compat.LINES, None, True, False),
                tr(self.LINES_HELP),
            )

    def _add_inputs(self) -> None:
        """What is needed every day, then what the mechanisms share, then each one's own."""
        specs, mechanisms = self.inputs(), self.mechanisms()
        alone = len(mechanisms) == 1
        for parameter in by_mechanism.layer_parameters(mechanisms[0]) if alone else ():
            self.add(parameter)
        owners = {spec: None if self.is_everyday(spec) else by_mechanism.owner_of(spec, mechanisms) for spec in specs}
        for spec in (spec for spec in specs if owners[spec] is None):
            self.add(input_parameter(spec), advanced=not self.is_everyday(spec))
        self.add(
            QgsProcessingParameterFeatureSource("GEOLOGY", tr("Geological units"), [compat.POLYGONS], optional=True),
            tr("Polygons with any of the standard columns. A feature takes what it lacks from the unit it lies in."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterBoolean("FORGET", tr("Ignore the inputs that the layer remembers"), False, True),
            tr("An output records what was typed and what other layers gave, and a later step starts from that."),
            advanced=True,
        )
        if any(spec.name == DIP.name for spec in specs):
            add_attitudes(self)
        elif any(mechanism.tables for mechanism in mechanisms):
            add_convention(self)
        for parameter in by_mechanism.option_parameters(mechanisms[0]) if alone else ():
            self.add(parameter, advanced=True)
        for mechanism in () if alone else mechanisms:
            layers, options = by_mechanism.layer_parameters(mechanism), by_mechanism.option_parameters(mechanism)
            own = [input_parameter(spec) for spec in specs if owners[spec] is mechanism]
            for parameter in (*layers, *own, *options):
                by_mechanism.add_under(self, mechanism, parameter)

    def options(self, parameters: dict, context: Any) -> dict[str, Any]:
        """The mechanisms' options, as a job takes them. One that a script leaves out may be remembered."""
        names = [option.name for mechanism in self.mechanisms() for option in mechanism.options]
        names = [name for name in names if parameters.get(name.upper()) is not None]
        return {name: int(self.parameterAsEnum(parameters, name.upper(), context)) for name in names}

    def prepare_run(self, parameters: dict, context: Any, feedback: Any) -> None:
        names = [raster.name for mechanism in self.mechanisms() for raster in mechanism.rasters]
        self._rasters = {name: self.open_raster(parameters, name.upper(), context, feedback) for name in names}

    def targets(
        self, parameters: dict, context: Any, source: Any, job: Job, columns: Sequence[Column], layout: Layout
    ) -> list[Any]:
        """What takes each chunk with its results, besides OUTPUT, through a method `copy`."""
        return []

    def finish(self, job: Job, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        """Runs once every feature is written. Returns further outputs."""
        return {}

    def processAlgorithm(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        try:
            return super().processAlgorithm(parameters, context, feedback)
        finally:
            if self.plain_table is not None:
                self.plain_table.snapshot.discard()
            self.plain_table = None

    def execute(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        job = self.job(parameters, context)
        source, table = read_input(self, parameters, context, job.inputs)
        crs = self.crs_for("INPUT", source, feedback)
        study = self._study(job, source, crs, parameters, context, feedback)
        scope = self.createExpressionContext(parameters, context, source)
        bindings = Bindings(job.inputs, parameters, source.fields(), scope, study, table)
        tell(feedback, bindings.matches.info, [*(table.warnings() if table else ()), *bindings.matches.warnings])
        names = source.fields().names()
        if source.wkbType() == compat.wkb_type("NoGeometry") and job.inputs and not study.per_feature:
            _question_header(names, feedback)
        if self.parameterDefinition("OUTPUT") is not None and takes_columns(parameters.get("OUTPUT"), context):
            self.plain_table = PlainTable.of(parameters.get("INPUT"), context, source)
        plain = self.plain_table

        def surveys() -> Iterator[tuple[Chunk, Survey]]:
            earlier = earlier_columns(names, job)
            for chunk in chunks(source, job.chunk_size) if plain is None else plain.chunks(job.chunk_size):
                study.check()
                before = {name: chunk.column(column) for name, column in earlier.items()}
                yield chunk, Survey(study, chunk.ids, chunk.wkb, bindings.cells(chunk), before)

        columns = job.plan(study, lambda: (survey for _, survey in surveys()))
        layout = Layout.of(names, job, columns)
        targets = self.targets(parameters, context, source, job, columns, layout)
        for warning in layout.warnings():
            feedback.pushWarning(warning)

        job.with_lines = bool(self.LINES_LABEL and destination(parameters.get("LINES")))
        outputs, lines = {}, []
        if plain is None:
            output = CopySink(self, parameters, "OUTPUT", context, source, layout, columns)
        else:
            output = ColumnSink(self, parameters, "OUTPUT", context, plain, layout, columns, study.check)
        with output:
            if output.wanted:
                targets.append(output)
                outputs["OUTPUT"] = output.id
                self.style(output.id, self.styler())
            done, total = 0, max(source.featureCount(), 1)
            for chunk, survey in surveys():
                sheet = job.run(survey)
                study.check()
                for target in targets:
                    target.copy(chunk, sheet.columns)
                lines += sheet.lines
                done += survey.size
                feedback.setProgress(min(100 * done / total, 100))

        if job.with_lines:  # only now, as both outputs may be tables of one GeoPackage
            fields, kind = fields_of(job.line_columns), compat.wkb_type("LineStringZ")
            with Sink(self, parameters, "LINES", context, fields, kind, crs) as sink:
                for some in lines:
                    study.check()
                    sink.add_new(
                        lines_wkb(some.x, some.y, some.z), rows_of(job.line_columns, some.columns, len(some.rows))
                    )
            outputs["LINES"] = sink.id
            self.style(sink.id, result_styles.critical_lines)

        study.check()
        outputs.update(self.finish(job, parameters, context, feedback))
        provenance = study.provenance()
        if provenance:
            feedback.pushInfo("\n  ".join([tr("Where the inputs came from (number of features):"), *provenance]))
        for warning in (*study.warnings(), *job.warnings()):
            feedback.pushWarning(warning)
        for line in job.summary():
            feedback.pushInfo(line)
        return outputs

    def _study(self, job: Job, source: Any, crs: Any, parameters: dict, context: Any, feedback: Any) -> Study:
        study = Study(crs_of(crs, context), check=lambda: check_cancelled(feedback))
        study.forgets = self.parameterAsBoolean(parameters, "FORGET", context)
        study.terrain = None if self.dem is None else self.dem.terrain(crs, context)
        study.rasters = {name: own.terrain(crs, context) for name, own in self._rasters.items() if own is not None}
        self._rasters = {}
        study.tables = by_mechanism.read_tables(self, job.tables, parameters, context, feedback, crs)
        study.attitudes = read_attitudes(self, parameters, context, feedback, crs, source.featureCount() != 0)
        units = self.source(parameters, "GEOLOGY", context)
        if units is not None:
            layer = read_whole("GEOLOGY", units, crs, context)
            study.geology = Geology(layer.shapes, layer.cells, job.inputs, STANDARD_NAMES)
            tell(feedback, study.geology.info, study.geology.warnings)
        return study


def _question_header(names: Sequence[str], feedback: Any) -> None:
    """Where no header was found, GDAL makes up names such as field_2."""
    text = tr("INPUT has no geometry and no standard column, only {names}. Check its header.")
    text = text.format(names=", ".join(names[:5]))
    if any(map(is_made_up, names)):
        raise InputError(text)
    feedback.pushWarning(text)
