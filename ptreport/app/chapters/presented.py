"""The elements that a package shows."""

from typing import Any

from ptreport.document.package import Package
from ptreport.elements.element import Presentation
from ptreport.elements.index import elements_of


def presented(package: Package) -> list[tuple[Presentation[Any], Any]]:
    """Each element of the project, with its working."""
    working = package.results.working
    return [(element.presentation(), working[element.name]) for element in elements_of(package.project)]
