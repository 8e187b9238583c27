"""Set up the long-term method that an element asks for."""

from collections.abc import Iterable, Iterator

from ptreport.codes.en1992_2004.losses import Eurocode
from ptreport.codes.en1992_2004.sources import EN_1992_LOSSES
from ptreport.codes.long_term import UNCONFIRMED, LumpSum, Method, Setting, Steel
from ptreport.codes.zia.losses import Zia, days_drying
from ptreport.codes.zia.sources import ZIA
from ptreport.core.citations import Publication
from ptreport.core.formula import Line
from ptreport.core.printing import Printer, plain_text
from ptreport.core.units import INCH
from ptreport.core.words import Message
from ptreport.materials.concrete import ConcreteProperties
from ptreport.materials.model import LongTerm, Losses
from ptreport.reading.schema import Default
from ptreport.rules.judge import Judge
from ptreport.rules.unchecked import LOSS_OFF, Unchecked

KEY = ("losses", "long_term")
ZIA_THICKEST = 6 * INCH


def long_term_method(
    given: LongTerm, steel: Steel, concrete: ConcreteProperties, volume_to_surface: float | None, judge: Judge
) -> Method:
    """`volume_to_surface` is that of the outline, if there is one."""
    for name, duct in steel.ducts.items():
        if duct.bonded is None:
            judge.findings.defaults.append(Default(("ducts", name, "bonded"), "true"))
    from_annex = given.method == "en1992" and None in (given.creep_coefficient, given.shrinkage_strain)
    if (given.method == "zia" or from_annex) and given.volume_to_surface is None:
        if volume_to_surface is None:
            raise judge.refuse(
                (*KEY, "volume_to_surface"),
                "is missing",
                "add it: a section given by its properties has no outline",
            )
        judge.default((*KEY, "volume_to_surface"), "area over the perimeter that dries")
    if from_annex and given.cement is None:
        judge.default((*KEY, "cement"), "N")
    if given.method == "en1992" and given.service_life is None:
        judge.default((*KEY, "service_life"), "final creep and shrinkage; relaxation at 500 000 h")
    setting = Setting(
        given, steel.strand, concrete, steel.bonded, given.volume_to_surface or volume_to_surface or 0.0
    )
    _warn_outside_range(setting, from_annex, judge)
    if given.method == "zia":
        return Zia(setting)
    return Eurocode(setting) if given.method == "en1992" else LumpSum(setting)


def _warn_outside_range(setting: Setting, from_annex: bool, judge: Judge) -> None:
    given, printer = setting.given, Printer(judge.rulebook.units)
    if given.method == "zia" and setting.volume_to_surface > ZIA_THICKEST * (1 + 1e-9):
        size, limit = (
            plain_text(printer.quantity(v, "dimension")) for v in (setting.volume_to_surface, ZIA_THICKEST)
        )
        what = (
            f"volume over surface is {size}, and beyond {limit} the method of Zia et al."
            " gives too little shrinkage"
        )
        judge.warn((*KEY, "method"), what, "use en1992, or a lump sum")
    if given.method == "zia" and given.K_sh is None and days_drying(given) < 1 - 1e-9:
        what = "is less than a day after curing ends, which is outside the table of Zia et al."
        judge.warn((*KEY, "age_at_stressing"), what, "give K_sh, which is 1.0 with no drying before")
    if given.shrinkage_strain and given.shrinkage_strain < 1e-6:
        what = "is below one microstrain, which is next to no shrinkage"
        judge.warn((*KEY, "shrinkage_strain"), what, "write a strain of 0.0003 as 300 microstrain")
    if from_annex and (given.humidity or 0.0) < 0.4 - 1e-9:
        what = "is below 40 %, the lowest for which EN 1992-1-1 gives creep"
        judge.warn((*KEY, "humidity"), what, "give creep_coefficient and shrinkage_strain")
    if from_annex and not 12e6 <= setting.concrete.strength <= 90e6:
        what = "is outside 12 to 90 MPa, for which EN 1992-1-1 gives creep and shrinkage"
        judge.warn(("concrete", "strength"), what, "give creep_coefficient and shrinkage_strain")


def note_unconfirmed(working: Iterable[Line], judge: Judge) -> None:
    """List the constants that these lines mark as unconfirmed with the rules that are."""
    judge.findings.constants += [line for line in working if line.reference.endswith(UNCONFIRMED)]


def refuse_total_loss(judge: Judge, tendon: str) -> Exception:
    return judge.refuse(
        ("losses",), f"take all the force of {tendon}", "check the losses, the section and their units"
    )


def loss_sources(losses: Iterable[Losses | None]) -> list[Publication]:
    """The publications that these losses draw on."""
    methods = {given.long_term.method for given in losses if given}
    return [source for method, source in (("zia", ZIA), ("en1992", EN_1992_LOSSES)) if method in methods]


def losses_left_out(subject: str, losses: Losses | None) -> Iterator[Unchecked]:
    if losses is None:
        return
    if losses.elastic_shortening == "none":
        yield Unchecked(subject, Message("Elastic shortening"), LOSS_OFF)
    if losses.long_term.method == "none" or losses.long_term.loss == 0:
        yield Unchecked(subject, Message("Long-term losses"), LOSS_OFF)
