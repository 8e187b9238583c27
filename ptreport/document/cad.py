"""An empty DXF drawing, text that is safe in it, and its bytes. ezdxf is imported only when one is made."""

import configparser
import io
import json
import os
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from ptreport.core.errors import UserError
from ptreport.core.units import INCH, System
from ptreport.document.svg import shortened

if TYPE_CHECKING:
    from ezdxf.document import Drawing

# The length of a drawing's unit, and its code in $INSUNITS.
UNIT_LENGTH: dict[System, float] = {"SI": 1e-3, "US": INCH}
_UNIT_CODE: dict[System, int] = {"SI": 4, "US": 1}
_LONGEST_TEXT = 250
_EMPTY_FONT_LIST = json.dumps({"version": 2, "font-faces": []})


def new_drawing(system: System) -> "Drawing":
    _load_ezdxf()
    from ezdxf.filemanagement import new

    with _without_clock():
        drawing = new("R2010", units=_UNIT_CODE[system])
    # The usual stroke font has few accents.
    drawing.styles.get("Standard").dxf.font = "arial.ttf"
    return drawing


def drawing_bytes(drawing: "Drawing") -> bytes:
    """The same drawing gives the same bytes."""
    # ezdxf lists the classes in the order of a set.
    drawing.classes.add_required_classes(drawing.dxfversion)
    for key in sorted(drawing.classes.classes):
        drawing.classes.classes[key] = drawing.classes.classes.pop(key)
    text = io.StringIO()
    with _without_clock():
        drawing.write(text)
    return drawing.encode(text.getvalue())


def literal(text: str) -> str:
    """One line for a TEXT entity. Programs differ in their escapes, so a space breaks up any code."""
    line = shortened(" ".join(re.sub(r"[\x00-\x1f\x7f]", " ", text).split()), _LONGEST_TEXT)
    return re.sub(r"(\^|%(?=[%<])|\\(?=[UuMm]\+))", r"\1 ", line)


def distinct_names(names: Iterable[str]) -> Iterator[str]:
    """For each a part of a layer's or a file's name that any system takes, and that differs in any case."""
    counts: Counter[str] = Counter()
    for name in names:
        stem = re.sub(r"[\W_]+", "-", name).strip("-") or "0"
        folded = stem.upper().casefold()
        counts[folded] += 1
        yield stem if counts[folded] == 1 else f"{stem}_{counts[folded]}"


def _load_ezdxf() -> None:
    """Its import would search all fonts and list them in the user's cache. Writing needs none of them."""
    if "ezdxf" in sys.modules:
        return
    before = {name: os.environ.get(name) for name in ("XDG_CACHE_HOME", "XDG_CONFIG_HOME")}
    with TemporaryDirectory() as folder:
        Path(folder, "ezdxf").mkdir()
        Path(folder, "ezdxf", "font_manager_cache.json").write_text(_EMPTY_FONT_LIST, encoding="utf-8")
        os.environ |= dict.fromkeys(before, folder)
        try:
            import_module("ezdxf")
        except configparser.Error:
            what = "ezdxf.ini: cannot be read by the library that writes the plan"
            raise UserError(f"{what}; correct it, or run the command in another folder") from None
        finally:
            for name, value in before.items():
                if value is None:
                    del os.environ[name]
                else:
                    os.environ[name] = value


@contextmanager
def _without_clock() -> Iterator[None]:
    """Otherwise ezdxf writes the time and random ids."""
    from ezdxf._options import options

    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before
