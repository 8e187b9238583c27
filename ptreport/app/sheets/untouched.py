"""Tell a workbook that nobody has saved since it was written.

The archive's comment holds a digest of its contents. Any program that saves the workbook drops or
outdates it, so no entry can be missed, wherever it was typed.
"""

import hashlib
import io
import zipfile
from collections.abc import Mapping

from ptreport.core import limits


def stamped_archive(members: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
        archive.comment = _stamp(members)
    return buffer.getvalue()


def is_untouched(workbook: bytes) -> bool:
    try:
        with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
            if (
                not archive.comment
                or sum(entry.file_size for entry in archive.infolist()) > 10 * limits.WORKBOOK_BYTES
            ):
                return False
            return archive.comment == _stamp({name: archive.read(name) for name in archive.namelist()})
    except Exception:  # a damaged file is kept too
        return False


def _stamp(members: Mapping[str, bytes]) -> bytes:
    digest = hashlib.sha256(b"".join(hashlib.sha256(members[name]).digest() for name in sorted(members)))
    return b"ptreport blank " + digest.hexdigest().encode()
