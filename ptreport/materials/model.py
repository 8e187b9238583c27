"""Steel, ducts, jacks, concrete, and how losses are to be found."""

from dataclasses import fields
from datetime import date
from itertools import pairwise
from typing import Annotated, Any, Literal

from ptreport.core.errors import Problem
from ptreport.core.printing import Dial
from ptreport.core.units import GRAVITY, System, from_si
from ptreport.materials.regression import Regression
from ptreport.reading.faults import Faults, exactly_one, needs, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.scalars import OfStrength
from ptreport.reading.sections import Section, section_by_id
from ptreport.reading.strength_classes import ClassStrength
from ptreport.reading.vocabulary import (
    FILLED_IN,
    NOT_TYPED,
    OR_CLASS,
    UNLISTED,
    Items,
    LeftOut,
    Number,
    Quantity,
    Refers,
)

RelaxationClass = Literal["low", "normal", "bar"]
GaugeUnit = Literal["psi", "bar", "MPa", "kgf/cm2", "kg/cm2"]
_FINEST_STEPS: dict[GaugeUnit, float] = {"psi": 10, "bar": 1, "MPa": 0.1, "kgf/cm2": 1, "kg/cm2": 1}
# EN 1992-1-1, 11.1.1.
_HEAVIEST_LIGHTWEIGHT = 2200
LossMethod = Literal["none", "lump_sum", "zia", "en1992"]
CementClass = Literal["S", "N", "R"]
ShorteningMethod = Literal["sequential", "average", "none"]

DEFAULT_RELAXATION: RelaxationClass = "low"
DEFAULT_CEMENT: CementClass = "N"

_NOT_AN_ANGLE = (
    "For an angle per length, as in the Eurocode, use unintended_angle instead of wobble:"
    " the two differ by a factor of mu"
)
_NOT_PER_LENGTH = (
    "For K per length, as in US practice, use wobble instead of unintended_angle:"
    " the two differ by a factor of mu"
)


class Strand(InputModel):
    """One strand, wire or bar. Name a catalogue entry, give all four properties, or do both to override the
    catalogue with a mill certificate.
    """

    overridden: Annotated[tuple[str, ...], NOT_TYPED] = ()
    catalogue: Annotated[str | None, Refers("catalogue")] = None
    """A standard strand, such as a416-270-0.5in or y1860s7-15.7mm."""
    description: str | None = None
    """How the package names it, for example with the certificate's number."""
    area: Annotated[float, Quantity("area", above=0, usual=("10 mm2", "5000 mm2")), FILLED_IN]
    """Steel area of one strand."""
    modulus: Annotated[float, Quantity("modulus", above=0, usual=("150 GPa", "220 GPa")), FILLED_IN]
    """Modulus of elasticity."""
    tensile_strength: Annotated[float, Quantity("stress", above=0, usual=("800 MPa", "2500 MPa")), FILLED_IN]
    """Specified tensile strength, fpu or fpk."""
    yield_strength: Annotated[float, Quantity("stress", above=0, usual=("600 MPa", "2300 MPa")), FILLED_IN]
    """Yield or 0.1 % proof stress, fpy or fp0.1k."""
    mass: Annotated[float | None, Quantity("mass_per_length", above=0, usual=("0.05 kg/m", "40 kg/m"))] = None
    """Mass per length. Left out, the area times 7850 kg/m3."""
    relaxation: Annotated[RelaxationClass | None, LeftOut(DEFAULT_RELAXATION)] = None
    """Low-relaxation steel, stress-relieved (normal) steel, or bar."""

    def stress(self, given: float | OfStrength) -> float:
        return given.share * self.tensile_strength if isinstance(given, OfStrength) else given

    def faults(self) -> Faults:
        if self.yield_strength > self.tensile_strength:
            yield Problem(("yield_strength",), "is above the tensile strength", "check both values")


