"""Concrete properties: the user's, or else the design code's."""

from dataclasses import dataclass, field

from ptreport.core.formula import Line, Working
from ptreport.core.units import GRAVITY
from ptreport.core.words import Message
from ptreport.materials.model import Concrete
from ptreport.materials.targets import (
    CONCRETE_ETA_1,
    CONCRETE_ETA_E,
    CONCRETE_LAMBDA,
    CONCRETE_MODULUS,
    CONCRETE_PLAIN_WEIGHT,
    CONCRETE_TENSILE_STRENGTH,
    CONCRETE_UNIT_WEIGHT,
)
from ptreport.rules.check import Variables
from ptreport.rules.judge import Judge, Range
from ptreport.rules.targets import Target

# The symbol of each factor for lightweight concrete, the target that gives it, and its label where it is 1.
_LIGHTWEIGHT_FACTORS = {
    "lambda_c": (CONCRETE_LAMBDA, Message("Normal-weight concrete: factor on tensile strength")),
    "eta_1": (CONCRETE_ETA_1, Message("Normal-weight concrete: factor on tensile strength")),
    "eta_E": (CONCRETE_ETA_E, Message("Normal-weight concrete: factor on modulus")),
}


@dataclass(frozen=True)
class ConcreteProperties:
    """`density` is that of the concrete alone. `factors` are those for lightweight concrete."""

    strength: float
    strength_at_transfer: float | None
    unit_weight: float
    modulus: float
    modulus_at_transfer: float
    tensile_strength: float
    working: tuple[Line, ...]
    density: float = 2400.0
    factors: dict[str, float] = field(default_factory=dict)

    @property
    def variables(self) -> dict[str, float | None]:
        """The concrete under the names that a rule's formula may use."""
        return {
            "f_c": self.strength,
            "f_ck": self.strength,
            "f_ci": self.strength_at_transfer,
            "f_ct": self.tensile_strength,
            **self.factors,
        }


def any_age(strength: float) -> Range:
    """All that is known of a strength at transfer that is left out."""
    return Range("f_ci", 0.0, strength)


def complete_concrete(given: Concrete, judge: Judge) -> ConcreteProperties:
    """The user's properties, with those left out taken from the code and noted as defaults."""
    lines: list[Line] = []

    def or_from_code(own: float | None, key: str, target: Target, name: str, variables: Variables) -> float:
        if own is not None:
            return own
        line = _code_value(key, target, name, variables, judge)
        _note_default(key, line, judge)
        lines.append(line)
        return line.value

    weight = or_from_code(given.unit_weight, "unit_weight", CONCRETE_UNIT_WEIGHT, "w_c", {})
    mix = _mix(given, weight, judge)
    lines += mix.take()
    mature = _values(mix)
    modulus = or_from_code(given.modulus, "modulus", CONCRETE_MODULUS, "E_c", mature)
    tensile = or_from_code(
        given.tensile_strength, "tensile_strength", CONCRETE_TENSILE_STRENGTH, "f_ct", mature
    )
    early = given.modulus_at_transfer
    if early is None and (line := _modulus_at_transfer(given, modulus, mature, judge)):
        lines.append(line)
        early = line.value
    if given.strength_at_transfer is not None and given.strength_at_transfer > given.strength:
        what = Message("is above the final strength")
        judge.warn(("concrete", "strength_at_transfer"), what, Message("check both values"))
    return ConcreteProperties(
        strength=given.strength,
        strength_at_transfer=given.strength_at_transfer,
        unit_weight=weight,
        modulus=modulus,
        modulus_at_transfer=modulus if early is None else early,
        tensile_strength=tensile,
        working=tuple(lines),
        density=mix["rho_c"],
        factors={name: mix[name] for name in _LIGHTWEIGHT_FACTORS},
    )


def _modulus_at_transfer(given: Concrete, final: float, mature: Variables, judge: Judge) -> Line | None:
    """The code's modulus at the strength at transfer. None if the `final` one stands in for it."""
    key = "modulus_at_transfer"
    if given.strength_at_transfer is None:
        judge.default(("concrete", key), Message("the same as the final modulus"))
        return None
    line = _code_value(key, CONCRETE_MODULUS, "E_ci", {**mature, "f_c": given.strength_at_transfer}, judge)
    if line.value > final:
        # The formula knows nothing of a low modulus that the user gave for this concrete.
        judge.default(("concrete", key), Message("the final modulus, as the code's formula gives more"))
        return None
    _note_default(key, line, judge)
    return line.renamed("f_c", "f_ci", Message("Modulus at transfer"))


def _code_value(key: str, target: Target, name: str, variables: Variables, judge: Judge) -> Line:
    line = judge.value(target, name, variables)
    if line is None or line.value <= 0:
        raise judge.refuse(("concrete", key), f"is missing, and {judge.pack.name} gives no value", "add it")
    return line


def _note_default(key: str, line: Line, judge: Judge) -> None:
    judge.default(("concrete", key), Message("by {clause}", clause=line.reference))


def _values(working: Working) -> Variables:
    return {name: term.value for name, term in working.terms.items()}


def _mix(given: Concrete, weight: float, judge: Judge) -> Working:
    """The weight and density of the concrete alone, and the factors that follow if it is light."""
    mix = Working(f_c=(given.strength, "concrete_stress"), w_c=(weight, "unit_weight"))

    def from_code(target: Target, name: str) -> Line | None:
        return judge.value(target, name, _values(mix))

    if given.density is not None:
        label = Message("Weight of the plain concrete")
        mix.state("w_p", given.density * GRAVITY, "unit_weight", label, Message("Its density"))
    elif line := from_code(CONCRETE_PLAIN_WEIGHT, "w_p"):
        mix.adopt(line)
        judge.default(
            ("concrete", "density"), Message("from the unit weight, by {clause}", clause=line.reference)
        )
    else:
        mix.let(w_p=(weight, "unit_weight"))
    if mix["w_p"] <= 0:
        raise judge.refuse(("concrete", "unit_weight"), "leaves no weight for the concrete", "check its unit")
    mix.let(rho_c=(mix["w_p"] / GRAVITY, "density"))
    for name, (target, label) in _LIGHTWEIGHT_FACTORS.items():
        if line := from_code(target, name):
            mix.adopt(line)
        elif judge.pack.rules_on(target):
            mix.state(name, 1.0, "ratio", label, "")
        else:
            mix.know(name, 1.0, "ratio")
    return mix
