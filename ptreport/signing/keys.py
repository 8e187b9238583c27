"""Open a person's PKCS #12 key file."""

import getpass
import os
import sys
from datetime import UTC, datetime
from pathlib import Path

from asn1crypto.pkcs12 import Pfx
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.sign.signers import SimpleSigner

from ptreport.core.errors import UserError
from ptreport.signing.certificates import commits_holder, holder, is_seal
from ptreport.signing.files import MAX_KEY_BYTES, read_file
from ptreport.signing.pades import make_signer

PASSWORD_VARIABLE = "PTREPORT_KEY_PASSWORD"
MIN_RSA_BITS = 2048


def load_signer(path: Path) -> SimpleSigner:
    bundle = _unlock(path)
    key = bundle.key
    if key is None or bundle.cert is None:
        raise UserError(f"{path}: lacks the private key or its certificate; export both together")
    if not isinstance(key, ec.EllipticCurvePrivateKey) and not (
        isinstance(key, rsa.RSAPrivateKey) and key.key_size >= MIN_RSA_BITS
    ):
        raise UserError(
            f"{path}: PDF viewers do not accept this kind of key; "
            f"use an ECDSA key, or an RSA key of at least {MIN_RSA_BITS} bits"
        )
    chain = (other.certificate for other in bundle.additional_certs)
    signer = make_signer(key, bundle.cert.certificate, chain)
    if fault := _unfit(signer):
        raise UserError(f"{path}: {fault}")
    return signer


def _unfit(signer: SimpleSigner) -> str | None:
    certificate = signer.signing_cert
    assert certificate is not None
    whose = f"the certificate of {holder(certificate)}"
    start, end = certificate.not_valid_before, certificate.not_valid_after
    now = datetime.now(UTC)
    if is_seal(certificate):
        return "is an integrity seal, which cannot sign for a person; use your own key"
    if now > end:
        return f"{whose} expired on {end:%Y-%m-%d}; have it renewed"
    if now < start:
        return f"{whose} is not valid until {start:%Y-%m-%d %H:%M} UTC; check the clock"
    if not commits_holder(certificate):
        return (
            f"{whose} lacks the non-repudiation key usage; "
            "ask its issuer for a certificate for signing documents"
        )
    return None


def _unlock(path: Path) -> pkcs12.PKCS12KeyAndCertificates:
    data = read_file(path, MAX_KEY_BYTES)
    try:
        _ = Pfx.load(data)["auth_safe"]["content_type"].native
    except (ValueError, TypeError):
        raise UserError(f"{path}: is not a PKCS #12 key file; give a .p12 or .pfx file") from None
    try:
        try:
            return pkcs12.load_pkcs12(data, None)
        except ValueError:
            return pkcs12.load_pkcs12(data, _password(path).encode())
    except ValueError:
        raise UserError(f"{path}: wrong password, or the file is damaged; try again") from None
    except UnsupportedAlgorithm:
        raise UserError(f"{path}: uses an unsupported algorithm; export the key again") from None


def _password(path: Path) -> str:
    if PASSWORD_VARIABLE in os.environ:
        return os.environ[PASSWORD_VARIABLE]
    if sys.stdin is None or not sys.stdin.isatty():
        raise UserError(
            f"{path}: needs a password, and there is no terminal to ask on; set {PASSWORD_VARIABLE}"
        )
    try:
        return getpass.getpass(f"Password for {path.name}: ")
    except EOFError:
        raise UserError(f"{path}: no password was given; type it at the prompt") from None
