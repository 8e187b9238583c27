"""The stages. A new kind of calculation adds a row here."""

from ptreport.pipeline.graph import Stage


def _stage(section: str, gives: str, module: str, *needs: str) -> Stage:
    return Stage(gives, (section, "rulebook", *needs), section, f"ptreport.{module}:run")


STAGES = (
    _stage("tendons", "tendon_results", "elements.tendons.stage", "strands", "ducts", "jacks", "pools"),
    Stage("order", ("tendons", "sequence"), "tendons", "ptreport.elements.tendons.sequence:run", "sequence"),
    _stage("walls", "wall_results", "elements.walls.stage", "tendon_results", "order"),
    _stage("beds", "bed_results", "elements.beds.stage", "strands", "jacks"),
    _stage("members", "member_results", "elements.members.stage", "tendon_results", "order"),
    _stage("end_spans", "end_span_results", "elements.end_spans.stage"),
    _stage(
        "records",
        "record_results",
        "elements.records.stage",
        "tendon_results",
        "bed_results",
        "wall_results",
        "member_results",
        "jacks",
    ),
    _stage("friction_tests", "friction_test_results", "elements.friction_tests.stage", "tendon_results"),
)
