"""The list of design topics. Their checks stand in this order."""

from typing import Any

from ptreport.elements.members.review import Topic
from ptreport.elements.members.topics.cracking import CRACKING
from ptreport.elements.members.topics.decompression import DECOMPRESSION
from ptreport.elements.members.topics.deflection import DEFLECTION
from ptreport.elements.members.topics.fibres import FIBRE_STRESSES
from ptreport.elements.members.topics.precompression import PRECOMPRESSION
from ptreport.elements.members.topics.steel import STEEL

TOPICS: tuple[Topic[Any], ...] = (
    FIBRE_STRESSES,
    DECOMPRESSION,
    PRECOMPRESSION,
    STEEL,
    DEFLECTION,
    CRACKING,
)
