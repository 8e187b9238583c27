"""Read what a package holds, without trusting it and without loading pyHanko."""

import re
import zlib
from io import BytesIO

from pikepdf import Array, Dictionary, Name, Object, PasswordError, Pdf, PdfError, Stream, String

from ptreport.core.errors import UserError, printable, quoted
from ptreport.signing.names import SEAL_NAME

MAX_ATTACHMENTS = 1000
MAX_ATTACHED_BYTES = 256 * 2**20

# What pikepdf raises for a file, or an object in it, that is not what it should be.
DAMAGE = (PdfError, PasswordError, RuntimeError, ValueError, TypeError, AttributeError, KeyError)

_BYTE_RANGE = re.compile(rb"/ByteRange\s*\[\s*0\s+\d+\s+\d+\s+\d+\s*\]")
_SIGNATURE_VALUE = re.compile(rb"/Contents\s*<(308[0-3](?:[0-9A-Fa-f]{2}){32,})")


def attachments(pdf: bytes, name: str) -> dict[str, bytes]:
    """The attached files by name. The names come from the file: do not use them as paths."""
    files: dict[str, bytes] = {}
    room = MAX_ATTACHED_BYTES
    try:
        with Pdf.open(BytesIO(pdf)) as document:
            specs = document.attachments
            if len(specs) > MAX_ATTACHMENTS:
                raise _refusal(name, f"has more than {MAX_ATTACHMENTS} attachments")
            for key, spec in specs.items():
                filename = spec.filename or key
                if filename in files:
                    raise _refusal(name, f"has two attachments named {quoted(filename)}")
                files[filename] = data = _unpack(spec.get_file().obj, room + 1)
                room -= len(data)
                if room < 0:
                    limit = MAX_ATTACHED_BYTES // 2**20
                    raise _refusal(name, f"has attachments of more than {limit} MiB in all")
    except (*DAMAGE, zlib.error):
        raise _refusal(name, "is not a PDF, or is damaged or encrypted") from None
    return files


def language_of(pdf: bytes) -> str:
    """The one that the package was written in, such as `es`."""
    try:
        with Pdf.open(BytesIO(pdf)) as document:
            return str(document.Root.get("/Lang", "en"))
    except DAMAGE:
        return "en"


def _refusal(name: str, what: str) -> UserError:
    return UserError(printable(f"{name}: {what}; give a package written by `ptreport build`"))


def _unpack(stream: Object, limit: int) -> bytes:
    """At most `limit` bytes of a stream; pikepdf would inflate it whole."""
    listed = stream.get("/Filter", Array())
    filters = list(listed) if isinstance(listed, Array) else [listed]
    if not filters:
        return stream.read_raw_bytes()[:limit]
    if filters != [Name.FlateDecode] or "/DecodeParms" in stream:
        raise ValueError("a compression that no package uses")
    inflater = zlib.decompressobj()
    data = inflater.decompress(stream.read_raw_bytes(), limit)
    if len(data) < limit and not inflater.eof:
        raise ValueError("a stream that ends early")
    return data


def signed_by_person(pdf: bytes) -> bool:
    """Whether the file holds any signature but the seal. In doubt, it does."""
    # Signatures are stored uncompressed, so a search finds them even where parsing fails.
    found = [bytes.fromhex(value.decode()) for value in _SIGNATURE_VALUE.findall(pdf)]
    return (
        len(_BYTE_RANGE.findall(pdf)) > 1
        or _more_than_seal(found)
        or _more_than_seal(_parsed_signatures(pdf))
    )


def _more_than_seal(values: list[bytes]) -> bool:
    return len(values) > 1 or any(SEAL_NAME.encode() not in value for value in values)


def _parsed_signatures(pdf: bytes) -> list[bytes]:
    """The values of all filled signature fields, however another program spelt them."""
    try:
        with Pdf.open(BytesIO(pdf)) as document:
            values = (item.get("/V") for item in document.objects if isinstance(item, Dictionary | Stream))
            return [
                bytes(contents) if isinstance(contents := value.get("/Contents"), String) else b""
                for value in values
                if isinstance(value, Dictionary) and ("/ByteRange" in value or "/Contents" in value)
            ]
    except DAMAGE:
        return []