class Duct(InputModel):
    """A duct. Give mu and exactly one of wobble and unintended_angle."""

    description: str | None = None
    """How the package names it."""
    mu: Annotated[float, Number(min=0, max=10, usual=(0, 0.7))]
    """Coefficient of curvature friction."""
    wobble: Annotated[
        float | None, Quantity("wobble", min=0, usual=("0 /m", "0.02 /m"), hint=_NOT_AN_ANGLE)
    ] = None
    """K per length, in exp(-mu*angle - K*s), as in US practice."""
    unintended_angle: Annotated[
        float | None, Quantity("curvature", min=0, usual=("0 rad/m", "0.05 rad/m"), hint=_NOT_PER_LENGTH)
    ] = None
    """k as an angle per length, in exp(-mu*(angle + k*s)), as in the Eurocode."""
    bonded: Annotated[bool | None, LeftOut(True)] = None
    """Whether the duct is grouted. It matters for long-term losses and concrete checks."""
    diameter: Annotated[float | None, Quantity("dimension", above=0, usual=("10 mm", "250 mm"))] = None
    """Outside diameter, for cover and decompression. Left out, a package is incomplete where it could decide
    one of those.
    """
    strand_offset: Annotated[float | None, Quantity("dimension", min=0, usual=("0 mm", "60 mm"))] = None
    """Distance from the duct's centre to the strands' centroid at high and low points."""
    minimum_radius: Annotated[float | None, Quantity("length", above=0, usual=("0.3 m", "30 m"))] = None
    """Tightest radius that the supplier allows. A kink fails this check."""

    @property
    def per_length(self) -> float:
        """K, under either convention."""
        if self.wobble is not None:
            return self.wobble
        assert self.unintended_angle is not None
        return self.mu * self.unintended_angle

    def faults(self) -> Faults:
        yield from exactly_one(self, "wobble", "unintended_angle")
        if self.diameter and self.strand_offset and self.strand_offset >= self.diameter / 2:
            yield Problem(("strand_offset",), "lies outside the duct", "keep it below half the diameter")


class CalibrationPoint(InputModel):
    """A gauge reading and its force."""

    pressure: Annotated[float, Quantity("pressure", min=0, usual=("0 bar", "1500 bar"))]
    """Gauge reading."""
    force: Annotated[float, Quantity("force", min=0)]
    """Force at that reading."""


def _ends_of(line: Regression) -> tuple[CalibrationPoint, ...]:
    return tuple(CalibrationPoint(pressure=pressure, force=force) for pressure, force in line.ends)


class Jack(InputModel):
    """A jack and its gauge. Give one of ram_area, calibration and regression."""

    description: str | None = None
    """Type and serial numbers of jack and gauge."""
    ram_area: Annotated[float | None, Quantity("area", above=0, usual=("500 mm2", "500000 mm2"))] = None
    """Effective area of the ram."""
    internal_friction: Annotated[
        float | None, Quantity("percent", min=0, max="50 %", usual=("0 %", "8 %"))
    ] = None
    """Share of the ram's force lost in the jack, with ram_area. A calibration includes it already. Left out,
    none.
    """
    calibration: Annotated[tuple[CalibrationPoint, ...], Items(least=2)] = ()
    """Calibration points in rising order. Pressures are interpolated, never extrapolated."""
    regression: Regression | None = None
    gauge_unit: GaugeUnit | None = None
    """Unit on the gauge's dial. Left out, bar for SI and psi for US."""
    gauge_increment: Annotated[
        float | None, Quantity("pressure", min="0.01 bar", max="100 bar", usual=("0.1 bar", "20 bar"))
    ] = None
    """The step to which the dial is read, such as 5 bar or 50 psi. The crew's pressures are rounded to it.
    Left out, 1 bar, 0.1 MPa, 1 kgf/cm2 or 10 psi.
    """
    calibrated: date | None = None
    """Date of the calibration."""
    calibration_interval: Annotated[float | None, Quantity("days", above=0)] = None
    """How long a calibration holds, such as 6 months. Left out, the rule pack's interval if it has one."""
    capacity: Annotated[float | None, Quantity("force", above=0)] = None
    """Greatest working force."""
    stroke: Annotated[float | None, Quantity("dimension", above=0, usual=("25 mm", "2000 mm"))] = None
    """Usable travel of the ram."""
    strand_length: Annotated[float | None, Quantity("dimension", min=0, usual=("0 mm", "3000 mm"))] = None
    """Length of strand between the anchor head and the jack's grips."""
    single_strand: Annotated[bool, UNLISTED] = False
    """True if the jack pulls a tendon's strands one at a time, so that its force is that of one strand."""

    def __init__(self, **given: Any) -> None:
        # A line is the calibration through its two ends, so nothing that calculates need tell them apart.
        if line := given.get("regression"):
            given.setdefault("calibration", _ends_of(line))
        super().__init__(**given)

    def dial(self, system: System) -> Dial:
        unit = self.gauge_unit or ("bar" if system == "SI" else "psi")
        step = _FINEST_STEPS[unit]
        if self.gauge_increment is not None:
            step = float(f"{from_si(self.gauge_increment, unit, 'pressure'):.4g}")
        return Dial(unit.replace("2", "²"), step)

    def faults(self) -> Faults:
        is_line = self.regression is not None and self.calibration == _ends_of(self.regression)
        yield from exactly_one(self, "ram_area", *(() if is_line else ("calibration",)), "regression")
        if self.calibration:
            yield from unused(self, "with a calibration, which includes it", "internal_friction")
        for index, (low, high) in enumerate(pairwise(() if is_line else self.calibration), 1):
            if high.pressure <= low.pressure or high.force <= low.force:
                what = "does not rise above the point before it"
                yield Problem(("calibration", index), what, "list the points in rising order")


