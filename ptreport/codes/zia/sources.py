"""The publications that the method comes from."""

from ptreport.core.citations import Publication
from ptreport.core.words import Message

ZIA = Publication(
    Message("Zia et al."),
    Message("The method of Zia et al. (1979) for long-term losses"),
    at_second_hand=True,
)
