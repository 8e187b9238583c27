"""The self-signed identity behind the integrity seal, made on first use."""

import os
import shutil
import tempfile
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from platformdirs import user_config_path

from ptreport.core.errors import UserError
from ptreport.signing.names import SEAL_NAME

KEY_FILE = "key.pem"
CERTIFICATE_FILE = "certificate.pem"


def seal_identity() -> tuple[ec.EllipticCurvePrivateKey, x509.Certificate]:
    override = os.environ.get("PTREPORT_CONFIG_DIR")
    folder = (Path(override) if override else user_config_path("ptreport", False)) / "seal"
    try:
        if not folder.exists():
            _create(folder)
        return _load(folder)
    except OSError as error:
        raise UserError(
            f"{folder}: the seal identity cannot be kept here ({error.strerror}); "
            "set PTREPORT_CONFIG_DIR to a private folder that you may write to"
        ) from None


def _load(folder: Path) -> tuple[ec.EllipticCurvePrivateKey, x509.Certificate]:
    with suppress(FileNotFoundError, ValueError, TypeError, UnsupportedAlgorithm, x509.InvalidVersion):
        key = serialization.load_pem_private_key((folder / KEY_FILE).read_bytes(), None)
        certificate = x509.load_pem_x509_certificate((folder / CERTIFICATE_FILE).read_bytes())
        if (
            isinstance(key, ec.EllipticCurvePrivateKey)
            and key.public_key() == certificate.public_key()
            and certificate.subject == _subject()
        ):
            return key, certificate
    raise UserError(
        f"{folder}: the seal identity is damaged; delete this folder and the next build makes "
        "a new one (packages that are already sealed stay valid)"
    )


def _create(folder: Path) -> None:
    """Fill a private folder and rename it into place: of several builds, exactly one wins."""
    key = ec.generate_private_key(ec.SECP256R1())
    pem = serialization.Encoding.PEM
    files = {
        KEY_FILE: key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()),
        CERTIFICATE_FILE: _certificate(key).public_bytes(pem),
    }
    folder.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    staged = Path(tempfile.mkdtemp(prefix=".seal-", dir=folder.parent))
    try:
        for name, data in files.items():
            (staged / name).touch(mode=0o600)
            with (staged / name).open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        staged.rename(folder)
    except OSError:
        if not folder.is_dir():
            raise
    finally:
        shutil.rmtree(staged, ignore_errors=True)


def _subject() -> x509.Name:
    return x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, SEAL_NAME)])


def _certificate(key: ec.EllipticCurvePrivateKey) -> x509.Certificate:
    now = datetime.now(UTC)
    # Without non-repudiation (content commitment), the key commits no person to anything.
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=False,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    return (
        x509.CertificateBuilder()
        .subject_name(_subject())
        .issuer_name(_subject())
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + timedelta(days=36525))
        .add_extension(usage, critical=True)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
