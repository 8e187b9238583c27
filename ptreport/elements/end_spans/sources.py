"""The publications that the method comes from."""

from ptreport.core.citations import Publication

AALAMI = Publication(
    "Aalami",
    "Aalami, B. O. The Challenge of the End Span.",
)
