"""Add a person's signature to a package that is fit for one."""

import json
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from ptreport.core.errors import UserError
from ptreport.core.language import speaking
from ptreport.pipeline.catalogues import shipped_catalogue
from ptreport.rules.unchecked import gap_lines, issued_unchecked
from ptreport.signing.certificates import holder
from ptreport.signing.contents import attachments, language_of
from ptreport.signing.keys import load_signer
from ptreport.signing.pades import fill
from ptreport.signing.stamp import stamp
from ptreport.signing.verify import verify


class Refused(Exception):
    """The package is altered or reports a failed check: exit status 1."""


def sign(
    pdf: bytes,
    name: str,
    role: str,
    key: Path,
    timestamp_url: str | None = None,
    caution: Callable[[str], None] | None = None,
) -> bytes:
    """The signed package. It is examined first, so that nobody types a password in vain.

    Before the password is asked for, `caution` is given a line for each check that is missing.
    """
    before = verify(pdf, name)
    if before.faults:
        raise Refused(f"{'; '.join(before.faults)}; build it again or get an intact copy")
    results = _results(pdf, name)
    if results["verdict"] == "fail":
        raise Refused("a check failed (see its summary); mend the design and build it again")
    if earlier := before.signature(role):
        raise UserError(f"{name}: is already signed as {role} by {earlier.name}; pick another role")
    if role not in before.empty_fields:
        raise UserError(f"{name}: has no signature field for '{role}'; build it again")
    if before.locked:
        raise UserError(f"{name}: an earlier signer locked it against changes; build it again")
    if caution:
        for line in gap_lines(issued_unchecked(results)):
            caution(line)

    signer = load_signer(key)
    certificate = signer.signing_cert
    assert certificate is not None
    with speaking(shipped_catalogue(language_of(pdf))):
        mark = stamp(holder(certificate), role, datetime.now(UTC))
    signed = fill(pdf, role, signer, role.capitalize(), timestamp_url, mark)
    # A field lock, a reused seal key or a bad timestamp shows only in the result.
    if faults := verify(signed, name).faults:
        raise UserError(f"{name}: left as it was, because once signed {'; '.join(faults)}")
    return signed


def _results(pdf: bytes, name: str) -> dict[str, Any]:
    try:
        results: dict[str, Any] = json.loads(attachments(pdf, name)["results.json"])
        verdict = results["verdict"]
    except (KeyError, ValueError, TypeError, RecursionError):
        verdict = None
    if verdict not in ("pass", "fail"):
        raise UserError(
            f"{name}: has no attached results.json with a verdict; give a package written by `ptreport build`"
        )
    return results
