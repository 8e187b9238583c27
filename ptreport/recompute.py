"""Does a package's embedded input still give its embedded results?"""

from collections.abc import Mapping

from ptreport.errors import UserError, dotted, printable
from ptreport.pipeline.calculate import calculate
from ptreport.revisions.attachments import embedded
from ptreport.revisions.differences import differences

# Wording, which a later version may improve without changing a result.
_WORDING = frozenset(
    (
        "program",
        "warnings",
        "title",
        "clause",
        "where",
        "reason",
        "note",
        "fit_note",
        "suspect",
        "problem",
        "disposition",
    )
)


def recompute(attachments: Mapping[str, bytes]) -> list[str]:
    """The differences. Only the attachments are read: no file, template or network."""
    try:
        project, issued = embedded(attachments, "package")
        now = calculate(project).to_dict()
    except UserError as error:
        return str(error).splitlines()
    found = []
    # The tolerance allows for another platform's rounding, and is far below anything printed.
    for path, old, new in differences(issued, now, relative=1e-6, absolute=1e-6):
        is_wording = path[0] in _WORDING or (
            any(key in _WORDING for key in path[2:]) and isinstance(old or new, str)
        )
        # A key that a later version adds is no difference.
        is_new_key = old is None and issued.get("program") != now["program"] and isinstance(path[-1], str)
        if not is_wording and not is_new_key:
            found.append(
                printable(f"{dotted(path)}: the package has {old!s:.60}, the input gives {new!s:.60}")
            )
    return found
