"""`python -m ptreport.verification [DIR]` writes the manual, by default into build/verification."""

import argparse
import sys
from pathlib import Path

from ptreport.core.collector import paused_collector
from ptreport.core.errors import UserError
from ptreport.verification.manual import write_manual


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m ptreport.verification", description="Write the verification manual."
    )
    parser.add_argument("folder", metavar="DIR", nargs="?", type=Path, default=Path("build", "verification"))
    try:
        with paused_collector():
            path, agrees = write_manual(parser.parse_args().folder)
    except UserError as error:
        print(error, file=sys.stderr)
        return 2
    print(f"Wrote {path}; {'every value agrees' if agrees else 'A VALUE DOES NOT AGREE'}", file=sys.stderr)
    return int(not agrees)


if __name__ == "__main__":
    raise SystemExit(main())
