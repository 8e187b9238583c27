"""Concrete properties: the user's, or else the design code's."""

from dataclasses import dataclass

from ptreport.formula import Line
from ptreport.project.model.materials import Concrete
from ptreport.rules.judge import Judge


@dataclass(frozen=True)
class ConcreteProperties:
    strength: float
    strength_at_transfer: float | None
    unit_weight: float
    modulus: float
    modulus_at_transfer: float
    tensile_strength: float
    working: tuple[Line, ...]

    @property
    def variables(self) -> dict[str, float | None]:
        return {
            "f_c": self.strength,
            "f_ck": self.strength,
            "f_ci": self.strength_at_transfer,
            "f_ct": self.tensile_strength,
        }


def complete_concrete(given: Concrete, judge: Judge) -> ConcreteProperties:
    lines: list[Line] = []

    def or_from_code(key: str, target: str, name: str, variables: dict[str, float | None]) -> float:
        if (own := getattr(given, key)) is not None:
            return float(own)
        line = judge.value(f"concrete.{target}", name, variables)
        if line is None or line.value <= 0:
            raise judge.refuse(
                ("concrete", key), f"is missing, and {judge.pack.name} gives no value", "add it"
            )
        judge.default(("concrete", key), f"by {line.reference}")
        lines.append(line)
        return line.value

    weight = or_from_code("unit_weight", "unit_weight", "w_c", {})
    mature: dict[str, float | None] = {"f_c": given.strength, "w_c": weight}
    modulus = or_from_code("modulus", "modulus", "E_c", mature)
    tensile = or_from_code("tensile_strength", "tensile_strength", "f_ct", mature)
    if given.modulus_at_transfer is None and given.strength_at_transfer is None:
        judge.default(("concrete", "modulus_at_transfer"), "the same as the final modulus")
        early = modulus
    else:
        young = mature | {"f_c": given.strength_at_transfer}
        early = or_from_code("modulus_at_transfer", "modulus", "E_ci", young)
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
        given.strength, given.strength_at_transfer, weight, modulus, early, tensile, tuple(lines)
    )
