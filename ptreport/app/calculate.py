"""Run a project's stages and gather what they found."""

from ptreport.app.coverage import uncovered
from ptreport.app.stages import STAGES
from ptreport.core.errors import InputError
from ptreport.elements.tendons.pools import owned_pools
from ptreport.elements.tendons.wobble import wobble_warnings
from ptreport.pipeline.graph import Outcome, Progress, Run, run_stages
from ptreport.pipeline.project import Project
from ptreport.pipeline.results import Results
from ptreport.rules.judge import Rulebook
from ptreport.rules.waivers import apply_waivers


def calculate(project: Project, *, progress: Progress | None = None) -> Results:
    """Calculate and judge a project. Nothing is written."""
    try:
        run = run_project(project, progress=progress)
        outcomes = run.by_result_key
        if project.studies:
            from ptreport.elements.studies.stage import run_studies

            # A study reruns the stages on trial inputs, so it stands outside their graph.
            outcomes["studies"] = run_studies(project, run, progress)
        return _gather(project, outcomes)
    except InputError as error:
        raise project.source.refusal(error.problems) from None


def run_project(project: Project, earlier: Run | None = None, progress: Progress | None = None) -> Run:
    needed = {need for stage in STAGES for need in stage.needs} - {stage.gives for stage in STAGES}
    inputs = {name: getattr(project, name) for name in needed - {"rulebook", "pools"}}
    inputs["pools"] = owned_pools(project)
    inputs["rulebook"] = Rulebook(
        project.code, project.code_units or project.units, project.units, project.mean_prestress
    )
    return run_stages(STAGES, inputs, earlier, progress)


def _gather(project: Project, outcomes: dict[str, Outcome]) -> Results:
    findings = [outcome.findings for outcome in outcomes.values()]
    sections = {key: outcome.product for key, outcome in outcomes.items()}
    checks, unneeded = apply_waivers(
        [check for f in findings for check in f.checks],
        project.waivers,
        {pair for f in findings for pair in f.not_applying},
    )
    warnings = [*project.source.warnings, *(warning for f in findings for warning in f.warnings), *unneeded]
    warnings += wobble_warnings(project, sections.get("tendons", {}))
    unchecked = [entry for f in findings for entry in f.unchecked]
    unchecked += list(uncovered(project, sections, checks, unchecked))
    return Results(
        project=project,
        sections=sections,
        checks=tuple(checks),
        unchecked=tuple(sorted(unchecked, key=lambda entry: not entry.required)),
        warnings=tuple(project.source.placed(dict.fromkeys(warnings))),
        defaults=tuple(dict.fromkeys([*project.source.defaults, *(d for f in findings for d in f.defaults)])),
        rules=tuple({rule: None for f in findings for rule in f.rules}),
        constants=tuple(line for f in findings for line in f.constants),
        packs=tuple({pack: None for f in findings for pack in f.packs}),
    )
