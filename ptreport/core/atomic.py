"""Write output files whole or not at all."""

import os
import secrets
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ptreport.core.errors import UserError


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Stage every file beside its target, and only then swap them in, in the order given.

    A full disk or a file held open by a viewer is met before any target changes.
    """
    staged: dict[Path, Path] = {}
    target = Path()
    try:
        for target, data in contents.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            if target.exists():
                target.open("r+b").close()
            staged[target] = target.with_name(f".{target.name}.{secrets.token_hex(4)}.part")
            with staged[target].open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        for target, temporary in staged.items():
            temporary.replace(target)
    except OSError as error:
        remedy = (
            "close it in any viewer, check that you may write there, and run the command again"
            if isinstance(error, PermissionError)
            else "check the folder and its free space, and run the command again"
        )
        raise UserError(f"{target}: cannot be written ({error.strerror}); {remedy}") from None
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink()
