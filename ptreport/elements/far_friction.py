"""What the chapters of friction tests and of records both say."""

from ptreport.core.printing import Digits, Printer
from ptreport.core.words import say
from ptreport.elements.tendons.measured_mu import FAR_DIFFERENCE, FAR_SHARE


def far_means(printer: Printer) -> str:
    return say(
        "‘Far’ is a difference of more than {share} of the design value, and more than {difference}.",
        share=printer.given(FAR_SHARE, "percent"),
        difference=Digits(FAR_DIFFERENCE, 2),
    )
