"""Steel, ducts, jacks, concrete, and how losses are to be found."""

from dataclasses import dataclass, fields
from datetime import date
from itertools import pairwise
from typing import Any

from ptreport.core.errors import Problem
from ptreport.core.units import GRAVITY
from ptreport.reading.faults import Faults, exactly_one, needs, unused
from ptreport.reading.scalars import OfStrength
from ptreport.reading.sections import Section, section_by_id


@dataclass(frozen=True)
class Strand:
    area: float
    modulus: float
    tensile_strength: float
    yield_strength: float
    catalogue: str | None = None
    overridden: tuple[str, ...] = ()
    description: str | None = None
    mass: float | None = None
    relaxation: str | None = None

    def stress(self, given: float | OfStrength) -> float:
        return given.share * self.tensile_strength if isinstance(given, OfStrength) else given

    def faults(self) -> Faults:
        if self.yield_strength > self.tensile_strength:
            yield Problem(("yield_strength",), "is above the tensile strength", "check both values")


@dataclass(frozen=True)
class Duct:
    mu: float
    wobble: float | None = None
    unintended_angle: float | None = None
    description: str | None = None
    bonded: bool | None = None
    diameter: float | None = None
    strand_offset: float | None = None
    minimum_radius: float | None = None

    @property
    def per_length(self) -> float:
        """K, under either convention."""
        return self.wobble if self.wobble is not None else self.mu * (self.unintended_angle or 0.0)

    def faults(self) -> Faults:
        yield from exactly_one(self, "wobble", "unintended_angle")
        if self.diameter and self.strand_offset and self.strand_offset >= self.diameter / 2:
            yield Problem(("strand_offset",), "lies outside the duct", "keep it below half the diameter")


@dataclass(frozen=True)
class CalibrationPoint:
    pressure: float
    force: float


@dataclass(frozen=True)
class Jack:
    description: str | None = None
    ram_area: float | None = None
    internal_friction: float | None = None
    calibration: tuple[CalibrationPoint, ...] = ()
    gauge_unit: str | None = None
    calibrated: date | None = None
    calibration_interval: float | None = None
    capacity: float | None = None
    stroke: float | None = None
    strand_length: float | None = None
    single_strand: bool = False

    def dial(self, system: str) -> str:
        return self.gauge_unit or ("bar" if system == "SI" else "psi")

    def faults(self) -> Faults:
        yield from exactly_one(self, "ram_area", "calibration")
        if self.calibration:
            yield from unused(self, "with a calibration, which includes it", "internal_friction")
        for index, (low, high) in enumerate(pairwise(self.calibration), 1):
            if high.pressure <= low.pressure or high.force <= low.force:
                what = "does not rise above the point before it"
                yield Problem(("calibration", index), what, "list the points in rising order")


@dataclass(frozen=True)
class Concrete:
    strength: float
    modulus: float | None = None
    tensile_strength: float | None = None
    unit_weight: float | None = None
    strength_at_transfer: float | None = None
    modulus_at_transfer: float | None = None
    density: float | None = None

    def faults(self) -> Faults:
        if (self.tensile_strength or 0) >= self.strength:
            yield Problem(("tensile_strength",), "is not below the strength", "check both values")
        if self.density:
            yield from needs(self, "concrete of a stated density", "unit_weight")
        # A per cent of slack, for a weight that was worked out with rounded figures.
        if self.density and self.unit_weight and self.density * GRAVITY > 1.01 * self.unit_weight:
            yield Problem(("density",), "is heavier than the unit weight", "check both values")


_CLIMATE = ("humidity", "age_at_stressing", "curing", "volume_to_surface")
_METHOD_KEYS = {
    "none": (),
    "lump_sum": ("loss",),
    "zia": (*_CLIMATE, "K_cr", "K_sh", "K_re", "J", "C"),
    "en1992": (*_CLIMATE, "cement", "service_life", "creep_coefficient", "shrinkage_strain",
               "rho_1000", "relaxation_loss"),
}  # fmt: skip


@dataclass(frozen=True)
class LongTerm:
    method: str
    loss: float | None = None
    humidity: float | None = None
    age_at_stressing: float | None = None
    curing: float | None = None
    volume_to_surface: float | None = None
    cement: str | None = None
    service_life: float | None = None
    creep_coefficient: float | None = None
    shrinkage_strain: float | None = None
    rho_1000: float | None = None
    relaxation_loss: float | None = None
    K_cr: float | None = None
    K_sh: float | None = None
    K_re: float | None = None
    J: float | None = None
    C: float | None = None

    def faults(self) -> Faults:
        others = [f.name for f in fields(self)[1:] if f.name not in _METHOD_KEYS[self.method]]
        yield from unused(self, f"with the method {self.method}", *others)
        required: list[str] = []
        if self.method == "lump_sum":
            required = ["loss"]
        elif self.method == "zia":
            required = ["humidity", *(("age_at_stressing", "curing") if self.K_sh is None else ())]
        elif self.method == "en1992" and self.shrinkage_strain is None:
            required = ["humidity", "age_at_stressing", "curing"]
        elif self.method == "en1992" and self.creep_coefficient is None:
            required = ["humidity", "age_at_stressing"]
        yield from needs(self, f"the method {self.method}", *required)
        if self.service_life and self.service_life <= max(self.age_at_stressing or 0, self.curing or 0):
            yield Problem(("service_life",), "ends before stressing or curing does", "give a later age")


@dataclass(frozen=True)
class Losses:
    elastic_shortening: str
    long_term: LongTerm


STRANDS = section_by_id("strands", Strand, "Prestressing steels by id.")
DUCTS = section_by_id("ducts", Duct, "Ducts and their friction by id.")
JACKS = section_by_id("jacks", Jack, "Jacks with their gauges by id.")
MATERIALS: tuple[Section[Any], ...] = (STRANDS, DUCTS, JACKS)
