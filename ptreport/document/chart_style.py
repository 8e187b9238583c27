"""The charts' style: matplotlib's defaults, then templates/charts.mplstyle, then the office's file.

matplotlib's own reader logs a bad line and carries on, and takes any key. Here each line is either
applied, passed over with a warning, or refused.
"""

import re
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

import matplotlib
from matplotlib.colors import to_rgba
from matplotlib.font_manager import font_scalings

from ptreport.core.errors import InputError, Place, Problem, closest, quoted
from ptreport.core.resources import TEMPLATES
from ptreport.core.words import listed
from ptreport.reading.files import InputFile
from ptreport.reading.text import decode

APPLIED = (
    "font.size", "font.weight", "text.color", "figure.facecolor", "savefig.facecolor",
    "axes.prop_cycle", "axes.facecolor", "axes.edgecolor", "axes.linewidth", "axes.spines.*",
    "axes.labelsize", "axes.labelcolor", "axes.labelweight", "axes.labelpad", "axes.grid", "axes.grid.axis",
    "grid.color", "grid.linestyle", "grid.linewidth", "grid.alpha",
    "[xy]tick.color", "[xy]tick.labelcolor", "[xy]tick.labelsize", "[xy]tick.direction",
    "[xy]tick.major.size", "[xy]tick.major.width", "[xy]tick.major.pad",
    "xtick.bottom", "xtick.top", "ytick.left", "ytick.right",
    "lines.color", "lines.linewidth", "lines.markersize", "lines.*_capstyle", "lines.*_joinstyle",
    "patch.facecolor", "patch.linewidth",
    "legend.fontsize", "legend.frameon", "legend.facecolor", "legend.edgecolor", "legend.fancybox",
    "legend.handlelength", "legend.handletextpad", "legend.columnspacing", "legend.labelspacing",
)  # fmt: skip
# Each with what it would do. They are harmless with the value that they have anyway.
_REFUSED = {
    "text.usetex": "run LaTeX",
    "text.latex.*": "run LaTeX",
    "pgf.*": "run LaTeX",
    "ps.usedistiller": "run another program",
    "animation.*_path": "run another program",
    "backend*": "load another program",
    "figure.hooks": "load another program",
    "*.fonttype": "change how text is stored, so that it may not be searchable",
    "pdf.use14corefonts": "leave the fonts out of the PDF",
    "path.effects": "turn text into outlines, which cannot be searched",
    "path.sketch": "distort the curves",
    "text.parse_math": "read labels as formulas",
    "savefig.[!e]*": "change how the charts are saved",
}
_DEFAULTS: dict[str, Any] = {
    key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"
}
_FIXED = {
    "pdf.fonttype": 42,
    "ps.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "ptreport",
    "text.parse_math": False,
}
_TYPE_SIZES = ("font.size", "axes.labelsize", "xtick.labelsize", "ytick.labelsize", "legend.fontsize")
SMALLEST_TYPE, LARGEST_TYPE, LARGEST_NUMBER = 4, 18, 20
_BEFORE_COMMENT = re.compile(r'(?:[^#"]|"[^"]*"|")*')


class ChartStyle(NamedTuple):
    settings: dict[str, Any]
    warnings: list[Problem]


class _Setting(NamedTuple):
    key: str
    written: str
    place: Place


def chart_style(own: InputFile | None) -> ChartStyle:
    """All of matplotlib's settings, whatever the user's matplotlibrc or a calling script has set."""
    style = ChartStyle(_DEFAULTS | _FIXED, [])
    _apply(InputFile("charts.mplstyle", (TEMPLATES / "charts.mplstyle").read_bytes()), style)
    if own:
        _apply(own, style)
    if style.settings["savefig.facecolor"] != "auto":
        style.settings["figure.facecolor"] = style.settings["savefig.facecolor"]
    return style


def _apply(file: InputFile, style: ChartStyle) -> None:
    problems: list[Problem] = []
    seen: dict[str, _Setting] = {}
    passed_over: list[_Setting] = []
    for setting in _settings(decode(file.data, file.name, style.warnings), file.name, problems):
        key = setting.key
        try:
            if key in seen:
                raise _fault(setting, f"is already set on line {seen[key].place.line}", "keep one of them")
            seen[key] = setting
            if any(fnmatchcase(key, pattern) for pattern in APPLIED):
                style.settings[key] = _applied_value(setting)
            else:
                _require_harmless(setting)
                passed_over.append(setting)
        except InputError as error:
            problems += error.problems
    problems += _type_out_of_range(style.settings, seen)
    if problems:
        raise InputError(sorted(problems, key=lambda problem: problem.place.line if problem.place else 0))
    if passed_over:
        what = f"these keys do not apply to the package's charts: {listed([s.key for s in passed_over])}"
        style.warnings.append(Problem((), what, "they are passed over", passed_over[0].place))
    if (cycle := seen.get("axes.prop_cycle")) and style.settings[cycle.key].keys != {"color"}:
        what = "only the colours apply, as the charts choose dashes and shapes"
        style.warnings.append(Problem((cycle.key,), what, "the rest is passed over", cycle.place))


