"""The publications that the method comes from."""

from ptreport.core.citations import Publication

PCI = Publication(
    "PCI MNL-116",
    "Precast/Prestressed Concrete Institute. MNL-116-21 Addendum, Appendix F: Sample Tensioning Data"
    " Calculations for Draped Strand (SI Units).",
)
