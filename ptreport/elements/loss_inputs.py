"""The inputs of an element's losses in words, for its chapter."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ptreport.codes.en1992_2004.relaxation import time_under_stress
from ptreport.core.formula import Line, names_used
from ptreport.core.printing import Printer
from ptreport.core.words import Joined, Message, say, shown
from ptreport.document.package import Package, loss_methods, raised
from ptreport.document.tables import Column, Table, numeric
from ptreport.materials.model import (
    DEFAULT_CEMENT,
    DEFAULT_RELAXATION,
    CementClass,
    Concrete,
    LongTerm,
    Losses,
    RelaxationClass,
    Strand,
)

Fact = tuple[str, str]

_CEMENTS: Mapping[CementClass, Message] = {
    "S": Message("Class S, slow hardening"),
    "N": Message("Class N, normal hardening"),
    "R": Message("Class R, rapid hardening"),
}
_STEELS: Mapping[RelaxationClass, Message] = {
    "low": Message("Low-relaxation steel"),
    "normal": Message("Stress-relieved steel"),
    "bar": Message("Prestressing bar"),
}


def loss_facts(
    printer: Printer, losses: Losses, strands: Iterable[Strand], volume_to_surface: float | None
) -> list[Fact]:
    """Each input that the methods use, and each default as it was taken.

    `volume_to_surface` is that of the element's outline, if it has one. Coefficients that the project
    gives are left to the method's working, which states them.
    """
    given = losses.long_term
    shortening, long_term = loss_methods(losses)
    if given.loss is not None:
        long_term = Message("a lump sum of {loss}", loss=printer.given(given.loss, "stress"))
    facts = [(say("Elastic shortening"), raised(shortening)), (say("Long-term losses"), raised(long_term))]
    if given.method not in ("zia", "en1992"):
        return facts
    facts += _climate(printer, given, volume_to_surface)
    if given.relaxation_loss is None:
        steels = dict.fromkeys(_STEELS[strand.relaxation or DEFAULT_RELAXATION] for strand in strands)
        facts.append((say("Relaxation class"), shown(Joined(steels, "; "))))
    if given.method == "en1992":
        facts += _times(printer, given)
    return facts


def concrete_facts(printer: Printer, concrete: Concrete) -> Iterator[Fact]:
    """The moduli stand with the losses."""
    yield say("Concrete strength"), printer.given(concrete.strength, "concrete_stress")
    if concrete.strength_at_transfer is not None:
        yield say("Strength at transfer"), printer.given(concrete.strength_at_transfer, "concrete_stress")
    if concrete.tensile_strength is not None:
        yield (
            say("Tensile strength of the concrete"),
            printer.given(concrete.tensile_strength, "concrete_stress"),
        )
    if concrete.unit_weight is not None:
        yield say("Unit weight of the concrete"), printer.given(concrete.unit_weight, "unit_weight")
    if concrete.density is not None:
        yield say("Density of the concrete"), printer.given(concrete.density, "density")


def concrete_lines(lines: Sequence[Line], users: Sequence[Line], *, always: Iterable[str]) -> list[Line]:
    """What is `always` shown and what is used, under the symbols that the `users` have for them."""
    used = {*always, *names_used(users)}
    if "E_cm" in used:
        used.add("E_c")
    kept: list[Line] = []
    for line in reversed(lines):
        if line.name in used:
            used |= line.terms.keys()
            kept.insert(0, line)
    if "f_ck" in used:
        kept = [line.renamed("f_c", "f_ck", line.label) if "f_c" in line.terms else line for line in kept]
    return [line._replace(name="E_cm") if line.name == "E_c" and "E_cm" in used else line for line in kept]


def relaxation_table(package: Package, steel: RelaxationClass, entries: Mapping[float, float]) -> Table:
    """Zia's factor C at each of these stress ratios."""
    ratios, factors = (
        [package.printer.number(value, "ratio", -1) for value in row] for row in (entries, entries.values())
    )
    caption = say("{steel}: the entries of Zia et al. over the range that is used", steel=_STEELS[steel])
    table = package.builder(caption, [Column(say("Stress ratio r")), *map(numeric, ratios)])
    table.add(say("Relaxation factor C"), *factors)
    return table.done()


def _climate(printer: Printer, given: LongTerm, of_outline: float | None) -> Iterator[Fact]:
    if given.humidity is not None:
        yield say("Relative humidity"), printer.given(given.humidity, "percent")
    if given.age_at_stressing is not None:
        yield say("Age at stressing"), printer.given(given.age_at_stressing, "days")
    if given.curing is not None:
        yield say("Age when curing ends"), printer.given(given.curing, "days")
    if given.creep_coefficient is not None and given.shrinkage_strain is not None:
        return
    if given.volume_to_surface is not None:
        yield say("Volume over surface"), printer.given(given.volume_to_surface, "dimension")
    elif of_outline is not None:
        size = printer.quantity(of_outline, "dimension", 1)
        yield say("Volume over surface"), say("{size}: the area over the perimeter that dries", size=size)
    if given.method == "en1992":
        yield say("Cement"), say(_CEMENTS[given.cement or DEFAULT_CEMENT])


def _times(printer: Printer, given: LongTerm) -> Iterator[Fact]:
    life = given.service_life
    age = say("Final values") if life is None else printer.given(life, "days")
    yield say("Age for the losses"), age
    if given.relaxation_loss is not None:
        return
    time = printer.quantity(time_under_stress(given), "hours")
    if life is None:
        time = say("{time}, the code’s time for final relaxation", time=time)
    elif given.age_at_stressing is None:
        time = say("{time}, counted from casting, as no age at stressing is given", time=time)
    yield say("Time under stress"), time
