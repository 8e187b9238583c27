"""One expression tree that is both evaluated and typeset, so the printed formula is the computed one."""

import ast
import math
import operator
import re
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from ptreport.core.errors import quoted, suggest
from ptreport.core.units import KINDS, UNITS, Dimension, Kind, tidy

MAX_LENGTH = 400
MAX_DEPTH = 30

FUNCTIONS: dict[str, Callable[..., float]] = {
    "min": min, "max": max, "abs": abs, "sqrt": math.sqrt, "exp": math.exp, "ln": math.log,
    "log10": math.log10, "sin": math.sin, "cos": math.cos, "tan": math.tan, "atan": math.atan,
}  # fmt: skip
# Units may stand in a formula: `0.62 * sqrt(f_c / MPa) * MPa`. The value is the unit as printed.
UNIT_NAMES = {
    "metre": "m",
    "inch": "in",
    "hour": "h",
    "day": "days",
    "degC": "°C",
    "degF": "°F",
    "percent": "%",
    "months": "months",
    "kg_m3": "kg/m³",
} | {name: name for name in ("mm", "ft", "kN", "kip", "lbf", "kPa", "MPa", "GPa", "psi", "ksi", "pcf", "kcf")}
_AFTER_NUMBER = {"m": "metre", "in": "inch", "h": "hour", "days": "day", "%": "percent"}
_NUMBER_WITH_UNIT = re.compile(
    rf"(?<![\w.])([0-9]+(?:\.[0-9]+)?) ({'|'.join([*UNIT_NAMES, *_AFTER_NUMBER])})(?!\w)"
)
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
    ast.Div: operator.truediv, ast.Pow: math.pow, ast.Lt: operator.lt, ast.LtE: operator.le,
    ast.Gt: operator.gt, ast.GtE: operator.ge,
}  # fmt: skip

Values = Mapping[str, float]
_Evaluation = Callable[[Values], Any]


class FormulaError(ValueError):
    def __init__(self, what: str, remedy: str) -> None:
        super().__init__(f"{what}; {remedy}")
        self.what, self.remedy = what, remedy


@dataclass(frozen=True)
class Formula:
    text: str
    tree: ast.expr = field(compare=False, repr=False)
    names: tuple[str, ...] = field(compare=False, repr=False)

    def __call__(self, values: Values) -> float:
        try:
            result = float(self._evaluate(values))
        except (ArithmeticError, ValueError):
            result = math.nan
        if not math.isfinite(result):
            raise FormulaError(
                f"{quoted(self.text)} has no value for these inputs",
                "look for a division by zero, or a root or logarithm of a negative number",
            )
        return result

    @cached_property
    def _evaluate(self) -> _Evaluation:
        return _evaluation(self.tree)

    @property
    def has_condition(self) -> bool:
        return any(isinstance(node, ast.Compare | ast.BoolOp | ast.Not) for node in ast.walk(self.tree))

    def check_dimensions(self, kinds: Mapping[str, Kind], result_kind: Kind) -> None:
        """Refuse unknown names, and units that do not add up to `result_kind`."""
        for name in self.names:
            if name not in kinds:
                raise FormulaError(f"'{name}' is not known here", suggest(name, kinds))
        found = _dimension(self.tree, kinds)
        if found is not None and found != _without_angle(KINDS[result_kind].dimension):
            raise FormulaError(f"{quoted(self.text)} is not {KINDS[result_kind].noun}", _UNITS_REMEDY)


@lru_cache(maxsize=1024)
def formula(text: str) -> Formula:
    """Parse against a short whitelist. Nothing is ever passed to `eval`."""
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"the formula is longer than {MAX_LENGTH} characters", "shorten it")
    source = _NUMBER_WITH_UNIT.sub(
        lambda m: f"({m[1]} * {_AFTER_NUMBER.get(m[2], m[2])})", tidy(text).replace("^", "**")
    )
    try:
        if "#" in source:
            raise SyntaxError
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, MemoryError, RecursionError):
        raise FormulaError(f"{quoted(text)} cannot be read as a formula", _SYNTAX_REMEDY) from None
    names: dict[str, None] = {}
    _admit(tree, names, 0)
    return Formula(text, tree, tuple(names))


