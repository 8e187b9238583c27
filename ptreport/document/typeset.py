"""A line of working as HTML: symbol, formula, numbers, result, all from the tree that was evaluated."""

import ast
import copy
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup, escape

from ptreport.core.formula import UNIT_NAMES, Formula, FormulaError, Line
from ptreport.core.language import decimal_mark, written
from ptreport.core.printing import NO_BREAK, Printer, decimals_for, read_back, with_unit
from ptreport.core.units import UNITS, typed
from ptreport.core.words import shown
from ptreport.document.tables import unbroken

SUM, PRODUCT, QUANTITY, POWER, ATOM = range(5)
ONE_LINE = 78
_CONSTANT = re.compile(r"(\d+(?:\.\d+)?)([A-Za-z/]+\d?)")
_FRACTION = '<span class="frac">'
_PARTS = re.compile(f'{_FRACTION}<span>(.*?)</span><span class="below">(.*?)</span></span>')

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "epsilon": "ε", "eta": "η", "theta": "θ", "kappa": "κ",
    "lambda": "λ", "mu": "μ", "rho": "ρ", "sigma": "σ", "phi": "φ", "psi": "ψ", "omega": "ω", "pi": "π",
}  # fmt: skip
_SPELT = {"p01k": "p0.1k", "VS": "(V/S)"}


class Fragment(NamedTuple):
    html: str
    binding: int


@dataclass(frozen=True)
class Typeset:
    """`formula` and `numbers` are empty where they would only repeat their neighbour."""

    label: str
    symbol: Markup
    formula: Markup
    numbers: Markup
    result: str
    reference: str

    @property
    def is_long(self) -> bool:
        """Whether the numbers should start a line of their own."""
        return _length(self.formula + self.numbers) + len(self.result) > ONE_LINE


def symbol(name: str) -> Markup:
    head, *subscripts = written("symbol", name).split("_")
    change, head = ("Δ", head.removeprefix("Delta")) if head.startswith("Delta") else ("", head)
    letter = _GREEK.get(head) or _SPELT.get(head, head)
    html = Markup("{}<i>{}</i>" if len(letter.rstrip("′")) == 1 else "{}{}").format(change, letter)
    return (
        html + Markup("<sub>{}</sub>").format(",".join(_SPELT.get(s, s) for s in subscripts))
        if subscripts
        else html
    )


def headed(title: str, name: str) -> Markup:
    """A column's title with the symbol that the working gives it."""
    return Markup("{} {}").format(title, symbol(name))


def formula_html(formula: Formula) -> Markup:
    def leaf(name: str) -> Fragment:
        name, _, unit = name.partition("/")
        return Fragment(f"{symbol(name)}/{_divisor(unit)}", SUM) if unit else Fragment(symbol(name), ATOM)

    return Markup(_Writer(leaf, "·").write(_with_unit_ratios(formula.tree)).html)


def _divisor(unit: str) -> str:
    return f"({_unit(unit)})" if "/" in UNIT_NAMES[unit] else _unit(unit)


def _unit(name: str) -> str:
    return escape(written("unit", UNIT_NAMES[name]))


def typeset(line: Line, printer: Printer) -> Typeset:
    """Terms get as many digits as it takes for the printed numbers to give the printed result."""
    number = printer.convert(line.value, line.kind)
    usual = printer.decimals(line.kind)
    decimals = usual if line.kind == "count" else min(max(usual, decimals_for(number, 3)), usual + 3)
    result = printer.digits(number, decimals)
    tree = _with_unit_ratios(line.formula.tree)
    for significant in range(4, 16):
        substitution = _Substitution(line, printer, significant)
        numbers = _Writer(substitution.leaf, "×").write(tree).html
        try:
            again = Formula(line.formula.text, tree, ())(substitution.values)
        except FormulaError:
            continue
        if printer.digits(printer.convert(again, line.kind), decimals) == result:
            break
    # A constant in the package's own unit would only repeat the result.
    constant = _CONSTANT.fullmatch(re.sub(r"[ *^]", "", line.formula.text).replace("metre", "m"))
    stated = line.formula.text == line.name or bool(
        constant and constant[2] == typed(printer.unit(line.kind)) and float(constant[1]) == read_back(result)
    )
    trivial = isinstance(tree, ast.Name) or not line.terms
    return Typeset(
        _label(shown(line.label)),
        symbol(line.name),
        Markup() if stated or isinstance(tree, ast.Constant) else formula_html(line.formula),
        Markup() if trivial else Markup(numbers),
        with_unit(result, printer.unit(line.kind)),
        unbroken(shown(line.reference)),
    )


class _Substitution:
    def __init__(self, line: Line, printer: Printer, significant: int) -> None:
        self.line, self.printer, self.significant = line, printer, significant
        self.values: dict[str, float] = {}

    def leaf(self, name: str) -> Fragment:
        own, _, over = name.partition("/")
        value, kind = self.line.terms[own]
        number = value / UNITS[UNIT_NAMES[over]].factor if over else self.printer.convert(value, kind)
        decimals = max(decimals_for(number, self.significant), 0 if over else self.printer.decimals(kind))
        text = self.printer.trimmed(number, decimals)
        read = read_back(text)
        self.values[name] = read if over else self.printer.to_si(read, kind)
        unit = "" if over else self.printer.unit(kind)
        return Fragment(escape(with_unit(text, unit)), SUM if read < 0 else QUANTITY if unit else ATOM)


class _UnitRatios(ast.NodeTransformer):
    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        match node:
            case ast.BinOp(ast.Name(id=name), ast.Div(), ast.Name(id=unit)) if (
                unit in UNIT_NAMES and name not in UNIT_NAMES and name != "pi"
            ):
                return ast.Name(f"{name}/{unit}")
        return self.generic_visit(node)


