"""Read the files named on the command line."""

from pathlib import Path

from ptreport.core.errors import UserError

MAX_PDF_BYTES = 512 * 2**20
MAX_KEY_BYTES = 2**20


def read_file(path: Path, limit: int) -> bytes:
    try:
        if not path.is_file():
            raise UserError(f"{path}: no such file; check the path")
        if path.stat().st_size > limit:
            raise UserError(f"{path}: is larger than {limit // 2**20} MiB; check the path")
        return path.read_bytes()
    except OSError as error:
        raise UserError(f"{path}: cannot be read ({error.strerror}); check the path") from None