class Concrete(InputModel):
    """Concrete. Properties that are left out come from the design code's formulas."""

    strength: Annotated[float, Quantity("concrete_stress", above=0, usual=("15 MPa", "150 MPa")), OR_CLASS]
    """Specified cylinder strength, f'c or fck. A class such as C50/60 stands for its cylinder strength."""
    modulus: Annotated[float | None, Quantity("modulus", above=0, usual=("12 GPa", "60 GPa"))] = None
    """Modulus of elasticity."""
    tensile_strength: Annotated[
        float | None, Quantity("concrete_stress", min=0, usual=("1 MPa", "10 MPa"))
    ] = None
    """Tensile stress at which it cracks."""
    unit_weight: Annotated[float | None, Quantity("unit_weight", above=0, usual=("14 kN/m3", "30 kN/m3"))] = (
        None
    )
    """Weight per volume, with reinforcement."""
    density: Annotated[float | None, Quantity("density", above=0, usual=("1200 kg/m3", "2800 kg/m3"))] = None
    """For lightweight concrete: the density without reinforcement, oven-dry for the Eurocode and at
    equilibrium for ACI. Left out, it follows from unit_weight.
    """
    strength_at_transfer: Annotated[
        float | None, Quantity("concrete_stress", above=0, usual=("10 MPa", "150 MPa")), OR_CLASS
    ] = None
    """Cylinder strength when the tendons are stressed. Left out, the checks at transfer that need it are
    skipped, unless any strength up to the final one would give the same verdict.
    """
    modulus_at_transfer: Annotated[float | None, Quantity("modulus", above=0, usual=("10 GPa", "60 GPa"))] = (
        None
    )
    """Modulus when the tendons are stressed."""

    def faults(self) -> Faults:
        if self.tensile_strength is not None and self.tensile_strength >= self.strength:
            yield Problem(("tensile_strength",), "is not below the strength", "check both values")
        strengths = (self.strength, self.strength_at_transfer)
        if any(isinstance(given, ClassStrength) and given.is_lightweight for given in strengths):
            yield from needs(self, "a lightweight class", "density")
            if self.density and self.density > _HEAVIEST_LIGHTWEIGHT:
                yield Problem(("density",), "is too high for a lightweight class", "check it, and the class")
        if self.density:
            yield from needs(self, "concrete of a stated density", "unit_weight")
        # A per cent of slack, for a weight that was worked out with rounded figures.
        if self.density and self.unit_weight and self.density * GRAVITY > 1.01 * self.unit_weight:
            yield Problem(("density",), "is heavier than the unit weight", "check both values")


