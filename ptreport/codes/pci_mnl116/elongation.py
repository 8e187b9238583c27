"""The basic elongation of one strand: Appendix F, examples 5M and 6M."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.codes.pci_mnl116.sources import EXAMPLE_5M, EXAMPLE_6M, GIVEN
from ptreport.core.formula import Line, Working
from ptreport.core.words import Message

# A longer sum is not written out.
MOST_TERMS = 12


class Slopes(NamedTuple):
    """The strand falls by `depth` over a `run` at both ends of each of `quantity` members."""

    mark: str
    quantity: int
    run: float
    depth: float


class BasicElongation(NamedTuple):
    """`known` holds the symbols that the corrections build on."""

    lines: tuple[Line, ...]
    known: Working
    harped_afterwards: bool = False

    @property
    def design_force(self) -> float:
        return self.known["P"]

    @property
    def length(self) -> float:
        """That of the strand while it is tensioned."""
        return self.known["L"]

    @property
    def added_length(self) -> float:
        """What the slopes add to the length of the bed."""
        return self.known["DeltaL"]

    @property
    def elongation(self) -> float:
        """From the initial force to the design force."""
        return self.known["Delta_b"]

    @property
    def stiffness(self) -> float:
        return self.known["k"]


def basic_elongation(
    *,
    area: float,
    modulus: float,
    bed_length: float,
    initial_force: float,
    design_stress: float | None = None,
    design_force: float | None = None,
    slopes: Sequence[Slopes] = (),
    in_harped_position: bool = False,
) -> BasicElongation:
    """The elongation up to the design stress, or else the design force, before any correction."""
    working = Working(
        A=(area, "area"),
        E=(modulus, "modulus"),
        L_bed=(bed_length, "length"),
        P_0=(initial_force, "strand_force"),
    )
    if design_stress is None:
        assert design_force is not None
        working.state("P", design_force, "strand_force", Message("Design force"), GIVEN)
    else:
        working.let(f_pj=(design_stress, "stress"))
        working.derive("P", "f_pj * A", "strand_force", Message("Design force"), EXAMPLE_5M)
    _add_slopes(working, slopes)
    if in_harped_position:
        label = Message("Strand length in the harped position")
        working.derive("L", "L_bed + DeltaL", "length", label, EXAMPLE_5M)
    else:
        working.state("L", bed_length, "length", Message("Strand length between the anchorages"), "")
    label = Message("Basic elongation")
    working.derive("Delta_b", "(P - P_0) * L / (A * E)", "elongation", label, EXAMPLE_5M)
    working.derive("k", "A * E / L", "stiffness", Message("Force per unit of elongation"))
    return BasicElongation(working.take(), working)


def before_harping(basic: BasicElongation) -> BasicElongation:
    """For strand that is tensioned straight: how much is pulled, and how much harping then adds."""
    working = basic.known.branch()
    label = Message("Elongation to pull before harping")
    working.derive("Delta_m", "Delta_b - DeltaL", "elongation", label, EXAMPLE_6M)
    label = Message("Force to pull, above the initial force")
    working.derive("F_m", "k * Delta_m", "strand_force", label, EXAMPLE_6M)
    working.derive("F_h", "k * DeltaL", "strand_force", Message("Force that harping adds"), EXAMPLE_6M)
    return BasicElongation((*basic.lines, *working.take()), working, harped_afterwards=True)


def _add_slopes(working: Working, slopes: Sequence[Slopes]) -> None:
    names = [f"DeltaL_{number}" for number in range(1, len(slopes) + 1)]
    for name, member in zip(names, slopes, strict=True):
        working.let(n=(member.quantity, "count"), a=(member.run, "length"), d=(member.depth, "dimension"))
        label = Message("Length added by the slopes of {mark}", mark=member.mark)
        working.derive(name, "2 * n * (sqrt(a^2 + d^2) - a)", "elongation", label, EXAMPLE_5M)
    if not names:
        working.let(DeltaL=(0.0, "elongation"))
    elif len(names) <= MOST_TERMS:
        working.derive("DeltaL", " + ".join(names), "elongation", Message("Added length"))
    else:
        total = sum(working[name] for name in names)
        working.state(
            "DeltaL", total, "elongation", Message("Added length"), Message("Sum of the lines above")
        )
