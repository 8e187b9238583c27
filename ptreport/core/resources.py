"""Where the shipped data lies: inside the wheel, or at the top of a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
_DATA = PACKAGE / "_data" if (PACKAGE / "_data").is_dir() else PACKAGE.parent

SCHEMAS = _DATA / "schemas"
TEMPLATES = _DATA / "templates"
EXAMPLES = _DATA / "projects"
VERIFICATION = EXAMPLES / "verification"
CATALOGUE_TEMPLATE = TEMPLATES / "locale" / "ptreport.pot"
