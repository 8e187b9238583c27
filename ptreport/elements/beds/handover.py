"""The beds' results under a key that other elements can name without importing the beds' calculation."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING

from ptreport.core.keys import Key

if TYPE_CHECKING:
    from ptreport.elements.beds.results import BedResult

TENSIONED_BEDS: "Key[Mapping[str, BedResult]]" = Key("tensioned_beds", MappingProxyType({}))
