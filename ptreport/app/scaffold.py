"""Start a project from an example, with the schema beside it for editor completion."""

import posixpath
import re
from pathlib import Path

from ptreport.app.load import MAIN, load
from ptreport.core.atomic import write_files
from ptreport.core.errors import UserError, quoted, suggest
from ptreport.core.resources import EXAMPLES, SCHEMAS

SCHEMA = "project.schema.json"
_MODELINE = re.compile(r"\A# yaml-language-server: .*\n")


def examples() -> list[str]:
    return sorted(path.parent.name for path in EXAMPLES.glob(f"*/{MAIN}"))


def start_project(folder: Path, example: str) -> None:
    if example not in examples():
        raise UserError(
            f"there is no example {quoted(example)};"
            f" {suggest(example, examples())} The examples are {', '.join(examples())}."
        )
    inputs = load(EXAMPLES / example).source.inputs
    # The shared office file comes along into the new folder, so that the project stands alone.
    files = {
        folder / (posixpath.basename(name) if name.startswith("../") else name): file.data
        for name, file in inputs.items()
    }
    text = _MODELINE.sub("", inputs[MAIN].data.decode().replace("\r\n", "\n")).replace(
        "include: ../office/", "include: "
    )
    files[folder / MAIN] = f"# yaml-language-server: $schema={SCHEMA}\n{text}".encode()
    files[folder / SCHEMA] = (SCHEMAS / SCHEMA).read_bytes()
    if taken := [path for path in files if path.exists()]:
        raise UserError(f"{taken[0]}: exists already, and nothing is overwritten; name a new folder")
    write_files(files)
