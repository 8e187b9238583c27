"""Fill one existing signature field with a PAdES signature, as an incremental update."""

from collections.abc import Iterable
from io import BytesIO
from urllib.parse import urlsplit

from asn1crypto import tsp
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from pyhanko.keys.internal import (
    translate_pyca_cryptography_cert_to_asn1,
    translate_pyca_cryptography_key_to_asn1,
)
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.fields import SigSeedSubFilter
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, SimpleSigner
from pyhanko.sign.timestamps import HTTPTimeStamper
from pyhanko.stamp import BaseStampStyle
from pyhanko_certvalidator.registry import SimpleCertificateStore

from ptreport.core.errors import UserError, printable
from ptreport.signing.envelope import build_properties

TIMESTAMP_SECONDS = 15


def make_signer(
    key: PrivateKeyTypes, certificate: x509.Certificate, chain: Iterable[x509.Certificate] = ()
) -> SimpleSigner:
    store = SimpleCertificateStore()  # type: ignore[no-untyped-call]
    store.register_multiple(map(translate_pyca_cryptography_cert_to_asn1, chain))
    return SimpleSigner(
        translate_pyca_cryptography_cert_to_asn1(certificate),
        translate_pyca_cryptography_key_to_asn1(key),
        store,
    )


def fill(
    pdf: bytes,
    field: str,
    signer: SimpleSigner,
    reason: str,
    timestamp_url: str | None,
    stamp: BaseStampStyle | None = None,
) -> bytes:
    assert signer.signing_cert is not None
    metadata = PdfSignatureMetadata(
        field,
        reason=reason,
        subfilter=SigSeedSubFilter.PADES,
        app_build_props=build_properties([signer.signing_cert, *signer.cert_registry]),
    )
    server = None if timestamp_url is None else _TimestampServer(timestamp_url)
    output = BytesIO()
    PdfSigner(metadata, signer, timestamper=server, stamp_style=stamp).sign_pdf(
        _UpdateWriter(BytesIO(pdf)), existing_fields_only=True, output=output
    )
    return output.getvalue()


class _UpdateWriter(IncrementalPdfFileWriter):
    def _update_meta(self) -> None:
        """Leave the metadata alone: pyHanko would make the XMP disagree with the Info entries."""


class _TimestampServer(HTTPTimeStamper):
    """Turns whatever goes wrong with the server into a message."""

    def __init__(self, url: str) -> None:
        try:
            parts = urlsplit(url)
            usable = parts.scheme in ("http", "https") and bool(parts.hostname)
        except ValueError:
            usable = False
        if not usable:
            raise UserError(
                f"{printable(url)}: not the address of a timestamp server; "
                "give one that starts with http:// or https://"
            )
        super().__init__(url, timeout=TIMESTAMP_SECONDS)

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> tsp.ContentInfo:
        try:
            token = await super().async_timestamp(message_digest, md_algorithm)
            stamped = token.native["content"]["encap_content_info"]["content"]
            if stamped["message_imprint"]["hashed_message"] != message_digest:
                raise ValueError("it stamped other data")
        except (OSError, ValueError, TypeError, KeyError) as error:
            cause = str(error.__cause__ or error) or "no answer in time"
            raise UserError(
                printable(f"{self.url}: the timestamp server gave no timestamp ({cause}); ")
                + "check the address and the connection, or leave out --timestamp"
            ) from None
        return token
