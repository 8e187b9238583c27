"""Protect the bytes that a signature cannot cover: the hexadecimal string that holds it.

Validation passes over its padding, its redundant fields and the issuers' certificates, so a
flipped byte could hide there. Our signatures record a digest of their certificates among the
signed bytes, and are held to the exact form in which they are written. Other programs' are not.
"""

import hashlib
from collections.abc import Iterable

from asn1crypto import cms, parser
from asn1crypto.x509 import Certificate
from pyhanko.pdf_utils.generic import DictionaryObject, TextStringObject
from pyhanko.sign.signers.pdf_byterange import BuildProps
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature

APPLICATION = "ptreport"
CERTIFICATES_KEY = "/ptreport_Certificates"


def build_properties(certificates: Iterable[Certificate]) -> BuildProps:
    digest = _digest(certificates)

    class Properties(BuildProps):
        def as_pdf_object(self) -> DictionaryObject:
            properties = super().as_pdf_object()
            properties[CERTIFICATES_KEY] = TextStringObject(digest)
            return properties

    return Properties(APPLICATION)


def _digest(certificates: Iterable[Certificate]) -> str:
    return hashlib.sha256(b"".join(sorted({item.sha256 for item in certificates}))).hexdigest()


def envelope_is_sound(pdf: bytes, signature: EmbeddedPdfSignature) -> bool:
    try:
        recorded = signature.sig_object["/Prop_Build"]["/App"][CERTIFICATES_KEY]
    except KeyError:
        return True
    _, start, end, _ = signature.byte_range
    value = signature.pkcs7_content
    message = cms.ContentInfo.load(value)
    data = message["content"]
    (signer,) = data["signer_infos"]
    (listed,) = data["digest_algorithms"]
    digest = signer["digest_algorithm"]
    mechanism = signer["signature_algorithm"]
    return (
        pdf[start:end] == b"<%s>" % value.hex().upper().encode()
        and not any(value[parser.peek(value) :])
        and _digest(item.chosen for item in data["certificates"]) == recorded
        and message["content_type"].native == "signed_data"
        and data["version"].native == signer["version"].native == "v1"
        and data["encap_content_info"].native == {"content_type": "data", "content": None}
        and listed.dump() == digest.dump()
        and mechanism["algorithm"].native.startswith(f"{digest['algorithm'].native}_")
        and mechanism["parameters"].dump() in (b"", b"\x05\x00")
        and signer["sid"].chosen["issuer"].dump() == signature.signer_cert.issuer.dump()
    )