def _with_unit_ratios(tree: ast.expr) -> ast.expr:
    """`f_c / MPa` becomes one name, since it prints as one number: the strength in MPa."""
    changed: ast.expr = _UnitRatios().visit(copy.deepcopy(tree))
    return changed


class _Writer:
    def __init__(self, leaf: Callable[[str], Fragment], times: str) -> None:
        self.leaf, self.times = leaf, times

    def write(self, node: ast.expr, *, inline: bool = False) -> Fragment:
        """Fractions are stacked, except inside another fraction or an exponent."""

        def part(child: ast.expr, least: int) -> str:
            piece = self.write(child, inline=inline)
            return piece.html if piece.binding >= least else _bracketed(piece.html)

        match node:
            case ast.Constant(value=int() | float() as number):
                return _constant(number)
            case ast.Name(id="pi"):
                return Fragment("π", ATOM)
            case ast.Name(id=name):
                return Fragment(_unit(name), ATOM) if name in UNIT_NAMES else self.leaf(name)
            case ast.UnaryOp(operand=operand):
                return Fragment(f"−{part(operand, PRODUCT)}", SUM)
            case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
                return Fragment(
                    f"{part(left, SUM)}"
                    f" {'+' if isinstance(op, ast.Add) else '−'}{NO_BREAK}{self._term(right, inline)}",
                    SUM,
                )
            case ast.BinOp(left, ast.Mult(), ast.Name(id=unit)) if unit in UNIT_NAMES:
                binding = QUANTITY if isinstance(left, ast.Constant) else PRODUCT
                return Fragment(f"{part(left, PRODUCT)}{NO_BREAK}{_unit(unit)}", binding)
            case ast.BinOp(left, ast.Mult(), right):
                first = (
                    self._term(left, inline, leading=True)
                    if isinstance(left, ast.UnaryOp)
                    else part(left, PRODUCT)
                )
                return Fragment(
                    f"{first} {self.times}{NO_BREAK}{part(right, PRODUCT)}",
                    SUM if first.startswith("−") else PRODUCT,
                )
            case ast.BinOp(
                ast.BinOp(ast.Constant(), ast.Mult(), ast.Name(id=above)) as amount,
                ast.Div(),
                (ast.Name(id=below) | ast.BinOp(ast.Name(id=below), ast.Pow(), ast.Constant())) as per,
            ) if above in UNIT_NAMES and below in UNIT_NAMES:
                return Fragment(f"{part(amount, PRODUCT)}/{part(per, POWER)}", QUANTITY)
            case ast.BinOp(left, ast.Div(), right) if inline:
                first = (
                    self._term(left, inline, leading=True)
                    if isinstance(left, ast.UnaryOp)
                    else part(left, PRODUCT)
                )
                return Fragment(f"{first}{NO_BREAK}/{NO_BREAK}{part(right, POWER)}", SUM)
            case ast.BinOp(left, ast.Div(), right):
                above, below = (self.write(side, inline=True).html for side in (left, right))
                return Fragment(
                    f'{_FRACTION}<span>{above}</span><span class="below">{below}</span></span>', POWER
                )
            case ast.BinOp(left, _, right):
                base, exponent = part(left, ATOM), self.write(right, inline=True).html
                raised = ' class="high"' if _FRACTION in base else ""
                return Fragment(f"{base}<sup{raised}>{exponent}</sup>", POWER)
            case ast.Call(ast.Name(id="sqrt"), [argument]):
                return Fragment(f'√<span class="root">{self.write(argument, inline=True).html}</span>', POWER)
            case ast.Call(ast.Name(id=function), arguments):
                between = f"{escape(written('between arguments', ';'))} "
                listed = between.join(
                    self.write(argument, inline=inline or function == "exp").html for argument in arguments
                )
                return Fragment(f"{escape(written('function', function))}{_bracketed(listed)}", ATOM)
        raise TypeError(f"cannot typeset {ast.dump(node)}")

    def _term(self, node: ast.expr, inline: bool, *, leading: bool = False) -> str:
        """After a sign, an inline quotient needs no brackets, but a sum or a negative number does."""
        piece = self.write(node, inline=inline)
        is_quotient = (
            isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div) and not piece.html.startswith("−")
        )
        return piece.html if leading or piece.binding > SUM or is_quotient else _bracketed(piece.html)


def _bracketed(html: str) -> str:
    """Fractions are stacked only once, so one taller size of bracket fits them all."""
    if _FRACTION not in html:
        return f"({html})"
    bracketed = f'<span class="tall">(</span>{html}<span class="tall">)</span>'
    # A line could break before a tall bracket, so what surely fits on one is kept whole.
    return f'<span class="whole">{bracketed}</span>' if _length(html) < ONE_LINE // 2 else bracketed


def _length(html: str) -> int:
    """In characters. A fraction is as wide as its longer part."""
    flat = _PARTS.sub(lambda parts: max(parts.groups(), key=_length), html)
    return len(re.sub("<[^>]*>", "", flat))


def _constant(number: float) -> Fragment:
    digits, _, exponent = f"{number:.12g}".replace(".", decimal_mark()).partition("e")
    if not exponent:
        return Fragment(digits, ATOM)
    return Fragment(
        f"{digits}{NO_BREAK}×{NO_BREAK}10<sup>{str(int(exponent)).replace('-', '−')}</sup>", PRODUCT
    )


def _label(text: str) -> str:
    """The number in such as "support 2" never has the last line to itself."""
    start, _, last = text.rpartition(" ")
    return unbroken(start + NO_BREAK + last if start and last.isdigit() else text)
