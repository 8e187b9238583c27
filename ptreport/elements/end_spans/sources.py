"""The publication that the method comes from."""

from ptreport.core.citations import Publication
from ptreport.core.words import Message

AALAMI = Publication(Message("Aalami"), "Aalami, B. O. The Challenge of the End Span.")
