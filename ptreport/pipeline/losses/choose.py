"""Set up the long-term method that an element asks for."""

from ptreport.pipeline.losses.concrete import ConcreteProperties
from ptreport.pipeline.losses.eurocode import Eurocode
from ptreport.pipeline.losses.method import LumpSum, Method, Setting
from ptreport.pipeline.losses.zia import Zia
from ptreport.pipeline.tendons.cable import Cable
from ptreport.project.model.materials import LongTerm
from ptreport.project.schema import Default
from ptreport.rules.judge import Judge

KEY = ("losses", "long_term")


def long_term_method(
    given: LongTerm, cable: Cable, concrete: ConcreteProperties, volume_to_surface: float | None, judge: Judge
) -> Method:
    """`volume_to_surface` is that of the outline, if there is one."""
    for name, duct in cable.ducts.items():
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
        judge.default((*KEY, "volume_to_surface"), "area over the whole perimeter")
    if from_annex and given.cement is None:
        judge.default((*KEY, "cement"), "N")
    if given.method == "en1992" and given.service_life is None:
        judge.default((*KEY, "service_life"), "final creep and shrinkage; relaxation at 500 000 h")
    setting = Setting(
        given, cable.strand, concrete, cable.bonded, given.volume_to_surface or volume_to_surface or 0.0
    )
    if given.method == "zia":
        return Zia(setting)
    return Eurocode(setting) if given.method == "en1992" else LumpSum(setting)


def refuse_total_loss(judge: Judge, tendon: str) -> Exception:
    return judge.refuse(
        ("losses",), f"take all the force of {tendon}", "check the losses, the section and their units"
    )
