"""Run a project's stages and gather what they found."""

from ptreport.errors import InputError
from ptreport.pipeline.graph import Outcome, Progress, Run, run_stages
from ptreport.pipeline.results import Results
from ptreport.pipeline.stages import RESULT_KEYS, STAGES, STUDIES
from ptreport.project.model.project import Project
from ptreport.rules.judge import Rulebook
from ptreport.rules.waivers import apply_waivers


def calculate(project: Project, *, progress: Progress | None = None) -> Results:
    """Calculate and judge a project. Nothing is written."""
    try:
        run = run_project(project, progress=progress)
        outcomes = dict(run.outcomes)
        if project.studies:
            from ptreport.pipeline.studies import run_studies

            outcomes[STUDIES] = run_studies(project, run, progress)
        return _gather(project, outcomes)
    except InputError as error:
        raise project.source.refusal(error.problems) from None


def run_project(project: Project, earlier: Run | None = None, progress: Progress | None = None) -> Run:
    needed = {need for stage in STAGES for need in stage.needs} - {stage.gives for stage in STAGES}
    inputs = {name: getattr(project, name) for name in needed - {"rulebook"}}
    inputs["rulebook"] = Rulebook(project.code, project.code_units or project.units, project.units)
    return run_stages(STAGES, inputs, earlier, progress)


def _gather(project: Project, outcomes: dict[str, Outcome]) -> Results:
    ordered = {key: outcomes[name] for name, key in RESULT_KEYS.items() if name in outcomes}
    findings = [outcome.findings for outcome in ordered.values()]
    checks, unneeded = apply_waivers([check for f in findings for check in f.checks], project.waivers)
    warnings = [*project.source.warnings, *(warning for f in findings for warning in f.warnings), *unneeded]
    return Results(
        project,
        {key: outcome.product for key, outcome in ordered.items()},
        tuple(checks),
        tuple(project.source.placed(warnings)),
        tuple(dict.fromkeys([*project.source.defaults, *(d for f in findings for d in f.defaults)])),
        tuple({rule: None for f in findings for rule in f.rules}),
        tuple({pack: None for f in findings for pack in f.packs}),
    )