class Term(NamedTuple):
    value: float
    kind: Kind


class Line(NamedTuple):
    """One line of working: symbol, formula, numbers, result, reference."""

    label: str
    name: str
    formula: Formula
    terms: Mapping[str, Term]
    value: float
    kind: Kind
    reference: str

    def renamed(self, old: str, new: str, label: str) -> "Line":
        """The same line with one of its terms under another symbol."""
        parsed = formula(re.sub(rf"\b{old}\b", new, self.formula.text))
        terms = {new if name == old else name: term for name, term in self.terms.items()}
        return self._replace(label=label, formula=parsed, terms=terms)


class TitledLines(NamedTuple):
    """Lines under a heading."""

    title: str
    lines: tuple[Line, ...]


def names_used(lines: Iterable[Line]) -> set[str]:
    """Those of all their terms."""
    return {name for line in lines for name in line.terms}


class Working:
    """Lines that build on each other. Each result is known by its name to the lines after it."""

    def __init__(self, **given: tuple[float, Kind]) -> None:
        self.terms: dict[str, Term] = {}
        self.lines: list[Line] = []
        self.let(**given)

    def let(self, **given: tuple[float, Kind]) -> None:
        self.terms.update({name: Term(*term) for name, term in given.items()})

    def know(self, name: str, value: float, kind: Kind) -> None:
        """As `let`, for a name that is itself worked out."""
        self.terms[name] = Term(value, kind)

    def derive(self, name: str, text: str, kind: Kind, label: str, reference: str = "") -> float:
        parsed = formula(text)
        terms, values = {}, {}
        for used in parsed.names:
            term = terms[used] = self.terms[used]
            values[used] = term.value
        return self.adopt(Line(label, name, parsed, terms, parsed(values), kind, reference))

    def state(self, name: str, value: float, kind: Kind, label: str, reference: str) -> None:
        """A line for a value that is given or looked up, and has no formula."""
        self.adopt(Line(label, name, formula(name), {name: Term(value, kind)}, value, kind, reference))

    def branch(self, **given: tuple[float, Kind]) -> "Working":
        """New working that knows all of this one's results."""
        branch = Working(**given)
        branch.terms = self.terms | branch.terms
        return branch

    def adopt(self, line: Line) -> float:
        self.lines.append(line)
        self.terms[line.name] = Term(line.value, line.kind)
        return line.value

    def take(self) -> tuple[Line, ...]:
        """The lines since the last call; their results stay known."""
        lines, self.lines = tuple(self.lines), []
        return lines

    def __getitem__(self, name: str) -> float:
        return self.terms[name].value


_SYNTAX_REMEDY = f"use names, numbers, + - * / ^, brackets, and {', '.join(FUNCTIONS)}"
_UNITS_REMEDY = "give each constant its unit, as in 1400 MPa or 0.5 * sqrt(f_c / MPa) * MPa"


def _admit(node: ast.expr, names: dict[str, None], depth: int) -> None:
    if depth > MAX_DEPTH:
        raise FormulaError(f"the formula nests deeper than {MAX_DEPTH} levels", "simplify it")
    children: list[ast.expr] = []
    match node:
        case ast.Constant(value=int() | float() as number) if abs(number) < 1e30:
            pass
        case ast.Name(id=name):
            if name not in UNIT_NAMES and name != "pi":
                names[name] = None
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]) if type(op) in _OPERATORS:
            children = [left, right]
        case ast.UnaryOp(ast.USub() | ast.Not(), operand):
            children = [operand]
        case ast.BoolOp(values=values):
            children = values
        case ast.Call(ast.Name(id=name), args, []) if name in FUNCTIONS and (
            len(args) >= 2 if name in ("min", "max") else len(args) == 1
        ):
            children = args
        case _:
            raise FormulaError("the formula holds something that is not allowed", _SYNTAX_REMEDY)
    for child in children:
        _admit(child, names, depth + 1)