def _settings(text: str, file: str, problems: list[Problem]) -> Iterator[_Setting]:
    for number, line in enumerate(text.split("\n"), 1):
        place = Place(file, number, 1 + len(line) - len(line.lstrip()))
        key, colon, written = (part.strip() for part in _BEFORE_COMMENT.findall(line)[0].partition(":"))
        if colon:
            yield _Setting(key, written[1:-1] if re.fullmatch('"[^"]*"', written) else written, place)
        elif key:
            remedy = "write a key, a colon and a value, such as 'font.size: 8'"
            problems.append(Problem((), f"{quoted(key)} is not a setting", remedy, place))


def _value(setting: _Setting) -> Any:
    validators: dict[str, Any] = dict(matplotlib.RcParams.validate)
    if setting.key not in validators:
        match = closest(setting.key, validators)
        remedy = f"did you mean '{match}'?" if match else "remove the line"
        raise _fault(setting, "is not a key of matplotlib", remedy)
    try:
        return validators[setting.key](setting.written)
    except Exception:  # the validators raise several kinds, in words meant for a programmer
        raise _bad_value(setting) from None


def _applied_value(setting: _Setting) -> Any:
    key = setting.key
    # A cycle can be multiplied, and a huge one would fill the memory.
    if key == "axes.prop_cycle" and "*" in setting.written:
        raise _bad_value(setting)
    value = _value(setting)
    if key == "axes.prop_cycle":
        colours = value.by_key().get("color")
        if not colours or any(re.fullmatch(r"C\d+", str(colour)) for colour in colours):
            raise _bad_value(setting)
        _require_visible(setting, colours)
    elif key in ("lines.color", "text.color"):
        _require_visible(setting, [value])
    elif key == "grid.linestyle" and not isinstance(value, str):
        if not all(0 < length <= LARGEST_NUMBER for length in value[1] or ()):
            raise _bad_value(setting)
    elif key in ("font.weight", "axes.labelweight") and isinstance(value, int) and not 100 <= value <= 1000:
        raise _bad_value(setting)
    elif isinstance(value, float) and key not in _TYPE_SIZES:
        most = 1 if key == "grid.alpha" else LARGEST_NUMBER
        if not 0 <= value <= most or (key == "lines.linewidth" and not value):
            raise _fault(setting, f"{setting.written} is out of range", f"give a number between 0 and {most}")
    return value


def _require_visible(setting: _Setting, colours: Sequence[Any]) -> None:
    if any(to_rgba(colour)[3] == 0 for colour in colours):
        raise _fault(setting, "would hide curves, limits or their labels", "give a colour that shows")


def _require_harmless(setting: _Setting) -> None:
    effect = next((effect for pattern, effect in _REFUSED.items() if fnmatchcase(setting.key, pattern)), None)
    if effect is None:
        _value(setting)
        return
    # The text is compared, since even checking such a value can load a program.
    usual = [values[setting.key] for values in (_DEFAULTS, _FIXED) if setting.key in values]
    if setting.written.casefold() not in (str(value).casefold() for value in (*usual, False)):
        raise _fault(setting, f"would {effect}", "remove the line")


def _type_out_of_range(settings: dict[str, Any], seen: dict[str, _Setting]) -> Iterator[Problem]:
    for key in _TYPE_SIZES:
        size = settings[key]
        points = settings["font.size"] * font_scalings[size] if isinstance(size, str) else size
        if key in seen and not SMALLEST_TYPE <= points <= LARGEST_TYPE:
            remedy = f"give a size from {SMALLEST_TYPE} to {LARGEST_TYPE} points"
            yield Problem((key,), f"type of {points:g} points does not suit a chart", remedy, seen[key].place)


def _bad_value(setting: _Setting) -> InputError:
    if setting.key == "axes.prop_cycle":
        remedy = "list the colours, such as cycler('color', ['17507e', 'b4590f'])"
    elif "color" in setting.key:
        remedy = "give a colour's name, or its six digits without the #, which starts a comment"
    else:
        usual = _DEFAULTS[setting.key]
        remedy = f"give one such as {quoted(getattr(usual, 'value', usual))}"
    what = f"{quoted(setting.written)} is not a valid value" if setting.written else "has no value"
    return _fault(setting, what, remedy)


def _fault(setting: _Setting, what: str, remedy: str) -> InputError:
    return InputError([Problem((setting.key,), what, remedy, setting.place)])
