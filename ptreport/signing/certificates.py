"""Who a certificate names, and whether the user has reason to believe it."""

import asyncio
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path

from asn1crypto import pem
from asn1crypto.x509 import Certificate
from cryptography import x509
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathError, ValidationError

from ptreport.core.errors import UserError, printable
from ptreport.signing.files import MAX_KEY_BYTES, read_file
from ptreport.signing.names import SEAL_NAME


def holder(certificate: Certificate) -> str:
    name = certificate.subject.native.get("common_name") or certificate.subject.human_friendly
    return printable(" ".join((name if isinstance(name, str) else ", ".join(name)).split()))


def is_seal(certificate: Certificate) -> bool:
    return holder(certificate) == SEAL_NAME


def commits_holder(certificate: Certificate) -> bool:
    usage = certificate.key_usage_value
    return usage is not None and "non_repudiation" in usage.native


def read_certificates(path: Path) -> list[Certificate]:
    data = read_file(path, MAX_KEY_BYTES)
    try:
        blocks = pem.unarmor(data, multiple=True) if pem.detect(data) else [("CERTIFICATE", 0, data)]
        encoded = [der for kind, _, der in blocks if kind == "CERTIFICATE"]
        for der in encoded:
            # asn1crypto parses lazily, and would meet the damage much later.
            x509.load_der_x509_certificate(der)
            _ = Certificate.load(der).native
    except (ValueError, TypeError, KeyError, x509.InvalidVersion):
        encoded = []
    if not encoded:
        raise UserError(f"{path}: holds no certificate; give a certificate in PEM or DER form")
    return [Certificate.load(der) for der in encoded]


def distrust(
    certificate: Certificate,
    chain: Iterable[Certificate],
    roots: Sequence[Certificate],
    moment: datetime,
) -> str | None:
    """Why the certificate is not trusted at that moment, or None if it is."""
    if not roots:
        return "no certificate was given with --trust"
    if moment > certificate.not_valid_after:
        return f"the certificate expired on {certificate.not_valid_after:%Y-%m-%d}"
    if moment < certificate.not_valid_before:
        return f"the certificate is not valid until {certificate.not_valid_before:%Y-%m-%d}"
    if any(root.dump() == certificate.dump() for root in roots):
        return None
    # Trusting a person must not extend to certificates that this person issues.
    authorities = [root for root in roots if root.ca]
    context = ValidationContext(trust_roots=authorities, moment=moment, allow_fetching=False)
    try:
        asyncio.run(CertificateValidator(certificate, chain, context).async_validate_path())
    except (PathError, ValidationError, ValueError):
        return "no valid chain leads to a certificate given with --trust"
    return None
