"""Add a person's signature to a package that is fit for one."""

import json
from datetime import UTC, datetime
from pathlib import Path

from ptreport.errors import UserError
from ptreport.signing.certificates import holder
from ptreport.signing.contents import attachments
from ptreport.signing.keys import load_signer
from ptreport.signing.pades import fill
from ptreport.signing.stamp import stamp
from ptreport.signing.verify import verify


class Refused(Exception):
    """The package is altered or reports a failed check: exit status 1."""


def sign(pdf: bytes, name: str, role: str, key: Path, timestamp_url: str | None = None) -> bytes:
    """The signed package. It is examined first, so that nobody types a password in vain."""
    before = verify(pdf, name)
    if before.faults:
        raise Refused(f"{'; '.join(before.faults)}; build it again or get an intact copy")
    if _verdict(pdf, name) == "fail":
        raise Refused("a check failed (see its summary); mend the design and build it again")
    if earlier := before.signature(role):
        raise UserError(f"{name}: is already signed as {role} by {earlier.name}; pick another role")
    if role not in before.empty_fields:
        raise UserError(f"{name}: has no signature field for '{role}'; build it again")
    if before.locked:
        raise UserError(f"{name}: an earlier signer locked it against changes; build it again")

    signer = load_signer(key)
    certificate = signer.signing_cert
    assert certificate is not None
    mark = stamp(holder(certificate), role, datetime.now(UTC))
    signed = fill(pdf, role, signer, role.capitalize(), timestamp_url, mark)
    # A field lock, a reused seal key or a bad timestamp shows only in the result.
    if faults := verify(signed, name).faults:
        raise UserError(f"{name}: left as it was, because once signed {'; '.join(faults)}")
    return signed


def _verdict(pdf: bytes, name: str) -> str:
    try:
        verdict = json.loads(attachments(pdf, name)["results.json"])["verdict"]
    except (KeyError, ValueError, TypeError, RecursionError):
        verdict = None
    if verdict not in ("pass", "fail"):
        raise UserError(
            f"{name}: has no attached results.json with a verdict; give a package written by `ptreport build`"
        )
    return str(verdict)
