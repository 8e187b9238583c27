"""The `sign` and `verify` commands."""

from __future__ import annotations

import argparse
import gc
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ptreport.core.errors import UserError, printable
from ptreport.signing.files import MAX_PDF_BYTES, read_file
from ptreport.signing.names import ROLES, SEAL_FIELD
from ptreport.version import __version__

if TYPE_CHECKING:
    from ptreport.signing.verify import Signature, Verification


def add_commands(commands: argparse._SubParsersAction[Any]) -> None:
    sign = commands.add_parser(
        "sign",
        help="add a person's signature to a package",
        description="Add a person's signature to a package. The key's password is asked for, "
        "or taken from PTREPORT_KEY_PASSWORD.",
    )
    sign.add_argument("pdf", metavar="PDF", type=Path, help="the package, signed in place")
    sign.add_argument("--role", required=True, choices=ROLES, help="the field to sign")
    sign.add_argument("--key", required=True, metavar="FILE.p12", type=Path, help="your key and certificate")
    sign.add_argument("--timestamp", metavar="URL", help="an RFC 3161 timestamp server")
    sign.set_defaults(run=_sign)

    verify = commands.add_parser(
        "verify",
        help="say who signed a package and whether it changed since",
        description="Say who signed a package and whether it changed since. Works offline.",
    )
    verify.add_argument("pdf", metavar="PDF", type=Path, help="the package")
    verify.add_argument(
        "--trust",
        metavar="CERT",
        type=Path,
        action="append",
        default=[],
        help="a signer's or an authority's certificate; repeat for several. "
        "Any other signer then gives exit status 1",
    )
    verify.add_argument(
        "--recompute",
        action="store_true",
        help="check that the attached input still gives the attached results",
    )
    verify.set_defaults(run=_verify)


@contextmanager
def _without_collector() -> Iterator[None]:
    """Importing pyHanko and parsing a PDF make many objects and little garbage."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        # Otherwise the first collection, or the one at exit, would visit them all.
        gc.freeze()
        if enabled:
            gc.enable()


@_without_collector()
def _sign(args: argparse.Namespace) -> int:
    pdf = read_file(args.pdf, MAX_PDF_BYTES)
    from ptreport.signing.quiet import quiet_pyhanko

    quiet_pyhanko()
    from ptreport.core.atomic import write_files
    from ptreport.signing.sign import Refused, sign

    missing: list[str] = []

    def caution(line: str) -> None:
        missing.append(line)
        _tell(line)

    try:
        signed = sign(pdf, str(args.pdf), args.role, args.key, args.timestamp, caution)
    except Refused as refusal:
        _tell(f"{args.pdf}: not signed: {refusal}")
        return 1
    # A build or a colleague may have replaced the file while the password prompt waited.
    if read_file(args.pdf, MAX_PDF_BYTES) != pdf:
        raise UserError(f"{args.pdf}: changed while it was being signed; look at it and sign again")
    write_files({args.pdf.resolve(): signed})
    note = "; the package is INCOMPLETE" if missing else ""
    _tell(f"{args.pdf}: signed as {args.role}{note}")
    return 0


@_without_collector()
def _verify(args: argparse.Namespace) -> int:
    pdf = read_file(args.pdf, MAX_PDF_BYTES)
    from ptreport.signing.quiet import quiet_pyhanko

    quiet_pyhanko()
    from ptreport.signing.certificates import read_certificates
    from ptreport.signing.verify import verify

    roots = [certificate for path in args.trust for certificate in read_certificates(path)]
    result = verify(pdf, str(args.pdf), roots)
    if result.faults:
        # No names: they would seem to vouch for content that their holders never saw.
        _tell(f"{args.pdf}: NOT INTACT; treat it as altered and unsigned", result.faults)
        return 1
    print(f"{args.pdf}: intact; nothing but signatures was added since it was sealed")
    for line in _signers(result):
        # A redirected Windows console cannot encode every name.
        encoding = sys.stdout.encoding or "utf-8"
        print(line.encode(encoding, "backslashreplace").decode(encoding))
    status = 0
    if roots and not result.trusted:
        _tell(f"{args.pdf}: intact, but NOT TRUSTED by the certificates given with --trust")
        status = 1
    if args.recompute and not _recomputes(pdf, str(args.pdf)):
        status = 1
    return status


def _signers(result: Verification) -> Iterator[str]:
    known = (SEAL_FIELD, *ROLES)
    for field in known:
        signature = result.signature(field)
        yield from _entry(field, signature) if signature else [f"  {field:<9} not signed"]
    for signature in result.signatures:
        if signature.field not in known:
            yield from _entry("no role" if signature.by_person else "timestamp", signature)


def _entry(label: str, signature: Signature) -> list[str]:
    time = signature.time
    details = (
        f"{time:%Y-%m-%d %H:%M} UTC ({signature.time_source})" if time else "no time given",
        f"not trusted: {signature.distrust}" if signature.distrust else "trusted",
        f"certificate SHA-256 {signature.fingerprint}",
    )
    return [f"  {label:<9} {signature.name}", *(f"{'':12}{detail}" for detail in details)]


def _recomputes(pdf: bytes, name: str) -> bool:
    from ptreport.app.revisions.recompute import recompute
    from ptreport.core.printing import plural
    from ptreport.signing.contents import attachments

    found = recompute(attachments(pdf, name))
    if found.version != __version__:
        print(f"The package was built by ptreport {found.version}, and this is {__version__}")
    if found.altered:
        _tell(f"{name}: the attached input DOES NOT give the attached results", found.altered)
        if found.knows_corrections:
            _tell(f"{name}: no correction since {found.version} explains that; treat the results as ALTERED")
        elif found.version != __version__:
            _tell(f"{name}: this version does not know that one; recompute with ptreport {found.version}")
        return False
    if found.refusal:
        _tell(f"{name}: CANNOT BE RECOMPUTED, since this version refuses the attached input", found.refusal)
        return False
    if not found.corrected:
        print("Recomputed: the attached input gives the attached results")
        return True
    print(f"Recomputed: no sign of alteration, by the rules of ptreport {found.version}")
    what = f"{name}: CORRECTED since then: {plural(found.corrected, 'result')} would differ today"
    _tell(f"{what}; see docs/upgrading.md", found.verdicts)
    if found.unconfirmed:
        what = f"a corrected method moves these, so only ptreport {found.version} can confirm them exactly"
        _tell(f"{name}: {what}", found.unconfirmed)
    if found.incomplete_today:
        _tell(f"{name}: its checks would be INCOMPLETE today; 'ptreport check' names what is missing")
    if found.fails_today:
        _tell(f"{name}: a check that did not fail then FAILS today; recheck the project")
    return not found.fails_today


def _tell(message: str, details: Sequence[str] = ()) -> None:
    sys.stdout.flush()
    for line in (message, *(f"  {detail}" for detail in details)):
        print(printable(line), file=sys.stderr)
