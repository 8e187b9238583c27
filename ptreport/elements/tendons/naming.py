"""A tendon design and its datum, as the package names them."""

from ptreport.core.printing import Printer
from ptreport.document.package import Package
from ptreport.elements.tendons.model import Tendon
from ptreport.reading.scalars import AsForce, AsPressure


def called(package: Package, name: str) -> str:
    """Its title, or else its id."""
    return package.project.called(f"tendons.{name}")


def datum_words(printer: Printer, design: Tendon) -> str:
    """As it was given: a share, a force or a pressure."""
    if isinstance(design.datum, AsForce):
        return printer.given(design.datum.force, "force")
    if isinstance(design.datum, AsPressure):
        return printer.given(design.datum.pressure, "pressure")
    return printer.given(design.datum, "percent")


def steps_text(pull: range) -> str:
    """The steps of a pull, counted from 1."""
    return str(pull.stop) if len(pull) == 1 else f"{pull.start + 1}–{pull.stop}"
