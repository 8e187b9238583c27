"""Run a project's stages and gather what they found."""

from dataclasses import replace
from functools import partial

from ptreport.app.coverage import uncovered
from ptreport.app.load import interpret
from ptreport.core.errors import InputError
from ptreport.core.language import ENGLISH, speaking
from ptreport.elements.index import AnyElement, elements_of
from ptreport.pipeline.catalogues import catalogue_warnings
from ptreport.pipeline.graph import Progress, Run, run_stages
from ptreport.pipeline.project import Project
from ptreport.pipeline.results import Results
from ptreport.pipeline.trials import TRIALS, Trials
from ptreport.reading import tree
from ptreport.rules.waivers import apply_waivers


def calculate(project: Project, *, progress: Progress | None = None) -> Results:
    """Calculate and judge a project. Nothing is written."""
    trying = [stage for found in elements_of(project) for stage in found.stages if TRIALS in stage.needs]
    try:
        # Results read the same in every language, also where a package calculates its earlier revision.
        with speaking(ENGLISH):
            base = run_project(project, progress=progress)
            trials = Trials(base, partial(_rerun, base))
            tried = run_stages(trying, project, given={TRIALS: trials}, progress=progress)
            return _gather(base._replace(outcomes={**base.outcomes, **tried.outcomes}))
    except InputError as error:
        raise project.source.refusal(error.problems) from None


def run_project(project: Project, earlier: Run | None = None, progress: Progress | None = None) -> Run:
    """All stages but those that make trials. What has not changed since an `earlier` run is reused."""
    stages = [stage for found in elements_of(project) for stage in found.stages if TRIALS not in stage.needs]
    return run_stages(stages, project, earlier=earlier, progress=progress)


def _rerun(base: Run, changed: tree.Mapping) -> Run:
    project = base.project
    return run_project(interpret(replace(project.source, tree=changed), project.library), base)


def _working_of(element: AnyElement, results: Results) -> object:
    return element.presentation().working(results)


def _gather(run: Run) -> Results:
    project, elements = run.project, elements_of(run.project)
    findings = [outcome.findings for outcome in run.outcomes.values()]
    checks, unneeded = apply_waivers(
        [check for f in findings for check in f.checks],
        project.waivers,
        {pair for f in findings for pair in f.not_applying},
    )
    warnings = [*project.source.warnings, *(warning for f in findings for warning in f.warnings), *unneeded]
    results = Results(
        project=project,
        products=run.products,
        workings={element.name: partial(_working_of, element) for element in elements},
        as_built=frozenset(element.name for element in elements if element.role == "record"),
        outstanding=sum(f.outstanding for f in findings),
        checks=tuple(checks),
        unchecked=tuple({entry: None for f in findings for entry in f.unchecked}),
        warnings=(),
        defaults=tuple(dict.fromkeys([*project.source.defaults, *(d for f in findings for d in f.defaults)])),
        rules=tuple({rule: None for f in findings for rule in f.rules}),
        constants=tuple(line for f in findings for line in f.constants),
        packs=tuple({pack: None for f in findings for pack in f.packs}),
    )
    unchecked = (*results.unchecked, *uncovered(results, elements))
    warnings += catalogue_warnings(project)
    if project.report.appendices:
        from ptreport.app.appendices.reading import appendix_warnings

        warnings += appendix_warnings(project)
    warnings += (warning for element in elements for warning in element.warnings(results))
    return replace(
        results,
        unchecked=tuple(sorted(unchecked, key=lambda entry: not entry.required)),
        warnings=tuple(project.source.placed(dict.fromkeys(warnings))),
    )
