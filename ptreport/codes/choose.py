"""The long-term methods by name, and what every element with losses says about them."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from ptreport.codes.en1992_2004.losses import eurocode
from ptreport.codes.en1992_2004.sources import EN_1992_LOSSES
from ptreport.codes.general.losses import lump_sum, no_loss
from ptreport.codes.long_term import Method, Setting, Steel
from ptreport.codes.zia.losses import zia
from ptreport.codes.zia.sources import ZIA
from ptreport.core.citations import Citation, Publication
from ptreport.core.errors import InputError
from ptreport.core.formula import Line
from ptreport.core.words import Message
from ptreport.materials.concrete import ConcreteProperties
from ptreport.materials.model import LongTerm, Losses, LossMethod
from ptreport.reading.schema import Default
from ptreport.rules.judge import Judge
from ptreport.rules.unchecked import LOSS_OFF, Unchecked


class Implementation(NamedTuple):
    """`set_up` notes the method's defaults, warns of inputs outside its range, and gives the method."""

    set_up: Callable[[Setting, Judge], Method]
    source: Publication | None = None


METHODS: Mapping[LossMethod, Implementation] = {
    "none": Implementation(no_loss),
    "lump_sum": Implementation(lump_sum),
    "zia": Implementation(zia, ZIA),
    "en1992": Implementation(eurocode, EN_1992_LOSSES),
}


def long_term_method(
    given: LongTerm, steel: Steel, concrete: ConcreteProperties, volume_to_surface: float | None, judge: Judge
) -> Method:
    """The method that an element asks for. `volume_to_surface` is that of its outline, if it has one."""
    for name, duct in steel.ducts.items():
        if duct.bonded is None:
            judge.findings.defaults.append(Default(("ducts", name, "bonded"), Message("true")))
    setting = Setting(
        given=given,
        strand=steel.strand,
        concrete=concrete,
        bonded=steel.bonded,
        volume_to_surface=given.volume_to_surface or volume_to_surface,
    )
    return METHODS[given.method].set_up(setting, judge)


def note_unconfirmed(working: Iterable[Line], judge: Judge) -> None:
    """List the lines whose citation is not confirmed, for the engineer to confirm."""
    judge.findings.constants += [
        line for line in working if isinstance(line.reference, Citation) and not line.reference.confirmed
    ]


def refuse_total_loss(judge: Judge, tendon: str) -> InputError:
    """The refusal of losses that leave this tendon no force."""
    return judge.refuse(
        ("losses",), f"take all the force of {tendon}", "check the losses, the section and their units"
    )


def loss_sources(losses: Iterable[Losses | None]) -> list[Publication]:
    """The publications that these losses draw on."""
    used = {given.long_term.method for given in losses if given}
    return [method.source for name, method in METHODS.items() if name in used and method.source]


def losses_left_out(subject: str, losses: Losses | None) -> Iterator[Unchecked]:
    """Each loss that the project switches off, as a topic that nobody checked."""
    if losses is None:
        return
    if losses.elastic_shortening == "none":
        yield Unchecked(subject, Message("Elastic shortening"), LOSS_OFF)
    if losses.long_term.method == "none" or losses.long_term.loss == 0:
        yield Unchecked(subject, Message("Long-term losses"), LOSS_OFF)
