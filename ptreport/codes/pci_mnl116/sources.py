"""The publications that the method comes from."""

from ptreport.core.citations import Publication
from ptreport.core.words import Message

PCI = Publication(
    "PCI MNL-116",
    "Precast/Prestressed Concrete Institute. MNL-116-21 Addendum, Appendix F: Sample Tensioning Data"
    " Calculations for Draped Strand (SI Units).",
)

# Example 5M tensions the strand in its harped position, and 6M harps it afterwards.
EXAMPLE_5M = PCI.cited("5M")
EXAMPLE_6M = PCI.cited("6M")
# The example's printed total leaves out the initial force.
EXAMPLE_6M_CORRECTED = PCI.cited(Message("6M, corrected"))
# For what the examples do not cover.
DERIVED = Message("Derived from mechanics")
GIVEN = Message("Given in the project")
