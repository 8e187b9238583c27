"""The integrity seal: it shows that a package is unchanged, and nothing about who checked it."""

from ptreport.signing.identity import seal_identity
from ptreport.signing.names import SEAL_FIELD
from ptreport.signing.quiet import quiet_pyhanko

REASON = "Integrity seal, applied automatically. It is not an engineer's signature."


def seal(pdf: bytes, timestamp_url: str | None = None) -> bytes:
    """Seal the output of `fields.prepare`."""
    quiet_pyhanko()
    from ptreport.signing.pades import fill, make_signer

    return fill(pdf, SEAL_FIELD, make_signer(*seal_identity()), REASON, timestamp_url)
