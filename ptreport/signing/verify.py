"""Find who signed a package, and whether anything changed since."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from io import BytesIO

from asn1crypto.x509 import Certificate
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.diff_analysis.rules.form_field_rules import is_field_visible
from pyhanko.sign.fields import MDPPerm, enumerate_sig_fields
from pyhanko.sign.validation import validate_pdf_signature, validate_pdf_timestamp
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature
from pyhanko.sign.validation.status import (
    DocumentTimestampStatus,
    PdfSignatureStatus,
    SignatureCoverageLevel,
    TimestampSignatureStatus,
)
from pyhanko_certvalidator import ValidationContext

from ptreport.core.errors import UserError, printable, quoted
from ptreport.signing.certificates import commits_holder, distrust, holder, is_seal
from ptreport.signing.envelope import envelope_is_sound
from ptreport.signing.names import ROLES, SEAL_FIELD, SEAL_NAME
from ptreport.signing.reader import Reader

# Change analysis grows with the square of this number.
MAX_REVISIONS = 40
RECURSION_LIMIT = 20_000


@dataclass(frozen=True)
class Signature:
    field: str
    name: str
    fingerprint: str
    time: datetime | None
    time_source: str
    distrust: str | None
    """Why the signer is not trusted; None for a trusted one."""
    by_person: bool


@dataclass(frozen=True)
class Verification:
    faults: tuple[str, ...]
    """Empty for an intact package."""
    signatures: tuple[Signature, ...] = ()
    """In the order of signing. They vouch for the file only if it has no faults."""
    empty_fields: tuple[str, ...] = ()
    locked: bool = False

    def signature(self, field: str) -> Signature | None:
        return next((item for item in self.signatures if item.field == field), None)

    @property
    def trusted(self) -> bool:
        """Every person who signed is trusted, or the seal is if nobody did."""
        people = [item for item in self.signatures if item.by_person]
        judged = people or [item for item in self.signatures if item.field == SEAL_FIELD]
        return bool(judged) and not self.faults and not any(item.distrust for item in judged)


def verify(pdf: bytes, name: str, roots: Sequence[Certificate] = ()) -> Verification:
    """Never uses the network. Raises UserError for a file that is no PDF."""
    try:
        with _deep_recursion():
            return _examine(pdf, roots)
    except Exception:
        # A parser fed damaged bytes can raise anything, and none of it may pass for intact.
        if b"/ByteRange" in pdf or SEAL_NAME.encode().hex().upper().encode() in pdf:
            return Verification(("the file is damaged, or data was appended to it",))
        if pdf.startswith(b"%PDF-"):
            return Verification(("the file is damaged or encrypted, and shows no seal",))
        raise UserError(f"{name}: is not a PDF; give a package written by `ptreport build`") from None


@contextmanager
def _deep_recursion() -> Iterator[None]:
    """The change analysis recurses once for every bookmark in a list."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, RECURSION_LIMIT))
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)


def _examine(pdf: bytes, roots: Sequence[Certificate]) -> Verification:
    reader = Reader(BytesIO(pdf))
    if reader.xrefs.total_revisions > MAX_REVISIONS:
        return Verification((f"the file was updated more than {MAX_REVISIONS} times",))
    fields = list(enumerate_sig_fields(reader))
    filled = [name for name, value, _ in fields if value is not None]
    if not filled:
        return Verification(("the file has no seal and no signature",))
    embedded: list[EmbeddedPdfSignature] = reader.embedded_signatures
    # pyHanko leaves out signatures of a kind that it does not know.
    if len(embedded) != len(filled) or len(set(filled)) != len(filled):
        return Verification(("a signature field holds something that cannot be verified",))

    faults = list(_misuse(embedded))
    faults += (
        f"the field {quoted(name)} was added on a page, where it can hide what was sealed"
        for name, _, field in fields
        if name not in ROLES and is_field_visible(field.get_object())  # type: ignore[no-untyped-call]
    )
    signatures = []
    for item in embedded:
        status = _validate(item, roots)
        if fault := _breach(pdf, item, status, last=item is embedded[-1]):
            faults.append(fault)
        signatures.append(_describe(item, status, roots))
    return Verification(
        tuple(map(printable, faults)),
        tuple(signatures),
        tuple(name for name, value, _ in fields if value is None),
        any(item.docmdp_level == MDPPerm.NO_CHANGES for item in embedded),
    )


