"""Prestressing calculations from a YAML file to a signed PDF package.

    results = ptreport.calculate(ptreport.load("projects/silo"))
    ptreport.build(results, "build/silo")

These names are the whole public API. They are imported on first use, so the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ptreport.core.errors import InputError, UserError
from ptreport.version import __version__

if TYPE_CHECKING:
    from ptreport.app.build import build
    from ptreport.app.calculate import calculate
    from ptreport.app.load import load
    from ptreport.pipeline.project import Project
    from ptreport.pipeline.results import Results

__all__ = ["InputError", "Project", "Results", "UserError", "__version__", "build", "calculate", "load"]

_HOMES = {
    "load": "app.load",
    "Project": "pipeline.project",
    "calculate": "app.calculate",
    "Results": "pipeline.results",
    "build": "app.build",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'ptreport' has no attribute '{name}'")
    return getattr(import_module(f"ptreport.{_HOMES[name]}"), name)