_CLIMATE = ("humidity", "age_at_stressing", "curing", "volume_to_surface")
_METHOD_KEYS: dict[LossMethod, tuple[str, ...]] = {
    "none": (),
    "lump_sum": ("loss",),
    "zia": (*_CLIMATE, "K_cr", "K_sh", "K_re", "J", "C"),
    "en1992": (*_CLIMATE, "cement", "service_life", "creep_coefficient", "shrinkage_strain",
               "rho_1000", "relaxation_loss"),
}  # fmt: skip


class LongTerm(InputModel):
    """Creep, shrinkage and relaxation. Any coefficient given here replaces the method's own."""

    method: LossMethod
    """None, a lump sum, Zia et al., or EN 1992-1-1 Eq. 5.46."""
    loss: Annotated[float | None, Quantity("stress", min=0, usual=("20 MPa", "500 MPa"))] = None
    """lump_sum: the stress lost."""
    humidity: Annotated[float | None, Quantity("percent", above=0, max="100 %", usual=("20 %", "100 %"))] = (
        None
    )
    """zia, en1992: mean relative humidity."""
    age_at_stressing: Annotated[float | None, Quantity("days", above=0, usual=("1 days", "1 years"))] = None
    """zia, en1992: age of the concrete when stressed."""
    curing: Annotated[float | None, Quantity("days", min=0)] = None
    """zia, en1992: age at which moist curing ends and drying starts."""
    volume_to_surface: Annotated[float | None, Quantity("dimension", above=0, usual=("20 mm", "1000 mm"))] = (
        None
    )
    """zia, en1992: area over drying perimeter, half of h0. Left out, from the section's outline, without the
    cut edges of a slab strip.
    """
    cement: Annotated[CementClass | None, LeftOut(DEFAULT_CEMENT)] = None
    """en1992: cement class."""
    service_life: Annotated[float | None, Quantity("days", above=0)] = None
    """en1992: age at which losses are wanted. Left out, final creep and shrinkage, and relaxation at 500000
    h.
    """
    creep_coefficient: Annotated[float | None, Number(min=0, usual=(0.5, 6))] = None
    """en1992: replaces the linear creep coefficient phi."""
    shrinkage_strain: Annotated[
        float | None, Quantity("strain", min=0, usual=("0 microstrain", "1200 microstrain"))
    ] = None
    """en1992: replaces the shrinkage after stressing, such as 300 microstrain."""
    rho_1000: Annotated[float | None, Quantity("percent", min=0, max="100 %", usual=("0.5 %", "12 %"))] = None
    """en1992: replaces the relaxation at 1000 h."""
    relaxation_loss: Annotated[
        float | None, Quantity("percent", min=0, max="100 %", usual=("0 %", "20 %"))
    ] = None
    """en1992: replaces the relaxation loss, as a share of the initial stress."""
    K_cr: Annotated[float | None, Number(min=0, usual=(1, 2.5))] = None
    """zia: replaces the creep coefficient."""
    K_sh: Annotated[float | None, Number(min=0, usual=(0.3, 1))] = None
    """zia: replaces the shrinkage coefficient."""
    K_re: Annotated[float | None, Quantity("stress", min=0, usual=("20 MPa", "150 MPa"))] = None
    """zia: replaces the basic relaxation."""
    J: Annotated[float | None, Number(min=0, usual=(0.03, 0.2))] = None
    """zia: replaces J."""
    C: Annotated[float | None, Number(min=0, usual=(0.1, 1.5))] = None
    """zia: replaces C."""

    def faults(self) -> Faults:
        others = [f.name for f in fields(self) if f.name not in ("method", *_METHOD_KEYS[self.method])]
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
        ages = [age for age in (self.age_at_stressing, self.curing) if age is not None]
        if self.service_life and any(self.service_life <= age for age in ages):
            yield Problem(("service_life",), "ends before stressing or curing does", "give a later age")


class Losses(InputModel):
    """Losses after seating."""

    elastic_shortening: ShorteningMethod
    """By the stressing sequence, by the code's average, or none."""
    long_term: LongTerm


STRANDS = section_by_id("strands", Strand, "Prestressing steels by id.")
DUCTS = section_by_id("ducts", Duct, "Ducts and their friction by id.")
JACKS = section_by_id("jacks", Jack, "Jacks with their gauges by id.")
MATERIALS: tuple[Section[Any], ...] = (STRANDS, DUCTS, JACKS)
