"""The publications that this package draws on."""

from ptreport.document.package import Chapter, Package

LENZI = (
    "Lenzi, M. and Campana, P. Equalized Multi-Step Stressing of Post-Tensioning Tendons of Cylindrical"
    " Shells: A Case Study. PTI Journal 9(1), 2013."
)
BURNS = (
    "Burns, N. H. and Quade, C. E. Distribution of Post-Tensioning Forces Prior to Grouting Tendons."
    " Center for Transportation Research, Report 463-1F, 1988."
)
PCI = (
    "Precast/Prestressed Concrete Institute. MNL-116-21 Addendum, Appendix F:"
    " Sample Tensioning Data Calculations for Draped Strand (SI Units)."
)
AALAMI = "Aalami, B. O. The Challenge of the End Span."


def chapter(package: Package) -> Chapter:
    project = package.project
    losses = [*(m.losses for m in project.members.values()), *(w.losses for w in project.walls.values())]
    methods = {given.long_term.method for given in losses if given}
    has_solid = any(wall.contents and wall.contents.solid for wall in project.walls.values())
    opened = {LENZI: project.tendons, BURNS: project.tendons, PCI: project.beds, AALAMI: project.end_spans}
    indirect = {
        **{title: True for pack in package.results.packs for title in (pack.title, *pack.extends)[-1:]},
        "The method of Zia et al. (1979) for long-term losses": "zia" in methods,
        "EN 1992-1-1:2004, 3.3.2, 5.10.6 and Annex B, for long-term losses": "en1992" in methods,
        "Janssen’s formula for the pressure of a stored solid": has_solid,
    }
    context = {
        "publications": [*(title for title, used in opened.items() if used), *project.references],
        "indirect": [title for title, used in indirect.items() if used],
    }
    return Chapter("references", "References", [], context, runs_on=not project.beds)
