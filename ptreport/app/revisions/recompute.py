"""Does a package's embedded input still give its embedded results? If not, is that a correction?"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ptreport.app.calculate import calculate
from ptreport.app.revisions.attachments import issued_project, issued_results
from ptreport.app.revisions.compare import checks_by_key, verdict_changes
from ptreport.app.revisions.corrections import corrections
from ptreport.app.revisions.issued import examine, keyed, result_differences, told
from ptreport.codes.packs import EARLIER_RELEASES
from ptreport.core.errors import UserError, printable
from ptreport.core.printing import Printer, plain_text
from ptreport.version import __version__


@dataclass(frozen=True)
class Recomputed:
    """`altered` lists what neither the input nor a correction explains.

    The rest is for a package of an earlier `version`. `unconfirmed` names the results that a corrected
    method has moved, which only that version could reproduce. `corrected` counts the values that differ
    today, `verdicts` lists the checks that do, and `refusal` says why the input is no longer accepted.
    """

    altered: Sequence[str]
    version: str = __version__
    unconfirmed: Sequence[str] = ()
    corrected: int = 0
    verdicts: Sequence[str] = ()
    fails_today: bool = False
    incomplete_today: bool = False
    refusal: Sequence[str] = ()

    @property
    def knows_corrections(self) -> bool:
        return self.version in EARLIER_RELEASES


def recompute(attachments: Mapping[str, bytes]) -> Recomputed:
    """Only the attachments are read: no file, template or network."""
    try:
        issued = issued_results(attachments, "package")
    except UserError as error:
        return Recomputed(str(error).splitlines())
    version = printable(str(issued.get("program")).removeprefix("ptreport ")[:40])
    try:
        project = issued_project(attachments, issued, "package")
        now = calculate(project).to_dict()
        if version not in EARLIER_RELEASES:
            found = result_differences(issued, now, with_new_keys=version == __version__)
            return Recomputed([told(difference) for difference in found], version)
        then = calculate(issued_project(attachments, issued, "package", version))
    except UserError as error:
        lines = str(error).splitlines()
        return (
            Recomputed([], version, refusal=lines)
            if version in EARLIER_RELEASES
            else Recomputed(lines, version)
        )
    altered, unconfirmed = examine(issued, then, corrections(then))
    changes = verdict_changes(issued, now, Printer(project.units))
    failed_before = {key for key, check in checks_by_key(issued).items() if check["status"] == "fail"}
    return Recomputed(
        altered=altered,
        version=version,
        unconfirmed=unconfirmed,
        corrected=sum(1 for _ in result_differences(keyed(issued), keyed(now), with_new_keys=False)),
        verdicts=[printable(plain_text(f"{what}: {old} -> {new}")) for what, old, new in changes],
        incomplete_today=not now["complete"],
        fails_today=any(
            check["status"] == "fail" and key not in failed_before
            for key, check in checks_by_key(now).items()
        ),
    )