def _misuse(embedded: Sequence[EmbeddedPdfSignature]) -> Iterator[str]:
    first, *later = embedded
    sealed = first.field_name == SEAL_FIELD and is_seal(first.signer_cert)
    if not sealed:
        yield "the file has no integrity seal"
    if len({item.signed_revision for item in embedded}) < len(embedded):
        yield "one signature stands in several fields"
    seal_key = first.signer_cert.public_key.sha256 if sealed else None
    for item in later:
        certificate = item.signer_cert
        if is_seal(certificate) or certificate.public_key.sha256 == seal_key:
            yield f"{_title(item)} comes from an integrity seal, not from a person"
        elif item.field_name in ROLES and item.sig_object_type != "/Sig":
            yield f"{_title(item)} is only a timestamp"


def _title(item: EmbeddedPdfSignature) -> str:
    return "the seal" if item.field_name == SEAL_FIELD else f"the {quoted(item.field_name)} signature"


def _validate(
    item: EmbeddedPdfSignature, roots: Sequence[Certificate]
) -> PdfSignatureStatus | DocumentTimestampStatus:
    context = ValidationContext(trust_roots=roots, allow_fetching=False)
    if item.sig_object_type == "/DocTimeStamp":
        return validate_pdf_timestamp(item, context)
    return validate_pdf_signature(item, context)


def _breach(
    pdf: bytes,
    item: EmbeddedPdfSignature,
    status: PdfSignatureStatus | DocumentTimestampStatus,
    last: bool,
) -> str | None:
    """pyHanko's bottom line without the question of trust, and stricter about the file's end."""
    title = _title(item)
    if not status.intact:
        return f"bytes covered by {title} were changed"
    stamp = _timestamp(status)
    if not (status.valid and envelope_is_sound(pdf, item)):
        return f"{title} is damaged"
    if stamp and not (stamp.intact and stamp.valid):
        return f"the timestamp of {title} is damaged"
    level = status.modification_level
    if (
        level is None
        or level > ModificationLevel.FORM_FILLING
        or (isinstance(status, PdfSignatureStatus) and not status.docmdp_ok)
    ):
        return f"the document was changed after {title}"
    if last and status.coverage != SignatureCoverageLevel.ENTIRE_FILE:
        return f"data was appended after {title}"
    return None


def _timestamp(
    status: PdfSignatureStatus | DocumentTimestampStatus,
) -> TimestampSignatureStatus | None:
    return status.timestamp_validity if isinstance(status, PdfSignatureStatus) else status


def _describe(
    item: EmbeddedPdfSignature,
    status: PdfSignatureStatus | DocumentTimestampStatus,
    roots: Sequence[Certificate],
) -> Signature:
    certificate = item.signer_cert
    moment = datetime.now(UTC)
    time, source = item.self_reported_timestamp, "signer's clock"
    if stamp := _timestamp(status):
        time, source = stamp.timestamp, "untrusted timestamp"
        path = stamp.validation_path
        # As for signers: only an authority may vouch for a certificate other than its own.
        if stamp.trusted and path and (path.pkix_len == 0 or next(path.iter_certs(True)).ca):
            # Only a trusted timestamp shows that a certificate had not yet expired.
            moment, source = stamp.timestamp, "trusted timestamp"
    by_person = isinstance(status, PdfSignatureStatus) and not is_seal(certificate)
    doubt = distrust(certificate, item.other_embedded_certs, roots, moment)
    if not doubt and by_person and not commits_holder(certificate):
        doubt = "the certificate lacks the non-repudiation key usage"
    if not doubt and status.md_algorithm in ("md5", "sha1"):
        doubt = f"it relies on {status.md_algorithm.upper()}, which can be forged"
    return Signature(
        printable(item.field_name),
        holder(certificate),
        certificate.sha256.hex(),
        time.astimezone(UTC) if time else None,
        source,
        doubt,
        by_person,
    )
