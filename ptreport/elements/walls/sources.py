"""The publications that the method comes from."""

from ptreport.core.citations import Publication
from ptreport.core.words import Message

JANSSEN = Publication(
    Message("Janssen"), Message("Janssen’s formula for the pressure of a stored solid"), at_second_hand=True
)
