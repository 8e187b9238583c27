"""Concrete properties: the user's, or else the design code's."""

from dataclasses import dataclass, field

from ptreport.core.formula import Line, Working
from ptreport.core.units import GRAVITY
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
from ptreport.rules.judge import Judge, Range
from ptreport.rules.targets import Target

# The symbol of each factor for lightweight concrete, and the target that gives it.
_LIGHTWEIGHT_FACTORS = {
    "lambda_c": CONCRETE_LAMBDA,
    "eta_1": CONCRETE_ETA_1,
    "eta_E": CONCRETE_ETA_E,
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
    lines: list[Line] = []

    def or_from_code(key: str, target: Target, name: str, variables: dict[str, float | None]) -> float:
        if (own := getattr(given, key)) is not None:
            return float(own)
        line = judge.value(target, name, variables)
        if line is None or line.value <= 0:
            raise judge.refuse(
                ("concrete", key), f"is missing, and {judge.pack.name} gives no value", "add it"
            )
        judge.default(("concrete", key), f"by {line.reference}")
        lines.append(line)
        return line.value

    weight = or_from_code("unit_weight", CONCRETE_UNIT_WEIGHT, "w_c", {})
    mix = _mix(given, weight, judge)
    lines += mix.take()
    mature: dict[str, float | None] = {name: term.value for name, term in mix.terms.items()}
    modulus = or_from_code("modulus", CONCRETE_MODULUS, "E_c", mature)
    tensile = or_from_code("tensile_strength", CONCRETE_TENSILE_STRENGTH, "f_ct", mature)
    if given.modulus_at_transfer is None and given.strength_at_transfer is None:
        judge.default(("concrete", "modulus_at_transfer"), "the same as the final modulus")
        early = modulus
    else:
        young = mature | {"f_c": given.strength_at_transfer}
        early = or_from_code("modulus_at_transfer", CONCRETE_MODULUS, "E_ci", young)
        if given.modulus_at_transfer is None:
            lines[-1] = lines[-1].renamed("f_c", "f_ci", "Modulus at transfer")
            if early > modulus:
                # The formula knows nothing of a low modulus that the user gave for this concrete.
                del lines[-1], judge.findings.defaults[-1]
                judge.default(
                    ("concrete", "modulus_at_transfer"), "the final modulus, as the code's formula gives more"
                )
                early = modulus
    if (given.strength_at_transfer or 0) > given.strength:
        judge.warn(("concrete", "strength_at_transfer"), "is above the final strength", "check both values")
    return ConcreteProperties(
        strength=given.strength,
        strength_at_transfer=given.strength_at_transfer,
        unit_weight=weight,
        modulus=modulus,
        modulus_at_transfer=early,
        tensile_strength=tensile,
        working=tuple(lines),
        density=mix["rho_c"],
        factors={name: mix[name] for name in _LIGHTWEIGHT_FACTORS},
    )


def _mix(given: Concrete, weight: float, judge: Judge) -> Working:
    """The weight and density of the concrete alone, and the factors that follow if it is light."""
    mix = Working(f_c=(given.strength, "concrete_stress"), w_c=(weight, "unit_weight"))

    def from_code(target: Target, name: str) -> Line | None:
        return judge.value(target, name, {known: term.value for known, term in mix.terms.items()})

    if given.density is not None:
        mix.state(
            "w_p", given.density * GRAVITY, "unit_weight", "Weight of the plain concrete", "Its density"
        )
    elif line := from_code(CONCRETE_PLAIN_WEIGHT, "w_p"):
        mix.adopt(line)
        judge.default(("concrete", "density"), f"from the unit weight, by {line.reference}")
    else:
        mix.let(w_p=(weight, "unit_weight"))
    if mix["w_p"] <= 0:
        raise judge.refuse(("concrete", "unit_weight"), "leaves no weight for the concrete", "check its unit")
    mix.let(rho_c=(mix["w_p"] / GRAVITY, "density"))
    for name, target in _LIGHTWEIGHT_FACTORS.items():
        if line := from_code(target, name):
            mix.adopt(line)
        elif judge.pack.rules_on(target):
            mix.state(name, 1.0, "ratio", "Factor for normal-weight concrete", "")
        else:
            mix.know(name, 1.0, "ratio")
    return mix
