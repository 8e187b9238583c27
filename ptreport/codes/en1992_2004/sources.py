"""The publications that the method comes from."""

from ptreport.core.citations import Publication
from ptreport.core.words import Message

EN_1992_LOSSES = Publication(
    Message("EN 1992-1-1"),
    Message("EN 1992-1-1:2004, 3.3.2, 5.10.6 and Annex B, for long-term losses"),
    at_second_hand=True,
)
