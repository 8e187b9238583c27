"""The `ptreport` command. Heavy imports happen inside the command that needs them."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from ptreport.cli import projects, signing
from ptreport.core.errors import UserError
from ptreport.version import __version__

BAD_INPUT = 2
INTERRUPTED = 130
TRACEBACK = "--traceback"


def run() -> int:
    """The console script."""
    # NumPy's arrays are small here, and the threads that its BLAS starts would only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        status = main()
    except Exception as error:
        _report_fault(error)
        # Python's own status of 1 would read as a failed check.
        return BAD_INPUT
    if sys.argv[1:2] == ["check"] and not sys.getprofile() and not sys.gettrace():
        # It leaves nothing to tidy up, and unloading the modules would take a twentieth of its time.
        sys.stderr.flush()
        os._exit(status)
    # Spares the interpreter a last collection over everything that it is about to drop anyway.
    gc.freeze()
    return status


def _report_fault(error: Exception) -> None:
    import traceback

    frame = traceback.extract_tb(error.__traceback__)[-1]
    advice = "please report it with the input"
    if _wants_traceback():
        traceback.print_exception(error)
    else:
        advice += f", and with what the same command prints under {TRACEBACK}"
    where = f"{Path(frame.filename).name}:{frame.lineno}"
    print(f"ptreport has a fault ({error!r} at {where}); {advice}", file=sys.stderr)


def _wants_traceback() -> bool:
    return TRACEBACK in sys.argv[1:] or os.environ.get("PTREPORT_TRACEBACK", "") not in ("", "0")


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may not have every character of a project's text.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    parser = argparse.ArgumentParser(
        prog="ptreport",
        description="Prestressing calculations from a YAML file to a signed PDF package.",
        epilog="Exit status: 0 all is well, 1 a check failed or a PDF was altered, 2 bad input or usage.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"ptreport {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    projects.add_commands(commands)
    signing.add_commands(commands)
    for taker in (parser, *commands.choices.values()):
        taker.add_argument(
            TRACEBACK, action="store_true", help="show the traceback of a fault in the program"
        )
    options = parser.parse_args(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except UserError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return INTERRUPTED
    return status