def _evaluation(node: ast.expr) -> _Evaluation:
    """The tree as nested functions. It is walked once, and they run for every place of every tendon."""
    match node:
        case ast.Constant(value=int() | float() as number):
            return _constant(float(number))
        case ast.Name(id="pi"):
            return _constant(math.pi)
        case ast.Name(id=name):
            return (
                _constant(UNITS[UNIT_NAMES[name]].factor) if name in UNIT_NAMES else operator.itemgetter(name)
            )
        case ast.BinOp(left, op, right):
            combine, first, second = _OPERATORS[type(op)], _evaluation(left), _evaluation(right)
            return lambda values: combine(first(values), second(values))
        case ast.Call(ast.Name(id=name), args):
            function, parts = FUNCTIONS[name], [_evaluation(arg) for arg in args]
            return lambda values: function(*[part(values) for part in parts])
        case ast.UnaryOp(sign, operand):
            apply, inner = operator.neg if isinstance(sign, ast.USub) else operator.not_, _evaluation(operand)
            return lambda values: apply(inner(values))
        case ast.BoolOp(joint, conditions):
            join, parts = (
                all if isinstance(joint, ast.And) else any,
                [_evaluation(part) for part in conditions],
            )
            return lambda values: join(part(values) for part in parts)
        case ast.Compare(left, [relation], [right]):
            holds, sides = _OPERATORS[type(relation)], (_evaluation(left), _evaluation(right))
            # Twelve digits, so that a length of 50 ft typed in metres is still "at most 50 ft".
            return lambda values: holds(*(float(f"{side(values):.12g}") for side in sides))
    raise TypeError(f"cannot evaluate {ast.dump(node)}")


def _constant(number: float) -> _Evaluation:
    return lambda _: number


def _without_angle(dimension: Dimension) -> Dimension:
    return dimension._replace(angle=0)


def _dimension(node: ast.expr, kinds: Mapping[str, Kind]) -> Dimension | None:
    """None stands for a literal zero, which fits any dimension."""
    none = Dimension()

    def common(*parts: ast.expr) -> Dimension | None:
        found = {_dimension(part, kinds) for part in parts} - {None}
        if len(found) > 1:
            raise FormulaError("the formula adds or compares unlike quantities", _UNITS_REMEDY)
        return found.pop() if found else None

    def plain(*parts: ast.expr) -> Dimension:
        if common(*parts) not in (None, none):
            raise FormulaError("a power or function is given a quantity with units", _UNITS_REMEDY)
        return none

    match node:
        case ast.Constant(value=number):
            return none if number else None
        case ast.Name(id=name) if name in UNIT_NAMES:
            return UNITS[UNIT_NAMES[name]].dimension
        case ast.Name(id=name) if name != "pi":
            return _without_angle(KINDS[kinds[name]].dimension)
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            return common(left, right)
        case ast.BinOp(left, ast.Pow(), ast.Constant(value=int() | float() as power)):
            return none.times(common(left) or none, power)
        case ast.BinOp(left, ast.Pow(), right):
            return plain(left, right)
        case ast.BinOp(left, op, right):
            sign = 1 if isinstance(op, ast.Mult) else -1
            return (common(left) or none).times(common(right) or none, sign)
        case ast.UnaryOp(operand=operand):
            return common(operand)
        case ast.Call(ast.Name(id="min" | "max" | "abs"), args):
            return common(*args)
        case ast.Call(ast.Name(id="sqrt"), args):
            return none.times(common(*args) or none, 0.5)
        case ast.Call(args=args) | ast.BoolOp(values=args):
            return plain(*args)
        case ast.Compare(left, _, others):
            common(left, *others)
    return none
