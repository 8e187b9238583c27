"""Check the bytes that a signature cannot cover: the hexadecimal string that holds it."""

import re

from asn1crypto import cms, parser
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature

_HEX_STRING = re.compile(rb"<(?:[0-9A-F]*|[0-9a-f]*)>")


def envelope_is_sound(pdf: bytes, signature: EmbeddedPdfSignature) -> bool:
    """Validation passes over padding and redundant fields, so a flipped byte could hide there."""
    _, start, end, _ = signature.byte_range
    written = pdf[start:end]
    value = signature.pkcs7_content
    if not _HEX_STRING.fullmatch(written) or bytes.fromhex(written[1:-1].decode()) != value:
        return False
    length = parser.peek(value)
    return not any(value[length:]) and _consistent(cms.ContentInfo.load(value[:length]))


def _consistent(message: cms.ContentInfo) -> bool:
    # Asking for the native form parses every part, and raises on a malformed one.
    if message.native["content_type"] != "signed_data":
        return False
    data = message["content"]
    (signer,) = data["signer_infos"]
    digest = signer["digest_algorithm"]["algorithm"].native
    mechanism = signer["signature_algorithm"]["algorithm"].native
    by_serial = signer["sid"].name == "issuer_and_serial_number"
    certificates = [item.chosen for item in data["certificates"] if item.name == "certificate"]
    plain = (
        by_serial
        and data["encap_content_info"]["content_type"].native == "data"
        and len(certificates) == len(data["certificates"])
        and not data["crls"]
    )
    return (
        data["version"].native in (("v1",) if plain else ("v1", "v3", "v4", "v5"))
        and signer["version"].native == ("v1" if by_serial else "v3")
        and digest in [item["algorithm"].native for item in data["digest_algorithms"]]
        # A mechanism such as sha256_ecdsa names the digest a second time.
        and (not mechanism.startswith(("sha", "md")) or mechanism.startswith(f"{digest}_"))
        and (
            not by_serial
            or signer["sid"].chosen["issuer"].dump() in [c.issuer.dump() for c in certificates]
        )
    )
