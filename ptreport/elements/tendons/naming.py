"""What the package calls a tendon design."""

from ptreport.document.package import Package


def called(package: Package, name: str) -> str:
    """Its title, or else its id."""
    return package.project.called(f"tendons.{name}")
