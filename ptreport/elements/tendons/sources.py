"""The publications that the method comes from."""

from ptreport.core.citations import Publication
from ptreport.core.words import Message

LENZI = Publication(
    Message("Lenzi and Campana"),
    "Lenzi, M. and Campana, P. Equalized Multi-Step Stressing of Post-Tensioning Tendons of "
    "Cylindrical Shells: A Case Study. PTI Journal 9(1), 2013.",
)
BURNS = Publication(
    Message("Burns and Quade"),
    "Burns, N. H. and Quade, C. E. Distribution of Post-Tensioning Forces Prior to Grouting Tendons."
    " Center for Transportation Research, Report 463-1F, 1988.",
)
